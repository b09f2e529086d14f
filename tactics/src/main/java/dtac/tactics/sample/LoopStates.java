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
import dtac.front.typed.Id;
import dtac.front.typed.Stmt;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.SplittableRandom;

/** Runs a method, always on the same inputs, and keeps some states at the head of each loop. */
final class LoopStates implements Watcher {
  private static final int ATTEMPTS = 600;
  private static final int RUNS = 120;
  private static final int MOST_STATES = 250;
  private static final int SIZE_OF_INPUTS = 6;
  private static final int STEPS_OF_RUN = 1_000;
  private static final int STEPS_OF_ALL_RUNS = 400_000;

  /** Frozen states by their hashes, for the position of each loop. */
  private final Map<Integer, Map<Long, Activation>> seen = new HashMap<>();

  private LoopStates() {}

  /** Distinct frozen states in a random order, for the position of each loop that was reached. */
  static Map<Integer, List<Activation>> of(
      Id method, Interpreter interpreter, Landmarks landmarks) {
    LoopStates watcher = new LoopStates();
    InputMaker maker = new InputMaker(interpreter);
    SplittableRandom random = new SplittableRandom(1);
    int runs = 0;
    for (int attempt = 0;
        attempt < ATTEMPTS && runs < RUNS && maker.spent() < STEPS_OF_ALL_RUNS;
        attempt++) {
      Drawer drawer =
          new Drawer(interpreter, landmarks, new Heap(), random.split(), SIZE_OF_INPUTS);
      runs += watcher.run(method, maker, drawer) ? 1 : 0;
    }
    Map<Integer, List<Activation>> chosen = new HashMap<>();
    watcher.seen.forEach(
        (loop, all) -> {
          List<Activation> states = new ArrayList<>(all.values());
          Collections.shuffle(states, new Random(1));
          chosen.put(loop, List.copyOf(states.subList(0, Math.min(MOST_STATES, states.size()))));
        });
    return chosen;
  }

  /** Whether it brought a new state. However a run ends, the states up to there were reached. */
  private boolean run(Id method, InputMaker maker, Drawer drawer) {
    int before = count();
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
    return seen.values().stream().mapToInt(Map::size).sum();
  }

  @Override
  public void atLoopHead(Stmt loop, Activation state) {

    seen.computeIfAbsent(loop.span().start(), unused -> new LinkedHashMap<>())
        .computeIfAbsent(
            31 * hash(state, state.entry) + hash(state, state.time()), unused -> state.frozen());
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
