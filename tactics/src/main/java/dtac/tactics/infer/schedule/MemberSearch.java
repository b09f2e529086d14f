package dtac.tactics.infer.schedule;

import dtac.front.typed.Expr;
import dtac.tactics.infer.Deadline;
import dtac.tactics.infer.Inference;
import dtac.tactics.infer.loops.InvariantSearch;
import dtac.tactics.infer.measures.MeasureGuesses;
import dtac.tactics.infer.measures.MeasureSearch;
import dtac.tactics.infer.trial.Hint;
import dtac.tactics.infer.trial.Houdini;
import dtac.tactics.infer.trial.Trial;
import dtac.tactics.infer.view.MemberView;
import java.util.ArrayList;
import java.util.List;

/** Looks for the proof of one member, with the cheaper candidates first. */
final class MemberSearch {
  private final MemberView member;
  private final Inference wanted;
  private final Deadline deadline;

  MemberSearch(MemberView member, Inference wanted, Deadline deadline) {
    this.wanted = wanted;
    this.member = member;
    this.deadline = deadline;
  }

  /** The hints that verify the member; none if none were found. */
  List<Hint> run() {
    if (member.loops().isEmpty()) {
      return completed(
          wanted.covers(Inference.MEASURES)
              ? MeasureSearch.ofRecursion(member, deadline)
              : List.of());
    }
    InvariantSearch search = new InvariantSearch(member, wanted);
    boolean hasOffered = false;
    for (List<Hint> offer = search.next(deadline); offer != null; offer = search.next(deadline)) {
      if (!offer.isEmpty()) {
        hasOffered = true;
        List<Hint> proof =
            Trial.verifiesAsWritten(member.workspace, List.of(member.id), offer)
                ? offer
                : completed(offer);
        if (!proof.isEmpty()) {
          return proof;
        }
      }
    }
    return hasOffered ? List.of() : completed(List.of());
  }

  /** Some hints with the statements that they need; none if that gives no proof. */
  private List<Hint> completed(List<Hint> hints) {
    Houdini houdini = new Houdini(member.workspace, List.of(member.id), deadline);
    List<Hint> all = new ArrayList<>(hints);
    all.addAll(StatementHints.of(member, wanted, deadline));
    if (member.loops().isEmpty()) {
      houdini.add(hints);
    }
    houdini.add(all);
    if (!houdini.isProved()) {
      all.addAll(StatementHints.further(member, wanted, deadline));
      houdini.add(all);
    }
    return houdini.needed();
  }

  /**
   * A measure that an induction over a range can follow, with the statements that it then needs.
   */
  static List<Hint> ofInduction(MemberView member, Inference wanted, Deadline deadline) {
    if (!member.isGhostMethod()
        || !member.loops().isEmpty()
        || member.hasMeasure()
        || !member.callees.anyRecursive(member.find(Expr.Call.class))) {
      return List.of();
    }
    for (Expr guess : MeasureGuesses.ofCallees(member)) {
      List<Hint> hints = new ArrayList<>(List.of(Hint.measure(member, guess)));
      hints.addAll(StatementHints.withoutNewLemmas(member, wanted));
      Houdini houdini = new Houdini(member.workspace, List.of(member.id), deadline);
      houdini.add(hints);
      if (houdini.isProved()) {
        return houdini.needed();
      }
    }
    return List.of();
  }
}
