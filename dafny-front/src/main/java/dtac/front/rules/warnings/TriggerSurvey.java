package dtac.front.rules.warnings;

import dtac.front.analysis.Walker;
import dtac.front.analysis.types.TypeTraits;
import dtac.front.typed.BinaryOp;
import dtac.front.typed.Expr;
import dtac.front.typed.Pattern;
import dtac.front.typed.Type;
import dtac.front.typed.Variable;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;

/**
 * The terms of one quantifier that could be triggers, found in one pass over its source. The
 * lowering chooses the triggers; this only estimates, and in doubt takes a term to be fit.
 */
final class TriggerSurvey {
  /**
   * What a term holds.
   *
   * @param own the quantifier's variables in it
   * @param inner whether it has a variable that is bound further inside
   * @param barred whether it has an operator that no trigger may have
   */
  private record Shape(Set<Integer> own, boolean inner, boolean barred) {
    static final Shape GROUND = new Shape(Set.of(), false, false);
    static final Shape INNER = new Shape(Set.of(), true, false);
    static final Shape BARRED = new Shape(Set.of(), false, true);

    Shape with(Shape other) {
      Set<Integer> both = own.isEmpty() ? other.own : own;
      if (!both.containsAll(other.own)) {
        both = new HashSet<>(own);
        both.addAll(other.own);
      }
      return new Shape(both, inner || other.inner, barred || other.barred);
    }

    boolean isFit() {
      return !own.isEmpty() && !inner && !barred;
    }
  }

  private final TypeTraits traits;
  private final boolean sumsTrigger;
  private final Set<Integer> bound = new HashSet<>();
  private final Map<Integer, Shape> variables = new HashMap<>();
  private final IdentityHashMap<Expr, Shape> shapes = new IdentityHashMap<>();
  private final List<Expr> candidates = new ArrayList<>();

  /** The terms that would be candidates, but for what is in their operands. */
  private final List<Expr> spoilt = new ArrayList<>();

  TriggerSurvey(
      TypeTraits traits, boolean sumsTrigger, List<Variable> quantified, List<Expr> formulas) {
    this.traits = traits;
    this.sumsTrigger = sumsTrigger;
    for (Variable variable : quantified) {
      bound.add(variable.index());
      variables.put(variable.index(), new Shape(Set.of(variable.index()), false, false));
    }
    formulas.forEach(this::visit);
  }

  boolean hasTrigger() {
    return covers(candidate -> true);
  }

  /**
   * Whether some trigger does not match the terms that it brings about.
   *
   * @param rewrites whether an operand such as {@code i + 1} may become a variable of its own
   */
  boolean hasTriggerWithoutLoop(boolean rewrites) {
    return covers(
        candidate ->
            spoilt.stream()
                .noneMatch(term -> (!rewrites || shape(term).inner()) && feeds(term, candidate)));
  }

  private boolean covers(Predicate<Expr> allowed) {
    Set<Integer> left = new HashSet<>(bound);
    for (Expr candidate : candidates) {
      Set<Integer> own = shape(candidate).own();
      if (!Collections.disjoint(left, own) && allowed.test(candidate)) {
        left.removeAll(own);
      }
    }
    return left.isEmpty();
  }

  /** Whether a term is an instance of a call or an element, with arithmetic for a variable. */
  private boolean feeds(Expr term, Expr candidate) {
    boolean alike =
        candidate instanceof Expr.Call call
            ? term instanceof Expr.Call other
                && call.target().member().equals(other.target().member())
            : candidate instanceof Expr.Index && term instanceof Expr.Index;
    if (!alike) {
      return false;
    }
    List<Expr> patterns = Walker.children(candidate);
    List<Expr> operands = Walker.children(term);
    boolean grows = false;
    for (int i = 0; i < Math.min(patterns.size(), operands.size()); i++) {
      if (patterns.get(i) instanceof Expr.Var use && bound.contains(use.variable().index())) {
        grows |= shape(operands.get(i)).barred() && !shape(operands.get(i)).own().isEmpty();
      } else if (!patterns.get(i).span().text().equals(operands.get(i).span().text())) {
        return false;
      }
    }
    return grows;
  }

