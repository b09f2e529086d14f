package dtac.eval.compile;

import dtac.eval.state.Activation;
import dtac.eval.state.Evaluable;
import dtac.eval.state.Footprint;
import dtac.eval.state.Heap;
import dtac.eval.value.NullValue;
import dtac.eval.value.ObjectValue;
import dtac.eval.value.Value;
import dtac.front.analysis.coinduction.CoCalls;
import dtac.front.obligation.ObligationKind;
import dtac.front.source.Span;
import dtac.front.typed.Decreases;
import dtac.front.typed.Expr;
import dtac.front.typed.Extreme;
import dtac.front.typed.Member;
import dtac.front.typed.Target;
import dtac.front.typed.Type;
import dtac.front.version.Memo;
import java.util.List;
import java.util.Map;
import java.util.function.ToIntFunction;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** What calls of functions and of methods share: their operands, preconditions and termination. */
final class CompiledCall {
  private final Compilation unit;
  private final Target target;
  private final Span place;
  private final Member.Callable member;
  private final @Nullable Evaluable receiver;
  private final ArgumentList arguments;
  private final TypeArguments instance;
  private final @Nullable ToIntFunction<Activation> previousState;
  private final Memo<CompiledMember> callee;
  private final boolean descends;

  CompiledCall(Compilation unit, Target target, List<Expr> arguments, Span place) {
    CodeBase code = unit.code;
    this.unit = unit;
    this.target = target;
    this.place = place;
    this.member = (Member.Callable) code.program.member(target.member());
    this.receiver = target.receiver() == null ? null : unit.compile(target.receiver());
    Map<Type.Parameter, Type> written = code.program.instance(member.id(), target.typeArguments());
    this.arguments =
        new ArgumentList(
            unit,
            arguments,
            member.parameters().stream()
                .map(each -> each.variable().type().substitute(written))
                .toList(),
            code.unit(member.id()),
            member.parameters());
    this.instance = new TypeArguments(code.program, target);
    this.previousState =
        member.flavour() == Member.Flavour.TWO_STATE ? unit.timeOf(target.label()) : null;
    this.callee = new Memo<>(() -> code.member(member.id()));
    this.descends =
        code.checksClaims
            && unit.declaration instanceof Member.Callable caller
            && isMeasured(caller)
            && isMeasured(member)
            && code.graph.sameCycle(caller.id(), member.id());
  }

  /** Only a written measure can be refuted. A call that builds an infinite value needs none. */
  private boolean isMeasured(Member.Callable callable) {
    Decreases measure = callable.contract().decreases();
    return !measure.measures().isEmpty()
        && !measure.unbounded()
        && !Extreme.is(callable)
        && !(callable instanceof Member.Function function
            && (function.byMethod() != null
                || (unit.types().traits.mayHoldCodata(function.resultType())
                    && !CoCalls.of(unit.code.program, unit.code.graph, function.id()).isEmpty())));
  }

  CompiledMember callee() {
    return callee.get();
  }

  /** Evaluates the operands. The operator gives the receiver, which {@code new} has yet to make. */
  Activation enter(Activation caller, UnaryOperator<Value> self) {
    Value given = receiver == null ? NullValue.NULL : receiver.value(caller);
    if (receiver != null && given == NullValue.NULL) {
      throw caller.violation(ObligationKind.NULL_TARGET, place, target.receiver());
    }
    Value[] values = arguments.given(caller);
    Activation call = caller.call(member, instance.in(caller), callee().unit.slotCount());
    call.self = self.apply(given);
    if (previousState != null) {
      call.old = previousState.applyAsInt(caller);
    }
    arguments.bind(call, values);
    if (previousState != null) {
      requireExisting(call, call.old, true, caller);
    }
    if (caller.at != Heap.NOW
        && !(member instanceof Member.Function && member.contract().reads().isEmpty())) {
      requireExisting(call, caller.at, false, caller);
    }
    return call;
  }

  private void requireExisting(Activation call, int time, boolean unlessNew, Activation caller) {
    Value[] values = callee().arguments(call);
    for (int i = -1; i < values.length; i++) {
      if ((i < 0 ? call.self : values[i]) instanceof ObjectValue object
          && object.born() > time
          && !(unlessNew && i >= 0 && member.parameters().get(i).isNew())) {
        throw caller.violation(ObligationKind.ALLOCATED, place, null);
      }
    }
  }

  void checkEntry(Activation call, Activation caller) {
    ObligationKind kind =
        member instanceof Member.Function
            ? ObligationKind.FUNCTION_PRECONDITION
            : ObligationKind.PRECONDITION;
    List<CompiledClaim> requires =
        unit.code.checksClaims || member instanceof Member.Function ? callee().requires : List.of();
    for (int i = 0; i < requires.size(); i++) {
      requires.get(i).require(call, kind, place, caller);
    }
    if (descends) {
      checkDescent(call, caller);
    }
  }

  private void checkDescent(Activation call, Activation caller) {
    CompiledMeasure own = unit.code.member(unit.declaration.id()).measure;
    int at = caller.at;
    Footprint reads = caller.reads;
    Value @Nullable [] before;
    // The parameters have not changed, so the measure on entry can be had from the heap of that
    // time.
    caller.at = caller.entry;
    caller.reads = null;
    try {
      before = own.values(caller);
    } finally {
      caller.at = at;
      caller.reads = reads;
    }
    own.requireDescent(before, callee().measure, callee().measure.values(call), caller, place);
  }
}
