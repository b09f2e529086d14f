package dtac.tactics.language;

import static java.util.Objects.requireNonNull;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Consumer;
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
    Map<String, List<Use>> uses = new HashMap<>();
    Deque<Use> waiting = new ArrayDeque<>();
    for (TacticsParser.DefinitionContext each : definitions) {
      Map<String, Integer> parameters = new HashMap<>();
      List<TacticsParser.ParameterContext> written = each.parameter();
      for (int i = 0; i < written.size(); i++) {
        parameters.putIfAbsent(written.get(i).getText().replace("?", ""), i);
      }
      if (!parameters.isEmpty()) {
        forEachCall(
            each.tactic(), call -> waiting.add(new Use(each.NAME().getText(), parameters, call)));
      }
    }
    waiting.forEach(
        use -> uses.computeIfAbsent(use.call.NAME().getText(), name -> new ArrayList<>()).add(use));
    while (!waiting.isEmpty()) {
      Use use = waiting.remove();
      if (note(use)) {
        waiting.addAll(uses.getOrDefault(use.caller, List.of()));
      }
    }
  }

  /** A call in a definition, which has these parameters at these positions. */
  private record Use(
      String caller, Map<String, Integer> parameters, TacticsParser.CallContext call) {}

  /** The positions for a tactic's name; null if no tactic has it. */
  @Nullable Set<Integer> of(String name) {
    Set<Integer> own = positions.get(name);
    return own != null || earlier == null ? own : earlier.of(name);
  }

  private static void forEachCall(ParseTree tree, Consumer<TacticsParser.CallContext> action) {
    if (tree instanceof TacticsParser.CallContext call) {
      action.accept(call);
    } else if (!(tree instanceof TacticsParser.PatternContext)) {
      for (int i = 0; i < tree.getChildCount(); i++) {
        forEachCall(tree.getChild(i), action);
      }
    }
  }

  /** Whether the call shows a further parameter of its caller to hold a tactic. */
  private boolean note(Use use) {
    String callee = use.call.NAME().getText();
    boolean grew = noteRun(use, callee);
    List<TacticsParser.CodeContext> arguments =
        use.call.list() == null ? List.of() : use.call.list().code();
    for (int position : List.copyOf(Objects.requireNonNullElse(of(callee), Set.<Integer>of()))) {
      grew |=
          position < arguments.size() && noteRun(use, arguments.get(position).piece(0).getText());
    }
    return grew;
  }

  /** The name of a tactic keeps its meaning, whatever the parameters are called. */
  private boolean noteRun(Use use, String name) {
    Integer position = use.parameters.get(name);
    return position != null
        && of(name) == null
        && requireNonNull(positions.get(use.caller)).add(position);
  }
}
