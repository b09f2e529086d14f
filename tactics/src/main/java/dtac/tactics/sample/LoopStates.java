package dtac.tactics.sample;

import dtac.eval.Inputs;
import dtac.eval.Interpreter;
import dtac.eval.input.Drawer;
import dtac.eval.input.InputMaker;
import dtac.eval.input.Landmarks;
import dtac.eval.state.Activation;
import dtac.eval.state.Heap;
import dtac.eval.state.RunState;
import dtac.eval.state.ValueHash;
import dtac.eval.state.Watcher;
import dtac.eval.stop.Undecided;
import dtac.eval.value.Value;
import dtac.front.source.Span;
import dtac.front.typed.Id;
import dtac.front.typed.Stmt;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/** Runs a method, always on the same inputs, and keeps some states at the head of each loop. */
final class LoopStates implements Watcher {
  private static final int ATTEMPTS = 800;

  /** It stops once so many runs in a row have gone no new way. */
  private static final int DULL_RUNS = 100;

  private static final int MOST_RUNS = 400;
  private static final int MOST_STATES = 250;
  private static final int FEW_STATES = 40;
  private static final int MOST_ROUNDS = 120;
  private static final int SIZE_OF_INPUTS = 6;
  private static final int STEPS_OF_RUN = 1_500;
  private static final int STEPS_OF_ALL_RUNS = 400_000;

  /** After so many states of one loop, a run gives only some, or it would drown the others. */
  private static final int DENSE_STATES = 16;

  /** The states before and after one round. */
  record Round(Activation before, Activation after) {}

  /**
   * Frozen states of one loop, of which the first few are already varied.
   *
   * @param entries those before the first round
   * @param exits those in which the guard has ended the loop after some rounds
   */
  record Seen(
      List<Activation> states,
      List<Activation> entries,
      List<Activation> exits,
      List<Round> rounds) {
    static final Seen NOTHING = new Seen(List.of(), List.of(), List.of(), List.of());
  }

  /** What is gathered of one loop. States are told apart by their hashes. */
  private static final class Log {
    final Span loop;
    final Map<Long, Activation> states = new LinkedHashMap<>();
    final Map<Long, Activation> entries = new LinkedHashMap<>();
    final Map<Long, Activation> exits = new LinkedHashMap<>();
    final List<Round> rounds = new ArrayList<>();
    @Nullable Activation last;
    boolean hasGoneRound;
    int visits;

    Log(Span loop) {
      this.loop = loop;
    }
  }

  private final Map<Integer, Log> logs = new HashMap<>();

  /** How often each branch was taken in the present run, up to twice. */
  private Map<Integer, Integer> branches = new HashMap<>();

  /** For each state, the branches of the run that brought it. */
  private final IdentityHashMap<Activation, Map<Integer, Integer>> ways = new IdentityHashMap<>();

  private LoopStates() {}

  /** For the position of each loop that was reached. */
  static Map<Integer, Seen> of(
      Id method, Interpreter interpreter, Landmarks landmarks, BooleanSupplier stop) {
    LoopStates watcher = new LoopStates();
    InputMaker maker = new InputMaker(interpreter);
    SplittableRandom random = new SplittableRandom(1);
    Set<Map<Integer, Integer>> ways = new HashSet<>();
    int runs = 0;
    int dull = 0;
    for (int attempt = 0;
        attempt < ATTEMPTS
            && runs < MOST_RUNS
            && dull < DULL_RUNS
            && maker.spent() < STEPS_OF_ALL_RUNS
            && !stop.getAsBoolean();
        attempt++) {
      Drawer drawer =
          new Drawer(interpreter, landmarks, new Heap(), random.split(), SIZE_OF_INPUTS);
      if (watcher.run(method, maker, drawer)) {
        runs++;
        dull = ways.add(watcher.branches) ? 0 : dull + 1;
      }
    }
    Map<Integer, Seen> chosen = new HashMap<>();
    watcher.logs.forEach(
        (loop, log) ->
            chosen.put(
                loop,
                new Seen(
                    watcher.varied(log.states.values(), MOST_STATES),
                        watcher.varied(log.entries.values(), FEW_STATES),
                    watcher.varied(log.exits.values(), FEW_STATES),
                        some(log.rounds, MOST_ROUNDS))));
    return chosen;
  }

