package dtac.front.lower.check.wellformed;

import static dtac.ivl.TermFactory.FALSE;
import static dtac.ivl.TermFactory.or;
import static java.util.Objects.requireNonNull;

import dtac.front.analysis.Mentions;
import dtac.front.analysis.coinduction.CoinductionFacts;
import dtac.front.analysis.graph.CallGraph;
import dtac.front.lower.check.code.CodeBuilder;
import dtac.front.lower.check.code.Obligations;
import dtac.front.lower.check.context.CheckScope;
import dtac.front.lower.check.context.ExpressionChecker;
import dtac.front.lower.expr.calls.Callee;
import dtac.front.lower.expr.context.UnitContext;
import dtac.front.lower.expr.functions.Functions;
import dtac.front.lower.expr.termination.DecreasesOrder;
import dtac.front.lower.expr.termination.Descent;
import dtac.front.lower.theory.Types;
import dtac.front.obligation.Obligation;
import dtac.front.obligation.ObligationKind;
import dtac.front.source.Span;
import dtac.front.typed.Decreases;
import dtac.front.typed.Expr;
import dtac.front.typed.Extreme;
import dtac.front.typed.Formal;
import dtac.front.typed.Id;
import dtac.front.typed.Member;
import dtac.front.typed.Program;
import dtac.front.typed.Target;
import dtac.front.typed.Type;
import dtac.front.typed.TypeDecl;
import dtac.ivl.Sort;
import dtac.ivl.Term;
import dtac.ivl.TermFactory;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Checks that calls within a cycle, and loops, terminate. */
public final class Recursion {
  private final Program program;
  private final CallGraph graph;
  private final CoinductionFacts coinduction;
  private final Types types;
  private final ExpressionChecker checker;
  private final DecreasesOrder measures;
  private final CodeBuilder code;
  private @Nullable Callee own;
  private @Nullable Id node;

  public Recursion(
      UnitContext unit, ExpressionChecker checker, DecreasesOrder measures, CodeBuilder code) {
    this.program = unit.program();
    this.graph = unit.graph();
    this.coinduction = unit.coinduction();
    this.types = unit.prelude().types;
    this.checker = checker;
    this.measures = measures;
    this.code = code;
  }

  /** Names the member being verified, as it is on entry, and its node in the call graph. */
  public void begin(Callee entry, Id graphNode) {
    own = entry;
    node = graphNode;
  }

  /** Checks a call to this node of the call graph, along with the checks of its contract. */
  public void checkCall(
      Callee callee, Id target, Span place, CheckScope scope, Runnable contractChecks) {
    Callee caller = own;
    if (caller == null || !isInCycle(target)) {
      contractChecks.run();
    } else if (measures.isCircular(callee.member())) {
      checkDescent(caller, callee, target, place, scope);
      contractChecks.run();
    } else {
      contractChecks.run();
      checkDescent(caller, callee, target, place, scope);
    }
  }

  /**
   * A field's default is evaluated without a termination check, so it must stay out of the cycle.
   */
  void checkDefaults(Expr.Construct e, Span place) {
    List<Formal> fields =
        ((TypeDecl.Datatype) program.type(((Type.Named) types.base(e.type())).id()))
            .constructors().stream()
                .filter(constructor -> constructor.name().equals(e.constructor()))
                .findFirst()
                .orElseThrow()
                .fields();
    for (int i = 0; i < fields.size(); i++) {
      if (e.arguments().get(i) instanceof Expr.DefaultArgument) {
        checkDefault(requireNonNull(fields.get(i).defaultValue()), place);
      }
    }
  }

  private void checkDefault(Expr value, Span place) {
    for (Expr part : Mentions.parts(value)) {
      if (part instanceof Expr.Construct made) {
        checkDefaults(made, place);
      }
    }
    boolean recurs = Mentions.members(value).stream().anyMatch(this::isInCycle);
    code.check(TermFactory.bool(!recurs), Obligations.at(place, ObligationKind.RECURSIVE_DEFAULT));
  }

