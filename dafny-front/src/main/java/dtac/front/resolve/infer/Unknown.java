package dtac.front.resolve.infer;

import dtac.front.typed.Type;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** A type to be inferred. In a type under inference it appears as its {@link #term}. */
final class Unknown {
  /** How firmly a class is known. A firmer source replaces what a weaker one said. */
  enum Evidence {
    COMPARED,
    USED,
    ASSIGNED
  }

  /** What it stands for, as far as that affects its default. */
  enum Role {
    ANY,
    /** An argument of another unknown's shape. */
    NESTED,
    /** A variable of a quantifier, comprehension, lambda or loop, in the refreshed system. */
    BOUND,
    LITERAL,
    /** A display or the like, which is of a newtype if it is used as one. */
    COLLECTION,
    NULL
  }

  final Type term;
  final Role role;
  final int depth;
  final List<Flow> flows = new ArrayList<>();
  final List<Consumer<Type>> waiting = new ArrayList<>();

  /** The type that it must equal, constraints and all. */
  @Nullable Type equalTo;

  /** Its base type, whose arguments may be unknowns. */
  @Nullable Type shape;

  Evidence evidence = Evidence.COMPARED;

  /** Its shape if nothing else decides. */
  @Nullable Type fallback;

  /** The subset type, or the shape itself, that it has been given. Only the head counts. */
  @Nullable Type choice;

  /** Whether it stands left of an arrow, or the like, in the shape of another unknown. */
  boolean contravariant;

  /** Whether the choice is final. */
  boolean settled;

  @Nullable Type solution;

  Unknown(Type term, Role role, int depth) {
    this.term = term;
    this.role = role;
    this.depth = depth;
  }
}
