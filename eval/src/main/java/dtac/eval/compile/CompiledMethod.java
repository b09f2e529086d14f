package dtac.eval.compile;

import static java.util.Objects.requireNonNull;

import dtac.eval.state.Action;
import dtac.eval.state.Activation;
import dtac.eval.state.Evaluable;
import dtac.eval.state.Footprint;
import dtac.eval.stop.Abandoned;
import dtac.eval.stop.Undecided;
import dtac.eval.value.Value;
import dtac.front.obligation.ObligationKind;
import dtac.front.source.Span;
import dtac.front.typed.Extreme;
import dtac.front.typed.IteratorClass;
import dtac.front.typed.Member;
import dtac.front.version.Memo;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;

/** The code of a method, lemma or constructor. */
final class CompiledMethod extends CompiledMember {
  private static final int TRIED_RESULTS = 20;
  private final Member.Method method;
  private final Function<Activation, Footprint> modifies;
  private final Memo<Action> body;
  private final List<Evaluable> results;
  private final int[] resultSlots;
  private final Memo<List<Optional<Value>>> initialResults;

  CompiledMethod(Compilation unit, Member.Method method) {
    super(unit, method);
    this.method = method;
    this.modifies = new HeapCompiler(unit).permission(method.contract().modifies(), true);
    this.body = new Memo<>(() -> unit.compile(method.body()));
    VariableCompiler variables = new VariableCompiler(unit);
    Span end = method.body() == null ? method.span() : method.body().span().atEnd();
    this.results = method.results().stream().map(each -> variables.read(each, end)).toList();
    this.resultSlots = method.results().stream().mapToInt(unit::slot).toArray();
    this.initialResults =
        new Memo<>(
            () ->
                method.results().stream()
                    .map(each -> Optional.ofNullable(variables.initially(each)))
                    .toList());
  }

  @Override
  public boolean hasBody() {
    return method.body() != null;
  }

  /** Whether all that it gives its caller is its postcondition. */
  boolean isProof() {
    return method.kind() == Member.MethodKind.LEMMA && results.isEmpty();
  }

  Footprint modifies(Activation call) {
    return modifies.apply(call);
  }

  @Override
  public void start(Activation call) {
    call.writes = modifies(call);
    measure.values(call);
    if (method.kind() == Member.MethodKind.CONSTRUCTOR) {
      call.self =
          call.run.heap.allocate(
              unit.types().layout(call.actual(requireNonNull(method.receiverType()))));
    }
    if (!isProof() || !hasBody()) {
      run(call);
      return;
    }
    // The body of an extreme lemma proves its prefix form, whose claims are not those in its text.
    if (!Extreme.is(method)) {
      CompiledClaim.attempt(call, this::runBody);
    }
    finish(call);
  }

  /** Runs a call whose precondition has been checked, and whose frame is set. Gives the results. */
  Value[] run(Activation call) {
    if (IteratorClass.isBody(method)) {
      throw new Undecided("an iterator");
    }
    if (hasBody()) {
      if (!isProof()) {
        runBody(call);
      }
      return finish(call);
    }
    Activation override = isOpen ? unit.code.dispatch(call) : call;
    if (override.equals(call)) {
      return byContract(call);
    }
    CompiledMethod target = (CompiledMethod) unit.code.member(override.declaration.id());
    if (!answersFor(override, call)) {
      override.writes = target.modifies(override);
      return target.run(override);
    }
    target.checkInheritedEntry(override);
    override.writes = target.modifies(override);
    checkInheritedFrame(call.writes, override.writes, ObligationKind.FRAME_SUBSET, override);
    Value[] values = target.run(override);
    for (int i = 0; i < values.length; i++) {
      call.slots[resultSlots[i]] = values[i];
    }
    checkPostcondition(call, override.declaration.span(), override);
    return values;
  }

  private boolean runBody(Activation call) {
    Action statements = body.get();
    call.reserve(unit.slotCount());
    for (int i = 0; i < resultSlots.length; i++) {
      call.slots[resultSlots[i]] = initialResults.get().get(i).orElse(null);
    }
    return statements.run(call);
  }

  private Value[] finish(Activation call) {
    Value[] values = new Value[resultSlots.length];
    for (int i = 0; i < values.length; i++) {
      values[i] = AssignmentCompiler.orUnknown(results.get(i), call);
    }
    checkPostcondition(
        call, call.exit != null ? call.exit : requireNonNull(method.body()).span().atStart(), call);
    return values;
  }

  /**
   * Any results that meet the postcondition are what the method might give. It changes no object.
   */
  private Value[] byContract(Activation call) {
    for (int tries = results.isEmpty() ? 1 : TRIED_RESULTS; tries > 0; tries--) {
      Value[] values =
          method.results().stream()
              .map(each -> call.run.chooser.any(call.actual(each.type()), each.span()))
              .toArray(Value[]::new);
      for (int i = 0; i < values.length; i++) {
        call.slots[resultSlots[i]] = values[i];
      }
      try {
        if (ensures.stream().allMatch(clause -> clause.code().holds(call))) {
          return values;
        }
      } catch (Undecided promise) {
        throw Abandoned.unknown(promise.reason());
      }
    }
    String name = method.id().name() + ", which has no body";
    throw isProof()
        ? Abandoned.excludedBy("the lemma " + name)
        : Abandoned.unknown("the method " + name);
  }
}
