package dtac.tactics.infer.view;

import dtac.front.obligation.ObligationKind;
import dtac.front.source.Span;
import dtac.front.term.Rewriting;
import dtac.front.term.TermParts;
import dtac.front.typed.Clause;
import dtac.front.typed.Expr;
import dtac.front.typed.Member;
import dtac.front.typed.Stmt;
import dtac.front.typed.Variable;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/** Finds the places of a member where a statement could close one of its goals. */
public final class ProofSites {
  private final MemberView member;
  private final List<ProofSite> found = new ArrayList<>();

  /** What is known and in scope at a point of the body. */
  private record Trail(List<Expr> known, List<Expr> visible) {
    Trail past(Stmt statement, MemberView member) {
      List<Expr> more = new ArrayList<>(known);
      if (Bodies.action(statement) instanceof Stmt.Call call) {
        call.arguments().stream().map(Rewriting::plain).forEach(more::add);
        more.addAll(member.callees.gives(call));
      } else if (statement instanceof Stmt.Declare) {
        more.addAll(Bodies.terms(walker -> walker.stmt(statement)));
      } else if (statement instanceof Stmt.Assert fact) {
        more.add(Rewriting.plain(fact.condition()));
      } else if (statement instanceof Stmt.Calc calc) {
        calc.lines().stream().map(Rewriting::plain).forEach(more::add);
      }
      return new Trail(more, visible)
          .binding(statement instanceof Stmt.Declare declare ? declare.variables() : List.of());
    }

    Trail binding(List<Variable> variables) {
      return new Trail(
          known, Stream.concat(visible.stream(), Bodies.uses(variables).stream()).toList());
    }
  }

  private ProofSites(MemberView member) {
    this.member = member;
  }

  /** An outer place comes before the branches that lead to it. */
  public static List<ProofSite> of(MemberView member) {
    ProofSites sites = new ProofSites(member);
    Trail entry =
        new Trail(
            member.requires,
            Stream.concat(member.parameters.stream(), member.results.stream()).toList());
    if (member.declaration instanceof Member.Function function && function.body() != null) {
      sites.value(function.body(), entry);
    } else {
      sites.block(member.body.statements(), member.end(), sites.postconditions(), entry);
    }
    return sites.found;
  }

  private List<Expr> postconditions() {
    return member.goals().stream().anyMatch(goal -> goal.kind() == ObligationKind.POSTCONDITION)
        ? member.ensures
        : List.of();
  }

  private boolean hasGoal(Span span) {
    return member.goals().stream()
        .map(goal -> goal.span().centre())
        .anyMatch(at -> span.start() <= at && at <= span.end());
  }

  private void add(Spot spot, List<Expr> claims, Trail trail) {
    if (!claims.isEmpty()) {
      found.add(new ProofSite(spot, claims, trail.known, trail.visible));
    }
  }

  /** The claims are due at the end. */
  private void block(List<Stmt> statements, Spot end, List<Expr> claims, Trail entry) {
    int first = found.size();
    Trail trail = entry;
    for (int i = 0; i < statements.size(); i++) {
      statement(statements.get(i), i == statements.size() - 1 ? claims : List.of(), trail);
      trail = trail.past(statements.get(i), member);
    }
    if (!claims.isEmpty()
        && (statements.isEmpty() || mayBeFollowed(statements.get(statements.size() - 1)))) {
      found.add(first, new ProofSite(end, claims, trail.known, trail.visible));
    }
  }

  /** What follows a match without braces is part of its last case. */
  private static boolean mayBeFollowed(Stmt last) {
    return last instanceof Stmt.Match match
        ? match.cases().stream().allMatch(each -> each.span().end() < match.span().end())
        : !(last instanceof Stmt.Return || last instanceof Stmt.Block);
  }

  private void statement(Stmt statement, List<Expr> claims, Trail trail) {
    if (statement instanceof Stmt.Block block) {
      block(block.statements(), Spot.endOf(member, block), claims, trail);
      return;
    }
    Spot before = Spot.before(member, statement);
    if (statement instanceof Stmt.Return) {
      add(before, postconditions(), trail);
    } else if (statement instanceof Stmt.Calc calc) {
      add(before, openSteps(calc), trail);
    } else {
      add(before, hasGoal(statement.span()) ? checks(statement) : List.of(), trail);
      inside(statement, claims, trail);
    }
  }

