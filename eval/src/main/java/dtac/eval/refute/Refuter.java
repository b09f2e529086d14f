package dtac.eval.refute;

import dtac.eval.Inputs;
import dtac.eval.Interpreter;
import dtac.eval.Outcome;
import dtac.eval.input.Choices;
import dtac.eval.input.Drawer;
import dtac.eval.input.InputMaker;
import dtac.eval.input.Landmarks;
import dtac.eval.input.Scenario;
import dtac.eval.state.Activation;
import dtac.eval.state.Chooser;
import dtac.eval.state.Heap;
import dtac.eval.state.RunState;
import dtac.eval.state.ValueHash;
import dtac.eval.state.Violation;
import dtac.eval.state.Watcher;
import dtac.eval.stop.Undecided;
import dtac.eval.text.InputReader;
import dtac.eval.text.UnreadableInput;
import dtac.front.typed.Id;
import dtac.front.typed.Member;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.concurrent.CancellationException;
import java.util.function.Function;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * Runs one member on many inputs: small ones in order, random ones, and those that a solver
 * suggests. The same call gives the same answer.
 */
public final class Refuter {
  /** The steps of a search that takes some tens of milliseconds. */
  public static final long USUAL_STEPS = 1_500_000;

  private static final int SMALL_RUNS = 40;
  private static final int EARLY_RUNS = 150;
  private static final int MOST_RUNS = 4000;
  private static final int LARGEST_SIZE = 12;

  /** So many runs in a row that bring no new input end the search. */
  private static final int MOST_REPEATS = 120;

  private static final int MOST_CONFIRMATIONS = 3;
  private static final long STEPS_OF_A_RUN = 30_000;
  private static final long STEPS_OF_A_LONG_RUN = 600_000;
  private final Interpreter interpreter;
  private final Id member;
  private final InputMaker maker;
  private final Landmarks landmarks;
  private final SplittableRandom random = new SplittableRandom(1);
  private final List<Counterexample> found = new ArrayList<>();
  private final List<Violation> settled = new ArrayList<>();
  private final List<Violation> unconfirmed = new ArrayList<>();
  private final Set<Long> seen = new HashSet<>();
  private Predicate<List<Counterexample>> isEnough = all -> false;
  private @Nullable String undecided;
  private long limit;
  private int passed;
  private int repeats;

  public Refuter(Interpreter interpreter, Id member) {
    this.interpreter = interpreter;
    this.member = member;
    this.maker = new InputMaker(interpreter);
    this.landmarks = Landmarks.of(member, interpreter.types());
  }

  /**
   * Searches once.
   *
   * @param suggestions inputs as text, which are asked for only if the first runs do not find
   *     enough
   * @throws CancellationException if the thread is interrupted
   */
  public Refutation search(
      long steps,
      Iterator<Map<String, String>> suggestions,
      Predicate<List<Counterexample>> enough) {
    this.limit = steps;
    this.isEnough = enough;
    for (int position = 0;
        position < SMALL_RUNS && goesOn() && maker.spent() < steps / 4;
        position++) {
      int at = position;
      attempt(
          1,
          position == 0 ? STEPS_OF_A_LONG_RUN : STEPS_OF_A_RUN,
          drawer -> maker.small(member, at, drawer));
    }
    int runs = 0;
    for (; runs < EARLY_RUNS && goesOn() && maker.spent() < steps / 3; runs++) {
      attemptAtRandom(runs);
    }
    while (!isEnough.test(found) && suggestions.hasNext()) {
      attemptSuggestion(suggestions.next());
    }
    for (; runs < MOST_RUNS && goesOn(); runs++) {
      attemptAtRandom(runs);
    }
    return new Refutation(List.copyOf(found), passed, undecided);
  }

  private boolean goesOn() {
    if (Thread.currentThread().isInterrupted()) {
      throw new CancellationException("interrupted");
    }
    return maker.spent() < limit && repeats < MOST_REPEATS && !isEnough.test(found);
  }

