package dtac.tactics.guard;

import dtac.front.source.Span;
import dtac.front.typed.Id;
import dtac.front.typed.Type;
import dtac.front.typed.Variable;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * A typed tree in one uniform form, so that the rules need not know Dafny's constructs.
 *
 * @param value what a leaf stands for: a literal, a {@link Variable}, an {@link Id}, a {@link Type}
 *     or an {@link Effect}
 * @param trusted whether the verifier takes something here on trust
 */
record Shape(
    String label,
    @Nullable Object value,
    Role role,
    boolean trusted,
    Span span,
    List<Shape> children) {

  /** The label of a node that only stands for its children. */
  static final String GROUP = "group";

  /** The label of a leaf whose value the enclosing statement sets. */
  static final String SETS = "sets";

  /** The label of the ghost part of an expression, which counts wherever the expression does. */
  static final String DETAIL = "detail";

  /** The label of the last child of a statement that hides some of what is known inside it. */
  static final String END_OF_SCOPE = "end of scope";

  enum Role {
    /** Stays as long as its parent does. */
    CODE,
    /** Erased by compilation, but can give a ghost variable its value. */
    GHOST,
    /** Only helps the verifier. */
    PROOF
  }

  /** What a statement can change beside variables and labels. */
  enum Effect {
    HEAP,
    CONTROL
  }

  /** A state that {@code old@name} refers to. */
  record Label(String name) {}

  static Shape node(String label, Span span, List<Shape> children) {
    return new Shape(label, null, Role.CODE, false, span, children);
  }

  static Shape node(String label, Span span, Shape... children) {
    return node(label, span, List.of(children));
  }

  static Shape leaf(String label, Span span, @Nullable Object value) {
    return new Shape(label, value, Role.CODE, false, span, List.of());
  }

  static <T> Shape list(String label, Span span, List<T> items, Function<T, Shape> shape) {
    List<Shape> shapes = new ArrayList<>(items.size());
    for (T item : items) {
      shapes.add(shape.apply(item));
    }
    return node(label, span, shapes);
  }

  Shape as(Role newRole) {
    return new Shape(label, value, newRole, trusted, span, children);
  }

  Shape ghostIf(boolean ghost) {
    return ghost ? as(Role.GHOST) : this;
  }

  Shape trustedIf(boolean isTrusted) {
    return new Shape(label, value, role, isTrusted, span, children);
  }

  /** This tree without the nodes below it that are not to be kept, and without groups. */
  Shape keeping(Predicate<Shape> keep) {
    List<Shape> kept = new ArrayList<>();
    for (Shape child : children) {
      if (keep.test(child)) {
        Shape pruned = child.keeping(keep);
        if (pruned.label.equals(GROUP)) {
          kept.addAll(pruned.children);
        } else {
          kept.add(pruned);
        }
      }
    }
    return new Shape(label, value, role, trusted, span, kept);
  }

  /** What compilation leaves. */
  Shape compiled() {
    return keeping(node -> node.role == Role.CODE);
  }

  /** This tree without proof, and without the lets that only served it. */
  Shape withoutProof() {
    Shape rest = keeping(node -> node.role != Role.PROOF);
    while (rest.contains(Shape::isBinding)) {
      Set<Object> used = new HashSet<>();
      rest.nodes().stream()
          .filter(node -> !node.label.equals(SETS))
          .forEach(node -> used.add(node.value));
      Shape smaller =
          rest.keeping(
              node ->
                  !node.isBinding()
                      || node.children
                          .get(0)
                          .contains(n -> n.label.equals(SETS) && used.contains(n.value)));
      if (smaller.nodes().size() == rest.nodes().size()) {
        break;
      }
      rest = smaller;
    }
    return rest;
  }

  /** Whether it is a let, which stands before the expression that it binds variables for. */
  boolean isBinding() {
    return label.equals("let") || label.equals("choose");
  }

  boolean contains(Predicate<Shape> test) {
    if (test.test(this)) {
      return true;
    }
    for (Shape child : children) {
      if (child.contains(test)) {
        return true;
      }
    }
    return false;
  }

  /** This node and all below it, parents first. */
  List<Shape> nodes() {
    List<Shape> nodes = new ArrayList<>();
    contains(node -> !nodes.add(node));
    return nodes;
  }

  Set<Object> variablesAndLabels() {
    Set<Object> values = new HashSet<>();
    for (Shape node : nodes()) {
      if (node.value instanceof Variable || node.value instanceof Label) {
        values.add(node.value);
      }
    }
    return values;
  }

  /** The declarations that this tree names. */
  Set<Id> mentions() {
    Set<Id> ids = new LinkedHashSet<>();
    for (Shape node : nodes()) {
      if (node.value instanceof Id id) {
        ids.add(id);
      } else if (node.value instanceof Type type) {
        addMentions(type, ids);
      }
    }
    return ids;
  }

  private static void addMentions(Type type, Set<Id> ids) {
    if (type instanceof Type.Named named) {
      ids.add(named.id());
    } else if (type instanceof Type.Reference reference) {
      ids.add(reference.id());
    }
    type.arguments().forEach(argument -> addMentions(argument, ids));
  }

  /** Whether two trees differ in their spans at most. Quicker than comparing keys, and stricter. */
  boolean isCopyOf(Shape other) {
    boolean sameValue =
        (value instanceof Variable one && other.value instanceof Variable two)
            ? (one.index() == two.index()
                && one.kind() == two.kind()
                && one.name().equals(two.name()))
            : Objects.equals(value, other.value);
    if (!sameValue
        || !label.equals(other.label)
        || role != other.role
        || trusted != other.trusted
        || children.size() != other.children.size()) {
      return false;
    }
    for (int i = 0; i < children.size(); i++) {
      if (!children.get(i).isCopyOf(other.children.get(i))) {
        return false;
      }
    }
    return true;
  }

  /** One node of a {@link #key}. */
  record Token(String label, @Nullable Object value, int arity) {}

  /**
   * Equal for two trees just if they say the same. A variable counts by its name and by where it
   * first occurs; a bound variable only by the latter.
   */
  List<Token> key() {
    Map<Integer, Integer> numbers = new HashMap<>();
    List<Token> tokens = new ArrayList<>();
    for (Shape node : nodes()) {
      Object meaning = node.value;
      if (meaning instanceof Variable variable) {
        numbers.putIfAbsent(variable.index(), numbers.size());
        String name = variable.kind() == Variable.Kind.BOUND ? "" : variable.name();
        meaning = variable.kind() + " " + name + " " + numbers.get(variable.index());
      }
      tokens.add(new Token(node.label, meaning, node.children.size()));
    }
    return tokens;
  }

  /** The first place at which this tree differs from an earlier one, if it does. */
  @Nullable Span differenceFrom(Shape earlier) {
    return key().equals(earlier.key()) ? null : locate(earlier);
  }

  private Span locate(Shape earlier) {
    if (label.equals(earlier.label)) {
      for (int i = 0; i < children.size(); i++) {
        Shape child = children.get(i);
        if (i == earlier.children.size()) {
          return child.span;
        }
        if (!child.key().equals(earlier.children.get(i).key())) {
          return child.locate(earlier.children.get(i));
        }
      }
    }
    return span;
  }
}
