package dtac.front.resolve.infer;

import dtac.front.resolve.symbols.TypeSize;
import dtac.front.typed.Type;
import dtac.front.typed.TypeRelations;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Infers the types of one declaration. {@link ShapeFlows} finds their shapes, defaults fill what
 * that leaves open, and {@link SubsetChoice} adds subset types at the end. Conflicts are left for
 * the checks on the finished types to report.
 */
public final class TypeInference {

  private final TypeRelations types;

  private final ShapeFlows shapes;
  private final SubsetChoice choice;

  private final boolean refreshed;

  /** The action must throw. It is run when a type passes the limit of {@link TypeSize}. */
  public TypeInference(TypeRelations types, TypeSystem system, Runnable refuseSize) {
    this.refreshed = system.isRefreshed();
    this.shapes = new ShapeFlows(types, refuseSize);
    this.types = types;
    this.choice = refreshed ? new RefreshedChoice(shapes, types) : new LegacyChoice(shapes, types);
  }

  public Type fresh() {
    return shapes.create(Unknown.Role.ANY, 0).term;
  }

  public List<Type> fresh(int count) {
    List<Type> terms = new ArrayList<>();
    for (int i = 0; i < count; i++) {
      terms.add(fresh());
    }
    return List.copyOf(terms);
  }

  /** The type of a bound variable, which the refreshed system gives no constraint. */
  public Type bound() {
    return shapes.create(refreshed ? Unknown.Role.BOUND : Unknown.Role.ANY, 0).term;
  }

  /** The type of a literal or a display, which adapts to its use. */
  public Type literal(Type fallback) {
    Unknown.Role role =
        TypeRelations.isReference(fallback)
            ? Unknown.Role.NULL
            : fallback.arguments().isEmpty() ? Unknown.Role.LITERAL : Unknown.Role.COLLECTION;
    Unknown unknown = shapes.create(role, 0);
    unknown.fallback = fallback;
    return unknown.term;
  }

  /** The base type, as far as it is known now. */
  public @Nullable Type shape(Type term) {
    return shapes.shape(term);
  }

  /** The base type for a member lookup, which cannot wait: a literal takes its default. */
  public @Nullable Type shapeNow(Type term) {
    Unknown start = shapes.unknown(term);
    if (start == null || start.shape != null) {
      return shape(term);
    }
    Set<Unknown> seen = new HashSet<>();
    Deque<Unknown> reached = new ArrayDeque<>(List.of(start));
    while (!reached.isEmpty() && shape(term) == null) {
      Unknown next = reached.remove();
      if (seen.add(next)) {
        takeFallback(next);
        for (Flow flow : next.flows) {
          Unknown other = shapes.unknown(shapes.unknown(flow.from) == next ? flow.to : flow.from);
          if (other != null) {
            reached.add(other);
          }
        }
      }
    }
    if (shape(term) == null) {
      takeCollectionFallbacks();
    }
    return shape(term);
  }

  /** The outermost first, since each tells the types of its elements. */
  private void takeCollectionFallbacks() {
    for (int i = shapes.inOrder.size() - 1; i >= 0; i--) {
      if (shapes.inOrder.get(i).role == Unknown.Role.COLLECTION) {
        takeFallback(shapes.inOrder.get(i));
      }
    }
  }

  /** The plain type of a display that may yet turn out to be of a newtype; else null. */
  public @Nullable Type awaitsUse(Type term) {
    Unknown start = shapes.unknown(term);
    if (start == null) {
      return null;
    }
    for (Flow flow : start.flows) {
      Unknown source = shapes.unknown(flow.from);
      if (source != null
          && source.role == Unknown.Role.COLLECTION
          && flow.kind != Flow.Kind.COMPARISON) {
        return source.fallback;
      }
    }
    return start.role == Unknown.Role.COLLECTION ? start.fallback : null;
  }

  /** The shape under all newtypes, as far as it is known now. */
  public @Nullable Type representation(Type term) {
    Type shape = shape(term);
    Type definition = shape == null ? null : types.definition(shape);
    return definition == null ? shape : representation(definition);
  }

