package dtac.front.resolve.infer;

import dtac.front.typed.Type;
import dtac.front.typed.TypeRelations;
import java.util.ArrayDeque;
import java.util.Deque;
import org.jspecify.annotations.Nullable;

/**
 * The choice of the refreshed type system: an unknown is the join of what flows into it, and how it
 * is used says nothing. Literals, the results of operators and bound variables have no constraint,
 * so {@code var i := n; i := i - 1} makes {@code i} an {@code int} whatever {@code n} is.
 */
final class RefreshedChoice extends SubsetChoice {
  RefreshedChoice(ShapeFlows shapes, TypeRelations types) {
    super(shapes, types);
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
        settleAtShape(shapes.unknown(flow.to));
      }
    }
    Deque<Flow> agenda = new ArrayDeque<>(flows);
    unknowns.stream()
        .filter(unknown -> unknown.contravariant)
        .forEach(unknown -> agenda.addAll(unknown.flows));
    while (!agenda.isEmpty()) {
      Flow flow = agenda.remove();
      Unknown target = shapes.unknown(flow.to);
      Unknown source = shapes.unknown(flow.from);
      if (flow.kind == Flow.Kind.COMPARISON) {
        continue;
      }
      if (target != null && isOpen(target) && !target.contravariant) {
        choose(target, join(target.choice, choiceOf(flow.from)), agenda);
      }
      // A function takes only what all that are assigned to it take.
      if (source != null && isOpen(source) && source.contravariant) {
        choose(source, meet(source.choice, choiceOf(flow.to)), agenda);
      }
    }
    for (Unknown unknown : unknowns) {
      if (unknown.role == Unknown.Role.NESTED
          && unknown.choice == null
          && unknown.shape != null
          && TypeRelations.isReference(unknown.shape)) {
        admitNullIfUsedSo(unknown);
      }
    }
  }

  private static void choose(Unknown unknown, @Nullable Type choice, Deque<Flow> agenda) {
    if (choice != unknown.choice) {
      unknown.choice = choice;
      agenda.addAll(unknown.flows);
    }
  }

  private @Nullable Type meet(@Nullable Type a, @Nullable Type b) {
    return a == null || (b != null && join(a, b) == a && join(b, a) != b) ? b : a;
  }

  /** The elements of a collection that nothing fills, such as one chosen by {@code :|}. */
  private void admitNullIfUsedSo(Unknown element) {
    for (Flow flow : element.flows) {
      if (flow.kind == Flow.Kind.ASSIGNMENT && shapes.unknown(flow.to) == null) {
        element.choice = meet(element.choice, choiceOf(flow.to));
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
