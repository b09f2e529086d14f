package dtac.tactics.infer.goal;

import static java.util.Objects.requireNonNull;

import dtac.front.obligation.Obligation;
import dtac.front.obligation.ObligationKind;
import dtac.front.source.Span;
import dtac.front.term.Formula;
import dtac.front.term.Instantiation;
import dtac.front.term.Rewriting;
import dtac.front.typed.BinaryOp;
import dtac.front.typed.Expr;
import dtac.front.typed.Stmt;
import dtac.front.typed.Type;
import dtac.front.typed.Variable;
import dtac.mapping.Goal;
import dtac.mapping.claim.Claim;
import dtac.mapping.claim.Conjunct;
import dtac.mapping.claim.Fact;
import dtac.mapping.claim.Hypotheses;
import dtac.mapping.claim.Situation;
import dtac.tactics.infer.Deadline;
import dtac.tactics.infer.logic.Definedness;
import dtac.tactics.infer.logic.KnownFacts;
import dtac.tactics.infer.logic.Reducer;
import dtac.tactics.infer.logic.Vocabulary;
import dtac.tactics.infer.trial.Hint;
import dtac.tactics.infer.view.MemberView;
import dtac.tactics.infer.view.Spot;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** An open goal at the place where its proof would be written. Thread-safe. */
public final class Subgoal {
  /** Ends the line of an assertion that only restates a goal. */
  public static final String RESTATED = " // restated";

  public final MemberView member;
  public final Goal goal;
  public final Vocabulary words;

  /** Null if no statement can help it, as in a contract. */
  public final @Nullable Spot spot;

  /** Null if the place is inside an expression, or if there is none. */
  public final @Nullable BodyGap gap;

  /** Those that can be named at the place, and {@code this}. */
  public final List<Expr> visible;

  public final List<Expr> facts;

  /**
   * The part of the goal's claim that fails, in the terms of the place; null if Dafny cannot say
   * it.
   */
  public final @Nullable Expr claim;

  /** The claim as it is written, of which that may be a part. */
  public final @Nullable Expr whole;

  /** Knows the facts. */
  public final Reducer reducer;

  private final IntPredicate isWritten;

  /** {@code isWritten} tells whether the search has written the text at an offset. */
  public Subgoal(MemberView member, Goal goal, IntPredicate isWritten) {
    this.isWritten = isWritten;
    this.member = member;
    this.goal = goal;
    this.words = new Vocabulary(member.program(), member.workspace.callGraph(), member.id.module());
    GoalLocator place = new GoalLocator(member, goal);
    Stmt next = place.gap == null ? null : place.gap.next();
    Span inner = place.value != null ? place.value.span() : next == null ? Span.NONE : next.span();
    Situation due = new Situation(goal.variables(), goal.facts(), List.of());
    Conjunct conjunct = goal.conjunct();
    Expr stated =
        stated(conjunct != null ? conjunct.formula() : goal.claim(), due, inner, place.values);
    DueClaim pulled = place.gap == null ? null : new DueClaim(place.gap, stated).pulledBack();
    this.gap = pulled == null ? null : pulled.gap();
    this.spot =
        gap != null
            ? Spot.of(member, gap.offset())
            : place.value == null ? null : Spot.before(member, place.value);
    boolean hasMoved = gap != null && (!gap.equals(place.gap) || next instanceof Stmt.Return);
    Situation here = gap != null && hasMoved ? before(requireNonNull(gap.next())) : due;
    this.visible =
        Stream.concat(
                here.variables().stream()
                    .filter(
                        each ->
                            !isIn(each.span(), inner)
                                && !(next instanceof Stmt.For loop && each.equals(loop.index())))
                    .map(Formula::use),
                Stream.ofNullable(member.terms.own(member.declaration).receiver()))
            .<Expr>map(each -> each)
            .toList();
    Reducer plain = new Reducer(words, new KnownFacts(words).with(place.patterns));
    this.facts =
        words.table.distinct(
            Stream.concat(
                    place.patterns.stream(),
                    here.facts().stream()
                        .filter(
                            fact ->
                                fact.origin() != Fact.Origin.ANTECEDENT
                                    && !isIn(fact.span(), inner))
                        .map(fact -> Rewriting.plain(fact.term()))
                        .map(
                            fact ->
                                hasMoved || place.values.isEmpty()
                                    ? fact
                                    : Instantiation.substitute(fact, place.values))
                        .map(plain::reduce))
                .filter(
                    fact ->
                        !(fact instanceof Expr.Binary e
                            && e.op() == BinaryOp.EQ
                            && words.table.same(e.left(), e.right())))
                .toList());
    this.reducer = plain.assuming(facts);
    Expr there = pulled == null ? stated : pulled.claim();
    Expr reduced = there == null ? null : plain.reduce(there);
    this.claim = reduced == null || words.canBeWritten(reduced) ? reduced : there;
    Expr written = conjunct == null ? claim : stated(goal.claim(), due, inner, place.values);
    this.whole =
        conjunct == null || place.gap == null
            ? written
            : new DueClaim(place.gap, written).pulledBack().claim();
  }

