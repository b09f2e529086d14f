package dtac.tactics.search;

import dtac.front.obligation.ObligationKind;
import dtac.front.typed.Id;
import dtac.mapping.Goal;
import dtac.mapping.Workspace;
import dtac.mapping.prove.ProverOptions;
import dtac.tactics.Session;
import dtac.tactics.guard.Visibility;
import dtac.tactics.language.Step;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;

/** Looks for the proof of a program, and gives it as steps that the guard has passed. */
public final class Search {
  /** A candidate that takes longer than this is not worth having. */
  private static final ProverOptions TRIAL_LIMITS = ProverOptions.quick(3_000_000, 3_000);

  private Search() {}

  /** Searches among the steps that are offered for each goal. The session must have no steps. */
  public static void explore(Session session, StepSearch order, Deadline deadline) {
    order.run(session, deadline);
  }

  /** Runs a user's tactic, and keeps its result if that only adds text and leaves fewer goals. */
  public static void follow(Session session, Step tactic) {
    int depth = session.depth();
    Workspace before = session.workspace();
    settle(session, depth, before, session.apply(tactic) instanceof Session.Applied);
  }

  /**
   * Closes as many goals as it can in the time, by guessing hints.
   *
   * @param progress told of each member as its search begins
   */
  public static void guess(
      Session session, Visibility visibility, Deadline deadline, Consumer<Id> progress) {
    if (session.goals().stream().anyMatch(goal -> goal.kind() == ObligationKind.NULL_TARGET)) {
      keepIfBetter(session, List.of("null-safety"));
    }
    eachOpenMember(session, deadline, Measures::ofRecursion);
    eachOpenMember(
        session,
        deadline,
        (trials, id, share) -> {
          MemberView member = MemberView.of(trials, id);
          if (member == null) {
            return List.of();
          }
          progress.accept(id);
          return new MemberSearch(trials, member, share).run();
        });
    for (Id id : openMembers(session)) {
      MemberView member = MemberView.of(session.workspace(), id);
      for (List<String> script :
          member == null ? List.<List<String>>of() : Witnesses.scripts(member)) {
        if (deadline.isPast() || keepIfBetter(session, script)) {
          break;
        }
      }
    }
    if (!session.goals().isEmpty() && !deadline.isPast()) {
      keepIfBetter(session, steps(contracts(trials(session), visibility, deadline)));
    }
  }

  /** The contracts of methods that are not public under which the whole program verifies. */
  private static List<Hint> contracts(Workspace trials, Visibility visibility, Deadline deadline) {
    List<MemberView> free =
        trials.members().stream()
            .filter(id -> !visibility.isPublic(trials.unplacedProgram().declaration(id)))
            .map(id -> MemberView.of(trials, id))
            .filter(Objects::nonNull)
            .toList();
    Houdini houdini = new Houdini(trials, trials.members(), deadline);
    houdini.add(Contracts.of(free));
    return houdini.needed();
  }

  private static Workspace trials(Session session) {
    return session.workspace().fresh(session.workspace().options().withProver(TRIAL_LIMITS));
  }

  private static List<Id> openMembers(Session session) {
    return session.goals().stream().map(Goal::member).distinct().toList();
  }

  private interface Finder {
    List<Hint> find(Workspace trials, Id member, Deadline deadline);
  }

  private static void eachOpenMember(Session session, Deadline deadline, Finder finder) {
    List<Id> open = new ArrayList<>(openMembers(session));
    if (open.isEmpty()) {
      return;
    }
    // From the end, so that the lines which the steps name are those of the text that was searched.
    Collections.reverse(open);
    Workspace trials = trials(session);
    for (int i = 0; i < open.size() && !deadline.isPast(); i++) {
      keepIfBetter(
          session, steps(finder.find(trials, open.get(i), deadline.share(open.size() - i))));
    }
  }

  /** Later places first; a clause goes after those that are there, a statement before. */
  private static List<String> steps(List<Hint> hints) {
    List<Hint> ordered = new ArrayList<>(hints);
    ordered.sort(
        Comparator.<Hint>comparingInt(hint -> -hint.offset())
            .thenComparingInt(
                hint ->
                    hint.kind() == Hint.Kind.STATEMENT && !hint.position().startsWith("@end")
                        ? -hints.indexOf(hint)
                        : hints.indexOf(hint)));
    return ordered.stream().map(Hint::step).toList();
  }

  private static boolean keepIfBetter(Session session, List<String> steps) {
    int depth = session.depth();
    Workspace before = session.workspace();
    boolean applied =
        steps.stream().allMatch(step -> session.apply(step) instanceof Session.Applied);
    return settle(session, depth, before, applied);
  }

  /** Goes back to an earlier state unless the steps since are a gain; tells whether they are. */
  private static boolean settle(Session session, int depth, Workspace before, boolean applied) {
    if (!applied
        || !hasLessToProve(session.goals(), before.goals())
        || !onlyAdds(before.source().text(), session.text())) {
      while (session.depth() > depth) {
        session.undo();
      }
    }
    return session.depth() > depth;
  }

  /** Counts termination apart, as an error limit can put new goals in the place of closed ones. */
  private static boolean hasLessToProve(List<Goal> now, List<Goal> before) {
    return now.size() < before.size()
        || (now.size() == before.size() && Measures.count(now) < Measures.count(before));
  }

  /** Whether all of one text but its white space is in the other, in order. */
  static boolean onlyAdds(String before, String after) {
    int at = 0;
    for (int i = 0; i < before.length(); i++) {
      if (!Character.isWhitespace(before.charAt(i))) {
        at = after.indexOf(before.charAt(i), at) + 1;
        if (at == 0) {
          return false;
        }
      }
    }
    return true;
  }
}
