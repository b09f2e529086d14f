package dtac.tactics.infer.contracts.symbolic;

import dtac.front.term.Formula;
import dtac.front.term.Rewriting;
import dtac.front.term.TermBuilder;
import dtac.front.term.TermMatcher;
import dtac.front.term.TermParts;
import dtac.front.typed.BinaryOp;
import dtac.front.typed.Expr;
import java.util.ArrayList;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Writes terms and formulas as shortly as it easily can. */
public record Tidier(TermBuilder terms) {
  /** The number of a term's parts; the middle of a chain counts twice. */
  public static int size(Expr term) {
    return TermParts.all(term).size();
  }

  /** The same form on the images of the terms directly below it. */
  public static Expr mapChildren(Expr term, UnaryOperator<Expr> image) {
    return Rewriting.rewrite(term, (part, parent) -> parent == null ? null : image.apply(part));
  }

  public Expr tidy(Expr term) {
    Expr whole = mapChildren(term, this::tidy);
    if (whole instanceof Expr.Binary both) {
      return terms.isInteger(both)
          ? shorter(both, IntegerSum.of(both).written(terms))
          : formula(both);
    } else if (whole instanceof Expr.Unary unary
        && terms.isTruth(unary)
        && unary.op() == Expr.UnaryOp.NOT) {
      return shorter(whole, negation(unary.operand()));
    } else if (whole instanceof Expr.Unary unary
        && unary.op() == Expr.UnaryOp.NEGATE
        && terms.isInteger(unary)) {
      return shorter(whole, IntegerSum.of(whole).written(terms));
    } else if (whole instanceof Expr.Unary size
        && size.op() == Expr.UnaryOp.CARDINALITY
        && size.operand() instanceof Expr.Display all
        && (all.elements().isEmpty() || terms.isSeq(all))) {
      return Formula.number(all.elements().size());
    } else if (whole instanceof Expr.Conditional choice
        && choice.test() instanceof Expr.BoolLiteral test) {
      return test.value() ? choice.then() : choice.otherwise();
    } else if (whole instanceof Expr.IsConstructor test
        && test.receiver() instanceof Expr.Construct value) {
      return truth(value.constructor().equals(test.constructor()));
    } else if (whole instanceof Expr.Quantifier all && all.universal() && isVacuous(all)) {
      return Formula.TRUE;
    }
    return whole;
  }

  private static Expr shorter(Expr term, Expr other) {
    return size(other) < size(term) ? other : term;
  }

  private static Expr truth(boolean value) {
    return value ? Formula.TRUE : Formula.FALSE;
  }

  private Expr formula(Expr.Binary both) {
    Expr left = both.left();
    Expr right = both.right();
    if (!terms.isTruth(both)) {
      return both;
    } else if (left instanceof Expr.BoolLiteral value) {
      return switch (both.op()) {
        case AND -> value.value() ? right : left;
        case OR -> value.value() ? left : right;
        case IMPLIES -> value.value() ? right : Formula.TRUE;
        default -> value.value() == (both.op() != BinaryOp.NE) ? right : negation(right);
      };
    } else if (right instanceof Expr.BoolLiteral value
        && terms.isTruth(left)
        && both.op().compareTo(BinaryOp.NE) <= 0) {
      return both.op() == BinaryOp.IMPLIES
          ? value.value() ? right : negation(left)
          : formula((Expr.Binary) Formula.relation(right, both.op(), left));
    }
    IntegerSum slack = IntegerSum.slack(both, terms);
    if (slack != null) {
      return slack.isNumber() || isSize(slack)
          ? truth(slack.constant().signum() >= 0)
          : shorter(both, slack.asBound(terms));
    }
    if (both.op() == BinaryOp.EQ || both.op() == BinaryOp.NE || both.op() == BinaryOp.IFF) {
      boolean isSame =
          left.equals(right) || (left instanceof Expr.Null && right instanceof Expr.Null);
      if (isSame || (isLiteral(left) && isLiteral(right))) {
        return truth((isSame || TermMatcher.same(left, right)) == (both.op() != BinaryOp.NE));
      }
      if (terms.isInteger(left) && IntegerSum.gap(both).isNumber()) {
        return truth((IntegerSum.gap(both).constant().signum() == 0) == (both.op() == BinaryOp.EQ));
      }
    }
    return both;
  }

