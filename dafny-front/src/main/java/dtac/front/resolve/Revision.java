package dtac.front.resolve;

import dtac.front.analysis.graph.DependencyGraph;
import dtac.front.resolve.checks.CheckedProgram;
import dtac.front.resolve.modules.Inherited;
import dtac.front.resolve.symbols.MemberNames;
import dtac.front.resolve.symbols.MemberSymbol;
import dtac.front.resolve.symbols.SymbolTable;
import dtac.front.resolve.update.Changes;
import dtac.front.source.Span;
import dtac.front.typed.Id;
import dtac.front.typed.Program;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** One version of a program that has no error. Immutable. */
public final class Revision {
  final CheckedProgram checked;

  Revision(CheckedProgram checked) {
    this.checked = checked;
  }

  public Program program() {
    return checked.program;
  }

  public DependencyGraph callGraph() {
    return checked.graph;
  }

  /** The names that a declaration sees, but for those that some variables hide. */
  public MemberNames namesIn(Id declaration, Set<String> variables) {
    return new MemberNames(checked.program.symbols, declaration, variables);
  }

  /** Where the text of a member is, which for an inherited one is in another module. */
  public Span writtenAt(Id member) {
    return checked.program.symbols.find(member) instanceof MemberSymbol symbol
        ? symbol.syntax.span()
        : Span.NONE;
  }

  /** Whether a module, by its dotted path, may leave bodies and values to its refinements. */
  public boolean isAbstract(String module) {
    return checked.program.symbols.tree.abstractModules.contains(module);
  }

  /** Tells which declarations need no proof, as their base has one. It serves one thread. */
  public Predicate<Id> inherited() {
    return new Inherited(checked.program.symbols, checked.program, checked.graph)::includes;
  }

  /**
   * The declarations for which {@link #inherited} may have another answer once these have changed.
   */
  public Set<Id> heirsOf(Set<Id> changed) {
    SymbolTable symbols = checked.program.symbols;
    Set<Id> heirs = new HashSet<>();
    changed.stream()
        .map(Id::module)
        .distinct()
        .flatMap(module -> symbols.tree.readersOf(module).stream())
        .distinct()
        .map(symbols.tree::find)
        .filter(module -> module != null && module.refined != null && !module.isFacade)
        .forEach(module -> symbols.in(module.path).forEach(symbol -> heirs.add(symbol.id)));
    return heirs;
  }

  /** How it differs from any other version. Quick if one was made from the other. */
  public Changes changesSince(Revision other) {
    return Changes.between(other.checked.program, checked.program);
  }

  /** The declaration with a qualified name. */
  public @Nullable Id named(String name) {
    for (int dot = name.length(); dot >= 0; ) {
      dot = name.lastIndexOf('.', dot - 1);
      String rest = name.substring(dot + 1);
      int inner = rest.indexOf('.');
      Id id =
          new Id(
              name.substring(0, Math.max(0, dot)),
              rest.substring(0, Math.max(0, inner)),
              rest.substring(inner + 1));
      if (program().declares(id) && id.toString().equals(name)) {
        return id;
      }
    }
    return null;
  }

  /** Those of one module, given by its dotted path, in source order. */
  public List<Id> declarationsIn(String module) {
    List<Id> ids = new ArrayList<>();
    if (checked.program.symbols.tree.find(module) != null) {
      checked.program.symbols.in(module).forEach(symbol -> ids.add(symbol.id));
    }
    ids.removeIf(id -> !program().declares(id));
    return ids;
  }

  /** Those of some ids that it declares, in source order. */
  public List<Id> inSourceOrder(Set<Id> ids) {
    return checked.program.symbols.inSourceOrder(ids).stream().filter(program()::declares).toList();
  }

  /** What holds of it as a whole. It must be a first version. */
  public Overview overview() {
    return new Overview(checked);
  }
}
