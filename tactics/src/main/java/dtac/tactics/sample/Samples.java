package dtac.tactics.sample;

import dtac.front.term.TermBuilder;
import dtac.front.term.TermParts;
import dtac.front.typed.Expr;
import dtac.front.typed.Member;
import dtac.front.typed.Program;
import dtac.front.typed.Stmt;
import dtac.front.typed.Variable;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Random;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** States that were seen at the head of one loop. */
public final class Samples {
  /** What the states say of a formula. */
  public enum Verdict {
    /** False or not well-formed in some state. */
    REFUTED,
    /** True in most states, and beyond the interpreter in the others. */
    HOLDS,
    UNKNOWN
  }

  private static final int ATTEMPTS = 3000;
  private static final int RUNS = 120;
  private static final int MOST_STATES = 250;
  private static final int FEWEST_STATES = 12;
  private static final int STEPS_OF_RUN = 5_000;
  private static final int STEPS_OF_FORMULA = 5_000;
  private static final int MOST_UNKNOWN = 25;
  private static final int DISTURBED_STATES = 150;

  /** Seeds that are close give the same first numbers. */
  private static final long SPREAD = 0x9E3779B97F4A7C15L;

  private static final Comparator<Variable> BY_NAME =
      Comparator.comparing(Variable::name).thenComparingInt(Variable::index);

  private final Program program;
  private final List<State> states;

  private Samples(Program program, List<State> states) {
    this.program = program;
    this.states = states;
  }

  /**
   * Runs a method, always on the same inputs.
   *
   * @return the samples of each of its loops
   */
  public static Function<Stmt, Samples> of(Member member, Program program) {
    if (!(member instanceof Member.Method method)) {
      return loop -> new Samples(program, List.of());
    }
    Map<Integer, Set<State>> seen = new HashMap<>();
    Random random = new Random(1);
    List<Object> literals = literals(method);
    int runs = 0;
    for (int attempt = 0; attempt < ATTEMPTS && runs < RUNS; attempt++) {
      Evaluator evaluator = new Evaluator(program, STEPS_OF_RUN);
      RandomInputs inputs = new RandomInputs(random, evaluator, literals);
      State outside = new State(Map.of(), new HashMap<>(), new HashMap<>());
      try {
        List<Object> actual =
            method.parameters().stream()
                .map(each -> inputs.of(each.variable().type(), outside))
                .toList();
        outside.oldHeap().putAll(outside.heap());
        State entry = evaluator.enter(method, method.contract().requires(), actual, outside);
        runs++;
        new Execution(
                evaluator,
                inputs,
                method,
                entry,
                (loop, state) ->
                    seen.computeIfAbsent(loop.span().start(), unused -> new LinkedHashSet<>())
                        .add(state.snapshot()))
            .run();
      } catch (NoValue none) {
        // The states up to here were reached all the same. An attempt that used all steps counts.
        runs += evaluator.fuel() < 0 ? 1 : 0;
      }
    }
    Map<Integer, List<State>> chosen = new HashMap<>();
    seen.forEach(
        (loop, all) -> {
          List<State> states = new ArrayList<>(all);
          Collections.shuffle(states, new Random(1));
          chosen.put(loop, states.subList(0, Math.min(MOST_STATES, states.size())));
        });
    return loop -> new Samples(program, chosen.getOrDefault(loop.span().start(), List.of()));
  }

  private static List<Object> literals(Member.Method method) {
    return TermParts.find(method, Expr.IntLiteral.class).stream()
        .map(Values::of)
        .map(value -> value instanceof BigInteger number ? number.abs() : value)
        .distinct()
        .toList();
  }

  /** Whether there are enough states for a pattern in them to mean something. */
  public boolean areTelling() {
    return states.size() >= FEWEST_STATES;
  }

  public Verdict judge(Expr formula) {
    int unknown = 0;
    for (int i = 0; i < states.size() && unknown < MOST_UNKNOWN; i++) {
      try {
        if (!new Evaluator(program, STEPS_OF_FORMULA).holds(formula, states.get(i))) {
          return Verdict.REFUTED;
        }
      } catch (NoValue none) {
        if (none.illFormed) {
          return Verdict.REFUTED;
        }
        unknown++;
      }
    }
    return areTelling() && unknown < Math.min(MOST_UNKNOWN, states.size() / 2)
        ? Verdict.HOLDS
        : Verdict.UNKNOWN;
  }

  /** Null if the term is ill-formed in a state, or often has no value. */
  public @Nullable Column column(Expr term) {
    List<Optional<Object>> values = new ArrayList<>();
    int unknown = 0;
    for (State state : states) {
      try {
        values.add(Optional.of(new Evaluator(program, STEPS_OF_FORMULA).value(term, state)));
      } catch (NoValue none) {
        if (none.illFormed || ++unknown > Math.min(states.size() / 3, 5 + values.size() / 2)) {
          return null;
        }
        values.add(Optional.empty());
      }
    }
    return new Column(values);
  }

  TermBuilder terms() {
    return new TermBuilder(program);
  }

  public int size() {
    return states.size();
  }

  public Samples first(int count) {
    return new Samples(program, states.subList(0, Math.min(count, states.size())));
  }

  public Samples where(Expr condition) {
    return new Samples(
        program, states.stream().filter(state -> gives(true, condition, state)).toList());
  }

  /** The ways to disturb a state that make a formula false. The counters are left alone. */
  public BitSet sensitivity(Expr formula, Collection<Expr> counters) {
    return disturb(formula, counters, Integer.MAX_VALUE);
  }

  /** Whether a formula stays true however a state is disturbed, as one over an empty range does. */
  public boolean isIdle(Expr formula, Collection<Expr> counters) {
    return judge(formula) == Verdict.HOLDS && disturb(formula, counters, 1).isEmpty();
  }

  private BitSet disturb(Expr formula, Collection<Expr> counters, int enough) {
    Set<Variable> names =
        TermParts.all(formula).stream()
            .filter(part -> !counters.contains(part))
            .map(State::slot)
            .filter(Objects::nonNull)
            .collect(Collectors.toSet());
    BitSet failures = new BitSet();
    int way = 0;
    for (State state : states.subList(0, Math.min(DISTURBED_STATES, states.size()))) {
      for (Variable name : state.variables().keySet().stream().sorted(BY_NAME).toList()) {
        way++;
        if (names.contains(name)
            && failures.cardinality() < enough
            && gives(false, formula, state.disturbed(name, new Random(way * SPREAD)))) {
          failures.set(way);
        }
      }
    }
    return failures;
  }

  boolean holdsAt(int index, Variable variable, int value, Expr claim) {
    State state = states.get(index).withVariables(states.get(index).variables());
    state.variables().put(variable, BigInteger.valueOf(value));
    return gives(true, claim, state);
  }

  private boolean gives(boolean expected, Expr formula, State state) {
    try {
      return new Evaluator(program, STEPS_OF_FORMULA).holds(formula, state) == expected;
    } catch (NoValue none) {
      return false;
    }
  }
}
