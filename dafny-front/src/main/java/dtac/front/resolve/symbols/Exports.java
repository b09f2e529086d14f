package dtac.front.resolve.symbols;

import dtac.front.resolve.written.Declarations;
import dtac.front.syntax.Decl;
import dtac.front.syntax.Name;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;

/** What some export sets of one module show. Members are named {@code Type.member}. */
public final class Exports {
  private final List<Decl.ExportClause> clauses;
  private final Set<String> provided = new HashSet<>();
  private final Set<String> revealed = new HashSet<>();
  private boolean providesAll;
  private boolean revealsAll;

  Exports(List<Decl.ExportClause> clauses) {
    this.clauses = clauses;
    for (Decl.ExportClause clause : clauses) {
      if (clause.kind() != Decl.ExportKind.EXTENDS) {
        boolean reveals = clause.kind() == Decl.ExportKind.REVEALS;
        providesAll |= clause.everything();
        revealsAll |= clause.everything() && reveals;
        clause.names().forEach(name -> (reveals ? revealed : provided).add(textOf(name)));
      }
    }
  }

  static String textOf(Decl.QualifiedName name) {
    return name.path().stream().map(Name::text).collect(Collectors.joining("."));
  }

  /** Mutable fields and constructors make sense only in what is known to be a class. */
  public static boolean needsRevealedClass(Decl member) {
    return member instanceof Decl.Fields
        || (member instanceof Decl.Method method && method.kind() == Decl.MethodKind.CONSTRUCTOR);
  }

  Exports and(Exports other) {
    return new Exports(Declarations.concat(clauses, other.clauses));
  }

  public boolean provides(String name) {
    return providesAll || provided.contains(TypeSymbol.asWritten(name)) || reveals(name);
  }

  public boolean reveals(String name) {
    return revealsAll || revealed.contains(TypeSymbol.asWritten(name));
  }
}
