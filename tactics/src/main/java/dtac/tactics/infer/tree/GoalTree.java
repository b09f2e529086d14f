package dtac.tactics.infer.tree;

import static java.util.Objects.requireNonNull;

import dtac.front.source.UnsupportedException;
import dtac.front.typed.InstanceTooLarge;
import dtac.front.version.Memo;
import dtac.mapping.Goal;
import dtac.mapping.prove.ProverOptions;
import dtac.tactics.infer.Deadline;
import dtac.tactics.infer.Inference;
import dtac.tactics.infer.candidates.LemmaIndex;
import dtac.tactics.infer.candidates.Reliance;
import dtac.tactics.infer.goal.Attempt;
import dtac.tactics.infer.goal.GoalMark;
import dtac.tactics.infer.goal.Patched;
import dtac.tactics.infer.goal.Steadiness;
import dtac.tactics.infer.goal.Subgoal;
import dtac.tactics.infer.rules.RuleContext;
import dtac.tactics.infer.rules.SearchRule;
import dtac.tactics.infer.trial.CandidateText;
import dtac.tactics.infer.trial.Hint;
import dtac.tactics.infer.view.MemberView;
import dtac.tactics.infer.view.Spot;
import dtac.tactics.language.TacticException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.PriorityQueue;
import java.util.Set;
import java.util.TreeSet;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import java.util.function.IntPredicate;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * The search in one member. A goal is proved by any of its branches; a branch is an attempt, which
 * is proved once the goals that it leaves are, one after the other. Work is handed out in pieces,
 * the cheapest first. A piece may run on any thread; all else is for one.
 */
final class GoalTree {
  private static final int MOST_COST = 19;
  private static final int MOST_STEPS = 24;

  /** What a goal costs that is also open elsewhere, and a proof that may hold only by luck. */
  private static final int DOUBT = 3;

  private static final int POSTPONEMENT = 4;

  private static final long RESOURCES = 12_000_000;
  private static final long MILLIS = 3_000;

  /** The work gives what is then to be done to the tree. */
  record Piece(int cost, int serial, @Nullable Node node, Function<Deadline, Runnable> work) {}

  /** An open goal of a branch. */
  static final class Node {
    final Branch parent;
    final Subgoal goal;
    final RuleContext context;
    final String key;
    final int cost;

    /** Its pieces and branches that may still prove it. */
    int chances;

    boolean isOver;

    Node(Branch parent, Subgoal goal, RuleContext context, String key, int cost) {
      this.parent = parent;
      this.goal = goal;
      this.context = context;
      this.key = key;
      this.cost = cost;
    }

    boolean matters() {
      return !isOver && (parent.owner == null || parent.owner.matters());
    }

    boolean isBelow(String other) {
      return key.equals(other) || (parent.owner != null && parent.owner.isBelow(other));
    }
  }

  /** The root has no owner, and is for all the checks of the member. */
  private static final class Branch {
    final @Nullable Node owner;
    final Set<String> rules = new TreeSet<>();
    Attempt attempt;
    int cost;
    int steps;

    Branch(@Nullable Node owner, Attempt attempt, int cost) {
      this.owner = owner;
      this.attempt = attempt;
      this.cost = cost;
    }
  }

  final MemberView member;
  private final SearchSetting setting;
  private final LemmaIndex index;
  private final Reliance reliance;
  private final Branch root;
  private final PriorityQueue<Piece> queue =
      new PriorityQueue<>(Comparator.comparingInt(Piece::cost).thenComparingInt(Piece::serial));
  private final Set<GoalMark> givenUp = ConcurrentHashMap.newKeySet();
  private final Set<String> open = new HashSet<>();
  private final Set<String> hopeless = new HashSet<>();

  /** The proofs of goals, for when one comes up again. */
  private final Map<String, Branch> proofs = new HashMap<>();

  private final Memo<Boolean> isDelicate;
  private @Nullable Node current;
  private int serial;
  long spentNanos;

  /** Whether a piece has been cut short, so that its rule may have had more to offer. */
  boolean wasHurried;

  GoalTree(
      MemberView member,
      List<Goal> goals,
      SearchSetting setting,
      LemmaIndex index,
      Reliance reliance) {
    this.reliance = reliance;
    this.member = member;
    this.setting = setting;
    this.index = index;
    this.isDelicate = new Memo<>(() -> Steadiness.isNeeded(member));
    this.root =
        new Branch(
            null,
            new Attempt(
                new Patched(new CandidateText(member.workspace, List.of(), List.of())), goals),
            0);
    advance(root);
  }

