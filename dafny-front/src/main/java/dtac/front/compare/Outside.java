package dtac.front.compare;

import dtac.front.source.Span;
import dtac.front.typed.Contract;
import dtac.front.typed.Declaration;
import dtac.front.typed.Id;
import dtac.front.typed.Member;
import dtac.front.typed.Program;
import dtac.front.typed.Stmt;
import dtac.front.typed.TypeDecl;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/** What the rules and proofs of other declarations may know of one: all but its statements. */
public final class Outside {
  private Outside() {}

  public static Declaration of(Declaration declaration) {
    if (declaration instanceof Member.Method m && m.body() != null) {
      return withContract(m, m.contract());
    }
    if (declaration instanceof Member.Function f && f.byMethod() != null) {
      return f.withBodies(
          f.body(),
          new Member.ByMethod(f.byMethod().result(), new Stmt.Block(Span.NONE, List.of())));
    }
    return declaration;
  }

  /** A method with another contract and no body. */
  public static Member.Method withContract(Member.Method m, Contract contract) {
    return new Member.Method(
        m.span(),
        m.id(),
        m.attributes(),
        m.typeParameters(),
        m.receiverType(),
        m.ghost(),
        m.flavour(),
        m.kind(),
        m.parameters(),
        m.results(),
        contract,
        null,
        m.overrides());
  }

  /**
   * Empty if others can tell the two apart. A type may lose members, since whoever cares about one
   * has asked for it, and may gain those that matter only to their callers.
   */
  public static Optional<Correspondence> compare(
      Declaration before, Declaration now, Program later) {
    if (!(before instanceof TypeDecl old && now instanceof TypeDecl type)) {
      return Correspondence.between(of(before), of(now));
    }
    Set<Id> known = new HashSet<>(old.members());
    boolean gainsNothing =
        type.members().stream()
            .allMatch(id -> known.contains(id) || mattersOnlyToCallers(later.member(id), type));
    return gainsNothing
        ? Correspondence.between(withoutMembers(old), withoutMembers(type))
        : Optional.empty();
  }

  private static boolean mattersOnlyToCallers(Member member, TypeDecl owner) {
    boolean isTrait = owner instanceof TypeDecl.ClassType type && type.isTrait();
    if (member instanceof Member.Method method) {
      return method.overrides() == null
          && method.kind() != Member.MethodKind.CONSTRUCTOR
          && !(isTrait && method.body() == null);
    }
    return member instanceof Member.Function function
        && function.overrides() == null
        && !(isTrait && function.body() == null);
  }

  private static Object withoutMembers(TypeDecl type) {
    return Records.mapParts(type, part -> type.members().equals(part) ? List.of() : part);
  }
}