  /** Whether the call yields a further level of an infinite value, and so need not terminate. */
  boolean isCoCall(Target target) {
    return own != null
        && isInCycle(target.member())
        && coinduction.coCalls(own.member().id()).contains(target);
  }

  /** Whether calls in the cycle being verified are not yet known to give values of their types. */
  boolean isCoRecursive() {
    return own != null && !coinduction.coCalls(own.member().id()).isEmpty();
  }

  private boolean isInCycle(Id target) {
    return node != null && graph.sameCycle(node, target);
  }

  private void checkDescent(Callee caller, Callee callee, Id target, Span place, CheckScope scope) {
    if (scope.recursion() == CheckScope.Cycle.NONE) {
      code.check(FALSE, Obligations.at(place, ObligationKind.RECURSIVE_DEFAULT));
      return;
    }
    Decreases written = caller.member().contract().decreases();
    boolean fixpoint = caller.member() instanceof Member.Function && Extreme.is(caller.member());
    if (written.unbounded() || fixpoint) {
      return;
    }
    boolean repeats =
        scope.recursion() == CheckScope.Cycle.DECREASE_OR_REPEAT
            && target.equals(node)
            && callee.typeArguments().equals(caller.typeArguments())
            && callee.env().heap().equals(caller.env().heap())
            && (callee.member().flavour() != Member.Flavour.TWO_STATE
                || callee.env().oldHeap().equals(caller.env().oldHeap()));
    Term excuse = repeats ? Functions.sameOperands(caller, callee) : FALSE;
    List<DecreasesOrder.Measure> before = measures.of(caller);
    List<DecreasesOrder.Measure> after = measures.of(callee);
    assumeMeasure(caller, scope);
    assumeMeasure(callee, scope);
    Descent descent = measures.compare(before, after);
    for (int i = 0; i < descent.steps().size(); i++) {
      Obligation bound = bound(descent, i, place, "");
      Obligation.Related clause =
          new Obligation.Related(
              descent.steps().get(i).from().span(), "this decreases clause was not satisfied");
      code.check(
          or(excuse, descent.bounded(i)),
          new Obligation(bound.kind(), bound.message(), place, List.of(clause), null));
    }
    code.check(
        or(excuse, descent.decreases(false)),
        written.measures().isEmpty()
            ? Obligations.at(place, ObligationKind.TERMINATION, "")
            : Obligations.at(place, ObligationKind.DECREASES, "clause"));
  }

  /** Of a circular contract's measure, only what has a value under no condition is known. */
  private void assumeMeasure(Callee use, CheckScope scope) {
    code.assume(measures.known(use));
    if (measures.isCircular(use.member())) {
      CheckScope inner = scope.in(use.env()).reading(null);
      for (Expr e : use.member().contract().decreases().measures()) {
        if (Mentions.members(e).stream().noneMatch(this::isInCycle)
            && Mentions.parts(e).stream().noneMatch(Expr.WithStatement.class::isInstance)
            && code.isUnchecked(() -> checker.check(e, inner))) {
          checker.value(e, inner);
        }
      }
    }
  }

  public void checkIteration(
      List<DecreasesOrder.Measure> before,
      List<DecreasesOrder.Measure> after,
      boolean inferred,
      Span loop) {
    Descent descent = measures.compare(before, after);
    for (int i = 0; i < descent.steps().size(); i++) {
      code.check(
          descent.bounded(i),
          bound(
              descent,
              i,
              inferred ? loop : descent.steps().get(i).from().span(),
              " at end of loop iteration"));
    }
    code.check(
        descent.decreases(false),
        inferred
            ? Obligations.at(loop, ObligationKind.TERMINATION, " for the loop")
            : Obligations.at(loop, ObligationKind.DECREASES, "expression"));
  }

  private static Obligation bound(Descent descent, int position, Span place, String when) {
    boolean real = descent.steps().get(position).from().value().sort() == Sort.Basic.REAL;
    return Obligations.at(
        place,
        ObligationKind.DECREASES_BOUND,
        descent.steps().size() == 1 ? "" : " at index " + position,
        real ? "0.0" : "0",
        when);
  }
}
