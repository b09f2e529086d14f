package dtac.tactics.infer.schedule;

import dtac.eval.Interpreter;
import dtac.eval.refute.Counterexample;
import dtac.eval.refute.Refuter;
import dtac.front.typed.Id;
import dtac.front.typed.Member;
import dtac.mapping.Goal;
import dtac.mapping.Workspace;
import dtac.tactics.guard.Visibility;
import dtac.tactics.infer.Deadline;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Tells by a few runs which members no search for hints can prove. */
public final class WrongMembers {
  /** Far less than one round of candidates costs. */
  public static final long STEPS = Refuter.USUAL_STEPS / 10;

  private WrongMembers() {}

  /**
   * Those with open goals that fail a run and are public, so that no precondition may be added to
   * rule the run out.
   */
  public static Set<Id> beyondRepair(Workspace version, Visibility visibility, Deadline deadline) {
    List<Id> open =
        version.goals().stream()
            .map(Goal::member)
            .distinct()
            .filter(id -> visibility.isPublic(version.unplacedProgram().declaration(id)))
            .toList();
    List<Boolean> failed =
        version
            .runtime()
            .workers(version.options().cores())
            .map(open, id -> !deadline.isPast() && failsARun(version, id));
    return IntStream.range(0, open.size())
        .filter(failed::get)
        .mapToObj(open::get)
        .collect(Collectors.toSet());
  }

  /** Whether it fails under its present contract, whatever proof its body is given. */
  public static boolean failsARun(Workspace version, Id member) {
    // Ghost results may be witnesses, which a proof is free to choose.
    if (version.unplacedProgram().declaration(member) instanceof Member.Method method
        && method.results().stream().anyMatch(result -> method.ghost() || result.ghost())) {
      return false;
    }
    Predicate<List<Counterexample>> hasOwn =
        found -> found.stream().anyMatch(each -> each.member().equals(member));
    try {
      Interpreter interpreter = new Interpreter(version.program(), version.callGraph());
      return hasOwn.test(
          new Refuter(interpreter, member)
              .search(STEPS, Collections.emptyIterator(), hasOwn)
              .found());
    } catch (RuntimeException | StackOverflowError noAnswer) {
      // The search goes on without it, and sees for itself if it was interrupted.
      return false;
    }
  }
}
