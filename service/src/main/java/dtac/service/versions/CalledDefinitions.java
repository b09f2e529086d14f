package dtac.service.versions;

import dtac.front.term.TermParts;
import dtac.front.typed.Expr;
import dtac.mapping.Goal;
import dtac.mapping.Workspace;
import java.util.List;
import java.util.stream.Stream;

/** The text of the functions that a goal's claim calls. */
public final class CalledDefinitions {
  private static final int MOST_FUNCTIONS = 4;
  private static final int LONGEST_TEXT = 600;

  private CalledDefinitions() {}

  /** The first few that are short, each on one line and without its comments. */
  public static List<String> of(Workspace version, Goal goal) {
    Expr claim = goal.formula();
    return claim == null
        ? List.of()
        : TermParts.all(claim).stream()
            .flatMap(
                part ->
                    part instanceof Expr.Call call
                        ? Stream.of(call.target().member())
                        : Stream.empty())
            .distinct()
            .filter(version.unplacedProgram()::declares)
            .map(id -> LemmaLookup.oneLine(version.writtenAt(id).text()))
            .filter(text -> text.length() <= LONGEST_TEXT)
            .limit(MOST_FUNCTIONS)
            .toList();
  }
}