  /** Null if there is nothing to do, at least until the pieces that are under way have ended. */
  @Nullable Piece next() {
    while (!queue.isEmpty()) {
      Piece piece = queue.remove();
      if (piece.node == null || piece.node.matters()) {
        return piece;
      }
    }
    return null;
  }

  boolean hasWork() {
    return !queue.isEmpty() && !root.attempt.open().isEmpty();
  }

  /** What has been proved. It tells the log of the goals that are left. */
  FoundProof finish() {
    Set<GoalMark> left = new HashSet<>(givenUp);
    for (Goal goal : root.attempt.open()) {
      left.add(root.attempt.patched().markOf(goal.obligation()));
      setting
          .log()
          .gaveUp(
              goal,
              SearchLog.Reason.OUT_OF_TIME,
              current != null && current.goal.goal.equals(goal)
                  ? current.context.failures()
                  : List.of());
    }

    return new FoundProof(member, root.attempt.hints(), left);
  }

  private void add(int cost, @Nullable Node node, Function<Deadline, Runnable> work) {
    queue.add(new Piece(cost, serial++, node, work));
  }

  /** Goes on to the first goal that a branch has left. */
  private void advance(Branch branch) {
    Node owner = branch.owner;
    Attempt attempt = branch.attempt;
    if (attempt.open().isEmpty()) {
      if (owner != null) {
        proved(owner, branch);
      } else if (givenUp.isEmpty()) {
        reliance.noteProved(member.id);
        setting.log().proved(member.id, root.rules);
      }
      return;
    }
    Goal goal = attempt.open().get(0);
    add(
        branch.cost,
        owner,
        deadline -> {
          MemberView view =
              owner == null && attempt.hints().isEmpty()
                  ? member
                  : MemberView.of(attempt.patched().version(), goal.member());
          IntPredicate isWritten =
              offset ->
                  attempt.patched().around(offset) >= 0
                      || (owner != null
                          && owner.goal.isWritten(attempt.patched().before(member.file(), offset)));
          Subgoal subgoal =
              view == null ? null : guarded("goal", () -> new Subgoal(view, goal, isWritten));
          String key = subgoal == null ? null : guarded("goal", subgoal::key);
          return () -> {
            if (subgoal == null
                || key == null
                || ++branch.steps > MOST_STEPS
                || hopeless.contains(key)
                || (owner != null && owner.isBelow(key))) {
              lost(branch, List.of());
            } else {
              begin(
                  new Node(
                      branch,
                      subgoal,
                      new RuleContext(
                          subgoal,
                          index.within(reliance, member.id, true),
                          index.within(reliance, member.id, false),
                          goal.member().equals(member.id) ? setting.wanted() : Inference.PROOF,
                          owner == null,
                          setting.offered()),
                      key,
                      branch.cost + (open.add(key) ? 0 : DOUBT)));
            }
          };
        });
  }

  private <T> @Nullable T guarded(String rule, Supplier<@Nullable T> work) {
    try {
      return work.get();
    } catch (CancellationException | TacticException e) {
      throw e;
    } catch (UnsupportedException | InstanceTooLarge | StackOverflowError beyondTheLimits) {
      return null;
    } catch (RuntimeException fault) {
      setting.log().faulted(rule, fault);
      return null;
    }
  }

  private void begin(Node node) {
    current = node.parent.owner == null ? node : current;
    node.chances++;
    Branch known = proofs.get(node.key);
    if (known != null && node.goal.spot != null) {
      schedule(
          node,
          "recall",
          SearchRule.Tries.of(node.goal, () -> List.of(() -> recalled(known, node.goal))),
          0,
          false);
    }
    for (SearchRule rule : setting.rules()) {
      SearchRule.Tries tries = guarded(rule.name(), () -> rule.on(node.goal, node.context));
      if (tries != null) {
        schedule(node, rule.name(), tries, node.cost + rule.cost(), rule.isSafe());
      }
    }
    spend(node);
  }

  /** Null unless the proof is all at the goal's own place, but for its lemmas. */
  private static @Nullable List<Hint> recalled(Branch known, Subgoal goal) {
    Spot first = requireNonNull(known.owner).goal.spot;
    List<Hint> hints = new ArrayList<>();
    for (Hint hint : known.attempt.hints()) {
      if (hint.kind() == Hint.Kind.STATEMENT && first != null && hint.offset() == first.offset()) {
        hints.add(goal.hint(hint.text()));
      } else if (hint.kind() != Hint.Kind.LEMMA) {
        return null;
      } else if (!goal.words.program.declares(requireNonNull(hint.callee()))) {
        hints.add(Hint.lemma(goal.member, hint.callee(), hint.text()));
      }
    }
    return hints;
  }

