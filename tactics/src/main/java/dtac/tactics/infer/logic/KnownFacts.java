package dtac.tactics.infer.logic;

import dtac.front.term.Formula;
import dtac.front.term.TermParts;
import dtac.front.typed.BinaryOp;
import dtac.front.typed.Expr;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Some facts, and what follows from them at a glance. Immutable. */
public final class KnownFacts {
  private final Vocabulary words;
  private final Set<Integer> formulas = new HashSet<>();
  private final List<LinearSum> nonNegative = new ArrayList<>();
  private final List<LinearSum> nonZero = new ArrayList<>();
  private final Map<Integer, String> constructors = new HashMap<>();
  private final Map<Integer, Expr.Construct> values = new HashMap<>();

  public KnownFacts(Vocabulary words) {
    this.words = words;
  }

  public KnownFacts with(List<Expr> more) {
    if (more.isEmpty()) {
      return this;
    }
    KnownFacts next = new KnownFacts(words);
    next.formulas.addAll(formulas);
    next.nonNegative.addAll(nonNegative);
    next.nonZero.addAll(nonZero);
    next.constructors.putAll(constructors);
    next.values.putAll(values);
    more.forEach(next::add);
    for (LinearSum sum : List.copyOf(next.nonZero)) {
      Stream.of(sum, sum.negated())
          .filter(next::isNonNegative)
          .findFirst()
          .ifPresent(
              signed -> {
                next.nonNegative.add(signed.plus(-1));
                next.nonZero.remove(sum);
              });
    }
    return next;
  }

  private void add(Expr fact) {
    formulas.add(words.table.number(fact));
    if (fact instanceof Expr.IsConstructor test) {
      constructors.put(words.table.number(test.receiver()), test.constructor());
    } else if (fact instanceof Expr.Unary not && not.op() == Expr.UnaryOp.NOT) {
      if (not.operand() instanceof Expr.Binary either && either.op() == BinaryOp.OR) {
        add(words.opposite(either.left()));
        add(words.opposite(either.right()));
      } else if (!(words.opposite(not.operand()) instanceof Expr.Unary)) {
        add(words.opposite(not.operand()));
      }
    } else if (fact instanceof Expr.Binary e && e.op() == BinaryOp.AND) {
      add(e.left());
      add(e.right());
    } else if (fact instanceof Expr.Binary e && TermParts.isComparison(e)) {
      if (e.op() == BinaryOp.EQ && e.right() instanceof Expr.Construct made) {
        values.put(words.table.number(e.left()), made);
      }
      LinearSum gap = gap(e);
      if (gap != null && e.op() == BinaryOp.NE) {
        nonZero.add(gap);
      } else if (gap != null) {
        nonNegative.addAll(e.op() == BinaryOp.EQ ? List.of(gap, gap.negated()) : List.of(gap));
      }
    }
  }

  /**
   * What an ordering says is not negative, or what an equation says is zero; null if it is not
   * about integers.
   */
  private @Nullable LinearSum gap(Expr.Binary e) {
    boolean equates = e.op() == BinaryOp.EQ || e.op() == BinaryOp.NE;
    if (equates && e.right() instanceof Expr.Display none && none.elements().isEmpty()) {
      return words.terms.isSeq(e.left())
          ? words.length(e.left())
          : words.sum(words.terms.size(e.left()));
    }
    if (!words.terms.isInteger(e.left())) {
      return null;
    }
    LinearSum gap = words.sum(e.right()).minus(words.sum(e.left()));
    return switch (e.op()) {
      case LT -> gap.plus(-1);
      case GT -> gap.negated().plus(-1);
      case GE -> gap.negated();
      default -> gap;
    };
  }

  /** The constructor and its arguments that a term is known to be; else the term. */
  public Expr constructed(Expr term) {
    Expr.Construct made = values.get(words.table.number(term));
    return made == null ? term : made;
  }

  private @Nullable String constructorOf(Expr term) {
    return constructed(term) instanceof Expr.Construct made
        ? made.constructor()
        : words.terms.constructors(term).size() == 1
            ? words.terms.constructors(term).get(0).name()
            : constructors.get(words.table.number(term));
  }

