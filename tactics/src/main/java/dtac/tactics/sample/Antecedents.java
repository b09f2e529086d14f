package dtac.tactics.sample;

import dtac.eval.value.BoolValue;
import dtac.eval.value.Value;
import dtac.front.term.Formula;
import dtac.front.typed.Expr;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Finds the conditions under which a claim, or its opposite, held in all states. */
public final class Antecedents {
  private static final int FEWEST_STATES = 7;
  private static final int MOST_FOUND = 2;
  private static final int MOST_UNKNOWN = 12;

  /** That a claim has a truth value wherever a condition holds. */
  public record Finding(Expr condition, boolean truth) {}

  /** A condition and the states in which it holds. */
  private record Cover(Expr condition, BitSet states, boolean isFlag) {}

  private final Samples samples;
  private final List<Cover> covers = new ArrayList<>();

  /**
   * @param flags conditions that count, as do their opposites, even if they were rarely seen
   */
  public Antecedents(Samples samples, List<Expr> flags, List<Expr> others) {
    this.samples = samples;
    add(Formula.TRUE, false);
    for (Expr flag : flags) {
      add(flag, true);
      add(Formula.opposite(flag), true);
    }
    others.forEach(other -> add(other, false));
  }

  private void add(Expr condition, boolean isFlag) {
    Probe probe = samples.probe(condition);
    BitSet states = new BitSet();
    IntStream.range(0, samples.size())
        .filter(i -> probe.gives(true, samples.state(i)))
        .forEach(states::set);
    if (isFlag
        || covers.isEmpty()
        || (!probe.wasIllFormed()
            && states.cardinality() >= FEWEST_STATES
            && covers.stream().noneMatch(each -> each.states.equals(states)))) {
      covers.add(new Cover(condition, states, isFlag));
    }
  }

  /** The weakest conditions for each truth value; null if the claim is beyond the interpreter. */
  public @Nullable List<Finding> of(Expr claim, boolean alsoFalse) {
    List<Cover> ifTrue = new ArrayList<>(covers);
    List<Cover> ifFalse = new ArrayList<>(alsoFalse ? covers : List.of());
    Probe probe = samples.probe(claim);
    int unknown = 0;
    for (int i = 0;
        i < samples.size()
            && Stream.concat(ifTrue.stream(), ifFalse.stream())
                .anyMatch(each -> !each.states.isEmpty());
        i++) {
      int state = i;
      if (Stream.concat(ifTrue.stream(), ifFalse.stream())
          .noneMatch(each -> each.states.get(state))) {
        continue;
      }
      Value value = probe.valueIn(samples.state(i));
      if (value == null && !probe.isIllFormed()) {
        if (++unknown > MOST_UNKNOWN + i / 2) {
          return null;
        }
        continue;
      }
      ifTrue.removeIf(each -> value != BoolValue.TRUE && each.states.get(state));
      ifFalse.removeIf(each -> value != BoolValue.FALSE && each.states.get(state));
    }
    List<Finding> found = new ArrayList<>();
    weakest(ifTrue, ifFalse).forEach(each -> found.add(new Finding(each.condition, true)));
    weakest(ifFalse, ifTrue).forEach(each -> found.add(new Finding(each.condition, false)));
    return found;
  }

  private static boolean wasSeen(Cover cover) {
    return cover.states.cardinality() >= FEWEST_STATES;
  }

  /** A flag that was hardly ever set is likely to turn round what holds while it is not. */
  private List<Cover> weakest(List<Cover> alive, List<Cover> opposed) {
    List<Cover> found =
        new ArrayList<>(
            alive.stream()
                .filter(
                    each ->
                        wasSeen(each)
                            && alive.stream()
                                .noneMatch(
                                    other ->
                                        isWithin(each.states, other.states)
                                            && !other.states.equals(each.states)))
                .limit(MOST_FOUND)
                .toList());
    alive.stream()
        .filter(
            each ->
                each.isFlag
                    && !found.contains(each)
                    && (wasSeen(each)
                        ? samples.size() - each.states.cardinality() < FEWEST_STATES
                        : (!each.states.isEmpty() && !alive.contains(covers.get(0)))
                            || opposed.stream()
                                .anyMatch(
                                    other ->
                                        other.condition.equals(Formula.opposite(each.condition)))))
        .forEach(found::add);
    return found;
  }

  private static boolean isWithin(BitSet inner, BitSet outer) {
    return inner.stream().allMatch(outer::get);
  }
}
