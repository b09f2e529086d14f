package dtac.mapping.claim;

import static dtac.front.term.Formula.opposite;

import dtac.front.analysis.Walker;
import dtac.front.obligation.Obligation;
import dtac.front.source.Span;
import dtac.front.term.Formula;
import dtac.front.term.Instantiation;
import dtac.front.term.TermParts;
import dtac.front.typed.BinaryOp;
import dtac.front.typed.Expr;
import dtac.front.typed.Member;
import dtac.front.typed.Pattern;
import dtac.front.typed.Program;
import dtac.front.typed.Variable;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The part of a claim that fails, inside the predicates that it calls, in the claim's own terms.
 *
 * @param conditions what it stands under in them, outermost first
 * @param span where it is written
 */
public record Conjunct(List<Expr> conditions, Expr term, Span span) {
  /** Null if the check goes into no predicate, let or match, or if its terms cannot say where. */
  public static @Nullable Conjunct of(Program program, Obligation check, Claim claim) {
    Expr whole = claim.conclusion();
    if (whole == null || check.subject() == null) {
      return null;
    }
    Span stated = check.subject().expr().span();
    List<Span> places = check.related().stream().map(Obligation.Related::span).toList();
    // A contract's own conjunct comes first among the related places.
    Descent descent = new Descent(program, whole);
    for (Span place :
        places.subList(!places.isEmpty() && places.get(0).equals(stated) ? 1 : 0, places.size())) {
      if (!descent.goTo(place)) {
        break;
      }
    }
    return descent.found;
  }

  /** The term under its conditions. */
  public Expr formula() {
    return conditions.isEmpty() ? term : Formula.implies(Formula.and(conditions), term);
  }

  /** Goes into a term the way that the verifier has split it. */
  private static final class Descent {
    /** Lets can double a term again and again. */
    private static final int LARGEST_VALUE = 200;

    private final Program program;
    private final List<Expr> conditions = new ArrayList<>();
    private Expr here;

    /** Puts the terms at this place into those of the claim. */
    private Instantiation own = Instantiation.of(Map.of());

    private @Nullable Conjunct found;

    Descent(Program program, Expr whole) {
      this.program = program;
      this.here = whole;
    }

    boolean goTo(Span place) {
      do {
        Expr next = partWith(place);
        if (next == null
            || own.values().values().stream()
                .anyMatch(value -> TermParts.all(value).size() > LARGEST_VALUE)) {
          return false;
        }
        here = next;
      } while (!here.span().equals(place));
      found = new Conjunct(List.copyOf(conditions), own.apply(here), place);
      return true;
    }

    private @Nullable Expr partWith(Span place) {
      if (here instanceof Expr.Call call) {
        return definition(call, place);
      } else if (here instanceof Expr.Binary both && both.op() == BinaryOp.AND) {
        // The links of a chain overlap.
        return holds(both.right(), place) ? both.right() : both.left();
      } else if (here instanceof Expr.Binary both && both.op() == BinaryOp.IMPLIES) {
        conditions.add(own.apply(both.left()));
        return both.right();
      } else if (here instanceof Expr.Conditional choice) {
        boolean then = holds(choice.then(), place);
        conditions.add(own.apply(then ? choice.test() : opposite(choice.test())));
        return then ? choice.then() : choice.otherwise();
      } else if (here instanceof Expr.Match match) {
        return branch(match, place);
      } else if (here instanceof Expr.Let let) {
        return IntStream.range(0, let.values().size())
                .allMatch(i -> bind(let.values().get(i), let.patterns().get(i)))
            ? let.body()
            : null;
      }
      return here instanceof Expr.WithStatement proved ? proved.value() : null;
    }

    private @Nullable Expr definition(Expr.Call call, Span place) {
      Member.Function function = (Member.Function) program.member(call.target().member());
      Expr body = function.body();
      if (body == null
          || !holds(body, place)
          || call.target().depth() != null
          || call.target().label() != null
          || !(own.apply(call) instanceof Expr.Call actual)) {
        return null;
      }
      // Under old(…) an argument would be read in another state.
      if (function.flavour() == Member.Flavour.TWO_STATE
          && Walker.children(actual).stream().anyMatch(Disturbance::readsHeap)) {
        return null;
      }
      own = Instantiation.at(program, actual.target(), actual.arguments());
      return body;
    }

    private @Nullable Expr branch(Expr.Match match, Span place) {
      List<Pattern> patterns = new ArrayList<>();
      for (Expr.Case each : match.cases()) {
        patterns.add(each.pattern());
        if (holds(each.body(), place)) {
          Expr test =
              Arm.ofCase(program, match.span(), match.source(), patterns, each.span(), List.of())
                  .turn()
                  .condition();
          if (test != null) {
            conditions.add(own.apply(test));
          }
          return bind(match.source(), each.pattern()) ? each.body() : null;
        }
      }
      return null;
    }

    /** False if a variable stands for a field without a name. */
    private boolean bind(Expr value, Pattern pattern) {
      List<Variable> bound = TermParts.variables(pattern);
      Map<Variable, Expr> values = new HashMap<>(own.values());
      for (Expr fact : Arm.consequences(program, value, pattern)) {
        if (fact instanceof Expr.Binary equation
            && equation.left() instanceof Expr.Var use
            && bound.contains(use.variable())) {
          values.put(use.variable(), own.apply(equation.right()));
        }
      }
      own = new Instantiation(values, own.receiver(), own.types());
      return bound.stream()
          .allMatch(each -> values.containsKey(each) || each.name().startsWith("_"));
    }

    private static boolean holds(Expr term, Span place) {
      Span span = term.span();
      return span.source().equals(place.source())
          && span.start() <= place.start()
          && place.end() <= span.end();
    }
  }
}