  private void schedule(Node node, String rule, SearchRule.Tries tries, int cost, boolean isSafe) {
    if (cost > MOST_COST) {
      return;
    }
    node.chances++;
    add(
        cost,
        node,
        deadline -> {
          long start = System.nanoTime();
          List<Attempt> found = guarded(rule, () -> tries.next(deadline));
          List<Integer> doubts =
              found == null
                  ? List.of()
                  : found.stream().map(each -> doubt(node, each, deadline)).toList();
          setting
              .log()
              .worked(
                  rule, node.goal, found == null ? List.of() : found, System.nanoTime() - start);
          return () -> {
            boolean replaces =
                isSafe && found != null && !found.isEmpty() && !found.get(0).keepsGoal();
            if (replaces) {
              postpone(node);
            }
            for (int i = 0; found != null && i < found.size(); i++) {
              branch(
                  node,
                  rule,
                  found.get(i),
                  replaces ? node.cost : cost + Math.min(2, found.get(i).open().size() / 2),
                  doubts.get(i));
            }
            if (found != null) {
              schedule(node, rule, tries, cost + tries.costOfMore(), false);
            }
            spend(node);
          };
        });
  }

  /** The parts of a goal get the same rules, with more facts. */
  private void postpone(Node node) {
    List<Piece> own = queue.stream().filter(piece -> node.equals(piece.node)).toList();
    queue.removeAll(own);
    own.forEach(
        piece -> queue.add(new Piece(piece.cost + POSTPONEMENT, piece.serial, node, piece.work)));
  }

  /** A proof that holds only by luck waits, in case a better one turns up. */
  private int doubt(Node node, Attempt attempt, Deadline deadline) {
    return attempt.open().isEmpty()
            && isDelicate.get()
            && !Steadiness.holds(node.goal.member, node.goal.marks(), attempt.hints(), deadline)
        ? DOUBT
        : 0;
  }

  private void branch(Node node, String rule, Attempt attempt, int cost, int doubt) {
    Branch branch = new Branch(node, attempt, cost);
    branch.rules.add(rule);
    node.chances++;
    if (doubt > 0) {
      add(cost + doubt, node, deadline -> () -> advance(branch));
    } else if (node.matters()) {
      advance(branch);
    }
  }

  /** One chance of a goal is gone. */
  private void spend(Node node) {
    if (--node.chances == 0 && node.matters()) {
      node.isOver = true;
      hopeless.add(node.key);
      lost(node.parent, node.context.failures());
    }
  }

  /** The first goal of a branch cannot be proved. The root goes on to the next. */
  private void lost(Branch branch, List<String> tried) {
    if (branch.owner != null) {
      spend(branch.owner);
      return;
    }
    Attempt attempt = branch.attempt;
    GoalMark mark = attempt.patched().markOf(attempt.open().get(0).obligation());
    setting
        .log()
        .gaveUp(
            attempt.open().get(0),
            wasHurried ? SearchLog.Reason.OUT_OF_TIME : SearchLog.Reason.OUT_OF_IDEAS,
            tried);
    givenUp.add(mark);
    branch.attempt =
        new Attempt(
            attempt.patched(),
            attempt.open().stream()
                .filter(each -> !attempt.patched().markOf(each.obligation()).equals(mark))
                .toList());
    advance(branch);
  }

  /** Writes the proof of a goal into the branch that left it, and sees what is left of that. */
  private void proved(Node node, Branch proof) {
    if (!node.matters()) {
      return;
    }
    if (!reliance.take(
        member.id, member.workspace.callGraph(), proof.attempt.patched().version().callGraph())) {
      spend(node);
      return;
    }
    node.isOver = true;
    open.remove(node.key);
    proofs.put(node.key, proof);
    Branch branch = node.parent;
    Node owner = branch.owner;
    List<Hint> hints = branch.attempt.patched().with(proof.attempt.hints());
    add(
        Integer.MIN_VALUE,
        owner,
        deadline -> {
          Attempt next =
              guarded(
                  "goal",
                  () ->
                      owner != null
                          ? owner.goal.attempt(hints, deadline)
                          : Attempt.of(
                              member.workspace,
                              member.id,
                              mark -> !givenUp.contains(mark),
                              hints,
                              new ProverOptions(
                                  RESOURCES, deadline.millis(MILLIS), 0, null, false)));
          return () -> {
            if (next == null) {
              lost(branch, List.of());
            } else {
              branch.attempt = next;
              branch.rules.addAll(proof.rules);
              // What has come this far is likely to go through.
              branch.cost = Math.max(0, branch.cost - 1);
              advance(branch);
            }
          };
        });
  }
}
