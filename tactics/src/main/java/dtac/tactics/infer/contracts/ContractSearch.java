package dtac.tactics.infer.contracts;

import static java.util.Objects.requireNonNull;

import dtac.front.term.Formula;
import dtac.front.typed.Contract;
import dtac.front.typed.Expr;
import dtac.front.typed.Id;
import dtac.front.typed.Member;
import dtac.front.typed.Stmt;
import dtac.mapping.Goal;
import dtac.mapping.Workspace;
import dtac.mapping.prove.Prover;
import dtac.tactics.guard.Visibility;
import dtac.tactics.infer.Deadline;
import dtac.tactics.infer.contracts.guess.ClauseGuess;
import dtac.tactics.infer.contracts.guess.ContractGuesses;
import dtac.tactics.infer.contracts.symbolic.SafetyConditions;
import dtac.tactics.infer.trial.Hint;
import dtac.tactics.infer.view.Bodies;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Guesses clauses for the private members, drops those that fail until the rest prove each other,
 * and keeps those that the goals need.
 */
public final class ContractSearch {
  /** The share of the time in which the likely guesses may still give a part of the proof. */
  private static final double RESERVE = 0.12;

  /** Of preconditions, and again of postconditions. */
  private static final int MOST_CLAUSES = 900;

  private final Workspace scratch;
  private final CallWeb web;
  private final List<Goal> goals;
  private final Occasion occasion;
  private final Deadline deadline;
  private final ContractGuesses guesses;

  /** When contracts are sought. */
  public enum Occasion {
    /** Before the hints in bodies are. */
    FIRST,
    /**
     * When no more hints are to be hoped for. Only then does an assertion become the precondition
     * of a member that has a contract, or has no caller.
     */
    LAST
  }

  private ContractSearch(
      Workspace scratch, CallWeb web, List<Goal> goals, Occasion occasion, Deadline deadline) {
    this.scratch = scratch;
    this.web = web;
    this.goals = goals;
    this.occasion = occasion;
    this.deadline = deadline;
    Predicate<Id> mayAssume =
        id -> occasion == Occasion.LAST || (!web.callersOf(id).isEmpty() && !hasContract(id));
    this.guesses = new ContractGuesses(scratch, web.members(), web.open(), mayAssume, deadline);
    web.open().keySet().stream()
        .takeWhile(id -> !deadline.isPast())
        .forEach(id -> guesses.addCommonOnes(id, web.nearby(id), !web.callersOf(id).isEmpty()));
  }

  /** Clauses that close goals of the program; none if it finds no such clauses. */
  public static List<Hint> find(Workspace scratch, Visibility visibility, Deadline deadline) {
    return find(scratch, scratch.goals(), visibility, Occasion.LAST, deadline).clauses();
  }

  /** What contracts can do for some goals. */
  public static ContractFindings find(
      Workspace scratch,
      List<Goal> goals,
      Visibility visibility,
      Occasion occasion,
      Deadline deadline) {
    CallWeb web = CallWeb.of(scratch, visibility, goals.stream().map(Goal::member).toList());
    return web.open().isEmpty() || deadline.isPast()
        ? ContractFindings.NONE
        : onLargeStack(() -> new ContractSearch(scratch, web, goals, occasion, deadline).search());
  }

  /** A deadline that leaves a share of the time that is left. */
  public static Deadline before(Deadline whole, double share) {
    return new Deadline(
        whole.nanos() - (long) (share * (whole.nanos() - System.nanoTime())), whole.cancelled());
  }

  private boolean hasContract(Id id) {
    Contract contract = requireNonNull(web.open().get(id)).declaration.contract();
    return Stream.concat(contract.requires().stream(), contract.ensures().stream())
        .anyMatch(
            clause -> Stream.of("requires", "ensures").anyMatch(clause.span().text()::startsWith));
  }

  private ContractFindings search() {
    try (ContractTrial narrow =
        ContractTrial.of(scratch, web, goals, trialClauses(true), deadline)) {
      if (narrow != null && narrow.sieve().sift(0, deadline.share(2))) {
        return new ContractFindings(needed(narrow), null);
      }
      try (ContractTrial wide =
          ContractTrial.of(scratch, web, goals, trialClauses(false), deadline)) {
        ContractTrial done =
            wide != null && wide.sieve().sift(Integer.MAX_VALUE, before(deadline, RESERVE))
                ? wide
                : null;
        ContractTrial best =
            narrow != null
                    && narrow
                        .sieve()
                        .sift(done == null ? Integer.MAX_VALUE : done.sieve().left(), deadline)
                ? narrow
                : done;
        return best == null
            ? ContractFindings.NONE
            : new ContractFindings(
                needed(best),
                done != null && done.sieve().left() > 0 && occasion == Occasion.FIRST
                    ? plan(done)
                    : null);
      }
    }
  }

  /** Nothing if the clauses turn a quick failure into a time-out, which would use up the budget. */
  private List<Hint> needed(ContractTrial trial) {
    return isQuick(trial) ? worded(trial.needed(deadline)) : List.of();
  }

  private boolean isQuick(ContractTrial trial) {
    return goals.stream()
        .filter(Goal::timedOut)
        .map(Goal::member)
        .toList()
        .containsAll(trial.sieve().slow());
  }

