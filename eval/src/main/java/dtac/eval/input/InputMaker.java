package dtac.eval.input;

import static java.util.Objects.requireNonNull;

import dtac.eval.Inputs;
import dtac.eval.Interpreter;
import dtac.eval.Outcome;
import dtac.eval.state.RunState;
import dtac.eval.state.Watcher;
import dtac.eval.value.SeqValue;
import dtac.eval.value.Value;
import dtac.front.typed.Declaration;
import dtac.front.typed.Id;
import dtac.front.typed.Member;
import dtac.front.typed.Program;
import dtac.front.typed.Type;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Makes inputs for the members of a program, and runs them. It counts the steps that this takes.
 */
public final class InputMaker {
  /** Inputs, and how a run on them has ended. */
  public record Attempt(Inputs inputs, Outcome outcome) {}

  private static final int MOST_MENDS = 60;
  private static final int MOST_CALLS = 6;
  private static final int STEPS_OF_A_CALL = 5_000;

  /** What a run costs beside its steps, and what drawing a value does. */
  private static final int OVERHEAD = 60;

  private static final int STEPS_OF_A_VALUE = 6;
  private final Interpreter interpreter;
  private final Program program;
  private long spent;

  public InputMaker(Interpreter interpreter) {
    this.interpreter = interpreter;
    this.program = interpreter.program();
  }

  public long spent() {
    return spent;
  }

  public static List<Type> parameterTypes(Declaration declaration) {
    return declaration instanceof Member.Callable member
        ? member.parameters().stream().map(each -> each.variable().type()).toList()
        : List.of();
  }

  /** Random inputs, whose objects have arbitrary fields. Undecided if some type gives no value. */
  public Inputs draw(Id member, Drawer drawer) {
    return make(member, drawer, drawer::draw);
  }

  /** The same with objects that their constructors have made, and their methods have changed. */
  public Inputs build(Id member, Drawer drawer) {
    return make(member, drawer, type -> built(type, drawer));
  }

  /** The inputs at some position in an order that begins with the smallest; null past its end. */
  public @Nullable Inputs small(Id member, int position, Drawer drawer) {
    List<List<Value>> options =
        parameterTypes(program.declaration(member)).stream().map(this::smallValues).toList();
    int[] chosen =
        tupleAt(position, options.stream().mapToInt(each -> Math.max(1, each.size())).toArray());
    if (chosen == null) {
      return null;
    }
    Inputs inputs = draw(member, drawer);
    for (int i = 0; i < chosen.length; i++) {
      Type type = parameterTypes(program.declaration(member)).get(i);
      Value value = options.get(i).isEmpty() ? null : options.get(i).get(chosen[i]);
      if (value instanceof SeqValue seq
          && interpreter.types().base(type) instanceof Type.Array array) {
        value = drawer.array(array, seq.elements(), seq.size());
      }
      if (value != null
          && Boolean.TRUE.equals(interpreter.types().admits(type, value, drawer.heap, drawer))) {
        inputs = inputs.withArgument(i, value);
      }
    }
    return inputs;
  }

  private List<Value> smallValues(Type type) {
    return interpreter
        .smallValues()
        .of(
            type instanceof Type.Array array && array.rank() == 1
                ? new Type.Collection(Type.Collection.Kind.SEQ, array.element())
                : type)
        .values();
  }

  private Inputs make(Id id, Drawer drawer, Function<Type, Value> maker) {
    Declaration declaration = program.declaration(id);
    int before = drawer.count();
    try {
      Value self =
          Interpreter.takesReceiver(declaration)
              ? maker.apply(requireNonNull(((Member) declaration).receiverType()))
              : null;
      return new Inputs(
          id, drawer.heap, self, parameterTypes(declaration).stream().map(maker).toList());
    } finally {
      spent += OVERHEAD + (long) STEPS_OF_A_VALUE * (drawer.count() - before);
    }
  }

