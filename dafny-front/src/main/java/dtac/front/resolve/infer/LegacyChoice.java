package dtac.front.resolve.infer;

import dtac.front.typed.Type;
import dtac.front.typed.TypeRelations;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * The choice of Dafny's default resolver.
 *
 * <p>An unknown is the join of what flows into it. For scalars Dafny departs from that in two ways.
 * Literals say nothing and operators pass an inferred {@code nat} on, so {@code var i := n; i := i
 * - 1} makes {@code i} a {@code nat}. And a type spreads backwards through operators, so {@code i <
 * |s|} makes {@code i} an {@code int} whatever is assigned to it.
 */
final class LegacyChoice extends SubsetChoice {
  private final Deque<Unknown> changed = new ArrayDeque<>();

  LegacyChoice(ShapeFlows shapes, TypeRelations types) {
    super(shapes, types);
  }

  /**
   * An operand of known scalar type fixes the operator, and the operands before it, at its base.
   */
  @Override
  void noteOperand(Type operand, Type result) {
    Type known = choiceOf(operand);
    Unknown target = shapes.unknown(result);
    if (known != null && target != null && TypeRelations.isScalar(types.shape(known))) {
      settleAtBase(target, types.shape(known), false);
    }
  }

  @Override
  void choose() {
    spreadBases(false);
    settleFullyAssigned();
    spreadBases(true);
    changed.clear();
    for (Unknown unknown : unknowns) {
      if (unknown.role == Unknown.Role.NULL) {
        unknown.choice = unknown.shape;
        unknown.settled = true;
      }
    }
    for (Flow flow : flows) {
      widenAlong(flow);
    }
    propagate();
    for (Unknown unknown : unknowns) {
      if (isOpen(unknown) && unknown.choice == null && unknown.role != Unknown.Role.LITERAL) {
        unknown.choice = fromUses(unknown);
        if (unknown.choice != null) {
          changed.add(unknown);
          propagate();
        }
      }
    }
  }

  private boolean isScalarBase(Type type) {
    return TypeRelations.isScalar(type) && types.widened(type) == null;
  }

  private static boolean links(Flow flow, boolean assignmentsToo) {
    return flow.kind == Flow.Kind.OPERAND
        || flow.kind == Flow.Kind.BRANCH
        || flow.kind == Flow.Kind.ELEMENT
        || (assignmentsToo && flow.kind == Flow.Kind.ASSIGNMENT);
  }

  private void spreadBases(boolean assignmentsToo) {
    for (Flow flow : flows) {
      Type source = choiceOf(flow.from);
      Unknown target = shapes.unknown(flow.to);
      if (source != null && target != null && links(flow, assignmentsToo) && isScalarBase(source)) {
        settleAtBase(target, source, assignmentsToo);
      }
    }
  }

  private void settleAtBase(Unknown start, Type base, boolean assignmentsToo) {
    Deque<Unknown> reached = new ArrayDeque<>();
    reached.add(start);
    while (!reached.isEmpty()) {
      Unknown unknown = reached.remove();
      if (!isOpen(unknown)) {
        continue;
      }
      settle(unknown, base);
      for (Flow flow : unknown.flows) {
        Unknown source = shapes.unknown(flow.from);
        Unknown other = source == unknown ? shapes.unknown(flow.to) : source;
        if (other != null
            && links(flow, assignmentsToo)
            && (other != source || other.role != Unknown.Role.NESTED)) {
          reached.add(other);
        }
      }
    }
  }

  private void settle(Unknown unknown, Type choice) {
    unknown.choice = choice;
    unknown.settled = true;
    changed.add(unknown);
  }

  /** A scalar all of whose right-hand sides have known types gets their join at once. */
  private void settleFullyAssigned() {
    Map<Unknown, Integer> missing = new HashMap<>();
    for (Flow flow : flows) {
      Unknown target = shapes.unknown(flow.to);
      if (target != null && flow.kind == Flow.Kind.ASSIGNMENT) {
        missing.put(
            target, missing.getOrDefault(target, 0) + (choiceOf(flow.from) == null ? 1 : 0));
      }
    }
    changed.clear();
    for (Unknown unknown : unknowns) {
      if (missing.getOrDefault(unknown, -1) == 0) {
        settleAtJoin(unknown);
      }
      while (!changed.isEmpty()) {
        Unknown source = changed.remove();
        for (Flow flow : source.flows) {
          Unknown target = shapes.unknown(flow.to);
          if (target != null && target != source && flow.kind == Flow.Kind.ASSIGNMENT) {
            int left = missing.getOrDefault(target, 0) - 1;
            missing.put(target, left);
            if (left == 0) {
              settleAtJoin(target);
            }
          }
        }
      }
    }
  }

