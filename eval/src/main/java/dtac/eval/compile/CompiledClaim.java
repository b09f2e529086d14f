package dtac.eval.compile;

import dtac.eval.state.Action;
import dtac.eval.state.Activation;
import dtac.eval.state.Evaluable;
import dtac.eval.state.Violation;
import dtac.eval.stop.Abandoned;
import dtac.eval.stop.Undecided;
import dtac.front.obligation.ObligationKind;
import dtac.front.source.Span;
import dtac.front.typed.Expr;

/** The condition of an assertion, an assumption, an invariant or a clause of a contract. */
record CompiledClaim(Expr source, Evaluable code) {
  void require(Activation state, ObligationKind kind, Span place) {
    require(state, kind, place, state);
  }

  /** If it is undecided the run goes on, since a later failure is one whether or not this is. */
  void require(Activation scope, ObligationKind kind, Span place, Activation blamed) {
    long outer = scope.run.beginCheck();
    try {
      if (!code.holds(scope)) {
        throw new Violation(kind, place, blamed, source, scope);
      }
    } catch (Undecided check) {
      scope.run.skipped(check);
    } finally {
      scope.run.endCheck(outer);
    }
  }

  /** Ends the run unless it holds. */
  void assume(Activation state, String what) {
    try {
      if (!code.holds(state)) {
        throw Abandoned.excludedBy(what);
      }
    } catch (Undecided assumption) {
      throw Abandoned.unknown(assumption.reason());
    }
  }

  /** Runs what has no effect but its checks, as far as it can be decided. */
  static void attempt(Activation state, Action proof) {
    long outer = state.run.beginCheck();
    try {
      proof.run(state);
    } catch (Undecided rest) {
      state.run.skipped(rest);
    } finally {
      state.run.endCheck(outer);
    }
  }
}
