package dtac.front.resolve.checks;

import dtac.front.analysis.graph.CallGraph;
import dtac.front.analysis.graph.DependencyGraph;
import dtac.front.resolve.symbols.DeclaredSymbol;
import dtac.front.resolve.symbols.MemberSymbol;
import dtac.front.resolve.symbols.SynonymUse;
import dtac.front.resolve.symbols.TypeSymbol;
import dtac.front.resolve.update.Changes;
import dtac.front.resolve.update.ResolvedProgram;
import dtac.front.resolve.written.Declarations;
import dtac.front.rules.RuleChecker;
import dtac.front.rules.flow.FlowRules;
import dtac.front.source.Diagnostic;
import dtac.front.source.Problems;
import dtac.front.typed.Declaration;
import dtac.front.typed.Id;
import dtac.front.typed.Member;
import dtac.front.typed.Program;
import dtac.front.typed.ProgramView;
import dtac.front.version.Askers;
import dtac.front.version.Table;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * What the checks say of one version of a typed program. Immutable. It takes over from an earlier
 * version without errors whatever the changes cannot reach.
 */
public final class CheckedProgram {
  /**
   * What the rules said of one symbol.
   *
   * @param asked the declarations that they looked at
   * @param followed those whose dependencies they looked at too
   */
  private record Findings(List<Diagnostic> diagnostics, Set<Id> asked, Set<Id> followed) {}

  private static final String FOLLOWED = "followed ";

  public final ResolvedProgram program;
  public final DependencyGraph graph;
  private final Table<Id, Findings> findings;
  private final Askers<Id, Id> askers;

  /** Those that belong to no one declaration, or that rest on the others having no error. */
  private final Problems others = new Problems();

  /** The symbols whose findings more than the outside of others can change. */
  private final Set<Id> restless;

  private boolean passes = true;
  private @Nullable FlowRules flows;
  private ExportChecks.Basis exports = ExportChecks.Basis.NONE;

  /** The program must be whole, and the earlier one must have passed. */
  public CheckedProgram(ResolvedProgram program, @Nullable CheckedProgram earlier) {
    Changes changes = Changes.between(earlier == null ? null : earlier.program, program);
    this.program = program;
    this.graph =
        (earlier == null ? DependencyGraph.EMPTY : earlier.graph)
            .after(program, earlier == null ? program.declarations() : changes.touched());
    this.findings = earlier == null ? new Table<>() : earlier.findings.copy();
    this.askers = earlier == null ? new Askers<>() : earlier.askers.copy();
    this.restless = earlier == null ? new HashSet<>() : new HashSet<>(earlier.restless);
    changes.touched().forEach(id -> findings.put(id, null));
    restless.removeAll(changes.touched());
    List<Id> due =
        program.symbols.inSourceOrder(earlier == null ? changes.touched() : due(changes, earlier));
    List<Id> declared = due.stream().filter(program::declares).toList();
    if (hasCircularType(declared)) {
      return;
    }
    due.forEach(id -> applyRules(id, earlier == null ? null : earlier.findings.get(id)));
    if (passes()) {
      checkAcrossDeclarations(due, changes, earlier);
    }
  }

  private Set<Id> due(Changes changes, CheckedProgram earlier) {
    Set<Id> due = new HashSet<>(changes.touched());
    due.addAll(graph.regroupedSince(earlier.graph).stream().map(CallGraph::declarationOf).toList());
    Set<Id> altered = changes.rewired() ? changes.touched() : changes.altered();
    for (Id id : askers.of(altered)) {
      Findings found = findings.get(id);
      if (found != null && meet(found.asked, altered)) {
        due.add(id);
      }
    }
    for (Id id : restless) {
      Findings found = Objects.requireNonNull(findings.get(id));
      // A warning may point into a declaration that has only moved.
      if (meet(found.asked, changes.touched()) || meet(found.followed, changes.touched())) {
        due.add(id);
      }
    }
    return due;
  }

  private static boolean meet(Set<Id> one, Set<Id> other) {
    return !one.isEmpty()
        && (one.size() < other.size()
            ? !Collections.disjoint(other, one)
            : !Collections.disjoint(one, other));
  }

  private boolean hasCircularType(List<Id> declared) {
    RuleChecker rules = new RuleChecker(program, graph, program.symbols.tree.abstractModules);
    if (!rules.checkCycles(declared).isEmpty()) {
      // Where a cycle is reported must not depend on which of its parts was edited.
      rules.checkCycles(program.declarations()).forEach(others::add);
    }
    return rules.hasCircularType(declared);
  }

