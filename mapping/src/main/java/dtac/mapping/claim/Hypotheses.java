package dtac.mapping.claim;

import static dtac.front.term.Formula.and;
import static dtac.front.term.Formula.atMost;
import static dtac.front.term.Formula.equal;
import static dtac.front.term.Formula.isConstructor;
import static dtac.front.term.Formula.less;
import static dtac.front.term.Formula.opposite;
import static dtac.front.term.Formula.use;

import dtac.front.analysis.Walker;
import dtac.front.obligation.Obligation;
import dtac.front.obligation.ObligationKind;
import dtac.front.source.Span;
import dtac.front.term.Rewriting;
import dtac.front.term.TermBuilder;
import dtac.front.term.TermParts;
import dtac.front.typed.BinaryOp;
import dtac.front.typed.Clause;
import dtac.front.typed.Expr;
import dtac.front.typed.Id;
import dtac.front.typed.Member;
import dtac.front.typed.Pattern;
import dtac.front.typed.Program;
import dtac.front.typed.Stmt;
import dtac.front.typed.Tuples;
import dtac.front.typed.TypeDecl;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Collects what the source says holds at the place of a check: the preconditions, and the guards,
 * cases and invariants around it, as far as no statement on the way may have ended them.
 */
public final class Hypotheses {
  private final Program program;
  private final Obligation check;
  private final List<Expr> facts = new ArrayList<>();

  private Hypotheses(Program program, Obligation check) {
    this.program = program;
    this.check = check;
  }

  /** Conjuncts, outermost first, with the claim's own antecedents last. */
  public static List<Expr> of(Program program, Id member, Obligation check, Claim claim) {
    Hypotheses found = new Hypotheses(program, check);
    if (program.declaration(member) instanceof Member.Callable callable) {
      found.member(callable);
    }
    claim.antecedents().forEach(found::assume);
    Map<Expr, Expr> distinct = new LinkedHashMap<>();
    found.facts.forEach(fact -> distinct.putIfAbsent(Rewriting.plain(fact), fact));
    return List.copyOf(distinct.values());
  }

  private void member(Member.Callable member) {
    if (enter(member.contract().requires())) {
      return;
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
      enter(member.contract().ensures());
    } else if (member instanceof Member.Function function
        && function.body() != null
        && isHere(function.body().span())) {
      expr(function.body());
    } else if (body != null
        && isOnExit()
        && new Enclosing(member, check.span()).nearest(Stmt.Return.class) == null) {
      pass(body);
    } else if (body != null && isHere(body.span())) {
      stmt(body);
    }
  }

  private boolean isOnExit() {
    return check.kind() == ObligationKind.POSTCONDITION;
  }

  private boolean isHere(Span span) {
    return span.source().equals(check.span().source())
        && span.start() <= check.span().centre()
        && check.span().centre() < span.end();
  }

  private void assume(@Nullable Expr fact) {
    if (fact != null) {
      facts.addAll(TermParts.conjuncts(fact));
    }
  }

  private void forgetIf(Predicate<Expr> mayHaveEnded) {
    facts.removeIf(mayHaveEnded);
  }

  private void pass(Stmt statement) {
    forgetIf(new Disturbance(program, statement)::mayEnd);
  }

  /** Assumes the clauses up to the place, and tells whether it is in one. */
  private boolean enter(List<Clause> clauses) {
    for (Clause clause : clauses) {
      if (isHere(clause.span())) {
        expr(clause.condition());
        return true;
      }
      assume(clause.condition());
    }
    return false;
  }

