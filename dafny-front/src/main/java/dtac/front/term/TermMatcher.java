package dtac.front.term;

import dtac.front.compare.Records;
import dtac.front.source.Span;
import dtac.front.typed.Expr;
import dtac.front.typed.Id;
import dtac.front.typed.Type;
import dtac.front.typed.TypeRelations;
import dtac.front.typed.Variable;
import java.util.Collection;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Matches terms by their structure. Positions, the names of bound variables and the types that
 * inference gives to parts do not count.
 */
public final class TermMatcher {
  private final Collection<Variable> unknowns;
  private final Map<Variable, Expr> values = new HashMap<>();

  /** For each variable that the pattern has bound so far, that of the term. */
  private final Map<Variable, Variable> bound = new HashMap<>();

  private TermMatcher(Collection<Variable> unknowns) {
    this.unknowns = unknowns;
  }

  public static boolean same(Expr one, Expr other) {
    return new TermMatcher(List.of()).fits(one, other);
  }

  /** Values for the unknowns of a pattern that make it the term; null if there are none. */
  public static @Nullable Map<Variable, Expr> match(
      Expr pattern, Expr term, Collection<Variable> unknowns) {
    TermMatcher matcher = new TermMatcher(unknowns);
    return matcher.fits(pattern, term) ? matcher.values : null;
  }

  private boolean fits(@Nullable Object pattern, @Nullable Object term) {
    if (pattern instanceof Expr one && term instanceof Expr other) {
      return fitsTerm(Rewriting.core(one), Rewriting.core(other));
    }
    if (pattern instanceof Variable one && term instanceof Variable other) {
      bound.put(one, other);
      return agree(one.type(), other.type());
    }
    if (pattern instanceof Span || pattern instanceof Type) {
      return true;
    }
    if (pattern instanceof List<?> ones && term instanceof List<?> others) {
      return allFit(ones.toArray(), others.toArray());
    }
    return (pattern instanceof Record one && !(one instanceof Id) && term instanceof Record other)
        ? sameForm(one, other)
        : Objects.equals(pattern, term);
  }

  private boolean fitsTerm(Expr pattern, Expr term) {
    if (pattern instanceof Expr.Var use) {
      Variable variable = use.variable();
      if (unknowns.contains(variable) && !bound.containsKey(variable)) {
        return (bound.isEmpty() || Collections.disjoint(TermParts.free(term), bound.values()))
            && same(values.computeIfAbsent(variable, unused -> term), term);
      }
      return term instanceof Expr.Var other
          && (bound.containsKey(variable)
              ? other.variable().equals(bound.get(variable))
              : other.variable().equals(variable) && !bound.containsValue(variable));
    }
    return sameForm((Record) pattern, (Record) term) && sameMeaning(pattern, term);
  }

  private boolean sameForm(Record pattern, Record term) {
    return pattern.getClass() == term.getClass()
        && allFit(Records.components(pattern), Records.components(term));
  }

  /** For the forms of which a type is a part. */
  private static boolean sameMeaning(Expr pattern, Expr term) {
    if (pattern instanceof Expr.TypeTest one && term instanceof Expr.TypeTest other) {
      return agree(one.tested(), other.tested());
    }
    if (pattern instanceof Expr.Convert) {
      return agree(pattern.type(), term.type());
    }
    if (pattern instanceof Expr.IntLiteral) {
      return (pattern.type() == Type.Basic.CHAR) == (term.type() == Type.Basic.CHAR);
    }
    boolean isNamedByType =
        pattern instanceof Expr.Construct
            || pattern instanceof Expr.Display
            || pattern instanceof Expr.MapDisplay
            || pattern instanceof Expr.SetComprehension
            || pattern instanceof Expr.MapComprehension;
    return !isNamedByType || TypeRelations.sameHead(pattern.type(), term.type());
  }

  /** A type parameter of the pattern stands for any type. */
  private static boolean agree(Type pattern, Type type) {
    return pattern instanceof Type.Parameter
        || (TypeRelations.sameHead(pattern, type)
            && IntStream.range(0, type.arguments().size())
                .allMatch(i -> agree(pattern.arguments().get(i), type.arguments().get(i))));
  }

  private boolean allFit(@Nullable Object[] patterns, @Nullable Object[] terms) {
    return patterns.length == terms.length
        && IntStream.range(0, terms.length).allMatch(i -> fits(patterns[i], terms[i]));
  }
}
