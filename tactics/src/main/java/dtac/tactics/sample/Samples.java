package dtac.tactics.sample;

import dtac.eval.Interpreter;
import dtac.eval.input.Landmarks;
import dtac.eval.range.TermCompiler;
import dtac.eval.state.Activation;
import dtac.eval.value.BoolValue;
import dtac.eval.value.IntValue;
import dtac.eval.value.Value;
import dtac.front.analysis.graph.CallGraph;
import dtac.front.term.TermBuilder;
import dtac.front.typed.Expr;
import dtac.front.typed.Id;
import dtac.front.typed.Program;
import dtac.front.typed.Stmt;
import dtac.front.typed.Variable;
import java.util.BitSet;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.function.BiPredicate;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** States that were seen at the head of one loop. The samples of one method serve one thread. */
public final class Samples {
  /** What the states say of a formula. */
  public enum Verdict {
    /** False or not well-formed in some state. */
    REFUTED,
    /** True in most states, and beyond the interpreter in the others. */
    HOLDS,
    UNKNOWN
  }

  private static final int FEWEST_STATES = 12;
  private static final int MOST_UNKNOWN = 25;

  private final TermCompiler compiler;
  private final StateChanges changes;
  private final List<Activation> states;

  private Samples(TermCompiler compiler, StateChanges changes, List<Activation> states) {
    this.compiler = compiler;
    this.changes = changes;
    this.states = states;
  }

  /**
   * Runs a method, always on the same inputs. Its claims are not checked, as they may be wrong or
   * costly.
   *
   * @return the samples of each of its loops
   */
  public static Function<Stmt, Samples> of(Id method, Program program, CallGraph graph) {
    Interpreter interpreter = Interpreter.withoutClaims(program, graph);
    Landmarks landmarks = Landmarks.of(method, interpreter.types());
    TermCompiler compiler = interpreter.compiler(method);
    StateChanges changes = new StateChanges(interpreter, compiler, landmarks);
    Map<Integer, List<Activation>> seen = LoopStates.of(method, interpreter, landmarks);
    return loop ->
        new Samples(compiler, changes, seen.getOrDefault(loop.span().start(), List.of()));
  }

  /** Whether there are enough states for a pattern in them to mean something. */
  public boolean areTelling() {
    return states.size() >= FEWEST_STATES;
  }

  public Verdict judge(Expr formula) {
    Probe probe = new Probe(compiler, formula);
    int unknown = 0;
    for (int i = 0; i < states.size() && unknown < MOST_UNKNOWN; i++) {
      Value value = probe.valueIn(states.get(i));
      if (value == null && !probe.wasIllFormed()) {
        unknown++;
      } else if (value != BoolValue.TRUE) {
        return Verdict.REFUTED;
      }
    }
    return areTelling() && unknown < Math.min(MOST_UNKNOWN, states.size() / 2)
        ? Verdict.HOLDS
        : Verdict.UNKNOWN;
  }

  /** Null if the term is ill-formed in a state, or often has no value. */
  public @Nullable Column column(Expr term) {
    Probe probe = new Probe(compiler, term);
    @Nullable Value[] values = new Value[states.size()];
    int unknown = 0;
    for (int i = 0; i < values.length; i++) {
      values[i] = probe.valueIn(states.get(i));
      if (values[i] == null
          && (probe.wasIllFormed() || ++unknown > Math.min(values.length / 3, 5 + i / 2))) {
        return null;
      }
    }
    return new Column(compiler.types().relations.underlying(term.type()), values);
  }

  TermBuilder terms() {
    return new TermBuilder(compiler.types().program);
  }

  public int size() {
    return states.size();
  }

  public Samples first(int count) {
    return new Samples(compiler, changes, states.subList(0, Math.min(count, states.size())));
  }

  public Samples where(Expr condition) {
    Probe probe = new Probe(compiler, condition);
    return new Samples(
        compiler, changes, states.stream().filter(state -> probe.gives(true, state)).toList());
  }

  /** The ways to disturb a state that make a formula false. The counters are left alone. */
  public BitSet sensitivity(Expr formula, Collection<Expr> counters) {
    return changes.failures(formula, counters, states, Integer.MAX_VALUE);
  }

  /** Whether a formula stays true however a state is disturbed, as one over an empty range does. */
  public boolean isIdle(Expr formula, Collection<Expr> counters) {
    return judge(formula) == Verdict.HOLDS
        && changes.failures(formula, counters, states, 1).isEmpty();
  }

  /** Tests a claim in the state with some index, for some value of a variable. */
  BiPredicate<Integer, Integer> instances(Variable variable, Expr claim) {
    Probe probe = new Probe(compiler, claim);
    return (index, value) ->
        probe.gives(true, probe.assigned(states.get(index), variable, IntValue.of(value)));
  }
}
