package dtac.tactics.infer.rules;

import dtac.front.version.Memo;
import dtac.tactics.infer.Deadline;
import dtac.tactics.infer.Inference;
import dtac.tactics.infer.bank.TermBank;
import dtac.tactics.infer.candidates.Candidate;
import dtac.tactics.infer.candidates.LemmaIndex;
import dtac.tactics.infer.candidates.Saturation;
import dtac.tactics.infer.goal.Subgoal;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.BiFunction;
import org.jspecify.annotations.Nullable;

/** What the rules share while they work on one goal. Thread-safe. */
public final class RuleContext {
  private static final int MOST_FAILURES = 5;

  final LemmaIndex index;
  final Inference wanted;

  /** Whether the goal is one of the member's own, and not one that a rule has left. */
  final boolean isOriginal;

  /** Further statements to try, such as those of the user's tactics. */
  final BiFunction<Subgoal, Deadline, List<Candidate>> offered;

  private final Memo<Saturation> saturation;
  private final Memo<TermBank> bank;
  private @Nullable List<Candidate> near;
  private final Set<String> failures = new LinkedHashSet<>();

  /** The nearest candidates are from the careful index, and the others from the whole one. */
  public RuleContext(
      Subgoal goal,
      LemmaIndex careful,
      LemmaIndex index,
      Inference wanted,
      boolean isOriginal,
      BiFunction<Subgoal, Deadline, List<Candidate>> offered) {
    this.index = index;
    this.wanted = wanted;
    this.isOriginal = isOriginal;
    this.offered = offered;
    this.saturation = new Memo<>(() -> new Saturation(goal, careful, List.of()));
    this.bank = new Memo<>(() -> new TermBank(goal));
  }

  /** The terms of the goal itself, to be read only. */
  TermBank bank() {
    return bank.get();
  }

  /** The candidates that are nearest to the claim. */
  synchronized List<Candidate> near(Deadline deadline) {
    if (near == null) {
      near = wanted(saturation.get().run(Saturation.Reach.NEAR, deadline));
    }
    return near;
  }

  List<Candidate> wanted(List<Candidate> all) {
    return all.stream().filter(each -> wanted.covers(each.kind())).toList();
  }

  /** The terms of the goal and of those candidates, to be read only. */
  TermBank nearBank(Deadline deadline) {
    near(deadline);
    return saturation.get().bank;
  }

  void failed(List<String> texts) {
    synchronized (failures) {
      texts.stream().limit(Math.max(0, MOST_FAILURES - failures.size())).forEach(failures::add);
    }
  }

  /** The likeliest candidates that did not close the goal. */
  public List<String> failures() {
    synchronized (failures) {
      return List.copyOf(failures);
    }
  }
}
