package dtac.tactics.search;

import dtac.front.obligation.ObligationKind;
import dtac.front.typed.Id;
import dtac.mapping.Goal;
import dtac.mapping.Workspace;
import dtac.mapping.prove.Prover;
import dtac.tactics.Session;
import dtac.tactics.guard.Visibility;
import dtac.tactics.infer.Deadline;
import dtac.tactics.infer.Inference;
import dtac.tactics.infer.schedule.HintSearch;
import dtac.tactics.infer.schedule.WrongMembers;
import dtac.tactics.language.Step;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.function.Supplier;

/** Looks for the proof of a program, and gives it as steps that the guard has passed. */
final class Search {
  private Search() {}

  /** Runs a user's tactic, and keeps its result if that only adds text and leaves fewer goals. */
  static void follow(Session session, Step tactic, Deadline deadline) {
    int depth = session.depth();
    Workspace before = session.workspace();
    Gains.settle(
        session, depth, before, session.apply(tactic, deadline) instanceof Session.Applied);
  }

  /**
   * Closes as many goals as it can in the time, by guessing hints.
   *
   * @param progress told of each member as its search begins, on any thread
   */
  static void guess(Session session, Deadline deadline, Consumer<Id> progress) {
    Set<Id> wrong = WrongMembers.beyondRepair(session.workspace(), session.visibility(), deadline);
    Predicate<Goal> provable = goal -> !wrong.contains(goal.member());
    ContractStage.first(session, provable, deadline);
    // Measures are quick to find, so they do not wait behind the hard members.
    eachMember(
        session, Inference.MEASURES, provable.and(Search::isTermination), deadline, member -> {});
    eachMember(session, Inference.PROOF, provable, deadline, progress);
    if (wrong.isEmpty()) {
      ContractStage.last(session, deadline);
    }
  }

  private static boolean isTermination(Goal goal) {
    return goal.kind() == ObligationKind.TERMINATION
        || goal.kind() == ObligationKind.DECREASES_BOUND;
  }

  /**
   * Members with such a goal are searched side by side; their scripts are applied in a fixed order.
   */
  private static void eachMember(
      Session session,
      Inference kind,
      Predicate<Goal> wanted,
      Deadline deadline,
      Consumer<Id> progress) {
    List<Id> open =
        new ArrayList<>(
            session.goals().stream().filter(wanted).map(Goal::member).distinct().toList());
    // From the end, so that the lines which the steps name are those of the text that was searched.
    Collections.reverse(open);
    Workspace scratch = HintSearch.scratch(session.workspace());
    Visibility visibility = session.visibility();
    int cores = scratch.options().cores();
    ExecutorService pool = Executors.newFixedThreadPool(cores, Search::newThread);
    try {
      List<CompletableFuture<List<Supplier<List<String>>>>> searches = new ArrayList<>();
      for (Id member : open) {
        int rounds = (open.size() - searches.size() + cores - 1) / cores;
        searches.add(
            CompletableFuture.supplyAsync(
                () -> {
                  if (deadline.isPast()) {
                    return List.of();
                  }
                  progress.accept(member);
                  return fromFirstFound(
                      HintSearch.scripts(
                          kind, scratch, member, visibility, deadline.share(rounds)));
                },
                pool));
      }
      searches.forEach(search -> Gains.keepFirst(session, search.join(), deadline));
    } catch (CompletionException e) {
      throw e.getCause() instanceof RuntimeException cause ? cause : e;
    } finally {
      pool.shutdownNow();
    }
  }

  /** Does the searches up to the first that finds a script. */
  private static List<Supplier<List<String>>> fromFirstFound(List<Supplier<List<String>>> scripts) {
    for (int i = 0; i < scripts.size(); i++) {
      List<String> found = scripts.get(i).get();
      if (!found.isEmpty()) {
        List<Supplier<List<String>>> rest = new ArrayList<>(scripts.subList(i, scripts.size()));
        rest.set(0, () -> found);
        return rest;
      }
    }
    return List.of();
  }

  private static Thread newThread(Runnable work) {
    Thread thread = new Thread(null, work, "dtac-search", Prover.STACK_BYTES);
    thread.setDaemon(true);
    return thread;
  }
}
