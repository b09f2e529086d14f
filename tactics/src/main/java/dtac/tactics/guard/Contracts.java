package dtac.tactics.guard;

import dtac.front.source.Span;
import dtac.front.typed.BinaryOp;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Compares contracts by their text alone: conjunct by conjunct, and frame entry by frame entry. */
final class Contracts {
  private Contracts() {}

  /** The first conjunct of some clauses that other clauses lack. */
  static @Nullable Span extraConjunct(Shape clauses, Shape others) {
    Set<List<Shape.Token>> known = new HashSet<>();
    conjuncts(others).forEach(conjunct -> known.add(conjunct.key()));
    for (Shape conjunct : conjuncts(clauses)) {
      if (!known.contains(conjunct.key())) {
        return conjunct.span();
      }
    }
    return null;
  }

  /** The first entry of a declaration's frames that those of another do not cover. */
  static @Nullable Span extraFrame(Anatomy one, Anatomy other) {
    Span reads = extraFrame(one.reads(), other.reads());
    if (reads == null && !one.isTransparent() && one.reads().children().isEmpty()) {
      // A method without a reads clause may read everything.
      reads = other.reads().children().isEmpty() ? null : one.declaration().span();
    } else if (!one.isTransparent() && other.reads().children().isEmpty()) {
      reads = null;
    }
    return reads != null ? reads : extraFrame(one.modifies(), other.modifies());
  }

  private static @Nullable Span extraFrame(Shape frames, Shape others) {
    List<Shape> covering = others.withoutProof().children();
    for (Shape frame : frames.withoutProof().children()) {
      if (covering.stream().noneMatch(other -> covers(other, frame))) {
        return frame.span();
      }
    }
    return null;
  }

  private static boolean covers(Shape wide, Shape narrow) {
    Shape objects = wide.children().get(0);
    Object field = wide.children().get(1).value();
    boolean everything = objects.children().isEmpty();
    return (everything || objects.key().equals(narrow.children().get(0).key()))
        && (field == null || field.equals(narrow.children().get(1).value()));
  }

  private static List<Shape> conjuncts(Shape clauses) {
    List<Shape> conjuncts = new ArrayList<>();
    for (Shape clause : clauses.withoutProof().children()) {
      addConjuncts(clause.children(), conjuncts);
    }
    return conjuncts;
  }

  /** An expression is one node, or several if it starts with a let. */
  private static void addConjuncts(List<Shape> expression, List<Shape> conjuncts) {
    Shape first = expression.get(0);
    if (expression.size() > 1 || !first.label().equals(BinaryOp.AND.name())) {
      conjuncts.add(Shape.node("conjunct", first.span(), expression));
      return;
    }
    List<Shape> operand = new ArrayList<>();
    for (Shape part : first.children()) {
      operand.add(part);
      if (!part.isBinding()) {
        addConjuncts(List.copyOf(operand), conjuncts);
        operand.clear();
      }
    }
  }
}
