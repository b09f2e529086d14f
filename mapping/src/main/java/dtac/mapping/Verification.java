package dtac.mapping;

import dtac.front.compare.Correspondence;
import dtac.front.obligation.Obligation;
import dtac.front.source.Diagnostic;
import dtac.front.typed.Id;
import dtac.front.typed.Program;
import dtac.front.version.Memo;
import dtac.mapping.prove.Verdict;
import java.util.AbstractList;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;

/** The verdicts on a version, and the work that they took. Positions are that version's. */
public final class Verification {
  private final Ledger.Totals totals;
  private final Analysis analysis;
  private final PathProver paths;
  private final Memo<List<Goal>> goals = new Memo<>(this::findGoals);

  Verification(Ledger.Totals totals, Analysis analysis, PathProver paths) {
    this.paths = paths;
    this.totals = totals;
    this.analysis = analysis;
  }

  /** The declarations that are to be verified, in source order. */
  public List<MemberResult> members() {
    List<Ledger.Entry> entries = totals.all().get();
    Set<Id> own = Set.copyOf(loweredMembers());
    return new AbstractList<>() {
      @Override
      public MemberResult get(int index) {
        Ledger.Entry entry = entries.get(index);
        MemberResult result = entry.result();
        boolean isOwn = own.contains(result.id());
        return analysis.placement.now(
            isOwn
                ? result
                : new MemberResult(
                    result.id(), followed(entry, result.vcs()), result.unsupported(), false, 0),
            MemberResult.class);
      }

      @Override
      public int size() {
        return entries.size();
      }
    };
  }

  /** The VCs of an entry may point into a callee whose body has been edited since. */
  private List<Vc> followed(Ledger.Entry entry, List<Vc> vcs) {
    List<Correspondence> moves = entry.dependencies().moves(analysis.revision().program());
    return moves.isEmpty() ? vcs : new Relocation(moves, analysis.placement).move(vcs);
  }

  /** Those that are open, in source order. */
  public List<Goal> goals() {
    return goals.get();
  }

  private List<Goal> findGoals() {
    Program program = analysis.placement.program(analysis.revision().program());
    List<Goal> all = new ArrayList<>();
    for (Ledger.Entry entry : totals.unverified()) {
      followed(entry, entry.result().vcs().stream().filter(Vc::isOpen).toList()).stream()
          .map(
              vc ->
                  new Goal(
                      program,
                      analysis.revision(),
                      entry.result().id(),
                      analysis.placement.now(vc.obligation(), Obligation.class),
                      vc.verdict() == Verdict.TIMED_OUT,
                      paths))
          .sorted(Comparator.comparingInt(goal -> goal.span().centre()))
          .forEachOrdered(all::add);
    }
    return List.copyOf(all);
  }

  /** Whether every VC was generated and proved. */
  public boolean isVerified() {
    return totals.unverified().isEmpty();
  }

  /** The constructs that kept declarations from being checked. */
  public List<Diagnostic> unsupported() {
    return totals.unverified().stream()
        .map(entry -> entry.result().unsupported())
        .filter(Objects::nonNull)
        .map(reason -> analysis.placement.now(reason, Diagnostic.class))
        .distinct()
        .toList();
  }

  /** How many VCs went to the solver for this version. */
  public int checked() {
    return ownResults().mapToInt(MemberResult::checked).sum();
  }

  /** The solver's work on the declarations that were lowered for this version. */
  public long resources() {
    return ownResults().flatMap(member -> member.vcs().stream()).mapToLong(Vc::resources).sum();
  }

  /** How many verdicts come from earlier versions. */
  public int reused() {
    return totals.decided() - checked();
  }

  /** The declarations that were lowered for this version. */
  public List<Id> loweredMembers() {
    return ownResults().map(MemberResult::id).toList();
  }

  /** The declarations of which some VC went to the solver for this version. */
  public List<Id> checkedMembers() {
    return ownResults().filter(member -> member.checked() > 0).map(MemberResult::id).toList();
  }

  private Stream<MemberResult> ownResults() {
    return totals.own().stream().map(Ledger.Entry::result);
  }
}
