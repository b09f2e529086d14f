package dtac.tactics.reflect;

import dtac.front.analysis.Walker;
import dtac.front.source.Span;
import dtac.front.term.Formula;
import dtac.front.term.Rewriting;
import dtac.front.term.TermParts;
import dtac.front.typed.Clause;
import dtac.front.typed.Expr;
import dtac.front.typed.Member;
import dtac.front.typed.Pattern;
import dtac.front.typed.Rhs;
import dtac.front.typed.Stmt;
import dtac.front.typed.Variable;
import dtac.tactics.code.Inapplicable;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** What the statements around an assertion match and claim. */
final class Enclosures extends Walker {

  /** The variables that the innermost case binds. */
  final List<Variable> bound = new ArrayList<>();

  /** For each case around it, the equation of the value that is matched with the pattern. */
  final List<Expr.Binary> cases = new ArrayList<>();

  /**
   * The expressions of the next statement, and the claims of the statements and the member around
   * it.
   */
  final List<Expr> claims = new ArrayList<>();

  private final int offset;
  private Stmt.@Nullable Assert probe;

  Enclosures(Member.Callable member, int offset) {
    this.offset = offset;

    declaration(member);
    member.contract().ensures().forEach(clause -> claims.add(clause.condition()));
  }

  Stmt.Assert probe() {
    if (probe == null) {
      throw new Inapplicable("the place is not in the resolved member");
    }
    return probe;
  }

  private boolean holds(Span span) {
    return span.start() <= offset && offset < span.end();
  }

  @Override
  public void stmt(Stmt s) {
    if (s instanceof Stmt.Assert assertion && s.span().start() == offset) {
      probe = assertion;
    } else if (s instanceof Stmt.Block block) {
      if (holds(s.span())) {
        sequence(block.statements());
      }
    } else if (holds(s.span())) {
      enter(s);
    }
  }

  private void sequence(List<Stmt> statements) {
    for (int i = 0; i < statements.size() && probe == null; i++) {
      Stmt s = statements.get(i);
      stmt(s);
      if (probe != null && s.span().start() == offset && i + 1 < statements.size()) {
        noteNext(statements.get(i + 1));
      }
    }
  }

  /** Only a simple statement is evaluated where it stands. */
  private void noteNext(Stmt next) {
    Stmt s =
        next instanceof Stmt.Declare declare
            ? declare.initializer()
            : next instanceof Stmt.Return exit ? exit.assignment() : next;
    if (s instanceof Stmt.Assert assertion) {
      claims.add(assertion.condition());
    } else if (s instanceof Stmt.Call call) {
      claims.addAll(call.arguments());
    } else if (s instanceof Stmt.Assign assign) {
      assign.values().stream()
          .filter(Rhs.Value.class::isInstance)
          .forEach(each -> claims.add(((Rhs.Value) each).value()));
    }
  }

  private void enter(Stmt s) {
    if (s instanceof Stmt.Match match) {
      match.cases().stream()
          .filter(
              each ->
                  !each.body().isEmpty()
                      && each.body().get(0).span().start() <= offset
                      && offset < each.body().get(each.body().size() - 1).span().end())
          .forEach(
              each -> {
                enter(match.source(), each.pattern());
                sequence(each.body());
              });
      return;
    }

    super.stmt(s);
    List<Clause> due =
        s instanceof Stmt.Forall all
            ? all.ensures()
            : s instanceof Stmt.While loop
                ? loop.head().invariants()
                : s instanceof Stmt.For loop ? loop.head().invariants() : List.of();
    due.forEach(clause -> claims.add(clause.condition()));
    if (s instanceof Stmt.Assert assertion) {
      claims.add(assertion.condition());
    }
    if (s instanceof Stmt.Calc calc) {
      calc.steps().stream()
          .filter(step -> holds(step.hint().span()))
          .forEach(step -> claims.add(step.relation()));
    }
  }

  @Override
  public void expr(Expr e) {
    if (!holds(e.span())) {
      return;
    }

    if (e instanceof Expr.Match match) {
      match.cases().stream()
          .filter(each -> holds(each.body().span()))
          .forEach(each -> enter(match.source(), each.pattern()));
    }
    super.expr(e);
    if (e instanceof Expr.WithStatement prefixed && prefixed.statement().span().start() == offset) {
      claims.add(prefixed.value());
    }
  }

  private void enter(Expr source, Pattern pattern) {
    bound.clear();
    TermParts.variables(pattern).stream()
        .filter(each -> !each.name().startsWith("_"))
        .forEach(bound::add);

    Expr value = valueOf(pattern);
    if (value != null) {
      cases.add((Expr.Binary) Formula.equal(Rewriting.plain(source), value));
    }
  }

  /** Null if a part of it has no name. */
  private static @Nullable Expr valueOf(Pattern pattern) {
    if (pattern instanceof Pattern.Bind bind) {
      return bind.variable().name().startsWith("_")
          ? null
          : Rewriting.plain(Formula.use(bind.variable()));
    }
    if (!(pattern instanceof Pattern.Constructor made)) {
      return pattern instanceof Pattern.Value literal ? Rewriting.plain(literal.value()) : null;
    }
    List<Expr> parts =
        made.arguments().stream().map(Enclosures::valueOf).filter(Objects::nonNull).toList();
    return parts.size() < made.arguments().size()
        ? null
        : new Expr.Construct(Span.NONE, made.type(), made.name(), parts);
  }
}
