package dtac.tactics.stabilize;

import dtac.front.typed.Id;
import dtac.mapping.Workspace;
import dtac.mapping.cost.SeedRun;
import dtac.mapping.cost.Spread;
import dtac.tactics.guard.ProofState;
import dtac.tactics.infer.Deadline;
import dtac.tactics.minimize.MemberUses;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Supplier;

/** Treats brittle members one after another. Call it on a thread with a large stack. */
public final class Stabilizer {
  private static final int MOST_REMEDIES = 4;

  private final Workspace original;

  private final MemberUses uses;
  private ProofState state;

  public Stabilizer(ProofState start) {

    this.original = start.workspace();
    this.uses = new MemberUses(original);
    this.state = start;
  }

  /** The program with all the remedies that were kept. */
  public ProofState state() {
    return state;
  }

  /**
   * Keeps the first remedy that helps, and goes on from there while the member is brittle.
   *
   * @param before its runs in the first version, under seed 0 and others
   */
  public Treatment treat(Id member, Spread before, Deadline deadline) {
    Course course = new Course(member, before, deadline);
    boolean helped = true;
    while (helped
        && course.spread.isBrittle()
        && course.remedies.size() < MOST_REMEDIES
        && !deadline.isPast()) {
      helped = course.improve();
    }
    return new Treatment(
        member,
        original.program().declaration(member).span(),
        before,
        List.copyOf(course.remedies),
        List.copyOf(course.memberAndLemmas),
        course.spread,
        !course.spread.isBrittle() || !deadline.isPast());
  }

  /** The treatment of one member so far. */
  private final class Course {
    private final Id member;
    private final Deadline deadline;
    private final RemedyJudge judge;
    private final List<Remedy> remedies = new ArrayList<>();
    private final Set<String> tried = new HashSet<>();
    private List<Id> memberAndLemmas;
    private Spread spread;

    Course(Id member, Spread before, Deadline deadline) {
      this.member = member;
      this.deadline = deadline;
      this.judge = new RemedyJudge(original, uses, deadline);
      this.memberAndLemmas = List.of(member);
      this.spread = before;
    }

    boolean improve() {
      SeedRun worst = Collections.max(spread.runs(), Comparator.comparingLong(SeedRun::resources));
      for (Supplier<List<Proposal>> kind : Proposals.of(state, member, worst, deadline)) {
        for (Proposal proposal : deadline.isPast() ? List.<Proposal>of() : kind.get()) {
          if (!deadline.isPast() && tried.add(proposal.remedy().text()) && keeps(proposal)) {
            return true;
          }
        }
      }
      return false;
    }

    private boolean keeps(Proposal proposal) {
      Workspace before = state.workspace();
      Workspace edited = proposal.result().get();
      ProofState next =
          edited == null || !edited.isResolved() ? null : state.propose(edited).next();
      if (edited == null || next == null) {
        return false;
      }
      List<Id> measured = new ArrayList<>(memberAndLemmas);
      edited.inSourceOrder(edited.changesSince(before).touched()).stream()
          .filter(id -> !before.unplacedProgram().declares(id))
          .forEachOrdered(measured::add);
      Spread better = judge.improved(edited, measured, spread);
      if (better == null || !judge.sparesOthers(before, edited, measured, proposal.isLocal())) {
        return false;
      }
      state = next;
      spread = better;
      memberAndLemmas = measured;
      remedies.add(proposal.remedy());
      return true;
    }
  }
}