  /** States from each way through the method in turn, so that the rare ways are not drowned. */
  private List<Activation> varied(Collection<Activation> all, int most) {
    Map<Map<Integer, Integer>, Integer> counts = new HashMap<>();
    IdentityHashMap<Activation, Integer> turns = new IdentityHashMap<>();
    List<Activation> shuffled = some(all, all.size());
    shuffled.forEach(
        state ->
            turns.put(state, counts.merge(ways.getOrDefault(state, Map.of()), 1, Integer::sum)));
    return shuffled.stream()
        .sorted(Comparator.comparingInt(state -> turns.getOrDefault(state, 0)))
        .limit(most)
        .toList();
  }

  private static <T> List<T> some(Collection<T> all, int most) {
    List<T> shuffled = new ArrayList<>(all);
    Collections.shuffle(shuffled, new Random(1));
    return List.copyOf(shuffled.subList(0, Math.min(most, shuffled.size())));
  }

  /** Whether it brought a new state. However a run ends, the states up to there were reached. */
  private boolean run(Id method, InputMaker maker, Drawer drawer) {
    int before = count();
    branches = new HashMap<>();
    for (Log log : logs.values()) {
      log.last = null;
      log.visits = 0;
    }
    try {
      Inputs inputs =
          drawer.random.nextBoolean() ? maker.build(method, drawer) : maker.draw(method, drawer);
      maker.attempt(inputs, drawer, () -> new RunState(drawer.heap, drawer, this, STEPS_OF_RUN));
    } catch (Undecided noInput) {
      return false;
    }
    return count() > before;
  }

  private int count() {
    return logs.values().stream().mapToInt(log -> log.states.size()).sum();
  }

  @Override
  public void atLoopHead(Stmt loop, Activation state) {
    Log log = logs.computeIfAbsent(loop.span().start(), unused -> new Log(loop.span()));
    // An inner loop may have been left by a jump.
    for (Log inner : logs.values()) {
      if (log.loop.start() < inner.loop.start() && inner.loop.start() < log.loop.end()) {
        inner.last = null;
      }
    }
    Activation now = state.frozen();
    Activation last = log.last;
    ways.put(now, branches);
    if (log.visits++ < DENSE_STATES || log.visits % 11 == 0) {
      long hash = hash(now);
      boolean isNew = log.states.putIfAbsent(hash, now) == null;
      if (last == null) {
        log.entries.putIfAbsent(hash, now);
      } else if (isNew || log.rounds.size() < FEW_STATES) {
        log.rounds.add(new Round(last, now));
      }
    }
    log.hasGoneRound = last != null;
    log.last = now;
  }

  @Override
  public void tested(Stmt statement, boolean outcome) {
    taken(2 * statement.span().start() + (outcome ? 1 : 0));
    Log log = outcome ? null : logs.get(statement.span().start());
    if (log != null && log.last != null) {
      long hash = hash(log.last);
      log.states.putIfAbsent(hash, log.last);
      if (log.hasGoneRound) {
        log.exits.putIfAbsent(hash, log.last);
      }
      log.last = null;
    }
  }

  @Override
  public void entered(Span branch) {
    taken(2 * branch.start());
  }

  private void taken(int branch) {
    branches.merge(branch, 1, (count, one) -> 2);
  }

  private static long hash(Activation state) {
    return 31 * hash(state, state.entry) + hash(state, state.time());
  }

  private static long hash(Activation state, int time) {
    ValueHash hash = new ValueHash(time);
    hash.add(state.self);
    for (Value value : state.slots) {
      hash.add(value);
    }
    return hash.hash();
  }
}
