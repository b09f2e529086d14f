package dtac.mapping.claim;

import static dtac.front.term.Formula.and;
import static dtac.front.term.Formula.atMost;
import static dtac.front.term.Formula.equal;
import static dtac.front.term.Formula.less;
import static dtac.front.term.Formula.opposite;
import static dtac.front.term.Formula.use;
import static java.util.Objects.requireNonNull;

import dtac.front.analysis.Walker;
import dtac.front.obligation.Obligation;
import dtac.front.obligation.ObligationKind;
import dtac.front.source.Span;
import dtac.front.term.TermBuilder;
import dtac.front.term.TermParts;
import dtac.front.typed.BinaryOp;
import dtac.front.typed.Clause;
import dtac.front.typed.Expr;
import dtac.front.typed.Formal;
import dtac.front.typed.Id;
import dtac.front.typed.Member;
import dtac.front.typed.Pattern;
import dtac.front.typed.Program;
import dtac.front.typed.Stmt;
import dtac.front.typed.Variable;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Walks to the place of a check and collects what the source says holds there: the preconditions,
 * and the guards, cases and invariants around it, as far as no statement on the way may have ended
 * them. On request it adds what those statements establish.
 */
public final class Hypotheses {
  private final Program program;
  private final Span place;

  /** That of the check at the place; null if the place is only looked at. */
  private final @Nullable ObligationKind kind;

  /** Null if what statements establish is left out. */
  private final @Nullable Passage passage;

  /** One for each path so far; never none. */
  private List<Situation> now = List.of(Situation.EMPTY);

  private Hypotheses(Program program, Obligation check, @Nullable Passage passage) {
    this(program, check.span(), check.kind(), passage);
  }

  private Hypotheses(
      Program program, Span place, @Nullable ObligationKind kind, @Nullable Passage passage) {
    this.program = program;
    this.place = place;
    this.kind = kind;
    this.passage = passage;
  }

  /** Conjuncts, outermost first, with the claim's own antecedents last. */
  public static List<Expr> of(Program program, Id member, Obligation check, Claim claim) {
    return new Hypotheses(program, check, null)
        .walk(member, claim).get(0).distinct().facts().stream().map(Fact::term).toList();
  }

  /** What holds on all paths, with what statements establish. */
  public static Situation situation(Program program, Id member, Obligation check, Claim claim) {
    return Situation.common(
            new Hypotheses(program, check, new Passage(program, 1)).walk(member, claim))
        .visible(claimed(claim));
  }

  /**
   * The same for each path. Where there are more than about so many, only the last choices count.
   */
  public static List<Situation> paths(
      Program program, Id member, Obligation check, Claim claim, int limit) {
    return Passage.each(
        new Hypotheses(program, check, new Passage(program, limit)).walk(member, claim),
        each -> each.visible(claimed(claim)));
  }

  /** What holds on all paths to any place in a member: in a statement, that is before it. */
  public static Situation at(Program program, Id member, Span place) {
    return Situation.common(
            new Hypotheses(program, place, null, new Passage(program, 1))
                .walk(member, new Claim(null, List.of(), null)))
        .visible(Set.of());
  }

  private static Set<Variable> claimed(Claim claim) {
    Expr property = claim.property();
    return property == null ? Set.of() : TermParts.free(property);
  }

  private List<Situation> walk(Id member, Claim claim) {
    if (program.declaration(member) instanceof Member.Callable callable) {
      member(callable);
    }
    claim.antecedents().forEach(each -> assume(each, Fact.Origin.ANTECEDENT));
    return now;
  }

