package dtac.front.resolve.infer;

import dtac.front.resolve.symbols.TypeSize;
import dtac.front.typed.Type;
import dtac.front.typed.TypeRelations;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * The unknowns of one declaration and the flows between them. A shape (a base type) spreads along
 * the flows as soon as it is known, so that members can be looked up.
 */
final class ShapeFlows {
  /** Bounds on the growth of a type that would have to contain itself. */
  private static final int DEEPEST = 64;

  private static final int MOST_DEEP_UNKNOWNS = 100_000;

  private static final int SHALLOW = 6;

  /** In the order of their making. */
  final List<Unknown> inOrder = new ArrayList<>();

  /** Those that end in an unknown. */
  final List<Flow> flows = new ArrayList<>();

  private final TypeRelations types;
  private final Runnable refuseSize;
  private final IdentityHashMap<Type, Unknown> unknowns = new IdentityHashMap<>(8);
  private final Deque<Flow> agenda = new ArrayDeque<>();
  private final Deque<Unknown> shaped = new ArrayDeque<>();
  private boolean spreading;
  private int deepUnknowns;
  private int partsSeen;

  ShapeFlows(TypeRelations types, Runnable refuseSize) {
    this.types = types;
    this.refuseSize = refuseSize;
  }

  Unknown create(Unknown.Role role, int depth) {
    Unknown unknown = new Unknown(new Type.Pending(), role, depth);
    unknowns.put(unknown.term, unknown);
    inOrder.add(unknown);
    return unknown;
  }

  /** The type that a term is known to equal, or the unknown that stands for it. */
  Type find(Type term) {
    Unknown unknown = term instanceof Type.Pending ? unknowns.get(term) : null;
    if (unknown == null || unknown.equalTo == null) {
      return term;
    }
    unknown.equalTo = find(unknown.equalTo);
    return unknown.equalTo;
  }

  @Nullable Unknown unknown(Type term) {
    return term instanceof Type.Pending ? unknowns.get(find(term)) : null;
  }

  @Nullable Type shape(Type term) {
    Unknown unknown = unknown(term);
    if (unknown != null) {
      return unknown.shape;
    }
    Type base = types.shape(find(term));
    // The base of a generic subset type can be its argument.
    return base instanceof Type.Pending && unknowns.containsKey(base) ? shape(base) : base;
  }

  void whenShaped(Type term, Consumer<Type> action) {
    Type shape = shape(term);
    Unknown unknown = unknown(term);
    if (shape != null) {
      action.accept(shape);
    } else if (unknown != null) {
      unknown.waiting.add(action);
    }
  }

  void flow(Type from, Type to, Flow.Kind kind) {
    add(from, to, kind);
    spread();
  }

  /** Proposes a shape, and follows what comes of it. */
  void propose(Unknown unknown, Type shape, Unknown.Evidence evidence) {
    offer(unknown, shape, evidence);
    spread();
  }

  /** Whether some type grew until it was cut off. */
  boolean isExhausted() {
    return deepUnknowns >= MOST_DEEP_UNKNOWNS;
  }

  private void add(Type from, Type to, Flow.Kind kind) {
    if (find(from) == find(to)) {
      return;
    }
    Flow flow = new Flow(from, to, kind);
    Unknown source = unknown(from);
    Unknown target = unknown(to);
    if (source != null) {
      source.flows.add(flow);
    }
    if (target != null) {
      target.flows.add(flow);
      flows.add(flow);
    }
    agenda.add(flow);
  }

  private void spread() {
    if (spreading) {
      return;
    }
    spreading = true;
    try {
      while (!agenda.isEmpty() || !shaped.isEmpty()) {
        if (agenda.isEmpty()) {
          wake(shaped.remove());
        } else {
          follow(agenda.remove());
        }
      }
    } finally {
      spreading = false;
    }
  }

  private void wake(Unknown unknown) {
    List<Consumer<Type>> actions = List.copyOf(unknown.waiting);
    unknown.waiting.clear();
    for (Consumer<Type> action : actions) {
      whenShaped(unknown.term, action);
    }
  }

  private void follow(Flow flow) {
    Unknown source = unknown(flow.from);
    Unknown target = unknown(flow.to);
    boolean compared = flow.kind == Flow.Kind.COMPARISON;
    Type from = shape(flow.from);
    if (from != null && target != null) {
      Unknown.Evidence evidence = source == null ? Unknown.Evidence.ASSIGNED : source.evidence;
      offer(target, from, compared ? Unknown.Evidence.COMPARED : evidence);
    }
    Type to = shape(flow.to);
    if (to != null && source != null) {
      boolean weak = compared || (target != null && target.evidence == Unknown.Evidence.COMPARED);
      offer(source, to, weak ? Unknown.Evidence.COMPARED : Unknown.Evidence.USED);
      from = source.shape;
    }
    if (from != null && to != null && !flow.split) {
      split(flow, from, to);
    }
  }

