package dtac.front.resolve.infer;

import dtac.front.typed.Type;
import dtac.front.typed.TypeRelations;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The choice of the refreshed type system: an unknown is the join of what flows into it, and how it
 * is used says nothing. Literals, the results of operators and bound variables have no constraint,
 * so {@code var i := n; i := i - 1} makes {@code i} an {@code int} whatever {@code n} is.
 */
final class RefreshedChoice extends SubsetChoice {
  RefreshedChoice(
      Inference inference, TypeRelations types, List<Unknown> unknowns, List<Flow> flows) {
    super(inference, types, unknowns, flows);
  }

  @Override
  void noteOperand(Type operand, Type result) {}

  @Override
  void choose() {
    for (Unknown unknown : unknowns) {
      if (unknown.role != Unknown.Role.ANY && unknown.role != Unknown.Role.NESTED) {
        settleAtShape(unknown);
      }
    }
    for (Flow flow : flows) {
      if (flow.kind == Flow.Kind.OPERAND) {
        settleAtShape(inference.unknown(flow.to));
      }
    }
    Deque<Flow> agenda = new ArrayDeque<>(flows);
    while (!agenda.isEmpty()) {
      Flow flow = agenda.remove();
      Unknown target = inference.unknown(flow.to);
      if (target != null && isOpen(target) && flow.kind != Flow.Kind.COMPARISON) {
        Type joined = join(target.choice, choiceOf(flow.from));
        if (joined != target.choice) {
          target.choice = joined;
          agenda.addAll(target.flows);
        }
      }
    }
  }

  private static void settleAtShape(@Nullable Unknown unknown) {
    if (unknown != null) {
      unknown.choice = unknown.shape;
      unknown.settled = true;
    }
  }
}