  private void member(Member.Callable member) {
    declare(member.parameters().stream().map(Formal::variable).toList());
    if (member.parameters().stream()
            .anyMatch(each -> each.defaultValue() != null && isHere(each.defaultValue().span()))
        || enter(member.contract().requires(), Fact.Origin.PRECONDITION)) {
      return;
    }
    if (member instanceof Member.Method method) {
      declare(method.results());
    }
    Stmt.Block body =
        member instanceof Member.Method method
            ? method.body()
            : member instanceof Member.Function function && function.byMethod() != null
                ? function.byMethod().body()
                : null;
    if (member.contract().ensures().stream().anyMatch(clause -> isHere(clause.span()))
        && !isOnExit()) {
      forgetIf(fact -> !member.contract().modifies().isEmpty() && Disturbance.readsHeap(fact));
      if (member instanceof Member.Function function && function.result() != null) {
        declare(List.of(function.result()));
      }
      enter(member.contract().ensures(), Fact.Origin.ANTECEDENT);
    } else if (member instanceof Member.Function function
        && function.body() != null
        && isHere(function.body().span())) {
      expr(function.body());
      result(function);
    } else if (body != null
        && isOnExit()
        && new Enclosing(member, place).nearest(Stmt.Return.class) == null) {
      finish(body.statements());
    } else if (body != null && isHere(body.span())) {
      stmt(body);
    }
  }

  /** A function's postcondition is due at each expression that gives its value. */
  private void result(Member.Function function) {
    if (passage == null || !isOnExit()) {
      return;
    }
    TermBuilder terms = new TermBuilder(program);
    Variable named = function.result();
    declare(Stream.ofNullable(named).toList());
    Expr result =
        named != null
            ? use(named)
            : terms.call(
                terms.own(function),
                function.parameters().stream().<Expr>map(each -> use(each.variable())).toList());
    TermParts.all(requireNonNull(function.body())).stream()
        .filter(each -> each.span().equals(place))
        .findFirst()
        .filter(value -> !TermParts.has(value, Expr.LetSuchThat.class))
        .ifPresent(value -> assume(equal(result, value), Fact.Origin.ASSIGNMENT, value.span()));
  }

  private boolean isOnExit() {
    return kind == ObligationKind.POSTCONDITION;
  }

  private boolean isHere(Span span) {
    return span.source().equals(place.source())
        && span.start() <= place.centre()
        && place.centre() < span.end();
  }

  private void change(UnaryOperator<Situation> change) {
    now = Passage.each(now, change);
  }

  private void declare(List<Variable> variables) {
    change(each -> each.declaring(variables));
  }

  private void assume(@Nullable Expr fact, Fact.Origin origin) {
    if (fact != null) {
      assume(fact, origin, fact.span());
    }
  }

  private void assume(@Nullable Expr fact, Fact.Origin origin, Span span) {
    List<Fact> facts = Fact.of(fact, origin, span);
    change(each -> each.assuming(facts));
  }

  private void forgetIf(Predicate<Expr> mayHaveEnded) {
    change(each -> each.without(mayHaveEnded));
  }

  private Disturbance changes(Stmt statement) {
    return passage == null
        ? new Disturbance(program, statement)
        : Disturbance.exact(program, statement);
  }

  /** Goes past a statement that may have been run in part, or many times. */
  private void pass(Stmt statement) {
    forgetIf(changes(statement)::mayEnd);
  }

  /** Goes past statements that have been run to their end. */
  private void run(List<Stmt> statements) {
    run(statements, false);
  }

  /** The same for those at whose end the claim is due. */
  private void finish(List<Stmt> statements) {
    run(statements, true);
  }

  private void run(List<Stmt> statements, boolean areLast) {
    List<Situation> after = passage == null ? List.of() : passage.through(statements, now, areLast);
    if (after.isEmpty()) {
      statements.forEach(this::pass);
    } else {
      now = after;
    }
  }

  /** Goes through the proof of the claim, which changes no state. */
  private void prove(Stmt.@Nullable Block proof) {
    if (passage != null && proof != null) {
      finish(proof.statements());
    }
  }

  /** Assumes the clauses up to the place, and tells whether it is in one. */
  private boolean enter(List<Clause> clauses, Fact.Origin origin) {
    for (Clause clause : clauses) {
      if (isHere(clause.span())) {
        expr(clause.condition());
        return true;
      }
      assume(clause.condition(), origin, clause.span());
    }
    return false;
  }

