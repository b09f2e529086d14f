package dtac.tactics.stabilize;

import dtac.front.typed.Id;
import dtac.mapping.Workspace;
import dtac.mapping.cost.SeedRun;
import dtac.mapping.cost.SeedRuns;
import dtac.mapping.cost.Spread;
import dtac.mapping.meter.ProofCost;
import dtac.mapping.meter.ProofMeter;
import dtac.tactics.infer.Deadline;
import dtac.tactics.minimize.MemberUses;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Decides whether an edited version has a better proof of a member. */
final class RemedyJudge {
  /** The part of the cost that may be left. Any edit moves the cost a little. */
  private static final double GAIN = 0.9;

  /** Of many edits one is lucky with the seeds that chose it, so it must hold under these too. */
  private static final int UNSEEN_SEEDS = 3;

  /** The first runs may be ahead of the mean to reach by one of so many parts of it. */
  private static final int SLACK = 2;

  /** Another member's proof may come to cost this much, or twice what it did. */
  private static final long CHEAP = 100_000;

  private final Workspace original;
  private final ProofMeter meter = new ProofMeter();
  private final MemberUses uses;
  private final Deadline deadline;

  RemedyJudge(Workspace original, MemberUses uses, Deadline deadline) {
    this.original = original;
    this.uses = uses;
    this.deadline = deadline;
  }

  /**
   * The runs of the member in the edited version, under the same seeds; null unless they are
   * better. They include the lemmas that have been made for it.
   */
  @Nullable Spread improved(Workspace edited, List<Id> memberAndLemmas, Spread before) {
    SeedRuns proof = new SeedRuns(edited, memberAndLemmas);
    long mean =
        Math.round(
            before.failing() > 0
                ? (double) Math.max(before.mean(), meanOfProofs(before))
                : GAIN * before.mean());
    List<Integer> worstFirst =
        before.runs().stream()
            .sorted(
                Comparator.comparing(SeedRun::proved)
                    .thenComparing(Comparator.comparingLong(SeedRun::resources).reversed()))
            .map(SeedRun::seed)
            .toList();
    List<SeedRun> runs = within(proof, worstFirst, mean, mean / SLACK);
    int next = Collections.max(worstFirst) + 1;
    if (runs == null
        || within(proof, IntStream.range(next, next + UNSEEN_SEEDS).boxed().toList(), mean, mean)
            == null) {
      return null;
    }
    return new Spread(runs.stream().sorted(Comparator.comparingInt(SeedRun::seed)).toList());
  }

  /** A run that fails may end sooner than a proof does. */
  private static long meanOfProofs(Spread spread) {
    return (long)
        spread.runs().stream()
            .filter(SeedRun::proved)
            .mapToLong(SeedRun::resources)
            .average()
            .orElse(0);
  }

  /**
   * Null unless all are proved at this mean cost. Most edits do not help, so it gives up once the
   * runs so far have taken more than their share and the lead.
   */
  private @Nullable List<SeedRun> within(
      SeedRuns proof, List<Integer> seeds, long mean, long lead) {
    List<SeedRun> runs = new ArrayList<>();
    long spent = 0;
    for (int seed : seeds) {
      long allowed = Math.min(mean * seeds.size(), mean * (runs.size() + 1) + lead) - spent;
      SeedRun run = deadline.isPast() ? null : proof.run(seed, allowed);
      if (run == null || !run.proved() || run.resources() > allowed) {
        return null;
      }
      spent += run.resources();
      runs.add(run);
    }
    return runs;
  }

  /** Whether the other members that see the edit keep their proofs, at about their first cost. */
  boolean sparesOthers(
      Workspace before, Workspace edited, List<Id> memberAndLemmas, boolean isLocal) {
    // Even a method's body is seen by the modules that inherit it.
    Set<Id> touched = edited.changesSince(before).touched();
    Set<Id> seeing = isLocal ? new HashSet<>(touched) : uses.seeing(touched);
    memberAndLemmas.forEach(seeing::remove);
    for (Id other : edited.inSourceOrder(seeing)) {
      if (deadline.isPast()) {
        return false;
      }
      if (!ProofMeter.asksTheSame(before, edited, other)) {
        ProofCost cost =
            meter.cost(
                original.unplacedProgram().declares(other) ? original : before,
                other,
                ProofCost.ANY);
        // One that has no proof may have had only some open checks, and could gain more.
        if (cost == null
            || meter.cost(edited, other, new ProofCost(Math.max(CHEAP, 2 * cost.resources()), true))
                == null) {
          return false;
        }
      }
    }
    return true;
  }
}
