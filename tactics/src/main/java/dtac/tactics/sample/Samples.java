package dtac.tactics.sample;

import dtac.eval.Interpreter;
import dtac.eval.input.Landmarks;
import dtac.eval.range.TermCompiler;
import dtac.eval.state.Activation;
import dtac.eval.value.BagValue;
import dtac.eval.value.BoolValue;
import dtac.eval.value.DataValue;
import dtac.eval.value.IntValue;
import dtac.eval.value.RealValue;
import dtac.eval.value.SeqValue;
import dtac.eval.value.Value;
import dtac.eval.value.ValueOrder;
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
import java.util.function.BooleanSupplier;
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
  private final LoopStates.Seen seen;
  private final List<Activation> states;

  private Samples(
      TermCompiler compiler, StateChanges changes, LoopStates.Seen seen, List<Activation> states) {
    this.seen = seen;
    this.compiler = compiler;
    this.changes = changes;
    this.states = states;
  }

  /**
   * Runs a method, always on the same inputs. Its claims are not checked, as they may be wrong or
   * costly.
   *
   * @param stop tells when the time is up, after which no term has a value
   * @return the samples of each of its loops
   */
  public static Function<Stmt, Samples> of(
      Id method, Program program, CallGraph graph, BooleanSupplier stop) {
    Interpreter interpreter = Interpreter.withoutClaims(program, graph);
    Landmarks landmarks = Landmarks.of(method, interpreter.types());
    TermCompiler compiler = interpreter.compiler(method);
    StateChanges changes = new StateChanges(interpreter, compiler, landmarks, stop);
    Map<Integer, LoopStates.Seen> all = LoopStates.of(method, interpreter, landmarks, stop);
    return loop -> {
      LoopStates.Seen seen = all.getOrDefault(loop.span().start(), LoopStates.Seen.NOTHING);
      return new Samples(compiler, changes, seen, seen.states());
    };
  }

  /** Whether there are enough states for a pattern in them to mean something. */
  public boolean areTelling() {
    return states.size() >= FEWEST_STATES;
  }

  public Verdict judge(Expr formula) {
    Probe probe = probe(formula);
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

  /** Whether a formula was true in enough states to be trusted, if no state refutes it. */
  public boolean bearsOut(Expr formula) {
    Probe probe = probe(formula);
    return states.stream()
            .limit(4L * FEWEST_STATES)
            .filter(state -> probe.gives(true, state))
            .limit(FEWEST_STATES / 2)
            .count()
        == FEWEST_STATES / 2;
  }

  /** Null if the term is ill-formed in a state, or often has no value. */
  public @Nullable Column column(Expr term) {
    Probe probe = probe(term);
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
    return among(states.subList(0, Math.min(count, states.size())));
  }

  public Samples where(Expr condition) {
    Probe probe = probe(condition);
    return among(states.stream().filter(state -> probe.gives(true, state)).toList());
  }

  /** The states before the first round. */
  public Samples onEntry() {
    return among(seen.entries());
  }

  /** The states in which the guard has ended the loop, after at least one round. */
  public Samples onExit() {
    return among(seen.exits());
  }

  private Samples among(List<Activation> some) {
    return new Samples(compiler, changes, seen, some);
  }

  /** Whether each round that was seen has made some terms smaller, in lexicographic order. */
  public Verdict judgeMeasure(List<Expr> measure) {
    List<Probe> probes = measure.stream().map(this::probe).toList();
    int known = 0;
    for (LoopStates.Round round : seen.rounds()) {
      Verdict verdict = judge(round, probes);
      if (verdict == Verdict.REFUTED) {
        return verdict;
      }
      known += verdict == Verdict.HOLDS ? 1 : 0;
    }
    return known >= FEWEST_STATES ? Verdict.HOLDS : Verdict.UNKNOWN;
  }

  private static Verdict judge(LoopStates.Round round, List<Probe> measure) {
    for (Probe term : measure) {
      Value before = term.valueIn(round.before());
      Value after = term.valueIn(round.after());
      if (before == null || after == null) {
        return term.wasIllFormed() ? Verdict.REFUTED : Verdict.UNKNOWN;
      } else if (mayExceed(before, after)) {
        return Verdict.HOLDS;
      } else if (!Column.seemEqual(before, after)) {
        break;
      }
    }
    return Verdict.REFUTED;
  }

  private static boolean mayExceed(Value before, Value after) {
    if (before instanceof IntValue high && after instanceof IntValue low) {
      return high.exact().signum() >= 0 && high.exact().compareTo(low.exact()) > 0;
    } else if (before instanceof BagValue whole && after instanceof BagValue part) {
      return part.size() < whole.size() && part.isPartOf(whole);
    } else if (before instanceof SeqValue whole && after instanceof SeqValue part) {
      return part.size() < whole.size();
    } else if (before instanceof DataValue whole && after instanceof DataValue part) {
      return part.parts() < whole.parts();
    } else if (before instanceof RealValue) {
      return ValueOrder.compare(before, after) > 0;
    }
    return before == BoolValue.TRUE && after == BoolValue.FALSE;
  }

  /** The values of a term, which may be missing in any number of states. */
  public Column values(Expr term) {
    Probe probe = probe(term);
    @Nullable Value[] values = new Value[states.size()];
    int missing = 0;
    for (int i = 0; i < values.length && 3 * missing <= 2 * values.length; i++) {
      values[i] = probe.valueIn(states.get(i));
      missing += values[i] == null ? 1 : 0;
    }
    return new Column(compiler.types().relations.underlying(term.type()), values);
  }

  Probe probe(Expr term) {
    return changes.probe(term);
  }

  Activation state(int index) {
    return states.get(index);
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
    Probe probe = probe(claim);
    return (index, value) ->
        probe.gives(true, probe.assigned(states.get(index), variable, IntValue.of(value)));
  }
}