  /** The statements that one stands for share its span, so the place is taken to be in the last. */
  private void sequence(List<Stmt> statements) {
    int at = statements.size() - 1;
    while (at >= 0 && !isHere(statements.get(at).span())) {
      at--;
    }
    if (at < 0 && kind == null) {
      run(statements.stream().takeWhile(each -> each.span().end() <= place.centre()).toList());
      return;
    }
    int first = 0;
    while (first < at && !isHere(statements.get(first).span())) {
      first++;
    }
    run(statements.subList(0, first));
    statements.subList(first, at < 0 ? statements.size() : at).forEach(this::pass);
    if (at >= 0) {
      stmt(statements.get(at));
    }
  }

  private void stmt(Stmt s) {
    if (s instanceof Stmt.Block block) {
      sequence(block.statements());
    } else if (s instanceof Stmt.Labelled labelled) {
      stmt(labelled.statement());
    } else if (s instanceof Stmt.If branch && isHere(branch.then().span())) {
      take(Arm.of(program, s).get(0), Stream.ofNullable(branch.guard()).toList());
    } else if (s instanceof Stmt.If branch
        && branch.otherwise() != null
        && isHere(branch.otherwise().span())) {
      Arm arm = Arm.of(program, s).get(1);
      take(
          arm,
          Stream.ofNullable(branch.bindings().isEmpty() ? arm.turn().condition() : null).toList());
    } else if (s instanceof Stmt.IfCase choice) {
      alternatives(s, choice.alternatives());
    } else if (s instanceof Stmt.Match match && !isHere(match.source().span())) {
      IntStream.range(0, match.cases().size())
          .filter(i -> isHere(match.cases().get(i).span()))
          .findFirst()
          .ifPresent(
              i ->
                  take(
                      Arm.of(program, s).get(i),
                      Arm.consequences(program, match.source(), match.cases().get(i).pattern())));
    } else if (s instanceof Stmt.While loop) {
      if (head(loop, loop.head())) {
        guarded(loop.guard(), loop.body(), loop);
      }
    } else if (s instanceof Stmt.WhileCase loop) {
      if (head(loop, loop.head())) {
        alternatives(s, loop.alternatives());
      }
    } else if (s instanceof Stmt.For loop) {
      counted(loop);
    } else if (s instanceof Stmt.Forall all) {
      forallStatement(all);
    } else if (s instanceof Stmt.Return exit && isOnExit()) {
      run(Stream.ofNullable(exit.assignment()).toList());
    } else {
      parts(s);
    }
  }

  /** Enters an arm, of which the source itself states these conditions. */
  private void take(Arm arm, List<Expr> stated) {
    if (passage == null) {
      stated.forEach(each -> assume(each, Fact.Origin.BRANCH));
    } else {
      change(arm::entered);
    }
    sequence(arm.body());
  }

  /** The part of any other statement that has the place: an expression, or a nested statement. */
  private void parts(Stmt whole) {
    List<Stmt> statements = new ArrayList<>();
    List<Expr> expressions = new ArrayList<>();
    new Walker() {
      private boolean isBelow;

      @Override
      public void stmt(Stmt s) {
        if (isBelow) {
          statements.add(s);
        } else {
          isBelow = true;
          super.stmt(s);
        }
      }

      @Override
      public void expr(Expr e) {
        expressions.add(e);
      }
    }.stmt(whole);
    if (statements.stream().anyMatch(each -> isHere(each.span()))) {
      // A modify statement acts before its body.
      if (whole instanceof Stmt.Modify) {
        pass(whole);
      }
      statements.stream().filter(each -> isHere(each.span())).findFirst().ifPresent(this::stmt);
    } else if (whole instanceof Stmt.OpaqueBlock) {
      pass(whole);
    } else {
      if (whole instanceof Stmt.Assert claim && kind == ObligationKind.ASSERTION) {
        prove(claim.proof());
      } else if (whole instanceof Stmt.Calc calc && kind == ObligationKind.CALC_STEP) {
        calc.steps().stream()
            .filter(step -> isHere(step.to().span()))
            .findFirst()
            .ifPresent(step -> prove(step.hint()));
      }
      descend(expressions);
    }
  }

