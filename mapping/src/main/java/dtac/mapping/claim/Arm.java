package dtac.mapping.claim;

import static dtac.front.term.Formula.and;
import static dtac.front.term.Formula.equal;
import static dtac.front.term.Formula.isConstructor;
import static dtac.front.term.Formula.opposite;
import static dtac.front.term.Formula.or;
import static dtac.front.term.Formula.use;

import dtac.front.source.Span;
import dtac.front.term.Formula;
import dtac.front.term.TermBuilder;
import dtac.front.term.TermParts;
import dtac.front.typed.Expr;
import dtac.front.typed.Pattern;
import dtac.front.typed.Program;
import dtac.front.typed.Stmt;
import dtac.front.typed.Tuples;
import dtac.front.typed.Variable;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * One way through an {@code if} or a {@code match}.
 *
 * @param variables those that its guard or pattern binds
 * @param facts what holds on entering it
 */
record Arm(Turn turn, List<Variable> variables, List<Fact> facts, List<Stmt> body) {
  /** None for a statement that does not branch. */
  static List<Arm> of(Program program, Stmt s) {
    if (s instanceof Stmt.If branch) {
      Expr guard = branch.guard();
      Expr held =
          guard == null || branch.bindings().isEmpty()
              ? guard
              : Formula.exists(branch.bindings(), guard);
      Expr failed = held == null ? null : opposite(held);
      Span place = guard == null ? s.span() : guard.span();
      Stmt otherwise = branch.otherwise();
      return List.of(
          new Arm(
              new Turn(s.span(), 0, branch.then().span(), guard),
              branch.bindings(),
              Fact.of(guard, Fact.Origin.BRANCH, place),
              branch.then().statements()),
          new Arm(
              new Turn(s.span(), 1, (otherwise == null ? s : otherwise).span(), failed),
              List.of(),
              Fact.of(failed, Fact.Origin.BRANCH, place),
              otherwise instanceof Stmt.Block block
                  ? block.statements()
                  : Stream.ofNullable(otherwise).toList()));
    }
    if (s instanceof Stmt.Match match) {
      List<Pattern> patterns = match.cases().stream().map(Stmt.Case::pattern).toList();
      return IntStream.range(0, patterns.size())
          .mapToObj(
              i ->
                  ofCase(
                      program,
                      s.span(),
                      match.source(),
                      patterns.subList(0, i + 1),
                      match.cases().get(i).span(),
                      match.cases().get(i).body()))
          .toList();
    }
    List<Stmt.Alternative> all =
        s instanceof Stmt.IfCase choice
            ? choice.alternatives()
            : s instanceof Stmt.WhileCase loop ? loop.alternatives() : List.of();
    List<Arm> arms = new ArrayList<>();
    for (Stmt.Alternative each : all) {
      arms.add(
          new Arm(
              new Turn(s.span(), arms.size(), each.span(), each.guard()),
              each.bindings(),
              Fact.of(each.guard(), Fact.Origin.BRANCH, each.guard().span()),
              each.body()));
    }
    return arms;
  }

  /** The case of the last pattern, which is reached only if none of the others fits. */
  static Arm ofCase(
      Program program, Span fork, Expr source, List<Pattern> patterns, Span span, List<Stmt> body) {
    int last = patterns.size() - 1;
    Pattern pattern = patterns.get(last);
    List<Expr> tests = new ArrayList<>();
    for (Pattern earlier : patterns.subList(0, last)) {
      Expr test = excludes(pattern, earlier) ? null : test(program, source, earlier);
      if (test != null) {
        tests.add(opposite(test));
      }
    }
    Expr own = test(program, source, pattern);
    if (own != null && !own.equals(Formula.TRUE)) {
      tests.add(0, own);
    }
    List<Fact> facts = new ArrayList<>();
    Stream.concat(consequences(program, source, pattern).stream(), tests.stream())
        .forEach(each -> facts.addAll(Fact.of(each, Fact.Origin.CASE, pattern.span())));
    return new Arm(
        new Turn(fork, last, span, tests.isEmpty() ? null : and(tests)),
        TermParts.variables(pattern),
        facts,
        body);
  }

  /** Whether it goes without saying that a value of the one does not fit the other. */
  private static boolean excludes(Pattern one, Pattern other) {
    if (one instanceof Pattern.Or any) {
      return any.alternatives().stream().allMatch(each -> excludes(each, other));
    } else if (other instanceof Pattern.Or) {
      return excludes(other, one);
    } else if (one instanceof Pattern.Constructor left
        && other instanceof Pattern.Constructor right) {
      return !left.name().equals(right.name())
          || IntStream.range(0, left.arguments().size())
              .anyMatch(i -> excludes(left.arguments().get(i), right.arguments().get(i)));
    }
    return one instanceof Pattern.Value && other instanceof Pattern.Value;
  }

  /** What is true just if a value fits a pattern; null if a part that it tests has no name. */
  private static @Nullable Expr test(Program program, Expr value, Pattern pattern) {
    List<@Nullable Expr> parts = new ArrayList<>();
    if (pattern instanceof Pattern.Value constant) {
      return equal(value, constant.value());
    } else if (pattern instanceof Pattern.Or any) {
      any.alternatives().forEach(each -> parts.add(test(program, value, each)));
    } else if (pattern instanceof Pattern.Constructor applied) {
      if (!applied.name().equals(Tuples.CONSTRUCTOR)) {
        parts.add(isConstructor(value, applied.name()));
      }
      for (int i = 0; i < applied.arguments().size(); i++) {
        Pattern argument = applied.arguments().get(i);
        Expr field = field(program, value, applied, i);
        if (!(argument instanceof Pattern.Bind)) {
          parts.add(field == null ? null : test(program, field, argument));
        }
      }
    }
    List<Expr> known = parts.stream().flatMap(Stream::ofNullable).toList();
    return known.size() < parts.size()
        ? null
        : pattern instanceof Pattern.Or
            ? or(known)
            : and(known.stream().filter(each -> !each.equals(Formula.TRUE)).toList());
  }

  /** What follows from a value's fitting a pattern, as far as its parts have names. */
  static List<Expr> consequences(Program program, Expr value, Pattern pattern) {
    List<Expr> found = new ArrayList<>();
    if (pattern instanceof Pattern.Bind bind && !bind.variable().name().startsWith("_")) {
      found.add(equal(use(bind.variable()), value));
    } else if (pattern instanceof Pattern.Value constant) {
      found.add(equal(value, constant.value()));
    } else if (pattern instanceof Pattern.Constructor applied) {
      if (!applied.name().equals(Tuples.CONSTRUCTOR)) {
        found.add(isConstructor(value, applied.name()));
      }
      for (int i = 0; i < applied.arguments().size(); i++) {
        Expr field = field(program, value, applied, i);
        if (field != null) {
          found.addAll(consequences(program, field, applied.arguments().get(i)));
        }
      }
    }
    return found;
  }

  /** Null if the field has no name. */
  private static @Nullable Expr field(
      Program program, Expr value, Pattern.Constructor applied, int index) {
    TermBuilder terms = new TermBuilder(program);
    return terms.constructors(value).stream()
        .filter(each -> each.name().equals(applied.name()))
        .map(each -> each.fields().get(index))
        .filter(field -> !field.variable().name().startsWith("#"))
        .map(field -> terms.destruct(value, field))
        .findFirst()
        .orElse(null);
  }

  Situation entered(Situation before) {
    return before.taking(turn).declaring(variables).assuming(facts);
  }
}