  private void applyRules(Id id, @Nullable Findings before) {
    DeclaredSymbol symbol = Objects.requireNonNull(program.symbols.find(id));
    Set<Id> asked = new HashSet<>();
    Program view =
        new ProgramView(program) {
          @Override
          public Declaration declaration(Id other) {
            asked.add(other);
            return viewed.declaration(other);
          }
        };
    Problems problems = new Problems();
    List<SynonymUse> uses =
        Declarations.concat(
            symbol.lookups.synonymUses, program.resolution(id).lookups().synonymUses);
    if (symbol instanceof TypeSymbol || !uses.isEmpty()) {
      TypePromises promises = new TypePromises(program.symbols, view, graph, problems);
      if (symbol instanceof TypeSymbol type) {
        promises.check(type);
      }
      uses.forEach(promises::check);
    }
    RuleChecker rules = new RuleChecker(view, graph, program.symbols.tree.abstractModules);
    if (program.declares(id)) {
      rules.check(program.declaration(id)).forEach(problems::add);
    }
    if (symbol instanceof MemberSymbol member && !problems.any()) {
      CompiledSynonyms.check(member, uses, view, problems);
    }
    asked.remove(id);
    askers.note(id, asked, before == null ? Set.of() : before.asked);
    passes &= !problems.any();
    if (!problems.diagnostics().isEmpty() || !rules.followed().isEmpty()) {
      restless.add(id);
    }
    findings.put(
        id, new Findings(problems.diagnostics(), Set.copyOf(asked), Set.copyOf(rules.followed())));
  }

  private void checkAcrossDeclarations(
      List<Id> due, Changes changes, @Nullable CheckedProgram earlier) {
    boolean definitionsStay =
        earlier != null
            && !changes.rewired()
            && changes.touched().stream()
                .allMatch(id -> keepsDefinitions(id, changes, earlier.program));
    List<Id> changed =
        due.stream().filter(id -> changes.touched().contains(id) && program.declares(id)).toList();
    // Flows follow typed declarations alone, in which neither imports nor synonyms are left.
    boolean typesStay =
        earlier != null
            && changes.touched().stream()
                .allMatch(
                    id ->
                        (!program.declares(id) && !earlier.program.declares(id))
                            || keepsDefinitions(id, changes, earlier.program));
    flows = FlowRules.check(program, earlier == null ? null : earlier.flows, changed, typesStay);
    flows.errors().forEach(others::add);
    if (!others.any()
        && program.symbols.tree.modules.stream().anyMatch(module -> module.exports != null)) {
      ExportChecks.Basis basis =
          earlier == null
              ? ExportChecks.Basis.NONE
              : definitionsStay
                  ? earlier.exports
                  : new ExportChecks.Basis(earlier.exports.nearHidden(), Map.of());
      exports = new ExportChecks(program, graph, basis, others).run(due);
    }
  }

  /** Whether it is only a function or method, or else looks as it did. */
  private boolean keepsDefinitions(Id id, Changes changes, ResolvedProgram before) {
    Declaration old = before.find(id);
    Declaration now = program.find(id);
    return old == null
        ? now instanceof Member.Callable && before.symbols.find(id) == null
        : !changes.altered().contains(id)
            || (old instanceof Member.Callable
                && (now instanceof Member.Callable || program.symbols.find(id) == null));
  }

  /** Whether it has no error. */
  public boolean passes() {
    return passes && !others.any();
  }

  /** Gives its errors and warnings, each with the symbol that it comes from, if there is one. */
  public void report(BiConsumer<@Nullable Id, Diagnostic> to) {
    others.diagnostics().forEach(found -> to.accept(null, found));
    for (Id id : program.symbols.inSourceOrder(restless)) {
      Objects.requireNonNull(findings.get(id)).diagnostics.forEach(found -> to.accept(id, found));
    }
  }

  /** Gives what the checks across declarations have relied on. It must be a first version. */
  public void describe(Consumer<String> facts) {
    Objects.requireNonNull(flows).describe(program, facts);
    for (Id id : restless) {
      Objects.requireNonNull(findings.get(id))
          .followed
          .forEach(other -> facts.accept(FOLLOWED + CallGraph.declarationOf(other)));
    }
  }

  /**
   * Whether those checks pass on a whole program, of which this is a part.
   *
   * @param facts what an earlier version of the whole has described
   * @param changed the members whose bodies or clauses differ from that version's
   */
  public boolean staysWithin(Predicate<String> facts, List<Id> changed) {
    return changed.stream()
            .allMatch(
                id ->
                    Objects.requireNonNull(findings.get(id)).followed.isEmpty()
                        && !facts.test(FOLLOWED + id))
        && FlowRules.staysWithin(facts, program, changed);
  }
}