  private void alternatives(Stmt whole, List<Stmt.Alternative> alternatives) {
    for (int i = 0; i < alternatives.size(); i++) {
      Stmt.Alternative each = alternatives.get(i);
      if (isHere(each.guard().span())) {
        declare(each.bindings());
        expr(each.guard());
      } else if (isHere(each.span())) {
        take(Arm.of(program, whole).get(i), List.of(each.guard()));
      }
    }
  }

  /** Goes to the head of a loop, and tells whether the place is beyond its invariants. */
  private boolean head(Stmt loop, Stmt.LoopHead head) {
    boolean isInClause = head.invariants().stream().anyMatch(clause -> isHere(clause.span()));
    if (isInClause && kind == ObligationKind.INVARIANT_ENTRY) {
      if (passage != null && loop instanceof Stmt.For counted) {
        assume(equal(use(counted.index()), counted.start()), Fact.Origin.ASSIGNMENT, loop.span());
      }
      return false;
    }
    pass(loop);
    if (passage != null
        && isInClause
        && kind == ObligationKind.INVARIANT_MAINTAINED
        && !Passage.jumps(loop, head.id(), true)) {
      round(passage, loop, head);
    }
    return !enter(head.invariants(), Fact.Origin.INVARIANT);
  }

  /** Goes once through the body of a loop, from its head. */
  private void round(Passage through, Stmt loop, Stmt.LoopHead head) {
    List<Fact> invariants = Fact.of(head.invariants(), Fact.Origin.INVARIANT);
    if (loop instanceof Stmt.While plain && plain.body() != null) {
      change(each -> each.assuming(invariants));
      assume(plain.guard(), Fact.Origin.BRANCH);
      finish(plain.body().statements());
    } else if (loop instanceof Stmt.For counted && counted.body() != null) {
      change(each -> each.assuming(invariants));
      Expr index = use(counted.index());
      TermBuilder terms = new TermBuilder(program);
      if (!counted.upward()) {
        change(each -> through.replacing(each, counted.index(), terms.plus(index, 1)));
      }
      assume(range(counted), Fact.Origin.BRANCH, loop.span());
      finish(counted.body().statements());
      if (counted.upward()) {
        change(each -> through.replacing(each, counted.index(), terms.plus(index, -1)));
      }
    } else if (loop instanceof Stmt.WhileCase choice) {
      change(each -> each.assuming(invariants));
      finish(List.of(new Stmt.IfCase(loop.span(), choice.alternatives())));
    }
  }

  private void guarded(@Nullable Expr guard, Stmt.@Nullable Block body, Stmt loop) {
    if (body != null && isHere(body.span())) {
      assume(
          guard,
          Fact.Origin.BRANCH,
          guard == null || loop instanceof Stmt.For ? loop.span() : guard.span());
      stmt(body);
    } else if (guard != null && isHere(guard.span())) {
      expr(guard);
    }
    // What is left to check at the loop itself is checked after a round.
    else if (kind != null) {
      pass(loop);
    }
  }

  private void counted(Stmt.For loop) {
    if (isHere(loop.start().span()) || (loop.end() != null && isHere(loop.end().span()))) {
      return;
    }
    declare(List.of(loop.index()));
    if (head(loop, loop.head())) {
      forgetIf(fact -> !loop.upward() && TermParts.free(fact).contains(loop.index()));
      guarded(range(loop), loop.body(), loop);
    }
  }

  /** The bounds are evaluated once, and a loop that counts down does so before its body. */
  private @Nullable Expr range(Stmt.For loop) {
    Expr index = use(loop.index());
    Expr end = loop.end();
    List<Expr> range =
        new ArrayList<>(
            List.of(loop.upward() ? atMost(loop.start(), index) : less(index, loop.start())));
    if (end != null) {
      range.add(loop.upward() ? less(index, end) : atMost(end, index));
    }
    range.removeIf(changes(loop)::mayEnd);
    return range.isEmpty() ? null : and(range);
  }

