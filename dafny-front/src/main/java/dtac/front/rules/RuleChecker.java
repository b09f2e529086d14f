package dtac.front.rules;

import dtac.front.analysis.ghost.Ghosts;
import dtac.front.analysis.graph.DependencyGraph;
import dtac.front.analysis.types.TypeTraits;
import dtac.front.rules.base.Rule;
import dtac.front.rules.base.RuleScope;
import dtac.front.rules.base.Subject;
import dtac.front.rules.forms.AllowedClauses;
import dtac.front.rules.forms.Determinism;
import dtac.front.rules.forms.Matches;
import dtac.front.rules.forms.PrintEffects;
import dtac.front.rules.forms.Updates;
import dtac.front.rules.objects.Construction;
import dtac.front.rules.objects.FrameForms;
import dtac.front.rules.objects.Initializers;
import dtac.front.rules.objects.IteratorFields;
import dtac.front.rules.objects.Overrides;
import dtac.front.rules.proofs.AssumptionVariables;
import dtac.front.rules.proofs.BinderRules;
import dtac.front.rules.proofs.ProofAttributes;
import dtac.front.rules.proofs.ProofEffects;
import dtac.front.rules.proofs.StateLabels;
import dtac.front.rules.recursion.Cycles;
import dtac.front.rules.recursion.Extremes;
import dtac.front.rules.recursion.Knots;
import dtac.front.rules.recursion.OrdinalUses;
import dtac.front.rules.recursion.TailCalls;
import dtac.front.rules.recursion.Termination;
import dtac.front.rules.types.AbstractUses;
import dtac.front.rules.types.Characteristics;
import dtac.front.rules.types.NativeTypes;
import dtac.front.rules.types.TypeBounds;
import dtac.front.rules.types.Variances;
import dtac.front.rules.warnings.TrustWarnings;
import dtac.front.rules.warnings.Warnings;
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
public final class RuleChecker {
  private final RuleScope scope;

  /** The abstract modules, by dotted path, may leave values and bodies to their refinements. */
  public RuleChecker(Program program, DependencyGraph graph, Set<String> abstractModules) {

    this.scope =
        new RuleScope(program, abstractModules, graph, new TypeTraits(program), new HashSet<>());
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
            new AllowedClauses(subject),
            new ProofEffects(subject),
            new BinderRules(subject),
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
