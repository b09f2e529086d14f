package dtac.tactics.language;

import static java.util.Objects.requireNonNull;

import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.antlr.v4.runtime.tree.ParseTree;
import org.jspecify.annotations.Nullable;

/**
 * Which parameters of each definition hold tactics: those that its body runs, or hands on as such.
 */
final class TacticParameters {
  static final TacticParameters NONE = new TacticParameters(null, List.of());
  private final @Nullable TacticParameters earlier;
  private final Map<String, Set<Integer>> positions = new HashMap<>();

  TacticParameters(
      @Nullable TacticParameters earlier, List<TacticsParser.DefinitionContext> definitions) {
    this.earlier = earlier;
    definitions.forEach(each -> positions.put(each.NAME().getText(), new HashSet<>()));
    boolean grew = true;
    while (grew) {
      grew = false;
      for (TacticsParser.DefinitionContext each : definitions) {
        grew |= !each.parameter().isEmpty() && note(each, each.tactic());
      }
    }
  }

  /** The positions for a tactic's name; null if no tactic has it. */
  @Nullable Set<Integer> of(String name) {
    Set<Integer> own = positions.get(name);
    return own != null || earlier == null ? own : earlier.of(name);
  }

  private boolean note(TacticsParser.DefinitionContext definition, ParseTree tree) {
    boolean grew = false;
    if (tree instanceof TacticsParser.CallContext call) {
      grew = noteRun(definition, call.NAME().getText());
      for (int position :
          List.copyOf(Objects.requireNonNullElse(of(call.NAME().getText()), Set.<Integer>of()))) {
        TacticsParser.CodeContext argument =
            call.list() == null ? null : call.list().code(position);
        for (TacticsParser.PieceContext piece :
            argument == null
                ? List.<TacticsParser.PieceContext>of()
                : argument.piece().subList(0, 1)) {
          grew |= noteRun(definition, piece.getText());
        }
      }
    } else if (!(tree instanceof TacticsParser.PatternContext)) {
      for (int i = 0; i < tree.getChildCount(); i++) {
        grew |= note(definition, tree.getChild(i));
      }
    }
    return grew;
  }

  /** The name of a tactic keeps its meaning, whatever the parameters are called. */
  private boolean noteRun(TacticsParser.DefinitionContext definition, String name) {
    int position =
        definition.parameter().stream()
            .map(each -> each.getText().replace("?", ""))
            .toList()
            .indexOf(name);
    return position >= 0
        && of(name) == null
        && requireNonNull(positions.get(definition.NAME().getText())).add(position);
  }
}