  /** The statements that one stands for share its span, so the place is taken to be in the last. */
  private void sequence(List<Stmt> statements) {
    int at = statements.size() - 1;
    while (at >= 0 && !isHere(statements.get(at).span())) {
      at--;
    }
    statements.subList(0, at < 0 ? statements.size() : at).forEach(this::pass);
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
      assume(branch.guard());
      stmt(branch.then());
    } else if (s instanceof Stmt.If branch
        && branch.otherwise() != null
        && isHere(branch.otherwise().span())) {
      assume(
          branch.guard() == null || !branch.bindings().isEmpty() ? null : opposite(branch.guard()));
      stmt(branch.otherwise());
    } else if (s instanceof Stmt.IfCase choice) {
      alternatives(choice.alternatives());
    } else if (s instanceof Stmt.Match match && !isHere(match.source().span())) {
      match.cases().stream()
          .filter(each -> isHere(each.span()))
          .findFirst()
          .ifPresent(
              each -> {
                fits(match.source(), each.pattern());
                sequence(each.body());
              });
    } else if (s instanceof Stmt.While loop) {
      if (head(loop, loop.head())) {
        guarded(loop.guard(), loop.body(), loop);
      }
    } else if (s instanceof Stmt.WhileCase loop) {
      if (head(loop, loop.head())) {
        alternatives(loop.alternatives());
      }
    } else if (s instanceof Stmt.For loop) {
      counted(loop);
    } else if (s instanceof Stmt.Forall all) {
      forallStatement(all);
    } else if (s instanceof Stmt.Return && isOnExit()) {
      pass(s);
    } else {
      parts(s);
    }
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
      descend(expressions);
    }
  }

  private void alternatives(List<Stmt.Alternative> alternatives) {
    for (Stmt.Alternative each : alternatives) {
      if (isHere(each.guard().span())) {
        expr(each.guard());
      } else if (isHere(each.span())) {
        assume(each.guard());
        sequence(each.body());
      }
    }
  }

  /** Goes to the head of a loop, and tells whether the place is beyond its invariants. */
  private boolean head(Stmt loop, Stmt.LoopHead head) {
    boolean isInClause = head.invariants().stream().anyMatch(clause -> isHere(clause.span()));
    if (isInClause && check.kind() == ObligationKind.INVARIANT_ENTRY) {
      return false;
    }
    pass(loop);
    return !enter(head.invariants());
  }

  private void guarded(@Nullable Expr guard, Stmt.@Nullable Block body, Stmt loop) {
    if (body != null && isHere(body.span())) {
      assume(guard);
      stmt(body);
    } else if (guard != null && isHere(guard.span())) {
      expr(guard);
    }
    // What is left to check at the loop itself is checked after a round.
    else {
      pass(loop);
    }
  }

  private void counted(Stmt.For loop) {
    Expr end = loop.end();
    if (isHere(loop.start().span())
        || (end != null && isHere(end.span()))
        || !head(loop, loop.head())) {
      return;
    }
    // The bounds are evaluated once, and a loop that counts down does so before its body.
    Expr index = use(loop.index());
    List<Expr> range =
        new ArrayList<>(
            List.of(loop.upward() ? atMost(loop.start(), index) : less(index, loop.start())));
    if (end != null) {
      range.add(loop.upward() ? less(index, end) : atMost(end, index));
    }
    range.removeIf(new Disturbance(program, loop)::mayEnd);
    forgetIf(fact -> !loop.upward() && TermParts.free(fact).contains(loop.index()));
    guarded(range.isEmpty() ? null : and(range), loop.body(), loop);
  }

  private void forallStatement(Stmt.Forall all) {
    if (all.range() != null && isHere(all.range().span())) {
      expr(all.range());
      return;
    }
    assume(all.range());
    if (all.body() != null && isHere(all.body().span())) {
      stmt(all.body());
    } else {
      enter(all.ensures());
    }
  }

  /** What follows from a value's matching a pattern, as far as its parts have names. */
  private void fits(Expr value, Pattern pattern) {
    if (pattern instanceof Pattern.Bind bind && !bind.variable().name().startsWith("_")) {
      assume(equal(use(bind.variable()), value));
    } else if (pattern instanceof Pattern.Value constant) {
      assume(equal(value, constant.value()));
    } else if (pattern instanceof Pattern.Constructor applied) {
      TermBuilder terms = new TermBuilder(program);
      assume(
          applied.name().equals(Tuples.CONSTRUCTOR) ? null : isConstructor(value, applied.name()));
      for (TypeDecl.Constructor each : terms.constructors(value)) {
        for (int i = 0; each.name().equals(applied.name()) && i < each.fields().size(); i++) {
          if (!each.fields().get(i).variable().name().startsWith("#")) {
            fits(terms.destruct(value, each.fields().get(i)), applied.arguments().get(i));
          }
        }
      }
    }
  }

  private void descend(List<Expr> parts) {
    parts.stream().filter(part -> isHere(part.span())).findFirst().ifPresent(this::expr);
  }

  private void expr(Expr e) {
    // The guards inside old(…) are about another state.
    if (e.span().centre() == check.span().centre() || e instanceof Expr.Old) {
      return;
    }
    if (e instanceof Expr.Binary both
        && isHere(both.right().span())
        && !isHere(both.left().span())) {
      assume(
          both.op() == BinaryOp.AND || both.op() == BinaryOp.IMPLIES
              ? both.left()
              : both.op() == BinaryOp.OR ? opposite(both.left()) : null);
    } else if (e instanceof Expr.Conditional choice && !isHere(choice.test().span())) {
      assume(
          isHere(choice.then().span())
              ? choice.test()
              : isHere(choice.otherwise().span()) ? opposite(choice.test()) : null);
    } else if (e instanceof Expr.Let let
        && isHere(let.body().span())
        && let.values().stream().noneMatch(value -> isHere(value.span()))) {
      IntStream.range(0, let.values().size())
          .forEach(i -> fits(let.values().get(i), let.patterns().get(i)));
    } else if (e instanceof Expr.Match match) {
      match.cases().stream()
          .filter(each -> isHere(each.body().span()))
          .forEach(each -> fits(match.source(), each.pattern()));
    } else if (e instanceof Expr.WithStatement proved && isHere(proved.statement().span())) {
      stmt(proved.statement());
      return;
    } else if (e instanceof Expr.Lambda) {
      forgetIf(Disturbance::readsHeap);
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
    assume(range != null && check.span().centre() >= range.span().end() ? range : null);
    descend(Walker.children(e));
  }
}