  /** Whether it adds up only what is never negative. */
  private static boolean isSize(IntegerSum sum) {
    return sum.constant().signum() >= 0
        && sum.factors().entrySet().stream()
            .allMatch(
                each ->
                    each.getValue().signum() > 0
                        && (each.getKey() instanceof Expr.ArrayLength
                            || (each.getKey() instanceof Expr.Unary size
                                && size.op() == Expr.UnaryOp.CARDINALITY)));
  }

  public static boolean isLiteral(Expr term) {
    return term instanceof Expr.IntLiteral
        || term instanceof Expr.BoolLiteral
        || term instanceof Expr.Null
        || (term instanceof Expr.Construct value && value.arguments().isEmpty());
  }

  private boolean isVacuous(Expr.Quantifier all) {
    Expr matrix = Formula.matrix(all);
    return matrix.equals(Formula.TRUE)
        || (matrix instanceof Expr.Binary rule
            && rule.op() == BinaryOp.IMPLIES
            && clash(atoms(rule.left())));
  }

  /** Whether two of the formulas evidently exclude each other. */
  boolean clash(List<Expr> formulas) {
    List<IntegerSum> bounds =
        formulas.stream()
            .flatMap(each -> Stream.ofNullable(IntegerSum.slack(each, terms)))
            .toList();
    return formulas.contains(Formula.FALSE)
        || bounds.stream()
            .anyMatch(
                one ->
                    bounds.stream().anyMatch(other -> one.negated().plus(-1).followsFrom(other)));
  }

  /** With the negation moved inside connectives and comparisons. */
  public Expr negation(Expr formula) {
    if (formula instanceof Expr.BoolLiteral literal) {
      return truth(!literal.value());
    } else if (formula instanceof Expr.Binary both && both.op() == BinaryOp.OR) {
      return Formula.and(negation(both.left()), negation(both.right()));
    } else if (formula instanceof Expr.Binary both && both.op() == BinaryOp.AND) {
      return Formula.or(negation(both.left()), negation(both.right()));
    }
    return Formula.opposite(formula);
  }

  /** The conjuncts, with chains taken apart and without {@code true}. */
  public static List<Expr> atoms(Expr formula) {
    return TermParts.operands(formula, BinaryOp.AND).stream()
        .filter(each -> !each.equals(Formula.TRUE))
        .toList();
  }

  /** Whether one formula evidently gives the other. */
  public boolean gives(Expr one, Expr other) {
    IntegerSum strong = IntegerSum.slack(one, terms);
    IntegerSum weak = strong == null ? null : IntegerSum.slack(other, terms);
    return (strong == null || weak == null) ? one.equals(other) : weak.followsFrom(strong);
  }

  /** The conjunction, without the parts that others give. */
  public Expr all(List<Expr> parts) {
    List<Expr> kept = new ArrayList<>();
    for (Expr part : parts) {
      if (kept.stream().noneMatch(earlier -> gives(earlier, part))) {
        int weaker =
            IntStream.range(0, kept.size())
                .filter(i -> gives(part, kept.get(i)))
                .findFirst()
                .orElse(-1);
        if (weaker < 0) {
          kept.add(part);
        } else {
          kept.set(weaker, part);
        }
      }
    }
    return Formula.and(kept);
  }

  /** The disjunction of conjunctions, without those that say more than another. */
  public Expr any(List<List<Expr>> cases) {
    List<List<Expr>> kept = new ArrayList<>();
    for (List<Expr> each : cases) {
      if (!clash(each) && kept.stream().noneMatch(each::containsAll)) {
        kept.removeIf(earlier -> earlier.containsAll(each));
        kept.add(each);
      }
    }
    return Formula.or(kept.stream().map(this::all).toList());
  }

  /** The claim alone if there are no conditions. */
  public Expr under(List<Expr> conditions, Expr claim) {
    if (conditions.isEmpty()) {
      return claim;
    }
    return claim instanceof Expr.Binary rule && rule.op() == BinaryOp.IMPLIES
        ? under(
            Stream.concat(conditions.stream(), atoms(rule.left()).stream()).toList(), rule.right())
        : tidy(Formula.implies(all(conditions), claim));
  }

  /**
   * Without the slice bounds that cut nothing off. The solver may not see that this is the same.
   */
  public Expr withWholeSlices(Expr term) {
    Expr whole = mapChildren(term, this::withWholeSlices);
    if (!(whole instanceof Expr.Slice slice)) {
      return whole;
    }
    Expr source = slice.collection();
    if (terms.size(source).equals(slice.to())
        && (slice.from() == null || TermParts.isNumber(slice.from(), 0))) {
      return terms.contents(source);
    }
    return whole;
  }
}