  /** Runs the action with the term's shape under all newtypes, once that is known. */
  public void whenRepresented(Type term, Consumer<Type> action) {
    whenShaped(
        term,
        shape -> {
          Type definition = types.definition(shape);
          if (definition == null) {
            action.accept(shape);
          } else {
            whenRepresented(definition, action);
          }
        });
  }

  /** Runs the action with the term's base type once that is known. */
  public void whenShaped(Type term, Consumer<Type> action) {
    shapes.whenShaped(term, action);
  }

  public void fallBackOn(Type term, Type shape) {
    Unknown unknown = shapes.unknown(term);
    if (unknown != null && unknown.fallback == null) {
      unknown.fallback = shape;
    }
  }

  /** Notes that a value is used as one of this base type. */
  public void use(Type term, Type shape) {
    Unknown unknown = shapes.unknown(term);
    if (unknown != null) {
      shapes.propose(unknown, shape, Unknown.Evidence.USED);
    }
  }

  public void assign(Type from, Type to) {
    flow(from, to, Flow.Kind.ASSIGNMENT);
  }

  public void flow(Type from, Type to, Flow.Kind kind) {
    if (kind == Flow.Kind.OPERAND || kind == Flow.Kind.BRANCH) {
      choice.noteOperand(from, to);
    }
    shapes.flow(from, to, kind);
  }

  private void takeFallback(Unknown unknown) {
    if (unknown.equalTo == null && unknown.shape == null && unknown.fallback != null) {
      shapes.propose(unknown, unknown.fallback, Unknown.Evidence.COMPARED);
    }
  }

  /** Decides what is still open. No flow may be added afterwards. */
  public void solve() {
    takeCollectionFallbacks();
    for (int i = 0; i < shapes.inOrder.size(); i++) {
      if (shapes.inOrder.get(i).role == Unknown.Role.LITERAL) {
        takeFallback(shapes.inOrder.get(i));
      }
    }
    for (int i = 0; i < shapes.inOrder.size(); i++) {
      takeFallback(shapes.inOrder.get(i));
    }
    // A variable whose class came from its uses now counts as a source of that class.
    for (int i = 0; i < shapes.inOrder.size(); i++) {
      Unknown unknown = shapes.inOrder.get(i);
      if (unknown.equalTo == null
          && (unknown.role == Unknown.Role.ANY || unknown.role == Unknown.Role.BOUND)
          && unknown.shape != null
          && types.isInHierarchy(unknown.shape)) {
        shapes.propose(unknown, unknown.shape, Unknown.Evidence.ASSIGNED);
      }
    }
    choice.choose();
  }

  /** The finished type, or null if it is underspecified. */
  public @Nullable Type solution(Type term) {
    Unknown unknown = shapes.unknown(term);
    if (unknown == null) {
      return withSolvedArguments(shapes.find(term));
    }
    if (unknown.solution == null && unknown.shape != null) {
      Type shape = unknown.shape;
      // A type that would contain itself was cut off, and is an error before it is too large.
      if (shapes.isExhausted() && withSolvedArguments(shape) == null) {
        return null;
      }
      Type chosen = choice.chosen(unknown, shape);
      unknown.solution = withSolvedArguments(shapes.occurs(unknown, chosen) ? shape : chosen);
    }
    return unknown.solution;
  }

  private @Nullable Type withSolvedArguments(Type type) {
    if (type.arguments().isEmpty() || shapes.inOrder.isEmpty()) {
      return type;
    }
    List<Type> arguments = new ArrayList<>();
    for (Type argument : type.arguments()) {
      Type solved = solution(argument);
      if (solved == null) {
        return null;
      }
      arguments.add(solved);
    }
    return type.withArguments(List.copyOf(arguments));
  }

  /** Whether a type has a part that was left to inference. */
  public static boolean hasUnknowns(Type type) {
    return type instanceof Type.Pending
        || type.arguments().stream().anyMatch(TypeInference::hasUnknowns);
  }
}