  private void settleAtJoin(Unknown unknown) {
    if (!isOpen(unknown) || !TypeRelations.isScalar(unknown.shape)) {
      return;
    }
    Type joined = null;
    for (Flow flow : unknown.flows) {
      if (flow.kind == Flow.Kind.ASSIGNMENT && shapes.unknown(flow.to) == unknown) {
        joined = join(joined, choiceOf(flow.from));
      }
    }
    if (joined != null && isScalarBase(joined)) {
      settleAtBase(unknown, joined, false);
    } else if (joined != null) {
      settle(unknown, joined);
    }
  }

  private static boolean carries(Flow flow, Unknown end) {
    return flow.kind != Flow.Kind.COMPARISON
        && (flow.kind != Flow.Kind.INSERTION || !TypeRelations.isScalar(end.shape));
  }

  private void widenAlong(Flow flow) {
    Unknown target = shapes.unknown(flow.to);
    Type source = choiceOf(flow.from);
    if (source == null || target == null || !isOpen(target) || !carries(flow, target)) {
      return;
    }
    if (flow.kind == Flow.Kind.OPERAND && !TypeRelations.isScalar(target.shape)) {
      // Concatenation and the like do not keep a constraint on the collection.
      while (TypeRelations.isNamed(source, Type.Named.Kind.SUBSET)) {
        source = Objects.requireNonNull(types.widened(source));
      }
    }
    Type joined = join(target.choice, source);
    if (joined != target.choice) {
      target.choice = joined;
      changed.add(target);
    }
  }

  /** Joins forwards; then what has no source of its own takes the type of where it goes. */
  private void propagate() {
    Deque<Unknown> backwards = new ArrayDeque<>();
    while (!changed.isEmpty() || !backwards.isEmpty()) {
      if (!changed.isEmpty()) {
        Unknown unknown = changed.remove();
        backwards.add(unknown);
        for (Flow flow : unknown.flows) {
          widenAlong(flow);
        }
        continue;
      }
      Unknown unknown = backwards.remove();
      for (Flow flow : unknown.flows) {
        Unknown source = shapes.unknown(flow.from);
        if (source != null
            && source.choice == null
            && carries(flow, source)
            && (TypeRelations.isScalar(source.shape) || !isUsedOrCompared(source))) {
          source.choice = unknown.choice;
          changed.add(source);
        }
      }
    }
  }

  private boolean isUsedOrCompared(Unknown unknown) {
    for (Flow flow : unknown.flows) {
      if (flow.kind == Flow.Kind.COMPARISON || shapes.unknown(flow.to) == null) {
        return true;
      }
    }
    return false;
  }

  /** The choice for an unknown into which nothing of known type flows, such as a bound variable. */
  private @Nullable Type fromUses(Unknown unknown) {
    Type used = null;
    Type compared = null;
    boolean hasSource = false;
    for (Flow flow : unknown.flows) {
      boolean outgoing = shapes.unknown(flow.from) == unknown;
      Type other = outgoing ? flow.to : flow.from;
      Unknown end = shapes.unknown(other);
      if (flow.kind == Flow.Kind.COMPARISON) {
        boolean isNull = end != null && end.role == Unknown.Role.NULL;
        compared = compared == null && !isNull ? choiceOf(other) : compared;
      } else if (!outgoing) {
        hasSource = true;
      } else if (carries(flow, unknown) && (end == null || !TypeRelations.isScalar(end.shape))) {
        used = join(used, choiceOf(other));
      }
    }
    if (!TypeRelations.isScalar(unknown.shape)) {
      return used != null ? used : compared;
    }
    if (unknown.role == Unknown.Role.NESTED) {
      return used != null || hasSource ? used : compared;
    }
    return used == null || hasSource ? null : join(used, compared);
  }
}
