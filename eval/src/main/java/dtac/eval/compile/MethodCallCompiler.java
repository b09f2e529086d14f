package dtac.eval.compile;

import dtac.eval.state.Action;
import dtac.eval.state.Activation;
import dtac.eval.state.Footprint;
import dtac.eval.stop.Undecided;
import dtac.eval.value.UnknownValue;
import dtac.eval.value.Value;
import dtac.front.obligation.ObligationKind;
import dtac.front.source.Span;
import dtac.front.typed.Member;
import dtac.front.typed.Stmt;
import dtac.front.typed.Type;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;

/** Calls of methods, lemmas and constructors. */
record MethodCallCompiler(Compilation unit) {
  Action call(Stmt.Call s) {
    if (s.target().depth() != null) {
      return state -> {
        state.run.skipped(new Undecided("a prefix lemma"));
        return true;
      };
    }
    Member.Method method = (Member.Method) unit.code.program.member(s.target().member());
    if (!unit.code.checksClaims
        && method.kind() == Member.MethodKind.LEMMA
        && method.results().isEmpty()) {
      return Action.NOTHING;
    }
    AssignmentCompiler assignments = new AssignmentCompiler(unit);
    CompiledCall site = new CompiledCall(unit, s.target(), s.arguments(), s.span());
    Map<Type.Parameter, Type> instance =
        unit.code.program.instance(method.id(), s.target().typeArguments());
    Function<Activation, List<AssignmentCompiler.Place>> targets = assignments.places(s.results());
    List<ConversionCompiler.Conformance> conformances =
        IntStream.range(0, s.results().size())
            .mapToObj(
                i ->
                    assignments.conformance(
                        method.results().get(i).type().substitute(instance),
                        s.results().get(i),
                        s.results().get(i).span(),
                        null))
            .toList();
    Action call =
        state -> {
          List<AssignmentCompiler.Place> places = targets.apply(state);
          for (int i = 0; i < places.size(); i++) {
            for (int j = 0; j < i; j++) {
              if (places.get(i).address() == places.get(j).address()) {
                throw state.violation(ObligationKind.SAME_TARGET, s.results().get(i).span(), null);
              }
            }
          }
          Value[] results =
              invoke(site, site.enter(state, UnaryOperator.identity()), state, s.span(), false);
          for (int i = 0; i < places.size(); i++) {
            if (!(results[i] instanceof UnknownValue)) {
              conformances.get(i).check(state, results[i]);
            }
            places.get(i).store(state, results[i]);
          }
          return true;
        };
    boolean onlyChecks =
        method.kind() == Member.MethodKind.LEMMA
            && method.results().isEmpty()
            && method.body() != null;
    return onlyChecks
        ? state -> {
          CompiledClaim.attempt(state, call);
          return true;
        }
        : call;
  }

  static Value[] invoke(
      CompiledCall site, Activation call, Activation caller, Span place, boolean constructs) {
    CompiledMethod method = (CompiledMethod) site.callee();
    site.checkEntry(call, caller);
    Footprint frame = method.modifies(call);
    if (caller.writes != null && !caller.writes.allows(frame)) {
      throw caller.violation(ObligationKind.FRAME_SUBSET, place, null);
    }
    if (constructs) {
      frame.add(call.self, null);
    }
    call.writes = frame;
    return method.run(call);
  }
}