  private void split(Flow flow, Type from, Type to) {
    Type left = types.viewAs(from, to);
    Type right = left != null ? to : types.viewAs(to, from);
    left = left == null ? from : left;
    if (right == null) {
      return;
    }
    // A class can still change, and equating its arguments again does no harm.
    flow.split = !types.isInHierarchy(from);
    boolean compared = flow.kind == Flow.Kind.COMPARISON;
    Flow.Kind kind =
        compared || flow.kind == Flow.Kind.INSERTION ? flow.kind : Flow.Kind.ASSIGNMENT;
    for (int i = 0; i < left.arguments().size(); i++) {
      Type a = left.arguments().get(i);
      Type b = right.arguments().get(i);
      int variance = types.variance(left, i);
      if (variance == 0 && !(compared && flow.split)) {
        equate(a, b);
      } else {
        add(variance < 0 ? b : a, variance < 0 ? a : b, kind);
      }
    }
  }

  private void offer(Unknown unknown, Type shape, Unknown.Evidence evidence) {
    Type old = unknown.shape;
    if (old == null) {
      if (unknown.depth < DEEPEST && deepUnknowns < MOST_DEEP_UNKNOWNS && !occurs(unknown, shape)) {
        reshape(unknown, withFreshArguments(shape, unknown), evidence);
      }
      return;
    }
    if (!types.isInHierarchy(old) || !types.isInHierarchy(shape)) {
      return;
    }
    int firmer = evidence.compareTo(unknown.evidence);
    Type better = old;
    if (firmer > 0) {
      better = shape;
    } else if (firmer == 0 && evidence == Unknown.Evidence.ASSIGNED) {
      better = Objects.requireNonNullElse(types.commonAncestor(old, shape), old);
    } else if (firmer == 0 && evidence == Unknown.Evidence.USED) {
      better = types.viewAs(shape, old) != null ? shape : old;
    }
    if ((firmer > 0 || !TypeRelations.sameHead(better, old)) && !occurs(unknown, better)) {
      reshape(unknown, better, evidence);
    }
  }

  private void reshape(Unknown unknown, Type shape, Unknown.Evidence evidence) {
    unknown.shape = shape;
    unknown.evidence = evidence;
    agenda.addAll(unknown.flows);
    if (!unknown.waiting.isEmpty()) {
      shaped.add(unknown);
    }
  }

  /** Arguments that are not invariant may differ between the ends of a flow. */
  private Type withFreshArguments(Type shape, Unknown whole) {
    int depth = whole.depth + 1;
    if (shape.arguments().isEmpty()) {
      return shape;
    }
    List<Type> arguments = new ArrayList<>(shape.arguments());
    for (int i = 0; i < arguments.size(); i++) {
      int variance = types.variance(shape, i);
      if (variance != 0) {
        Unknown part = create(Unknown.Role.NESTED, depth);
        part.contravariant = whole.contravariant != (variance < 0);
        arguments.set(i, part.term);
        deepUnknowns += depth > SHALLOW ? 1 : 0;
      }
    }
    return shape.withArguments(List.copyOf(arguments));
  }

  private void equate(Type first, Type second) {
    Type a = find(first);
    Type b = find(second);
    Unknown left = unknown(a);
    Unknown right = unknown(b);
    if (a == b) {
      return;
    }
    if (left != null && (right == null || left.flows.size() <= right.flows.size())) {
      bind(left, b);
    } else if (right != null) {
      bind(right, a);
    } else {
      equateArguments(a, b);
    }
  }

  private void equateArguments(Type a, Type b) {
    if (!a.arguments().isEmpty() && TypeRelations.sameHead(a, b)) {
      for (int i = 0; i < a.arguments().size(); i++) {
        equate(a.arguments().get(i), b.arguments().get(i));
      }
    }
  }

  private void bind(Unknown unknown, Type to) {
    Unknown other = unknown(to);
    if (occurs(unknown, to) || (other != null && occurs(other, unknown.term))) {
      return;
    }
    unknown.equalTo = to;
    agenda.addAll(unknown.flows);
    shaped.add(unknown);
    if (other != null) {
      other.flows.addAll(unknown.flows);
      other.fallback = other.fallback == null ? unknown.fallback : other.fallback;
      if (unknown.shape != null && other.shape == null) {
        reshape(other, unknown.shape, unknown.evidence);
      } else if (unknown.shape != null) {
        offer(other, unknown.shape, unknown.evidence);
      }
    }
    Type shape = shape(to);
    if (unknown.shape != null && shape != null) {
      equateArguments(unknown.shape, shape);
    }
  }

  /** Every inferred type passes through here, so this is also where its size is limited. */
  boolean occurs(Unknown unknown, Type term) {
    partsSeen = 0;
    return occursInPart(unknown, term);
  }

  private boolean occursInPart(Unknown unknown, Type term) {
    if (++partsSeen > TypeSize.MAX_PARTS) {
      refuseSize.run();
    }
    Unknown other = unknown(term);
    if (other == unknown) {
      return true;
    }
    Type inside = other == null ? find(term) : other.shape;
    if (inside != null) {
      for (Type argument : inside.arguments()) {
        if (occursInPart(unknown, argument)) {
          return true;
        }
      }
    }
    return false;
  }
}