  private Shape shape(Expr e) {
    return shapes.getOrDefault(e, Shape.GROUND);
  }

  private Shape visit(Expr e) {
    Shape shape = survey(e);
    shapes.put(e, shape);
    return shape;
  }

  private Shape survey(Expr e) {
    if (e instanceof Expr.Var use) {
      return variables.getOrDefault(use.variable().index(), Shape.GROUND);
    }
    if (e instanceof Expr.WithStatement prefixed) {
      return visit(prefixed.value());
    }
    if (e instanceof Expr.Let let) {
      for (int i = 0; i < let.values().size(); i++) {
        bind(let.patterns().get(i), let.values().get(i), visit(let.values().get(i)));
      }
      return visit(let.body());
    }
    if (e instanceof Expr.Match match) {
      Shape source = visit(match.source());
      Shape whole = source.with(Shape.BARRED);
      for (Expr.Case branch : match.cases()) {
        bind(branch.pattern(), match.source(), source);
        whole = whole.with(visit(branch.body()));
      }
      return whole;
    }
    binders(e).forEach(variable -> variables.put(variable.index(), Shape.INNER));
    Shape shape = Shape.GROUND;
    for (Expr child : Walker.children(e)) {
      shape = shape.with(visit(child));
    }
    if (isSum(e) && !sumsTrigger) {
      // Arithmetic that no variable enters is one term to the solver.
      return shape.own().isEmpty() ? shape : shape.with(Shape.BARRED);
    }
    if (isFormula(e)) {
      return shape.with(Shape.BARRED);
    }
    if (!(e instanceof Expr.Old || e instanceof Expr.Convert) && !shape.own().isEmpty()) {
      (shape.isFit() ? candidates : spoilt).add(e);
    }
    return shape;
  }

  /** Taking a value apart applies destructors to it, and those are candidates. */
  private void bind(Pattern pattern, Expr value, Shape shape) {
    if (pattern instanceof Pattern.Bind name) {
      variables.put(name.variable().index(), shape);
    } else if (pattern instanceof Pattern.Or choice) {
      choice.alternatives().forEach(each -> bind(each, value, shape));
    } else if (pattern instanceof Pattern.Constructor constructor) {
      if (shape.isFit()) {
        candidates.add(value);
      }
      constructor.arguments().forEach(argument -> bind(argument, value, shape));
    }
  }

  private static List<Variable> binders(Expr e) {
    if (e instanceof Expr.Quantifier quantifier) {
      return quantifier.variables();
    } else if (e instanceof Expr.SetComprehension set) {
      return set.variables();
    } else if (e instanceof Expr.MapComprehension map) {
      return map.variables();
    } else if (e instanceof Expr.Lambda lambda) {
      return lambda.parameters();
    }
    return e instanceof Expr.LetSuchThat let ? let.variables() : List.of();
  }

  private boolean isSum(Expr e) {
    return e instanceof Expr.Binary binary
        ? (binary.op() == BinaryOp.ADD || binary.op() == BinaryOp.SUB)
            && !isContainer(binary.left())
        : e instanceof Expr.Unary unary && unary.op() == Expr.UnaryOp.NEGATE;
  }

  private boolean isFormula(Expr e) {
    if (e instanceof Expr.Binary binary) {
      return switch (binary.op()) {
        case IFF, IMPLIES, AND, OR, EQ, NE -> true;
        case LT, LE, GT, GE -> !isBag(binary.left());
        case IN, NOT_IN ->
            binary.right() instanceof Expr.SetComprehension
                || (binary.right() instanceof Expr.Display && isBag(binary.right()));
        default -> false;
      };
    }
    return e instanceof Expr.Conditional
        || !binders(e).isEmpty()
        || (e instanceof Expr.Unary unary && unary.op() == Expr.UnaryOp.NOT);
  }

  private boolean isContainer(Expr e) {
    Type type = traits.relations().underlying(e.type());
    return type instanceof Type.Collection || type instanceof Type.MapOf;
  }

  private boolean isBag(Expr e) {
    return traits.relations().underlying(e.type()) instanceof Type.Collection collection
        && collection.kind() != Type.Collection.Kind.SEQ;
  }
}