  private void inside(Stmt statement, List<Expr> claims, Trail trail) {
    if (statement instanceof Stmt.Match match) {
      match
          .cases()
          .forEach(
              each ->
                  block(
                      each.body(),
                      Spot.at(member, each.span().end()),
                      claims,
                      trail.binding(TermParts.variables(each.pattern()))));
    } else if (statement instanceof Stmt.IfCase choice) {
      choice
          .alternatives()
          .forEach(
              each ->
                  block(
                      each.body(),
                      Spot.at(member, each.span().end()),
                      claims,
                      trail.binding(each.bindings())));
    } else if (!(statement instanceof Stmt.Declare || statement instanceof Stmt.Yield)) {
      List<Expr> due =
          statement instanceof Stmt.Forall all && hasGoal(all.span())
              ? conditions(all.ensures().stream())
              : statement instanceof Stmt.If ? claims : openInvariants(statement);
      List<Variable> bound =
          statement instanceof Stmt.Forall all
              ? all.variables()
              : statement instanceof Stmt.If branch
                  ? branch.bindings()
                  : statement instanceof Stmt.For loop ? List.of(loop.index()) : List.of();
      Bodies.children(statement).forEach(inner -> statement(inner, due, trail.binding(bound)));
    }
  }

  /** What is due at the end of a round; nothing unless the statement is a loop. */
  private List<Expr> openInvariants(Stmt statement) {
    List<Clause> invariants =
        statement instanceof Stmt.While loop
            ? loop.head().invariants()
            : statement instanceof Stmt.For loop ? loop.head().invariants() : List.of();
    return conditions(invariants.stream().filter(clause -> hasGoal(clause.span())));
  }

  private static List<Expr> conditions(Stream<Clause> clauses) {
    return clauses.map(clause -> Rewriting.plain(clause.condition())).toList();
  }

  private List<Expr> checks(Stmt statement) {
    return statement instanceof Stmt.Assert claim
        ? List.of(Rewriting.plain(claim.condition()))
        : Bodies.action(statement) instanceof Stmt.Call call
            ? member.callees.needs(call)
            : List.of();
  }

  /** The two lines of each step that fails. */
  private List<Expr> openSteps(Stmt.Calc calc) {
    return calc.steps().stream()
        .filter(step -> hasGoal(step.to().span()))
        .flatMap(step -> Stream.of(step.from(), step.to()))
        .map(Rewriting::plain)
        .toList();
  }

  private void value(Expr value, Trail trail) {
    if (value instanceof Expr.WithStatement prefixed) {
      statement(prefixed.statement(), List.of(), trail);
      value(prefixed.value(), trail.past(prefixed.statement(), member));
    } else if (value instanceof Expr.Let let) {
      let.values().forEach(bound -> leaf(let, bound, List.of(), trail));
      value(
          let.body(),
          trail.binding(
              let.patterns().stream()
                  .flatMap(each -> TermParts.variables(each).stream())
                  .toList()));
    } else if (value instanceof Expr.LetSuchThat let) {
      leaf(let, let.constraint(), List.of(), trail);
      value(let.body(), trail.binding(let.variables()));
    } else if (value instanceof Expr.Conditional choice) {
      value(choice.then(), trail);
      value(choice.otherwise(), trail);
    } else if (value instanceof Expr.Match match) {
      match
          .cases()
          .forEach(each -> value(each.body(), trail.binding(TermParts.variables(each.pattern()))));
    } else {
      Expr result =
          member.results.isEmpty()
              ? member.terms.call(member.terms.own(member.declaration), member.parameters)
              : member.results.get(0);
      Expr plain = Rewriting.plain(value);
      leaf(
          value,
          value,
          postconditions().stream().map(claim -> Rewriting.replace(claim, result, plain)).toList(),
          trail);
    }
  }

  /** Before an item of a function, for some claims and for the calls in a value of that item. */
  private void leaf(Expr item, Expr value, List<Expr> due, Trail trail) {
    List<Expr> claims = new ArrayList<>(due);
    if (hasGoal(value.span())) {
      TermParts.closed(List.of(Rewriting.plain(value)), Expr.Call.class)
          .forEach(call -> claims.addAll(member.callees.needs(call)));
    }
    add(Spot.before(member, item), claims, trail);
  }
}