  private @Nullable ContractPlan plan(ContractTrial trial) {
    Set<Id> lacking =
        web.members().stream().filter(this::lacksInvariants).collect(Collectors.toSet());
    ContractTrial.Outlook outlook =
        isQuick(trial)
            ? trial.outlook(
                lacking,
                web.open().keySet().stream().filter(id -> !hasContract(id)).toList(),
                deadline)
            : null;
    if (outlook == null || outlook.clauses().isEmpty() || deadline.isPast()) {
      return null;
    }
    List<Hint> clauses = worded(outlook.clauses(), outlook.spare());
    List<String> retractions =
        outlook.spare().stream()
            .sorted(Comparator.comparingInt(TrialClause::cost).reversed())
            .map(ContractSearch::retraction)
            .toList();
    Set<Id> touched =
        outlook.clauses().stream()
            .flatMap(
                clause ->
                    Stream.concat(
                        Stream.of(clause.member()), web.callersOf(clause.member()).stream()))
            .collect(Collectors.toSet());
    return new ContractPlan(
        clauses, retractions, web.members().stream().filter(touched::contains).toList());
  }

  private boolean lacksInvariants(Id id) {
    return scratch.unplacedProgram().declaration(id) instanceof Member.Method method
        && method.body() != null
        && Bodies.statements(method.body(), Stmt.class).stream()
            .anyMatch(
                each ->
                    (each instanceof Stmt.While loop && loop.head().invariants().isEmpty())
                        || (each instanceof Stmt.For counted
                            && counted.head().invariants().isEmpty()));
  }

  private List<TrialClause> trialClauses(boolean likelyOnly) {
    List<TrialClause> clauses = new ArrayList<>();
    web.open()
        .forEach(
            (id, member) -> {
              for (ClauseGuess guess : rationed(guesses.preconditions(id), likelyOnly)) {
                clauses.add(
                    new TrialClause(
                        id,
                        TrialClause.Role.REQUIRES,
                        guess,
                        guesses.isOwed(id, guess.formula()),
                        Hint.precondition(member, guess.formula())));
              }
              if (web.callersOf(id).isEmpty()) {
                clauses.add(
                    new TrialClause(
                        id,
                        TrialClause.Role.PROBE,
                        new ClauseGuess(Formula.FALSE, 0, true),
                        false,
                        Hint.assertion(member.start(), Formula.FALSE)));
              }
              boolean isUsed = !web.callersOf(id).isEmpty() || scratch.callGraph().isRecursive(id);
              for (ClauseGuess guess :
                  rationed(isUsed ? guesses.postconditions(id) : List.of(), likelyOnly)) {
                clauses.add(
                    new TrialClause(
                        id,
                        TrialClause.Role.ENSURES,
                        guess,
                        guesses.isWanted(id, guess.formula()),
                        Hint.postcondition(member, guess.formula())));
              }
            });
    return clauses;
  }

  /** The best of a member's guesses, in their order. The text of all must be quick to resolve. */
  private List<ClauseGuess> rationed(List<ClauseGuess> all, boolean likelyOnly) {
    Set<ClauseGuess> best =
        all.stream()
            .filter(guess -> guess.isLikely() || !likelyOnly)
            .sorted(
                Comparator.<ClauseGuess, Boolean>comparing(guess -> !guess.isLikely())
                    .thenComparing(ClauseGuess::cost))
            .limit(deadline.isPast() ? 0 : MOST_CLAUSES / web.open().size())
            .collect(Collectors.toSet());
    return all.stream().filter(best::contains).toList();
  }

  private List<Hint> worded(List<TrialClause> chosen) {
    return worded(chosen, List.of());
  }

  /**
   * @param apart those that must stay as they are, so that they can be taken out again
   */
  private List<Hint> worded(List<TrialClause> chosen, List<TrialClause> apart) {
    SafetyConditions safety = new SafetyConditions(scratch.program(), guesses);
    Set<Expr> fixed =
        apart.stream().map(clause -> clause.guess().formula()).collect(Collectors.toSet());
    ClauseWording wording = new ClauseWording(formula -> safety.of(formula).isEmpty(), fixed);
    List<Hint> hints = new ArrayList<>();
    web.open()
        .forEach(
            (id, member) -> {
              wording
                  .joined(formulas(chosen, id, TrialClause.Role.REQUIRES))
                  .forEach(each -> hints.add(Hint.precondition(member, each)));
              wording
                  .joined(formulas(chosen, id, TrialClause.Role.ENSURES))
                  .forEach(each -> hints.add(Hint.postcondition(member, each)));
            });
    return hints;
  }

  private static List<Expr> formulas(List<TrialClause> clauses, Id member, TrialClause.Role role) {
    return clauses.stream()
        .filter(clause -> clause.member().equals(member) && clause.role() == role)
        .map(clause -> clause.guess().formula())
        .toList();
  }

  /** Not on the workspace's workers, since the search waits for those. */
  private static ContractFindings onLargeStack(Callable<ContractFindings> search) {
    FutureTask<ContractFindings> task = new FutureTask<>(search);
    Thread thread = new Thread(null, task, "dtac-contracts", Prover.STACK_BYTES);
    thread.setDaemon(true);
    thread.start();
    try {
      return task.get();
    } catch (InterruptedException e) {
      task.cancel(true);
      Thread.currentThread().interrupt();
      return ContractFindings.NONE;
    } catch (ExecutionException e) {
      if (e.getCause() instanceof Error error) {
        throw error;
      }
      throw e.getCause() instanceof RuntimeException cause ? cause : new IllegalStateException(e);
    }
  }

  private static String retraction(TrialClause clause) {
    String text = clause.hint().text();
    return "%s[%s, ?P := %s]"
        .formatted(
            clause.role() == TrialClause.Role.REQUIRES ? "pre-E" : "post-E",
            clause.hint().position(),
            text.substring(text.indexOf(' ') + 1));
  }
}
