package dtac.tactics.minimize;

import static java.util.Objects.requireNonNull;

import dtac.front.resolve.written.Declarations;
import dtac.front.source.Source;
import dtac.front.typed.Id;
import dtac.front.typed.Member;
import dtac.mapping.Workspace;
import dtac.mapping.meter.ProofCost;
import dtac.tactics.guard.ProofState;
import dtac.tactics.infer.Deadline;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;

/**
 * Takes hints out of one member after another, until none can go. A pass over a member depends on
 * nothing but the program's text, and the last pass removes nothing, so neither does a second run.
 */
public final class Minimizer {
  private final Workspace original;
  private final Deadline deadline;
  private final MemberUses uses;
  private final RemovalJudge judge;
  private final Deletions deletions = new Deletions();
  private final List<WrittenHint> removed = new ArrayList<>();
  private final Set<Id> unproved = new HashSet<>();
  private final Set<Id> treated = new HashSet<>();

  /** The members that need a pass. */
  private final Set<Id> due = new LinkedHashSet<>();

  /** Those that keep a hint for the sake of others, which any removal may change. */
  private final Set<Id> waiting = new LinkedHashSet<>();

  private ProofState state;
  private boolean complete = true;

  private Minimizer(ProofState start, Deadline deadline) {
    this.state = start;
    this.original = start.workspace();
    this.deadline = deadline;
    this.uses = new MemberUses(original);
    this.judge = new RemovalJudge(uses);
  }

  /**
   * Treats the members that are to be verified. The calling thread needs a large stack.
   *
   * @param progress is told of each member when its first pass begins
   */
  public static Minimized minimize(ProofState start, Deadline deadline, Consumer<Id> progress) {
    return minimize(start, start.workspace().members(), deadline, progress);
  }

  /** The same for some of those members. */
  public static Minimized minimize(
      ProofState start, List<Id> members, Deadline deadline, Consumer<Id> progress) {
    return new Minimizer(start, deadline).run(members, progress);
  }

  private Minimized run(List<Id> members, Consumer<Id> progress) {
    // Methods go last, as what they have to prove depends on the text of functions.
    members.stream()
        .filter(id -> original.unplacedProgram().declaration(id) instanceof Member.Callable)
        .sorted(
            Comparator.comparing(
                id -> original.unplacedProgram().declaration(id) instanceof Member.Method))
        .forEachOrdered(due::add);
    while (!due.isEmpty() && mayGoOn()) {
      Id member = due.iterator().next();
      due.remove(member);
      List<WrittenHint> hints = hintsOf(member);
      if (!hints.isEmpty()) {
        if (treated.add(member)) {
          progress.accept(member);
        }
        while (pass(member, hints)) {
          hints = hintsOf(member);
        }
      }
    }
    treated.removeAll(unproved);
    List<WrittenHint> kept = new ArrayList<>();
    treated.forEach(member -> kept.addAll(hintsOf(member)));
    return new Minimized(
        state, inOrder(removed), inOrder(kept), original.inSourceOrder(unproved), complete);
  }

  private static List<WrittenHint> inOrder(List<WrittenHint> hints) {
    return hints.stream()
        .sorted(
            Comparator.comparing((WrittenHint hint) -> hint.span().source().name())
                .thenComparingInt(hint -> hint.span().start()))
        .toList();
  }

  private List<WrittenHint> hintsOf(Id member) {
    Member.Callable first = (Member.Callable) original.unplacedProgram().declaration(member);
    return HintFinder.in(state.workspace(), member, uses.statesClaims(first));
  }

  private boolean mayGoOn() {
    complete &= !deadline.isPast();
    return complete;
  }

  /** Whether it has removed any of the hints. */
  private boolean pass(Id member, List<WrittenHint> hints) {
    if (hints.isEmpty() || !mayGoOn()) {
      return false;
    }
    ProofCost ceiling = judge.ceiling(state.workspace(), member);
    if (ceiling == null) {
      unproved.add(member);
      return false;
    }
    waiting.remove(member);
    Pass pass = new Pass(member, ceiling);
    List<WrittenHint> invariants =
        hints.stream().filter(hint -> hint.kind() == WrittenHint.Kind.INVARIANT).toList();
    List<WrittenHint> others =
        hints.stream().filter(hint -> hint.kind() != WrittenHint.Kind.INVARIANT).toList();
    // Hints that need only each other can go only together. Invariants come last, as few can go.
    if (!pass.removes(hints)) {
      for (List<WrittenHint> group : List.of(others, invariants)) {
        if (!pass.removes(group)) {
          pass.sift(group);
        }
      }
    }
    if (pass.gone.isEmpty()) {
      return false;
    }
    for (WrittenHint hint : hints) {
      if (pass.isGone(hint)) {
        Source first = requireNonNull(original.source(hint.span().source().name()));
        removed.add(
            new WrittenHint(
                member, hint.kind(), deletions.inFirst(first, hint.span()), hint.standIn()));
      }
    }
    deletions.note(Deletions.of(pass.gone));
    due.addAll(waiting);
    due.remove(member);
    return true;
  }

  /** Trials on one member, all as edits of the version in which its hints were found. */
  private final class Pass {
    private final Workspace base = state.workspace();
    private final Id member;
    private final ProofCost ceiling;
    private final List<WrittenHint> gone = new ArrayList<>();

    Pass(Id member, ProofCost ceiling) {
      this.member = member;
      this.ceiling = ceiling;
    }

    boolean isGone(WrittenHint hint) {
      return gone.stream().anyMatch(other -> hint.isInside(other.span()));
    }

    /** Failures are the slow trials, so groups grow only while their hints go. */
    void sift(List<WrittenHint> hints) {
      List<WrittenHint> left = new ArrayList<>(hints);
      int streak = 0;
      while (!left.isEmpty() && mayGoOn()) {
        List<WrittenHint> group = left.subList(0, Math.min(left.size(), Math.max(1, streak - 1)));
        boolean went = removes(group);
        streak = went ? streak + group.size() : 0;
        if (went || group.size() == 1) {
          group.clear();
        }
        left.removeIf(this::isGone);
      }
    }

    boolean removes(List<WrittenHint> group) {
      if (group.isEmpty() || !mayGoOn()) {
        return false;
      }
      Workspace tried = base.step(Deletions.of(Declarations.concat(gone, group)));
      RemovalJudge.Ruling ruling =
          judge.judge(state, tried, member, ceiling, group.stream().allMatch(this::isInMethodBody));
      if (ruling.forOthers()) {
        waiting.add(member);
      }
      ProofState next = ruling.next();
      if (next == null) {
        return false;
      }
      state = next;
      gone.addAll(group);
      ruling.seeing().stream()
          .filter(other -> treated.contains(other) && !unproved.contains(other))
          .forEach(due::add);
      return true;
    }

    private boolean isInMethodBody(WrittenHint hint) {
      return base.program().declaration(member) instanceof Member.Method method
          && method.body() != null
          && hint.isInside(method.body().span());
    }
  }
}
