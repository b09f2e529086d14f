package dtac.front.term;

import dtac.front.analysis.Walker;
import dtac.front.typed.BinaryOp;
import dtac.front.typed.Declaration;
import dtac.front.typed.Expr;
import dtac.front.typed.Pattern;
import dtac.front.typed.Stmt;
import dtac.front.typed.Variable;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Takes terms apart. */
public final class TermParts {
  private TermParts() {}

  /** The term and all below it, parents first. */
  public static List<Expr> all(Expr term) {
    return find(term, Expr.class);
  }

  /** Those of one form. */
  public static <T extends Expr> List<T> find(Expr term, Class<T> form) {
    List<T> found = new ArrayList<>();
    collector(form, found).expr(term);
    return found;
  }

  /** The same for all expressions in a statement. */
  public static <T extends Expr> List<T> find(Stmt statement, Class<T> form) {
    List<T> found = new ArrayList<>();
    collector(form, found).stmt(statement);
    return found;
  }

  /** The same for all expressions in a declaration. */
  public static <T extends Expr> List<T> find(Declaration declaration, Class<T> form) {
    List<T> found = new ArrayList<>();
    collector(form, found).declaration(declaration);
    return found;
  }

  private static <T extends Expr> Walker collector(Class<T> form, List<T> found) {
    return new Walker() {
      @Override
      public void expr(Expr e) {
        if (form.isInstance(e)) {
          found.add(form.cast(e));
        }
        super.expr(e);
      }
    };
  }

  public static boolean has(Expr term, Class<? extends Expr> form) {
    return !find(term, form).isEmpty();
  }

  /** The variables that a term binds, at any depth. */
  public static Set<Variable> bound(Expr term) {
    Set<Variable> bound = new LinkedHashSet<>();
    new Walker() {
      @Override
      public void variable(Variable variable) {
        bound.add(variable);
      }
    }.expr(term);
    return bound;
  }

  /** The variables that a term uses outside their binders, from left to right. */
  public static Set<Variable> free(Expr term) {
    Set<Variable> free = new LinkedHashSet<>();
    if (term instanceof Expr.Var use) {
      free.add(use.variable());
    }
    Walker.children(term).forEach(child -> free.addAll(free(child)));
    free.removeAll(binders(term));
    return free;
  }

  /** The variables that the outermost form of a term binds. */
  public static List<Variable> binders(Expr term) {
    if (term instanceof Expr.Quantifier e) {
      return e.variables();
    } else if (term instanceof Expr.SetComprehension e) {
      return e.variables();
    } else if (term instanceof Expr.MapComprehension e) {
      return e.variables();
    } else if (term instanceof Expr.LetSuchThat e) {
      return e.variables();
    } else if (term instanceof Expr.Lambda e) {
      return e.parameters();
    } else if (term instanceof Expr.Let e) {
      return e.patterns().stream().flatMap(each -> variables(each).stream()).toList();
    } else if (term instanceof Expr.Match e) {
      return e.cases().stream().flatMap(each -> variables(each.pattern()).stream()).toList();
    } else if (term instanceof Expr.WithStatement e) {
      List<Variable> locals = new ArrayList<>();
      new Walker() {
        @Override
        public void variable(Variable variable) {
          locals.add(variable);
        }
      }.stmt(e.statement());
      return locals;
    }
    return List.of();
  }

  /** Those that a pattern binds, wildcards included. */
  public static List<Variable> variables(Pattern pattern) {
    List<Variable> bound = new ArrayList<>();
    new Walker() {
      @Override
      public void variable(Variable variable) {
        bound.add(variable);
      }
    }.pattern(pattern);
    return bound;
  }

  /**
   * The distinct parts of one form that mean something outside their terms: no binder there binds
   * them.
   */
  public static <T extends Expr> List<T> closed(List<? extends Expr> terms, Class<T> form) {
    Set<T> found = new LinkedHashSet<>();
    for (Expr term : terms) {
      Set<Variable> bound = bound(term);
      find(term, form).stream()
          .filter(part -> bound.isEmpty() || Collections.disjoint(free(part), bound))
          .forEach(found::add);
    }
    return List.copyOf(found);
  }

  /** The operands of nested uses of an operator; any other term is its own operand. */
  public static List<Expr> operands(Expr term, BinaryOp op) {
    return term instanceof Expr.Binary both && both.op() == op
        ? Stream.concat(operands(both.left(), op).stream(), operands(both.right(), op).stream())
            .toList()
        : List.of(term);
  }

  /** The conjuncts as they are written: a chain is one. */
  public static List<Expr> conjuncts(Expr term) {
    return term instanceof Expr.Binary both && both.op() == BinaryOp.AND && links(term).isEmpty()
        ? Stream.concat(conjuncts(both.left()).stream(), conjuncts(both.right()).stream()).toList()
        : List.of(term);
  }

  /** The comparisons of a conjunction that can be written as one chain; else none. */
  public static List<Expr.Binary> links(Expr term) {
    List<Expr.Binary> links = new ArrayList<>();
    Expr rest = term;
    while (rest instanceof Expr.Binary both
        && both.op() == BinaryOp.AND
        && both.right() instanceof Expr.Binary last
        && isComparison(last)) {
      links.add(0, last);
      rest = both.left();
    }
    if (links.isEmpty() || !(rest instanceof Expr.Binary first && isComparison(first))) {
      return List.of();
    }
    links.add(0, first);
    List<BinaryOp> ops = links.stream().map(Expr.Binary::op).toList();
    boolean rises = ops.contains(BinaryOp.LT) || ops.contains(BinaryOp.LE);
    boolean falls = ops.contains(BinaryOp.GT) || ops.contains(BinaryOp.GE);
    return !(rises && falls)
            && Collections.frequency(ops, BinaryOp.NE) <= 1
            && IntStream.range(1, links.size())
                .allMatch(i -> links.get(i - 1).right().equals(links.get(i).left()))
        ? links
        : List.of();
  }

  /** Whether it is an equation, a disequation or an ordering. */
  public static boolean isComparison(Expr.Binary term) {
    return term.op().compareTo(BinaryOp.EQ) >= 0 && term.op().compareTo(BinaryOp.GE) <= 0;
  }

  public static boolean isNumber(@Nullable Expr term, int value) {
    return term instanceof Expr.IntLiteral literal
        && literal.value().equals(BigInteger.valueOf(value));
  }
}