  private void attemptAtRandom(int runs) {
    attempt(
        2 + random.nextInt(Math.min(LARGEST_SIZE, 2 + runs / 20)),
        STEPS_OF_A_RUN,
        drawer -> random.nextBoolean() ? maker.build(member, drawer) : maker.draw(member, drawer));
  }

  private Drawer drawer(int size) {
    return new Drawer(interpreter, landmarks, new Heap(), random.split(), size);
  }

  private void attempt(int size, long steps, Function<Drawer, @Nullable Inputs> source) {
    Drawer drawer = drawer(size);
    try {
      Inputs inputs = source.apply(drawer);
      if (inputs != null) {
        run(inputs, drawer, drawer, steps);
      }
    } catch (Undecided noInput) {
      note(noInput.reason());
      repeats++;
    }
  }

  private void attemptSuggestion(Map<String, String> text) {
    Drawer drawer = drawer(2);
    InputReader reader = new InputReader(interpreter.types(), text, drawer.heap, drawer);
    try {
      run(reader.inputs(member), drawer, reader, STEPS_OF_A_LONG_RUN);
    } catch (UnreadableInput | Undecided onlyAGuess) {
      repeats++;
    }
  }

  private void run(Inputs first, Drawer drawer, Chooser chooser, long steps) {
    Choices[] choices = new Choices[1];
    InputMaker.Attempt attempt =
        maker.attempt(
            first,
            drawer,
            () -> {
              choices[0] = new Choices(List.of(), chooser);
              return new RunState(drawer.heap, choices[0], Watcher.NONE, steps);
            });
    Scenario scenario = new Scenario(attempt.inputs(), choices[0].made());
    Outcome outcome = attempt.outcome();
    boolean isNew = seen.add(hashOf(scenario));
    repeats =
        isNew
            ? 0
            : repeats
                + (attempt.inputs().arguments().isEmpty()
                        && scenario.choices().isEmpty()
                        && attempt.inputs().self() == null
                    ? MOST_REPEATS
                    : 1);
    if (outcome instanceof Outcome.Passed ended) {
      passed += isNew ? 1 : 0;
      note(ended.undecided());
    } else if (outcome instanceof Outcome.Unknown unknown) {
      note(unknown.reason());
    } else if (outcome instanceof Outcome.Failed failed) {
      confirm(failed.violation(), scenario, steps);
    }
  }

  private static long hashOf(Scenario scenario) {
    ValueHash hash = new ValueHash(0);
    hash.add(scenario.inputs().self());
    scenario.inputs().arguments().forEach(hash::add);
    scenario.choices().forEach(each -> hash.add(each.value()));
    return hash.hash();
  }

  private void note(@Nullable String reason) {
    undecided = undecided == null ? reason : undecided;
  }

  private void confirm(Violation violation, Scenario scenario, long steps) {
    Predicate<Violation> same = each -> Confirmation.isSame(each, violation);
    if (settled.stream().anyMatch(same)
        || unconfirmed.stream().filter(same).count() >= MOST_CONFIRMATIONS) {
      return;
    }
    Activation blamed = violation.blamed();
    boolean isOwn = blamed.declaration.id().equals(member);
    // A callee is tried by itself, on what it was called with.
    Scenario own =
        isOwn
            ? scenario
            : blamed.declaration instanceof Member.Callable
                ? new Scenario(interpreter.inputsOf(blamed), List.of())
                : null;
    Counterexample counterexample =
        own == null ? null : new Confirmation(interpreter, landmarks, violation, steps).of(own);
    (counterexample == null ? unconfirmed : settled).add(violation);
    if (counterexample != null) {
      found.add(counterexample);
    } else if (!isOwn) {
      note("a failure in " + blamed.declaration.id().name());
    }
    // One fault often hides the others, so they get a shorter search.
    if (counterexample != null && isOwn) {
      limit = Math.min(limit, maker.spent() + USUAL_STEPS / 10);
    }
  }
}
