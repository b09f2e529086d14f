package dtac.vcgen;

import dtac.ivl.Primitive;
import dtac.ivl.Subterms;
import dtac.ivl.Term;
import dtac.vcgen.Passive.Step;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntPredicate;
import org.jspecify.annotations.Nullable;

/**
 * Cuts a long procedure into stretches, whose checks are tried with only what is assumed on entry
 * and shortly before. Such a proof costs the same however long the procedure is, and no edit
 * further away can affect it.
 */
final class Windows {
  /** The number of steps in a stretch, and of those before it that its checks may use. */
  private static final int STRETCH = 96;

  private static final int LEAST_CHECKS = 128;

  private final Passive passive;
  private final List<Step> steps;

  /** The steps that all runs begin with, up to the first check and without the assignments. */
  private final BitSet entry = new BitSet();

  private final Map<Integer, Integer> stepOfCheck = new HashMap<>();

  Windows(Passive passive) {
    this.passive = passive;
    this.steps = passive.steps();
    int firstFork = steps.size();
    for (int i = 1; i < steps.size(); i++) {
      stepOfCheck.put(steps.get(i).check(), i);
      for (int predecessor : steps.get(i).predecessors()) {
        firstFork = predecessor == i - 1 ? firstFork : Math.min(firstFork, predecessor);
      }
    }
    for (int i = 1;
        i <= Math.min(firstFork, STRETCH)
            && i < steps.size()
            && steps.get(i).kind() == Passive.Kind.ASSUME;
        i++) {
      List<Term> sides = Subterms.argumentsOf(Primitive.EQ, steps.get(i).condition());
      entry.set(i, sides.isEmpty() || !passive.definitions().containsKey(sides.get(0)));
    }
  }

  /** None, unless the procedure is long. */
  int count() {
    return stepOfCheck.size() > LEAST_CHECKS && steps.size() > 3 * STRETCH
        ? (steps.size() + STRETCH - 1) / STRETCH
        : 0;
  }

  /**
   * The entry and the stretch with what is shortly before it, as a procedure that checks only the
   * stretch.
   */
  Passive window(int number) {
    int first = number * STRETCH;
    return part(
        first - STRETCH / 2, Math.min(first + STRETCH, steps.size()), step -> step >= first);
  }

  /**
   * A procedure that makes only this check, and holds all that the check's window does wherever the
   * cuts fall.
   */
  @Nullable Passive around(int check) {
    Integer step = stepOfCheck.get(check);
    return step == null || count() == 0
        ? null
        : part(step - STRETCH - STRETCH / 2, step + 1, step::equals);
  }

  private Passive part(int from, int to, IntPredicate checks) {
    List<Step> kept = new ArrayList<>(List.of(steps.get(0)));
    int start = Math.max(1, from);
    entry.stream()
        .filter(i -> i < start)
        .forEach(
            i ->
                kept.add(
                    new Step(
                        Passive.Kind.ASSUME,
                        steps.get(i).condition(),
                        List.of(kept.size() - 1),
                        Passive.NO_CHECK)));
    int entered = kept.size() - 1;
    for (int i = start; i < to; i++) {
      Step step = steps.get(i);
      List<Integer> predecessors =
          step.predecessors().stream()
              .map(one -> one < start ? entered : entered + 1 + one - start)
              .distinct()
              .toList();
      kept.add(
          new Step(
              step.kind(),
              step.condition(),
              predecessors,
              checks.test(i) ? step.check() : Passive.NO_CHECK));
    }
    return new Passive(kept, passive.checks(), passive.definitions());
  }
}
