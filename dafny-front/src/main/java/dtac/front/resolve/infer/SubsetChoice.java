package dtac.front.resolve.infer;

import dtac.front.typed.Type;
import dtac.front.typed.TypeRelations;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Chooses between a shape and its subset types for each unknown. The choice decides what the
 * verifier checks and assumes of a variable.
 */
abstract sealed class SubsetChoice permits LegacyChoice, RefreshedChoice {
  final ShapeFlows shapes;
  final TypeRelations types;
  final List<Unknown> unknowns;
  final List<Flow> flows;

  SubsetChoice(ShapeFlows shapes, TypeRelations types) {
    this.shapes = shapes;
    this.types = types;
    this.unknowns = shapes.inOrder;
    this.flows = shapes.flows;
  }

  /** Tells of an operand or a branch as it is met, for a choice that depends on their order. */
  abstract void noteOperand(Type operand, Type result);

  /** Makes all the choices, once the shapes are known. */
  abstract void choose();

  /** The chosen type, whose arguments may still be unknowns. */
  final Type chosen(Unknown unknown, Type shape) {
    for (Type type = unknown.choice; type != null; type = types.widened(type)) {
      if (TypeRelations.isReference(type)) {
        return TypeRelations.withNullable(shape, TypeRelations.isNullable(type));
      }
      if (type instanceof Type.Arrow arrow && shape instanceof Type.Arrow) {
        return new Type.Arrow(arrow.kind(), shape.arguments());
      }
      if (types.widened(type) != null && TypeRelations.sameHead(types.shape(type), shape)) {
        return type;
      }
    }
    return shape;
  }

  final @Nullable Type choiceOf(Type term) {
    Unknown unknown = shapes.unknown(term);
    return unknown == null ? shapes.find(term) : unknown.choice;
  }

  static boolean isOpen(Unknown unknown) {
    return unknown.equalTo == null && !unknown.settled;
  }

  /** The join by heads alone. It is the first type itself if that covers the second. */
  final @Nullable Type join(@Nullable Type a, @Nullable Type b) {
    if (a == null || b == null) {
      return a == null ? b : a;
    }
    Type top = a;
    for (Type x = a; x != null; x = types.widened(x)) {
      top = x;
      for (Type y = b; y != null; y = types.widened(y)) {
        boolean references = TypeRelations.isReference(x) && TypeRelations.isReference(y);
        if (references
            ? TypeRelations.isNullable(x) == TypeRelations.isNullable(y)
            : TypeRelations.sameHead(x, y)) {
          return x;
        }
      }
    }
    return top;
  }
}