  private void forallStatement(Stmt.Forall all) {
    declare(all.variables());
    if (all.range() != null && isHere(all.range().span())) {
      expr(all.range());
      return;
    }
    assume(all.range(), Fact.Origin.BRANCH);
    if (all.body() != null && isHere(all.body().span())) {
      stmt(all.body());
    } else {
      prove(kind == ObligationKind.FORALL_POSTCONDITION ? all.body() : null);
      enter(all.ensures(), Fact.Origin.ANTECEDENT);
    }
  }

  private void bind(Expr value, Pattern pattern) {
    declare(TermParts.variables(pattern));
    Arm.consequences(program, value, pattern)
        .forEach(each -> assume(each, Fact.Origin.ASSIGNMENT, pattern.span()));
  }

  private void descend(List<Expr> parts) {
    parts.stream().filter(part -> isHere(part.span())).findFirst().ifPresent(this::expr);
  }

  private void expr(Expr e) {
    // The guards inside old(…) are about another state.
    if (e.span().centre() == place.centre() || e instanceof Expr.Old) {
      return;
    }
    if (e instanceof Expr.Binary both
        && isHere(both.right().span())
        && !isHere(both.left().span())) {
      assume(
          both.op() == BinaryOp.AND || both.op() == BinaryOp.IMPLIES
              ? both.left()
              : both.op() == BinaryOp.OR ? opposite(both.left()) : null,
          Fact.Origin.ANTECEDENT,
          both.left().span());
    } else if (e instanceof Expr.Conditional choice && !isHere(choice.test().span())) {
      boolean holds = isHere(choice.then().span());
      if (holds || isHere(choice.otherwise().span())) {
        Turn turn =
            new Turn(
                e.span(),
                holds ? 0 : 1,
                (holds ? choice.then() : choice.otherwise()).span(),
                holds ? choice.test() : opposite(choice.test()));
        change(each -> each.taking(turn));
        assume(turn.condition(), Fact.Origin.BRANCH, choice.test().span());
      }
    } else if (e instanceof Expr.Let let
        && isHere(let.body().span())
        && let.values().stream().noneMatch(value -> isHere(value.span()))) {
      IntStream.range(0, let.values().size())
          .forEach(i -> bind(let.values().get(i), let.patterns().get(i)));
    } else if (e instanceof Expr.Match match) {
      List<Pattern> patterns = new ArrayList<>();
      for (Expr.Case each : match.cases()) {
        patterns.add(each.pattern());
        if (isHere(each.body().span())) {
          take(
              Arm.ofCase(program, e.span(), match.source(), patterns, each.span(), List.of()),
              Arm.consequences(program, match.source(), each.pattern()));
        }
      }
    } else if (e instanceof Expr.WithStatement proved && isHere(proved.statement().span())) {
      stmt(proved.statement());
      return;
    } else if (e instanceof Expr.WithStatement proved && passage != null) {
      run(List.of(proved.statement()));
    } else if (e instanceof Expr.Lambda) {
      forgetIf(Disturbance::readsHeap);
    }
    if (!(e instanceof Expr.Let || e instanceof Expr.Match || e instanceof Expr.WithStatement)) {
      declare(TermParts.binders(e));
    }
    Expr range =
        e instanceof Expr.Quantifier all
            ? all.range()
            : e instanceof Expr.SetComprehension set
                ? set.range()
                : e instanceof Expr.MapComprehension map
                    ? map.range()
                    : e instanceof Expr.LetSuchThat let
                        ? let.constraint()
                        : e instanceof Expr.Lambda lambda ? lambda.requires() : null;
    assume(
        range != null && place.centre() >= range.span().end() ? range : null,
        Fact.Origin.ANTECEDENT);
    descend(Walker.children(e));
  }
}
