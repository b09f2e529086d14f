package dtac.tactics.sample;

import dtac.eval.Interpreter;
import dtac.eval.Outcome;
import dtac.eval.input.Drawer;
import dtac.eval.input.InputMaker;
import dtac.eval.input.Landmarks;
import dtac.eval.range.TermCompiler;
import dtac.eval.state.Activation;
import dtac.eval.state.Heap;
import dtac.eval.state.RunState;
import dtac.eval.state.Watcher;
import dtac.eval.value.BoolValue;
import dtac.eval.value.Value;
import dtac.front.analysis.graph.CallGraph;
import dtac.front.source.Span;
import dtac.front.term.Formula;
import dtac.front.typed.Clause;
import dtac.front.typed.Contract;
import dtac.front.typed.Declaration;
import dtac.front.typed.Decreases;
import dtac.front.typed.Expr;
import dtac.front.typed.Formal;
import dtac.front.typed.Id;
import dtac.front.typed.Member;
import dtac.front.typed.Program;
import dtac.front.typed.ProgramView;
import dtac.front.typed.Stmt;
import dtac.front.typed.Variable;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Values of some variables under which some premises hold, drawn always in the same way. For one
 * thread.
 */
public final class Examples {
  private static final int STEPS_OF_RUN = 3_000;
  private static final int STEPS_OF_ALL_RUNS = 150_000;
  private static final int SIZE_OF_INPUTS = 5;
  private static final int FEWEST = 6;

  private final TermCompiler compiler;
  private final List<Activation> states = new ArrayList<>();

  /** The terms may speak of the type parameters of the member, and of its {@code this}. */
  public Examples(
      Program program,
      CallGraph graph,
      Member.Callable member,
      List<Variable> variables,
      List<Expr> premises,
      int wanted) {
    Id id = new Id(member.id().module(), member.id().owner(), "#examples");
    Member.Method lemma =
        new Member.Method(
            Span.NONE,
            id,
            List.of(),
            member.typeParameters(),
            member.receiverType(),
            true,
            Member.Flavour.PLAIN,
            Member.MethodKind.LEMMA,
            variables.stream().map(each -> new Formal(each, null, false, false)).toList(),
            List.of(),
            new Contract(
                premises.stream()
                    .map(each -> new Clause(Span.NONE, each, null, List.of()))
                    .toList(),
                List.of(),
                List.of(),
                List.of(),
                Decreases.NONE),
            new Stmt.Block(Span.NONE, List.of()),
            null);
    Interpreter interpreter =
        Interpreter.withoutClaims(
            new ProgramView(program) {
              @Override
              public Declaration declaration(Id other) {
                return other.equals(id) ? lemma : viewed.declaration(other);
              }
            },
            graph);
    this.compiler = interpreter.compiler(id);
    // Large numbers only make the runs too long.
    Landmarks all = Landmarks.of(id, interpreter.types());
    Landmarks landmarks =
        new Landmarks(
            all.numbers().stream().filter(each -> Math.abs(each.clamped()) < 300).toList(),
            all.characters(),
            all.reals(),
            all.strings());
    InputMaker maker = new InputMaker(interpreter);
    SplittableRandom random = new SplittableRandom(1);
    for (int attempt = 0;
        attempt < 4 * wanted && states.size() < wanted && maker.spent() < STEPS_OF_ALL_RUNS;
        attempt++) {
      Drawer drawer =
          new Drawer(interpreter, landmarks, new Heap(), random.split(), SIZE_OF_INPUTS);
      Supplier<RunState> runs = () -> new RunState(drawer.heap, drawer, Watcher.NONE, STEPS_OF_RUN);
      try {
        InputMaker.Attempt made = maker.attempt(maker.draw(id, drawer), drawer, runs);
        if (made.outcome() instanceof Outcome.Passed passed && passed.undecided() == null) {
          states.add(interpreter.enter(made.inputs(), runs.get()).frozen());
        }
      } catch (RuntimeException | StackOverflowError noInput) {
        // Premises that are put together from terms may be ill-typed, which the interpreter does
        // not expect.
        return;
      }
    }
  }

  public int size() {
    return states.size();
  }

  /**
   * {@code HOLDS} needs enough examples in which the conditions are true. A formula that is
   * ill-formed is refuted.
   */
  public Samples.Verdict judge(List<Expr> conditions, Expr formula) {
    Probe premise = new Probe(compiler, Formula.and(conditions));
    Probe probe = new Probe(compiler, formula);
    int held = 0;
    for (Activation state : states) {
      if (premise.gives(true, state)) {
        Value value = probe.valueIn(state);
        if (value == BoolValue.FALSE || probe.wasIllFormed()) {
          return Samples.Verdict.REFUTED;
        }
        held += value == null ? 0 : 1;
      }
    }
    return held >= FEWEST ? Samples.Verdict.HOLDS : Samples.Verdict.UNKNOWN;
  }

  /** Gives the value of a term in an example, with values for some further variables. */
  public interface Formulation {
    /** Null if it is not defined there, or not known. */
    @Nullable Value in(int example, List<Value> arguments);
  }

  public Formulation compile(Expr term, List<Variable> holes) {
    Probe probe = new Probe(compiler, term);
    int[] slots = holes.stream().mapToInt(compiler::slot).toArray();
    return (example, arguments) -> {
      Activation state = states.get(example);
      state.reserve(compiler.slotCount());
      IntStream.range(0, slots.length).forEach(i -> state.slots[slots[i]] = arguments.get(i));
      return probe.valueIn(state);
    };
  }
}
