package dtac.tactics.infer.measures;

import static dtac.front.term.Formula.ONE;
import static dtac.front.term.Formula.ZERO;
import static dtac.front.term.Formula.and;
import static dtac.front.term.Formula.opposite;
import static dtac.front.term.Formula.use;

import dtac.front.term.Rewriting;
import dtac.front.term.TermBuilder;
import dtac.front.term.TermParts;
import dtac.front.typed.BinaryOp;
import dtac.front.typed.Expr;
import dtac.front.typed.Member;
import dtac.front.typed.Stmt;
import dtac.tactics.infer.view.Bodies;
import dtac.tactics.infer.view.LoopSite;
import dtac.tactics.infer.view.MemberView;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;

/** Measures that add up how far each changing number still has to go. */
final class Distances {
  private Distances() {}

  /** All that is left of a loop, and that with a flag whose change ends the loop. */
  static List<Expr> of(LoopSite loop) {
    TermBuilder terms = loop.member.terms;
    Set<Expr> tested = Bodies.names(and(loop.guard));
    Map<Expr, Expr> next = new LinkedHashMap<>();
    loop.writes.stream()
        .filter(write -> tested.contains(write.target()) && terms.isInteger(write.target()))
        .forEach(write -> next.putIfAbsent(write.target(), write.value()));
    List<Expr> found = new ArrayList<>();
    Set<Expr> distances =
        new LinkedHashSet<>(total(loop.member, next, Bodies.parts(loop.guard, Expr.Binary.class)));
    List<Expr> tests = new ArrayList<>(loop.guard);
    loop.rounds()
        .leaving
        .forEach(course -> course.conditions().forEach(test -> tests.add(opposite(test))));
    distances.addAll(gaps(loop, tests));
    for (Expr left : distances) {
      found.add(left);
      for (Expr flag : loop.changed) {
        if (terms.isTruth(flag)) {
          found.add(terms.plus(left, terms.conditional(flag, ONE, ZERO)));
          found.add(terms.plus(left, terms.conditional(flag, ZERO, ONE)));
        }
      }
    }
    return found;
  }

  /** All that is left of the recursion of the member itself. */
  static List<Expr> of(MemberView member) {
    Stream<List<Expr>> calls =
        Stream.concat(
            member.find(Expr.Call.class).stream()
                .filter(call -> call.target().member().equals(member.id))
                .map(Expr.Call::arguments),
            Bodies.statements(member.body, Stmt.Call.class).stream()
                .filter(call -> call.target().member().equals(member.id))
                .map(call -> call.arguments().stream().map(Rewriting::plain).toList()));
    return total(
        member,
        next(member, member.parameters, calls.toList()),
        member.findInBody(Expr.Binary.class));
  }

  /** The same for a function that the member calls, on the function's own parameters. */
  static List<Expr> of(MemberView member, Member.Function function) {
    List<Expr> parameters =
        function.parameters().stream().<Expr>map(each -> use(each.variable())).toList();
    return total(
        member,
        next(
            member,
            parameters,
            member.callees.recursion(function).stream().map(Expr.Call::arguments).toList()),
        Bodies.parts(Stream.ofNullable(member.callees.body(function)).toList(), Expr.Binary.class));
  }

  /** For each integer parameter, the first other value that a recursive call gives it. */
  private static Map<Expr, Expr> next(
      MemberView member, List<Expr> parameters, List<List<Expr>> calls) {
    Map<Expr, Expr> next = new LinkedHashMap<>();
    for (List<Expr> arguments : calls) {
      for (int i = 0; i < parameters.size(); i++) {
        if (member.terms.isInteger(parameters.get(i))
            && !arguments.get(i).equals(parameters.get(i))) {
          next.putIfAbsent(parameters.get(i), arguments.get(i));
        }
      }
    }
    return next;
  }

  /** A number that rises counts by its distance to what it is compared with. The sum comes last. */
  private static List<Expr> total(
      MemberView member, Map<Expr, Expr> next, List<Expr.Binary> tests) {
    List<Expr> parts = new ArrayList<>();
    next.forEach(
        (x, value) -> {
          Expr limit = limit(x, tests, next.keySet());
          parts.add(
              value instanceof Expr.Binary step && step.op() == BinaryOp.ADD
                  ? member.terms.minus(limit, x)
                  : member.terms.minus(x, limit));
        });
    if (parts.size() > 1) {
      parts.add(parts.stream().reduce(ZERO, member.terms::plus));
    }
    return parts.stream().map(member.sums::simplified).toList();
  }

  /** Zero if there is none. */
  private static Expr limit(Expr x, List<Expr.Binary> tests, Set<Expr> changing) {
    return tests.stream()
        .filter(TermParts::isComparison)
        .flatMap(
            test ->
                Stream.ofNullable(
                    test.left().equals(x)
                        ? test.right()
                        : test.right().equals(x) ? test.left() : null))
        .filter(other -> Collections.disjoint(Bodies.names(other), changing))
        .findFirst()
        .orElse(ZERO);
  }

  /** How far apart the sides of each comparison are, and the sum of these. */
  static List<Expr> gaps(LoopSite loop, List<Expr> tests) {
    TermBuilder terms = loop.member.terms;
    List<Expr> found = new ArrayList<>();
    for (Expr.Binary test : TermParts.closed(tests, Expr.Binary.class)) {
      if (TermParts.isComparison(test)
          && terms.isInteger(test.left())
          && loop.canSay(test)
          && loop.mayChange(test)
          && !TermParts.has(test, Expr.Index.class)) {
        if (test.op() != BinaryOp.GT && test.op() != BinaryOp.GE) {
          found.add(terms.minus(test.right(), test.left()));
        }
        if (test.op() != BinaryOp.LT && test.op() != BinaryOp.LE) {
          found.add(terms.minus(test.left(), test.right()));
        }
      }
    }
    if (found.size() > 1) {
      found.add(found.stream().reduce(ZERO, terms::plus));
    }
    return found.stream().map(loop.member.sums::simplified).toList();
  }

  /** How far an integer parameter is below what the member compares it with. */
  static List<Expr> ofTests(MemberView member) {
    List<Expr> found = new ArrayList<>();
    for (Expr.Binary test : member.find(Expr.Binary.class)) {
      for (Expr x : TermParts.isComparison(test) ? member.integerParameters() : List.<Expr>of()) {
        Expr other =
            test.left().equals(x) ? test.right() : test.right().equals(x) ? test.left() : ZERO;
        if (!(other instanceof Expr.IntLiteral)
            && !Bodies.names(other).contains(x)
            && !TermParts.has(other, Expr.Index.class)
            && !TermParts.has(other, Expr.Call.class)
            && TermParts.free(other).stream()
                .allMatch(each -> member.parameters.contains(use(each)))) {
          found.add(member.terms.minus(other, x));
        }
      }
    }
    return found.stream().distinct().limit(2).toList();
  }
}
