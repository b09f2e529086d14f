package dtac.mapping.claim;

import dtac.front.source.Span;
import dtac.front.term.TermParts;
import dtac.front.typed.Clause;
import dtac.front.typed.Expr;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Something that holds at a place.
 *
 * @param span the clause, guard, pattern or statement that it comes from
 */
public record Fact(Expr term, Origin origin, Span span) {
  public enum Origin {
    PRECONDITION,
    /** The guard of a branch, a loop or a {@code forall} statement, or its negation. */
    BRANCH,
    CASE,
    INVARIANT,
    /** Also the result of a {@code calc}, a {@code forall} statement or an opaque block. */
    ASSERTION,
    /** An {@code assume} or {@code expect} statement. */
    ASSUMPTION,
    /** A postcondition of a callee. */
    CALL,
    /** Also a let, and the constraint of a {@code :|}. */
    ASSIGNMENT,
    /** What the claim stands under within its own expression. */
    ANTECEDENT
  }

  /** One for each conjunct; none for null. */
  static List<Fact> of(@Nullable Expr term, Origin origin, Span span) {
    return term == null
        ? List.of()
        : TermParts.conjuncts(term).stream().map(each -> new Fact(each, origin, span)).toList();
  }

  static List<Fact> of(List<Clause> clauses, Origin origin) {
    return clauses.stream()
        .flatMap(each -> of(each.condition(), origin, each.span()).stream())
        .toList();
  }

  Fact with(Expr other) {
    return new Fact(other, origin, span);
  }
}
