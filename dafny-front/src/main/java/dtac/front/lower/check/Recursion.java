package dtac.front.lower.check;

import static dtac.ivl.Terms.FALSE;
import static dtac.ivl.Terms.or;

import dtac.front.lower.expr.Callee;
import dtac.front.lower.expr.Descent;
import dtac.front.lower.expr.Functions;
import dtac.front.lower.expr.Measures;
import dtac.front.obligation.Obligation;
import dtac.front.obligation.ObligationKind;
import dtac.front.source.Span;
import dtac.front.typed.Decreases;
import dtac.front.typed.Id;
import dtac.front.typed.Member;
import dtac.ivl.Sort;
import dtac.ivl.Term;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Checks that calls within a cycle, and loops, terminate. */
final class Recursion {
  private final Checker checker;
  private @Nullable Callee own;
  private @Nullable Id node;

  Recursion(Checker checker) {
    this.checker = checker;
  }

  /** Names the member being verified, as it is on entry, and its node in the call graph. */
  void begin(Callee entry, Id graphNode) {
    own = entry;
    node = graphNode;
  }

  /** Checks a call to this node of the call graph. */
  void checkCall(Callee callee, Id target, Span place, Scope scope) {
    Callee caller = own;
    if (caller == null || node == null || !checker.translator.graph.sameCycle(node, target)) {
      return;
    }
    if (scope.recursion() == Scope.Cycle.NONE) {
      checker.code.check(FALSE, Obligations.at(place, ObligationKind.RECURSIVE_DEFAULT));
      return;
    }
    Decreases written = caller.member().contract().decreases();
    if (written.unbounded()) {
      return;
    }
    boolean repeats =
        scope.recursion() == Scope.Cycle.DECREASE_OR_REPEAT
            && target.equals(node)
            && callee.typeArguments().equals(caller.typeArguments())
            && callee.env().heap().equals(caller.env().heap())
            && (callee.member().flavour() != Member.Flavour.TWO_STATE
                || callee.env().oldHeap().equals(caller.env().oldHeap()));
    Term excuse = repeats ? Functions.sameOperands(caller, callee) : FALSE;
    Measures measures = checker.translator.measures;
    List<Measures.Measure> before = measures.of(caller);
    List<Measures.Measure> after = measures.of(callee);
    before.forEach(measure -> checker.code.known(measure.value()));
    after.forEach(measure -> checker.code.known(measure.value()));
    Descent descent = measures.compare(before, after);
    for (int i = 0; i < descent.steps().size(); i++) {
      Obligation bound = bound(descent, i, place, "");
      Obligation.Related clause =
          new Obligation.Related(
              descent.steps().get(i).from().span(), "this decreases clause was not satisfied");
      checker.code.check(
          or(excuse, descent.bounded(i)),
          new Obligation(bound.kind(), bound.message(), place, List.of(clause), null));
    }
    checker.code.check(
        or(excuse, descent.decreases(false)),
        written.measures().isEmpty()
            ? Obligations.at(place, ObligationKind.TERMINATION, "")
            : Obligations.at(place, ObligationKind.DECREASES, "clause"));
  }

  void checkIteration(
      List<Measures.Measure> before, List<Measures.Measure> after, boolean inferred, Span loop) {
    Descent descent = checker.translator.measures.compare(before, after);
    for (int i = 0; i < descent.steps().size(); i++) {
      checker.code.check(
          descent.bounded(i),
          bound(
              descent,
              i,
              inferred ? loop : descent.steps().get(i).from().span(),
              " at end of loop iteration"));
    }
    checker.code.check(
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
