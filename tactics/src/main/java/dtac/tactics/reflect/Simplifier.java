package dtac.tactics.reflect;

import dtac.front.term.Formula;
import dtac.front.term.Instantiation;
import dtac.front.term.Rewriting;
import dtac.front.term.TermMatcher;
import dtac.front.term.TermParts;
import dtac.front.typed.BinaryOp;
import dtac.front.typed.Expr;
import dtac.front.typed.Formal;
import dtac.front.typed.Pattern;
import dtac.front.typed.Tuples;
import dtac.front.typed.TypeDecl;
import dtac.front.typed.Variable;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Unfolds calls, and takes the branches that the facts at a place decide. */
final class Simplifier {
  private static final int ROUNDS = 2;
  private final ProofPoint point;
  private final List<Expr> known = new ArrayList<>();

  Simplifier(ProofPoint point) {
    this.point = point;
    known.addAll(point.facts);
    List<Expr> latest = point.facts;
    for (int round = 0; round < ROUNDS; round++) {
      latest =
          latest.stream()
              .filter(Expr.Call.class::isInstance)
              .map(each -> unfold((Expr.Call) each))
              .filter(Objects::nonNull)
              .flatMap(each -> TermParts.operands(each, BinaryOp.AND).stream())
              .toList();
      known.addAll(latest);
    }
  }

  /** The facts, and the conjuncts of the predicates among them. */
  List<Expr> known() {
    return known;
  }

  /** Null if the function has no body to be seen. */
  @Nullable Expr unfold(Expr.Call call) {
    Expr body = point.body(call.target().member());
    return body == null
        ? null
        : simplify(
            Rewriting.plain(
                Instantiation.at(point.program, call.target(), call.arguments()).apply(body)));
  }

  Expr simplify(Expr term) {
    return Rewriting.rewrite(term, (part, parent) -> reduced(part));
  }

  private @Nullable Expr reduced(Expr term) {
    if (term instanceof Expr.Conditional choice) {
      Expr test = simplify(choice.test());
      return holds(test)
          ? simplify(choice.then())
          : fails(test) ? simplify(choice.otherwise()) : null;
    }
    if (term instanceof Expr.Let let
        && let.patterns().stream().allMatch(Pattern.Bind.class::isInstance)) {
      Map<Variable, Expr> values = new HashMap<>();
      IntStream.range(0, let.values().size())
          .forEach(
              i ->
                  values.put(
                      ((Pattern.Bind) let.patterns().get(i)).variable(), let.values().get(i)));
      return simplify(Instantiation.substitute(let.body(), values));
    }
    if (term instanceof Expr.Match match) {
      return branch(match);
    }
    if (term instanceof Expr.Destruct field
        && constructed(simplify(field.receiver())) instanceof Expr.Construct made) {
      int position =
          fieldsOf(made, made.constructor()).stream()
              .map(each -> each.variable().name())
              .toList()
              .indexOf(field.field());
      return position < 0 || made.arguments().get(position) instanceof Expr.DefaultArgument
          ? null
          : made.arguments().get(position);
    }
    return null;
  }

  private List<Formal> fieldsOf(Expr value, String constructor) {
    return point.terms.constructors(value).stream()
        .filter(each -> each.name().equals(constructor))
        .findFirst()
        .map(TypeDecl.Constructor::fields)
        .orElse(List.of());
  }

  /** The pattern that a case around the place has matched the term with, or else the term. */
  private Expr constructed(Expr term) {
    return point.around.cases.stream()
        .filter(each -> TermMatcher.same(each.left(), term))
        .map(Expr.Binary::right)
        .reduce((outer, inner) -> inner)
        .orElse(term);
  }

  private @Nullable Expr branch(Expr.Match match) {
    Expr source = simplify(match.source());
    for (Expr.Case each : match.cases()) {
      Map<Variable, Expr> values = new HashMap<>();
      List<Expr> tests = new ArrayList<>();
      if (!bind(each.pattern(), source, values, tests)) {
        return null;
      }
      if (tests.stream().allMatch(this::holds)) {
        return simplify(Instantiation.substitute(each.body(), values));
      }
      if (tests.stream().noneMatch(this::fails)) {
        return null;
      }
    }
    return null;
  }

  /**
   * Gives the terms for a pattern's variables, and the tests under which it matches. False if a
   * part has no name.
   */
  boolean bind(Pattern pattern, Expr value, Map<Variable, Expr> values, List<Expr> tests) {
    if (pattern instanceof Pattern.Bind bind) {
      values.put(bind.variable(), value);
      return true;
    }
    if (pattern instanceof Pattern.Value literal) {
      return tests.add(Formula.equal(value, literal.value()));
    }
    if (!(pattern instanceof Pattern.Constructor made)) {
      return false;
    }
    Expr test = Formula.isConstructor(value, made.name());
    if (!made.name().equals(Tuples.CONSTRUCTOR)) {
      tests.add(test);
    }
    if (fails(test)) {
      return true;
    }
    List<Formal> fields = fieldsOf(value, made.name());
    for (int i = 0; i < made.arguments().size(); i++) {
      Expr part =
          constructed(value) instanceof Expr.Construct whole
              ? whole.arguments().get(i)
              : fields.get(i).variable().name().startsWith("#")
                  ? null
                  : point.terms.destruct(value, fields.get(i));
      if (part == null || !bind(made.arguments().get(i), part, values, tests)) {
        return false;
      }
    }
    return true;
  }

  /** Whether the facts show it at a glance. */
  boolean holds(Expr formula) {
    if (formula instanceof Expr.IsConstructor test
        && constructed(test.receiver()) instanceof Expr.Construct made) {
      return made.constructor().equals(test.constructor());
    }
    if (formula instanceof Expr.Unary not && not.op() == Expr.UnaryOp.NOT) {
      return fails(not.operand());
    }
    return isKnown(formula)
        || (formula instanceof Expr.BoolLiteral truth && truth.value())
        || (formula instanceof Expr.Binary e
            && ((e.op() == BinaryOp.AND && holds(e.left()) && holds(e.right()))
                || (e.op() == BinaryOp.OR && (holds(e.left()) || holds(e.right())))));
  }

  private boolean fails(Expr formula) {
    if (formula instanceof Expr.IsConstructor test
        && constructed(test.receiver()) instanceof Expr.Construct made) {
      return !made.constructor().equals(test.constructor());
    }
    if (formula instanceof Expr.IsConstructor test
        && known.stream()
            .anyMatch(
                fact ->
                    fact instanceof Expr.IsConstructor other
                        && !other.constructor().equals(test.constructor())
                        && TermMatcher.same(other.receiver(), test.receiver()))) {
      return true;
    }
    return isKnown(Formula.opposite(formula))
        || isKnown(Formula.not(formula))
        || (formula instanceof Expr.BoolLiteral truth && !truth.value());
  }

  private boolean isKnown(Expr formula) {
    return known.stream().anyMatch(fact -> TermMatcher.same(fact, formula));
  }
}
