package dtac.mapping;

import dtac.front.obligation.Obligation;
import dtac.front.resolve.Revision;
import dtac.front.source.Diagnostic;
import dtac.front.typed.Id;
import dtac.front.typed.Program;
import dtac.mapping.prove.Verdict;
import java.util.AbstractList;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** The verdicts on a version, and the work that they took. Positions are that version's. */
public final class Verification {
  private final Ledger.Entry[] entries;
  private final BitSet own;
  private final Anchors anchors;
  private final Program program;
  private final Revision revision;
  private final List<Integer> unverified = new ArrayList<>();
  private final int decided;
  private @Nullable List<Goal> goals;

  /** {@code own} has the entries that were made for this version. */
  Verification(
      Ledger.Entry[] entries, BitSet own, Anchors anchors, Program program, Revision revision) {
    this.revision = revision;
    this.entries = entries;
    this.own = own;
    this.anchors = anchors;
    this.program = program;
    int count = 0;
    for (int i = 0; i < entries.length; i++) {
      count += entries[i].decided();
      if (!entries[i].verified()) {
        unverified.add(i);
      }
    }
    this.decided = count;
  }

  /** The declarations that are to be verified, in source order. */
  public List<MemberResult> members() {
    return new AbstractList<>() {
      @Override
      public MemberResult get(int index) {
        MemberResult result = anchors.now(entries[index].result(), MemberResult.class);
        return own.get(index)
            ? result
            : new MemberResult(result.id(), result.vcs(), result.unsupported(), false, 0);
      }

      @Override
      public int size() {
        return entries.length;
      }
    };
  }

  /** Those that are open, in source order. */
  public synchronized List<Goal> goals() {
    if (goals == null) {
      List<Goal> all = new ArrayList<>();
      for (int index : unverified) {
        MemberResult result = entries[index].result();
        result.vcs().stream()
            .filter(Vc::isOpen)
            .map(
                vc ->
                    new Goal(
                        program,
                        revision,
                        result.id(),
                        anchors.now(vc.obligation(), Obligation.class),
                        vc.verdict() == Verdict.TIMED_OUT))
            .sorted(Comparator.comparingInt(goal -> goal.span().centre()))
            .forEachOrdered(all::add);
      }
      goals = List.copyOf(all);
    }
    return goals;
  }

  /** Whether every VC was generated and proved. */
  public boolean isVerified() {
    return unverified.isEmpty();
  }

  /** The constructs that kept declarations from being checked. */
  public List<Diagnostic> unsupported() {
    return unverified.stream()
        .map(index -> entries[index].result().unsupported())
        .filter(Objects::nonNull)
        .map(reason -> anchors.now(reason, Diagnostic.class))
        .distinct()
        .toList();
  }

  /** How many VCs went to the solver for this version. */
  public int checked() {
    return ownResults().stream().mapToInt(MemberResult::checked).sum();
  }

  /** How many verdicts come from earlier versions. */
  public int reused() {
    return decided - checked();
  }

  /** The declarations that were lowered for this version. */
  public List<Id> loweredMembers() {
    return ownResults().stream().filter(MemberResult::lowered).map(MemberResult::id).toList();
  }

  /** The declarations of which some VC went to the solver for this version. */
  public List<Id> checkedMembers() {
    return ownResults().stream()
        .filter(member -> member.checked() > 0)
        .map(MemberResult::id)
        .toList();
  }

  private List<MemberResult> ownResults() {
    return own.stream().mapToObj(index -> entries[index].result()).toList();
  }
}
