package dtac.mapping.model;

import static java.util.Objects.requireNonNull;

import dtac.front.lower.Lowering;
import dtac.front.lower.OpenProcedure;
import dtac.front.lower.theory.LiteralMarks;
import dtac.front.obligation.Obligation;
import dtac.ivl.Command;
import dtac.ivl.Procedure;
import dtac.mapping.Goal;
import dtac.mapping.Workspace;
import dtac.vcgen.ConditionGenerator;
import dtac.vcgen.VerificationCondition;
import java.util.ArrayDeque;
import java.util.Collections;
import java.util.Deque;
import java.util.HashSet;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.NoSuchElementException;
import java.util.Set;
import java.util.concurrent.CancellationException;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * Inputs on which an open goal may fail. Each is a map from a parameter, {@code this} or a path
 * from one to Dafny text, such as {@code a = [1, 2]}, {@code b = a}, {@code this = new Node} and
 * {@code this.next = null}. What the model does not tell is left out.
 */
public final class ModelInputs implements Iterator<Map<String, String>> {
  private final Workspace workspace;
  private final Goal goal;
  private final Deque<Unfolding> untried = new ArrayDeque<>(List.of(Unfolding.values()));
  private final Set<Map<String, String>> given = new HashSet<>();
  private @Nullable Map<String, String> next;

  private ModelInputs(Workspace workspace, Goal goal) {
    this.workspace = workspace;
    this.goal = goal;
  }

  /**
   * Up to three different candidates for a goal of this workspace. Each is searched for when {@link
   * #hasNext} asks for it, on the calling thread, which needs a large stack. That throws {@link
   * CancellationException} if the thread is interrupted.
   */
  public static Iterator<Map<String, String>> of(Workspace workspace, Goal goal) {
    return new ModelInputs(workspace, goal);
  }

  @Override
  public boolean hasNext() {
    while (next == null && !untried.isEmpty()) {
      Map<String, String> found = attempt(untried.remove());
      if (Thread.currentThread().isInterrupted()) {
        throw new CancellationException("interrupted");
      }
      if (!found.isEmpty() && given.add(found)) {
        next = Collections.unmodifiableMap(found);
      }
    }
    return next != null;
  }

  @Override
  public Map<String, String> next() {
    if (!hasNext()) {
      throw new NoSuchElementException();
    }
    Map<String, String> found = requireNonNull(next);
    next = null;
    return found;
  }

  private Map<String, String> attempt(Unfolding unfolding) {
    try {
      return search(workspace, goal, unfolding);
    } catch (CancellationException e) {
      throw e;
    } catch (RuntimeException | StackOverflowError beyondTheLowering) {
      // A callee's body may hold what no proof of this member ever had to lower.
      return Map.of();
    }
  }

  /** The candidate of one form of the member; empty if there is none. */
  static Map<String, String> search(Workspace workspace, Goal goal, Unfolding unfolding) {
    Predicate<Obligation> wanted = goal::isOf;
    OpenProcedure open =
        new Lowering(workspace.program(), workspace.callGraph())
            .open(goal.member(), wanted, unfolding.callDepth);
    if (open == null || open.inputs().isEmpty()) {
      return Map.of();
    }
    Command body = unfolding.bodyOf(open);
    if (body == null) {
      return Map.of();
    }
    ConditionGenerator conditions =
        new ConditionGenerator(new Procedure("", body), open.axioms(), LiteralMarks::isMark);
    VerificationCondition condition =
        conditions.of(check -> wanted.test((Obligation) conditions.checks().get(check).source()));
    return condition.checks().isEmpty()
        ? Map.of()
        : ModelSearch.run(open, unfolding, condition, workspace.runtime());
  }
}
