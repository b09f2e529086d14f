package dtac.vcgen;

import dtac.vcgen.Passive.Step;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;

/**
 * The widest choice of a procedure, if it has many branches, in groups. What holds for each group
 * holds for all runs.
 */
final class Fan {
  private static final int LEAST_BRANCHES = 64;
  private static final int GROUP = 24;

  private final Passive passive;

  /** The first step of each branch. */
  private final List<Integer> branches;

  Fan(Passive passive) {
    this.passive = passive;
    List<Step> steps = passive.steps();
    int[] successors = new int[steps.size()];
    int widest = 0;
    for (Step step : steps) {
      for (int predecessor : step.predecessors()) {
        widest = ++successors[predecessor] > successors[widest] ? predecessor : widest;
      }
    }
    List<Integer> fork = List.of(widest);
    this.branches =
        successors[widest] < LEAST_BRANCHES
            ? List.of()
            : IntStream.range(0, steps.size())
                .filter(i -> steps.get(i).predecessors().equals(fork))
                .boxed()
                .toList();
  }

  int groups() {
    return (branches.size() + GROUP - 1) / GROUP;
  }

  /** The procedure without the other groups' branches. */
  Passive group(int number) {
    Set<Integer> others = new HashSet<>(branches);
    branches
        .subList(number * GROUP, Math.min(branches.size(), (number + 1) * GROUP))
        .forEach(others::remove);
    List<Step> kept = new ArrayList<>();
    Map<Integer, Integer> places = new HashMap<>();
    for (int i = 0; i < passive.steps().size(); i++) {
      Step step = passive.steps().get(i);
      List<Integer> predecessors = new ArrayList<>();
      for (int predecessor : step.predecessors()) {
        Integer place = places.get(predecessor);
        if (place != null) {
          predecessors.add(place);
        }
      }
      if (i == 0 || (!predecessors.isEmpty() && !others.contains(i))) {
        places.put(i, kept.size());
        kept.add(new Step(step.kind(), step.condition(), predecessors, step.check()));
      }
    }
    return new Passive(kept, passive.checks(), passive.definitions());
  }
}
