package dtac.eval.compile;

import static java.util.Objects.requireNonNull;

import dtac.eval.state.Action;
import dtac.eval.state.Activation;
import dtac.eval.state.Evaluable;
import dtac.eval.state.Footprint;
import dtac.eval.stop.Undecided;
import dtac.eval.value.SeqValue;
import dtac.eval.value.Value;
import dtac.eval.value.ValueOrder;
import dtac.front.obligation.ObligationKind;
import dtac.front.source.Span;
import dtac.front.typed.Member;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * The code of a function. Where the evaluation of a least or greatest predicate ends, every
 * fixpoint has its value.
 */
final class CompiledFunction extends CompiledMember {
  private static final Footprint NOTHING = Footprint.empty();
  private static final int LARGEST_KEY = 48;
  private final Member.Function function;
  private final @Nullable Function<Activation, Footprint> reads;
  private final @Nullable Evaluable body;
  private final int resultSlot;

  /** Whether its values are kept, so that a specification such as Fibonacci's takes linear time. */
  private final boolean remembers;

  CompiledFunction(Compilation unit, Member.Function function) {
    super(unit, function);
    this.function = function;
    this.reads =
        function.contract().reads().isEmpty()
            ? null
            : new HeapCompiler(unit).permission(function.contract().reads(), false);
    this.body =
        function.body() == null ? null : unit.compile(function.body(), function.resultType());
    this.resultSlot = function.result() == null ? -1 : unit.slot(function.result());
    this.remembers =
        reads == null
            && function.flavour() == Member.Flavour.PLAIN
            && unit.code.graph.isRecursive(function.id())
            && unit.code.program.allTypeParameters(function.id()).isEmpty()
            && function.parameters().stream()
                .allMatch(each -> unit.types().traits.isCountable(each.variable().type()))
            && (function.receiverType() == null
                || unit.types().traits.isCountable(function.receiverType()));
  }

  @Override
  public boolean hasBody() {
    return body != null;
  }

  Footprint reads(Activation call) {
    return reads == null ? NOTHING : reads.apply(call);
  }

  /**
   * The value that the postcondition around a call speaks of, if the call stands for that; else
   * null.
   */
  @Nullable Value promised(Activation call) {
    Activation outer = call.promising;
    if (outer == null
        || !outer.declaration.id().equals(function.id())
        || (reads != null && outer.time() != call.time())
        || !outer.types.equals(call.types)) {
      return null;
    }
    return ValueOrder.equal(outer.self, call.self)
            && ValueOrder.equal(new SeqValue(arguments(outer)), new SeqValue(arguments(call)))
        ? outer.result
        : null;
  }

  /** The value of a call whose precondition has been checked, and whose frame is set. */
  Value value(Activation call) {
    if (body == null) {
      Activation override = isOpen ? unit.code.dispatch(call) : call;
      if (override.equals(call)) {
        throw new Undecided("the function " + function.id().name() + ", which has no body");
      }
      CompiledFunction target = (CompiledFunction) unit.code.member(override.declaration.id());
      if (!answersFor(override, call)) {
        override.reads = target.reads(override);
        return target.value(override);
      }
      target.checkInheritedEntry(override);
      override.reads = target.reads(override);
      checkInheritedFrame(call.reads, override.reads, ObligationKind.READS, override);
      Value value = target.value(override);
      checkPromise(call, value, override.declaration.span(), override);
      return value;
    }
    SeqValue key =
        remembers
            ? new SeqValue(arguments(call)).concat(new SeqValue(new Value[] {call.self}))
            : null;
    SortedMap<Value, Value> known =
        key == null || key.parts() > LARGEST_KEY
            ? null
            : call.run.known.computeIfAbsent(
                function.id(), unused -> new TreeMap<>(ValueOrder::compare));
    Value value = known == null ? null : known.get(call.run.paidFor(requireNonNull(key)));
    if (value == null) {
      value = body.value(call);
      checkPromise(call, value, requireNonNull(function.body()).span(), call);
      if (known != null) {
        known.put(key, value);
      }
    }
    return value;
  }

  private void checkPromise(Activation call, Value value, Span place, Activation blamed) {
    if (call.promising != null || ensures.isEmpty()) {
      return;
    }
    if (resultSlot >= 0) {
      call.slots[resultSlot] = value;
    }
    call.result = value;
    call.promising = call;
    call.reads = null;
    checkPostcondition(call, place, blamed);
    call.promising = null;
  }

  @Override
  public void start(Activation call) {
    call.reads = reads(call);
    // The precondition and the frame must stay within the frame too.
    unmetPrecondition(call);
    reads(call);
    Footprint frame = call.reads;
    call.reads = null;
    measure.values(call);
    call.reads = frame;
    Value value = value(call);
    if (function.byMethod() != null) {
      runCompiled(function.byMethod(), call, value);
    }
  }

  private void runCompiled(Member.ByMethod method, Activation call, Value expected) {
    Action statements = unit.compile(method.body());
    Evaluable result = new VariableCompiler(unit).read(method.result(), method.body().span());
    call.reserve(unit.slotCount());
    call.slots[unit.slot(method.result())] = new VariableCompiler(unit).initially(method.result());
    call.reads = null;
    call.writes = new Footprint(call.entry);
    statements.run(call);
    if (!ValueOrder.equal(result.value(call), expected)) {
      throw call.violation(
          ObligationKind.POSTCONDITION,
          call.exit != null ? call.exit : method.body().span().atStart(),
          null);
    }
  }
}
