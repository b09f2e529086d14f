package dtac.front.rules;

import dtac.front.analysis.DependencyGraph;
import dtac.front.analysis.Ghosts;
import dtac.front.analysis.TypeTraits;
import dtac.front.source.Diagnostic;
import dtac.front.typed.Declaration;
import dtac.front.typed.Id;
import dtac.front.typed.InstanceTooLarge;
import dtac.front.typed.Program;
import dtac.front.typed.TypeDecl;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;

/** Checks a typed program against the rules. An instance serves one thread. */
public final class Rules {
  private final Scope scope;

  /** The abstract modules, by dotted path, may leave values and bodies to their refinements. */
  public Rules(Program program, DependencyGraph graph, Set<String> abstractModules) {

    this.scope =
        new Scope(program, abstractModules, graph, new TypeTraits(program), new HashSet<>());
  }

  /** The circular definitions among some declarations. */
  public List<Diagnostic> checkCycles(Collection<Id> declarations) {
    return Cycles.check(scope, declarations);
  }

  /** Whether one of them is a type about which {@link #check} cannot ask. */
  public boolean hasCircularType(Collection<Id> declarations) {
    return declarations.stream()
        .anyMatch(
            id ->
                scope.graph().isRecursive(id)
                    && scope.program().declaration(id) instanceof TypeDecl.Constrained);
  }

  /** The declarations whose dependencies its checks have looked at. */
  public Set<Id> followed() {
    return scope.followed();
  }

  /** What one declaration breaks, by position, in a program without circular types. */
  public List<Diagnostic> check(Declaration declaration) {
    try {
      return applyAll(declaration);
    } catch (InstanceTooLarge e) {
      return List.of(e.at(declaration.span()));
    }
  }

  private List<Diagnostic> applyAll(Declaration declaration) {
    Ghosts ghosts = Ghosts.of(scope.program(), declaration);
    // A set, since the middle operand of a chain is visited twice.
    Set<Diagnostic> found = new LinkedHashSet<>(ghosts.violations());
    Subject subject = new Subject(scope, declaration, ghosts, found);
    for (Rule rule :
        List.of(
            new Signatures(subject),
            new Proofs(subject),
            new Binders(subject),
            new Characteristics(subject),
            new TypeBounds(subject),
            new Construction(subject),
            new Termination(subject),
            new TailCalls(subject),
            new FrameForms(subject),
            new Knots(subject),
            new Variances(subject),
            new Extremes(subject),
            new OrdinalUses(subject),
            new Overrides(subject),
            new Initializers(subject),
            new AbstractUses(subject),
            new StateLabels(subject),
            new AssumptionVariables(subject),
            new IteratorFields(subject),
            new Updates(subject),
            new Matches(subject),
            new NativeTypes(subject),
            new ProofAttributes(subject),
            new Determinism(subject),
            new PrintEffects(subject),
            new TrustWarnings(subject),
            new Warnings(subject))) {
      rule.check();
    }
    List<Diagnostic> sorted = new ArrayList<>(found);
    if (sorted.size() > 1) {
      sorted.sort(Comparator.comparingInt(diagnostic -> diagnostic.span().centre()));
    }
    return sorted;
  }
}
