package dtac.tactics.infer.view;

import static dtac.front.term.Formula.use;

import dtac.front.source.Span;
import dtac.front.term.Instantiation;
import dtac.front.term.Rewriting;
import dtac.front.term.TermParts;
import dtac.front.typed.Expr;
import dtac.front.typed.Stmt;
import dtac.front.typed.Variable;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * One way through some statements, in terms of the state before them. It serves guesses only: a
 * write changes no other name for the same place.
 *
 * @param values what the variables, fields and elements that were assigned hold at its end
 * @param next the return, jump or loop that it has come to; null at the end of the statements
 */
public record Course(List<Expr> conditions, Map<Expr, Expr> values, @Nullable Stmt next) {
  public static final Course START = new Course(List.of(), Map.of(), null);

  /** A term about its end, as one about its start. */
  public Expr before(Expr term) {
    return values.isEmpty()
        ? term
        : Rewriting.rewrite(
            term,
            (part, parent) -> {
              if (part instanceof Expr.Old) {
                Map<Variable, Expr> locals = new HashMap<>();
                TermParts.free(part)
                    .forEach(each -> locals.put(each, values.getOrDefault(use(each), use(each))));
                return Instantiation.substitute(part, locals);
              } else if (part instanceof Expr.Index element) {
                Expr place = place(element);
                return values.getOrDefault(place, place);
              }
              return part instanceof Expr.Var || part instanceof Expr.Field
                  ? values.get(part)
                  : null;
            });
  }

  /** The target of an assignment at its end, as it is named at its start. */
  Expr place(Expr target) {
    return target instanceof Expr.Index element
        ? new Expr.Index(
            Span.NONE,
            element.type(),
            before(element.collection()),
            element.indices().stream().map(this::before).toList())
        : target;
  }

  Course assuming(Expr condition) {
    return new Course(
        Stream.concat(conditions.stream(), TermParts.conjuncts(before(condition)).stream())
            .toList(),
        values,
        next);
  }

  Course with(Map<Expr, Expr> assigned) {
    Map<Expr, Expr> all = new LinkedHashMap<>(values);
    all.putAll(assigned);
    return new Course(conditions, all, next);
  }

  Course at(Stmt statement) {
    return new Course(conditions, values, statement);
  }

  /** The same course, followed by one assignment. */
  public Course advancing(Expr variable, Expr value) {
    return with(Map.of(variable, before(value)));
  }
}