  private Value built(Type type, Drawer drawer) {
    Type made =
        type instanceof Type.Reference ? drawer.pick(interpreter.types().heirs.of(type)) : type;
    // A member is run on its own type parameters, so it makes no other instance.
    if (!(made instanceof Type.Reference reference)
        || !program.type(reference.id()).self().equals(made)) {
      return drawer.draw(type);
    }
    List<Member.Method> methods =
        program.type(reference.id()).members().stream()
            .map(program::member)
            .filter(
                each ->
                    each instanceof Member.Method method
                        && method.body() != null
                        && method.receiverType() != null)
            .map(Member.Method.class::cast)
            .toList();
    List<Member.Method> constructors =
        methods.stream().filter(each -> each.kind() == Member.MethodKind.CONSTRUCTOR).toList();
    List<Member.Method> changers =
        methods.stream()
            .filter(
                each ->
                    each.kind() == Member.MethodKind.METHOD
                        && !each.contract().modifies().isEmpty())
            .toList();
    Value object =
        constructors.isEmpty()
            ? drawer.object(made)
            : call(drawer.pick(constructors), null, drawer);
    for (int calls = changers.isEmpty() ? 0 : drawer.random.nextInt(MOST_CALLS + 1);
        object != null && calls > 0;
        calls--) {
      call(drawer.pick(changers), object, drawer);
    }
    return object != null ? object : drawer.draw(type);
  }

  /** Gives the receiver if the call ends well, and else takes the call back. */
  private @Nullable Value call(Member.Method method, @Nullable Value receiver, Drawer drawer) {
    Inputs inputs =
        new Inputs(method.id(), drawer.heap, receiver, draw(method.id(), drawer).arguments());
    @Nullable Value[] self = {null};
    for (int tries = 0; tries < 3 && inputs != null; tries++) {
      RunState run = new RunState(drawer.heap, drawer, Watcher.NONE, STEPS_OF_A_CALL);
      Outcome outcome = interpreter.resume(inputs, run, call -> self[0] = call.self);
      spent += OVERHEAD + run.spent();
      // Mending could set the fields of an object that is already there, so only a constructor's
      // inputs are mended.
      inputs =
          outcome instanceof Outcome.Unmet unmet && receiver == null
              ? mend(inputs, unmet, drawer)
              : null;
    }
    if (self[0] == null) {
      drawer.heap.rewind(0);
    }
    drawer.heap.settle();
    return self[0];
  }

  /** Runs inputs, and mends them for as long as their precondition is false. */
  public Attempt attempt(Inputs first, Drawer drawer, Supplier<RunState> runs) {
    Inputs inputs = first;
    for (int mends = 0; ; mends++) {
      Outcome outcome = run(inputs, runs.get());
      Inputs mended =
          outcome instanceof Outcome.Unmet unmet && mends < MOST_MENDS
              ? mend(inputs, unmet, drawer)
              : null;
      if (mended == null) {
        return new Attempt(inputs, outcome);
      }
      inputs = mended;
    }
  }

  public Outcome run(Inputs inputs, RunState run) {
    Outcome outcome = interpreter.run(inputs, run);
    spent += OVERHEAD + run.spent();
    return outcome;
  }

  private @Nullable Inputs mend(Inputs inputs, Outcome.Unmet unmet, Drawer drawer) {
    Mender mender = new Mender(interpreter, inputs, unmet.state(), drawer);
    Inputs mended = mender.mend(unmet.clause());
    spent += 2 * OVERHEAD + mender.spent();
    return mended;
  }

  /** Tuples of numbers below some limits, in the order of their sums. */
  private static int @Nullable [] tupleAt(int position, int[] limits) {
    int[] tuple = new int[limits.length];
    int[] left = {position};
    for (int sum = 0; sum <= Arrays.stream(limits).map(limit -> limit - 1).sum(); sum++) {
      if (fill(tuple, 0, sum, limits, left)) {
        return tuple;
      }
    }
    return null;
  }

  private static boolean fill(int[] tuple, int from, int sum, int[] limits, int[] left) {
    if (from == tuple.length) {
      return sum == 0 && left[0]-- == 0;
    }
    for (tuple[from] = Math.min(sum, limits[from] - 1); tuple[from] >= 0; tuple[from]--) {
      if (fill(tuple, from + 1, sum - tuple[from], limits, left)) {
        return true;
      }
    }
    return false;
  }
}
