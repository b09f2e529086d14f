package dtac.tactics.search;

import dtac.front.source.Source;
import dtac.tactics.Session;
import dtac.tactics.infer.Deadline;
import dtac.tactics.infer.tree.SearchLog;
import dtac.tactics.language.Library;
import dtac.tactics.language.Step;
import java.util.List;

/**
 * A way to look for a proof. It leaves a session, which has no steps yet, at the best state found.
 */
@FunctionalInterface
public interface Strategy {
  String DEFAULT = "guess";

  /** The names of the built-in ones. */
  List<String> NAMES = List.of(DEFAULT, "depth-first", "iterative-deepening", "best-first");

  /** Searches until no goal is left, it has no more to try, or the time is up. */
  void search(Session session, Deadline deadline, SearchLog log);

  /**
   * A built-in strategy, or else the one that applies the text as a step.
   *
   * @throws dtac.tactics.language.TacticException if the step has an error
   */
  static Strategy named(String name, Library library) {
    return switch (name) {
      case DEFAULT -> Search::guess;
      case "depth-first" -> StepSearch.DEPTH_FIRST;
      case "iterative-deepening" -> StepSearch.ITERATIVE_DEEPENING;
      case "best-first" -> StepSearch.BEST_FIRST;
      default -> applying(name, library);
    };
  }

  /** The strategy that applies a step once. */
  static Strategy applying(String text, Library library) {
    Step step = library.step(new Source("<strategy>", text));
    return (session, deadline, log) -> Search.follow(session, step, deadline);
  }
}
