package dtac.tactics.infer.candidates;

import static java.util.Objects.requireNonNull;

import dtac.front.term.Instantiation;
import dtac.front.typed.Expr;
import dtac.front.typed.Type;
import dtac.front.typed.Variable;
import dtac.tactics.infer.bank.TypeFit;
import dtac.tactics.infer.bank.Valuation;
import dtac.tactics.infer.goal.Subgoal;
import dtac.tactics.infer.logic.Definedness;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * A schema at some values, in the terms of a goal.
 *
 * @param defined the conditions under which the arguments are well-formed and have their types
 * @param path the conditions under which the terms were found
 */
public record SchemaInstance(
    List<Expr> arguments,
    List<Expr> defined,
    List<Expr> premises,
    List<Expr> conclusions,
    List<Expr> path,
    int cost) {
  /** Null if the types of the values do not agree, or if one has no text. */
  static @Nullable SchemaInstance of(Subgoal goal, Schema schema, Valuation values) {
    Map<Type.Parameter, Type> types = new HashMap<>();
    Map<Variable, Expr> given = new HashMap<>();
    List<Expr> arguments =
        schema.unknowns().stream().map(each -> requireNonNull(values.values().get(each))).toList();
    for (int i = 0; i < arguments.size(); i++) {
      given.put(schema.unknowns().get(i), arguments.get(i));
      if (!TypeFit.fits(goal.words, schema.unknowns().get(i).type(), arguments.get(i), types)
          || !goal.words.canBeWritten(arguments.get(i))) {
        return null;
      }
    }
    Definedness definedness = new Definedness(goal.reducer);
    List<Expr> defined = new ArrayList<>();
    for (int i = 0; i < arguments.size(); i++) {
      defined.addAll(definedness.of(arguments.get(i)));
      defined.addAll(
          definedness.membership(
              arguments.get(i), schema.unknowns().get(i).type().substitute(types)));
    }
    Instantiation at = new Instantiation(given, null, types);
    UnaryOperator<List<Expr>> instances =
        all -> all.stream().map(at::apply).map(goal.reducer::reduce).toList();
    return new SchemaInstance(
        arguments,
        defined,
        instances.apply(schema.premises()),
        instances.apply(schema.conclusions()),
        values.path(),
        values.cost());
  }
}