  public boolean fails(Expr formula) {
    if (formula instanceof Expr.Binary e && e.op() == BinaryOp.AND) {
      return fails(e.left()) || fails(e.right());
    } else if (formula instanceof Expr.Binary e && e.op() == BinaryOp.OR) {
      return fails(e.left()) && fails(e.right());
    } else if (formula instanceof Expr.IsConstructor test
        && constructorOf(test.receiver()) != null) {
      return !test.constructor().equals(constructorOf(test.receiver()));
    } else if (formula instanceof Expr.BoolLiteral truth) {
      return !truth.value();
    }
    Expr opposite = Formula.opposite(formula);
    return opposite instanceof Expr.Unary
        ? formulas.contains(words.table.number(opposite))
        : holds(opposite);
  }

  public boolean holds(Expr formula) {
    if (formulas.contains(words.table.number(formula))) {
      return true;
    } else if (formula instanceof Expr.BoolLiteral truth) {
      return truth.value();
    } else if (formula instanceof Expr.IsConstructor test) {
      return test.constructor().equals(constructorOf(test.receiver()));
    } else if (formula instanceof Expr.Unary not && not.op() == Expr.UnaryOp.NOT) {
      return fails(not.operand());
    }
    if (!(formula instanceof Expr.Binary e)) {
      return false;
    }
    return switch (e.op()) {
      case AND -> holds(e.left()) && holds(e.right());
      case OR -> holds(e.left()) || holds(e.right());
      case IMPLIES -> holds(e.right()) || fails(e.left());
      default -> TermParts.isComparison(e) && compares(e);
    };
  }

  private boolean compares(Expr.Binary e) {
    LinearSum gap = gap(e);
    if (gap == null) {
      String left = constructorOf(e.left());
      String right = constructorOf(e.right());
      return e.op() == BinaryOp.NE
          ? left != null && right != null && !left.equals(right)
          : e.op() == BinaryOp.EQ && words.table.same(constructed(e.left()), e.right());
    }
    return e.op() == BinaryOp.NE
        ? isNonNegative(gap.plus(-1)) || isNonNegative(gap.negated().plus(-1))
        : isNonNegative(gap) && (e.op() != BinaryOp.EQ || isNonNegative(gap.negated()));
  }

  /** By the types of its summands and at most two facts. */
  public boolean isNonNegative(LinearSum sum) {
    return follows(sum, 2);
  }

  private boolean follows(LinearSum sum, int facts) {
    if (sum.constant().signum() >= 0
        && sum.summands().values().stream()
            .allMatch(each -> each.factor().signum() > 0 && isNatural(each.term()))) {
      return true;
    }
    return facts > 0
        && nonNegative.stream()
            .filter(
                fact ->
                    fact.summands().entrySet().stream()
                        .anyMatch(
                            each -> {
                              LinearSum.Summand own = sum.summands().get(each.getKey());
                              return own != null
                                  && own.factor().signum() == each.getValue().factor().signum();
                            }))
            .anyMatch(fact -> follows(sum.minus(fact), facts - 1));
  }

  private boolean isNatural(Expr term) {
    return term instanceof Expr.ArrayLength
        || (term instanceof Expr.Unary size && size.op() == Expr.UnaryOp.CARDINALITY)
        || (term instanceof Expr.Binary rest && rest.op() == BinaryOp.MOD)
        || (term instanceof Expr.Binary e
            ? e.op() != BinaryOp.SUB && isNatural(e.left()) && isNatural(e.right())
            : term instanceof Expr.IntLiteral literal
                ? literal.value().signum() >= 0
                : words.types.isNatural(term.type()));
  }

  /**
   * Those of some conditions that add something, each in the light of those before it. Null if one
   * is false.
   */
  public @Nullable List<Expr> remaining(List<Expr> conditions) {
    List<Expr> open = new ArrayList<>();
    KnownFacts known = this;
    for (Expr condition : conditions) {
      for (Expr part : TermParts.operands(condition, BinaryOp.AND)) {
        if (known.fails(part)) {
          return null;
        }
        if (!known.holds(part)) {
          open.add(part);
          known = known.with(List.of(part));
        }
      }
    }
    return open;
  }
}
