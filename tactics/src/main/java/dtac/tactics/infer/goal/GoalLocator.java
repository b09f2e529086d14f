package dtac.tactics.infer.goal;

import dtac.front.obligation.ObligationKind;
import dtac.front.source.Span;
import dtac.front.term.Formula;
import dtac.front.term.Rewriting;
import dtac.front.term.TermBuilder;
import dtac.front.typed.Expr;
import dtac.front.typed.Formal;
import dtac.front.typed.Member;
import dtac.front.typed.Pattern;
import dtac.front.typed.Stmt;
import dtac.front.typed.Variable;
import dtac.mapping.Goal;
import dtac.mapping.claim.Enclosing;
import dtac.tactics.infer.view.MemberView;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Finds the place in its member where a proof of a goal can be written. */
final class GoalLocator {
  private final Goal goal;
  private final TermBuilder terms;

  /** Null if the place is inside an expression, or if there is none. */
  @Nullable BodyGap gap;

  /**
   * The value of a function before which the proof goes; null if the place is between statements.
   */
  @Nullable Expr value;

  /** What the variables of the goal stand for at the place. */
  final Map<Variable, Expr> values = new HashMap<>();

  /** For each case around the place, that its source is its pattern. */
  final List<Expr> patterns = new ArrayList<>();

  GoalLocator(MemberView member, Goal goal) {
    this.goal = goal;
    this.terms = member.terms;
    if (member.declaration instanceof Member.Function function && function.body() != null) {
      if (has(function.body().span())) {
        value(function.body());
      }
    } else if (is(ObligationKind.POSTCONDITION)
        && new Enclosing(member.declaration, goal.span()).nearest(Stmt.Return.class) == null) {
      gap = BodyGap.endOf(member.body);
    } else {
      block(BodyGap.endOf(member.body));
    }
  }

  private boolean is(ObligationKind kind) {
    return goal.kind() == kind;
  }

  private boolean has(Span span) {
    return span.source().equals(goal.span().source())
        && span.start() <= goal.span().centre()
        && goal.span().centre() < span.end();
  }

  private boolean block(BodyGap end) {
    for (int i = 0; i < end.statements().size(); i++) {
      if (has(end.statements().get(i).span())) {
        gap = new BodyGap(end.statements(), i, end.opening());
        inside(end.statements().get(i));
        return true;
      }
    }
    return false;
  }

  /** Moves the place into a statement, if it has a better one than that before it. */
  private void inside(Stmt s) {
    if (s instanceof Stmt.Labelled labelled) {
      inside(labelled.statement());
    } else if (s instanceof Stmt.Return exit && is(ObligationKind.POSTCONDITION)) {
      values.putAll(Objects.requireNonNullElse(DueClaim.assigned(exit.assignment()), Map.of()));
    } else if (s instanceof Stmt.While loop) {
      proof(
          loop.body(),
          is(ObligationKind.INVARIANT_MAINTAINED) || Attempt.isTermination(goal.kind()));
    } else if (s instanceof Stmt.For loop) {
      if (loop.body() != null && !has(loop.body().span())) {
        Expr index = Formula.use(loop.index());
        values.put(
            loop.index(),
            is(ObligationKind.INVARIANT_ENTRY)
                ? Rewriting.plain(loop.start())
                : loop.upward() ? terms.plus(index, 1) : index);
      }
      proof(loop.body(), is(ObligationKind.INVARIANT_MAINTAINED));
    } else if (s instanceof Stmt.Forall all) {
      proof(all.body(), is(ObligationKind.FORALL_POSTCONDITION));
    } else if (s instanceof Stmt.Assert claim) {
      proof(claim.proof(), is(ObligationKind.ASSERTION));
    } else if (s instanceof Stmt.OpaqueBlock block) {
      proof(block.body(), is(ObligationKind.BLOCK_POSTCONDITION));
    } else if (s instanceof Stmt.WithProof proved) {
      proof(proved.proof(), true);
    } else if (s instanceof Stmt.Calc calc) {
      calc.steps()
          .forEach(
              step ->
                  step.hint().statements().stream()
                      .reduce((first, last) -> last)
                      .ifPresent(
                          last -> {
                            if (has(step.hint().span()) && !has(step.to().span())) {
                              step.hint().statements().stream()
                                  .filter(each -> has(each.span()))
                                  .forEach(this::inside);
                            } else if (last instanceof Stmt.Block hint
                                && is(ObligationKind.CALC_STEP)
                                && has(step.to().span())) {
                              proof(hint, true);
                            }
                          }));
    } else {
      if (s instanceof Stmt.Match match) {
        match.cases().stream()
            .filter(each -> has(each.span()))
            .forEach(each -> pattern(match.source(), each.pattern()));
      }
      for (BodyGap arm : BodyGap.armsOf(s)) {
        if (block(arm)) {
          return;
        }
      }
    }
  }

  /** Goes into a block if the goal is inside, and else to its end if the goal is due there. */
  private void proof(Stmt.@Nullable Block block, boolean isDueAtEnd) {
    if (block != null && !block(BodyGap.endOf(block)) && isDueAtEnd) {
      gap = BodyGap.endOf(block);
    }
  }

  private void value(Expr e) {
    value = e;
    if (e instanceof Expr.WithStatement prefixed && has(prefixed.statement().span())) {
      inside(prefixed.statement());
      value = gap == null ? e : null;
    } else if (e instanceof Expr.WithStatement prefixed) {
      value(prefixed.value());
    } else if (e instanceof Expr.Let let && has(let.body().span())) {
      value(let.body());
    } else if (e instanceof Expr.LetSuchThat let && has(let.body().span())) {
      value(let.body());
    } else if (e instanceof Expr.Conditional choice) {
      Stream.of(choice.then(), choice.otherwise())
          .filter(each -> has(each.span()))
          .forEach(this::value);
    } else if (e instanceof Expr.Match match) {
      match.cases().stream()
          .filter(each -> has(each.body().span()))
          .forEach(
              each -> {
                pattern(match.source(), each.pattern());
                value(each.body());
              });
    }
  }

  private void pattern(Expr source, Pattern pattern) {
    if (pattern instanceof Pattern.Constructor) {
      Expr whole = Rewriting.plain(source);
      patterns.add(Formula.equal(whole, built(whole, pattern)));
    }
  }

  private Expr built(Expr whole, Pattern pattern) {
    if (pattern instanceof Pattern.Bind bind && !bind.variable().name().startsWith("_")) {
      return Formula.use(bind.variable());
    } else if (pattern instanceof Pattern.Constructor made) {
      List<Formal> fields =
          terms.constructors(whole).stream()
              .filter(each -> each.name().equals(made.name()))
              .flatMap(each -> each.fields().stream())
              .toList();
      return new Expr.Construct(
          Span.NONE,
          made.type(),
          made.name(),
          IntStream.range(0, fields.size())
              .mapToObj(i -> built(terms.destruct(whole, fields.get(i)), made.arguments().get(i)))
              .toList());
    }
    return whole;
  }
}