  private static boolean isIn(Span part, Span whole) {
    return part.source().equals(whole.source())
        && whole.start() <= part.start()
        && part.end() <= whole.end();
  }

  private Situation before(Stmt statement) {
    Obligation here =
        new Obligation(
            ObligationKind.ZERO_DIVISOR, "", statement.span().atStart(), List.of(), null);
    return Hypotheses.situation(
        member.workspace.program(), member.id, here, new Claim(null, List.of(), null));
  }

  /**
   * The claim under what its own statement or value says on the way to it, for all that is bound
   * there.
   */
  private @Nullable Expr stated(
      @Nullable Expr formula, Situation due, Span inner, Map<Variable, Expr> values) {
    if (formula == null) {
      return null;
    }
    Expr result = Instantiation.substitute(Rewriting.plain(formula), values);
    for (int i = due.facts().size() - 1; i >= 0; i--) {
      Fact fact = due.facts().get(i);
      Expr term = Rewriting.plain(fact.term());
      if (fact.origin() == Fact.Origin.ANTECEDENT
          || (isIn(fact.span(), inner) && values.isEmpty())) {
        result =
            fact.origin() == Fact.Origin.ASSIGNMENT
                    && term instanceof Expr.Binary e
                    && e.op() == BinaryOp.EQ
                ? words.table.replace(result, e.left(), e.right())
                : Formula.implies(Instantiation.substitute(term, values), result);
      }
    }
    List<Variable> bound =
        words.table.free(result).stream().filter(each -> isIn(each.span(), inner)).toList();
    return bound.isEmpty() ? result : Formula.forall(bound, result);
  }

  /** Whether it is an assertion that a rule may have written for another goal. */
  public boolean isRestatement() {
    return isWritten(goal.span().centre()) && goal.kind() == ObligationKind.ASSERTION;
  }

  public boolean isWritten(int offset) {
    return isWritten.test(offset);
  }

  /** Whether it is due inside a statement or after its start. */
  public boolean follows(Stmt statement) {
    return goal.kind() == ObligationKind.POSTCONDITION
        || statement.span().start() <= goal.span().centre();
  }

  /** Which checks of the member are this goal's. */
  public Predicate<GoalMark> marks() {
    return GoalMark.of(goal.obligation())::equals;
  }

  /** An assertion that stands in for a goal, until that is proved. */
  public String restated(Expr formula) {
    return "assert " + print(formula) + ";" + RESTATED;
  }

  /** Whether statements can be written at its place. */
  public boolean takesStatements() {
    return gap != null && gap.takesStatements();
  }

  /** Statements at its place. */
  public Hint hint(String text) {
    return Hint.statements(requireNonNull(spot), text);
  }

  /** Null unless the hints type-check. */
  public @Nullable Attempt attempt(List<Hint> hints, Deadline deadline) {
    return Attempt.of(member.workspace, member.id, marks(), hints, deadline);
  }

  public String print(Expr term) {
    return member.writer.print(term);
  }

  /** A variable to bind that hides none of the member's, nor one of some others. */
  public Variable fresh(String stem, Type type, Collection<Variable> others) {
    Set<String> taken =
        Stream.concat(
                others.stream(),
                member.variables().stream()
                    .filter(
                        each ->
                            each.kind() != Variable.Kind.BOUND
                                || visible.contains(Formula.use(each))))
            .map(Variable::name)
            .collect(Collectors.toSet());
    String name = stem.replaceFirst("^[_#]+", "v");
    while (taken.contains(name)) {
      name += "'";
    }
    return Formula.variable(name, type).variable();
  }

  /** Equal for two goals of one member that say the same under the same facts. */
  public String key() {
    return member.id
        + (member.hasMeasure() ? "+" : "")
        + " "
        + goal.kind()
        + (gap == null ? " in a term " : " ")
        + facts.stream()
            .filter(words::canBeWritten)
            .map(this::print)
            .collect(Collectors.joining("; "))
        + " |- "
        + (claim == null ? goal.toString() : print(claim));
  }

  /** What is yet to be tested for a term to be well-formed here; null if it plainly is not. */
  public @Nullable List<Expr> guardFor(Expr term) {
    return reducer.known().remaining(new Definedness(reducer).of(term));
  }
}
