package dtac.front.lower.expr.operators;

import static dtac.ivl.TermFactory.and;
import static dtac.ivl.TermFactory.or;

import dtac.front.lower.expr.context.Environment;
import dtac.front.lower.expr.context.Translator;
import dtac.front.lower.expr.context.UnitContext;
import dtac.front.lower.prelude.Datatypes;
import dtac.front.lower.prelude.Prelude;
import dtac.front.lower.theory.Types;
import dtac.front.typed.Expr;
import dtac.front.typed.Formal;
import dtac.front.typed.Pattern;
import dtac.front.typed.Program;
import dtac.front.typed.Tuples;
import dtac.front.typed.Type;
import dtac.front.typed.Variable;
import dtac.ivl.Term;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/** When a pattern matches a value, and what it then binds. */
public final class PatternTests {
  /** A variable of a pattern, with its part of the value and that part's type. */
  public record Part(Variable variable, Term value, Type type) {}

  private final Program program;
  private final Prelude prelude;
  private final Types types;
  private final Translator translator;
  private final OperatorValues operators;

  public PatternTests(UnitContext unit, OperatorValues operators) {
    this.program = unit.program();
    this.prelude = unit.prelude();
    this.types = unit.prelude().types;
    this.translator = unit.translator();
    this.operators = operators;
  }

  public Term matches(Pattern pattern, Term value, Environment env) {
    List<Term> tests = new ArrayList<>();
    if (pattern instanceof Pattern.Value literal) {
      tests.add(
          operators.equal(
              env.type(literal.value()), value, translator.value(literal.value(), env)));
    } else if (pattern instanceof Pattern.Or choice) {
      choice.alternatives().forEach(alternative -> tests.add(matches(alternative, value, env)));
      return or(tests);
    } else if (pattern instanceof Pattern.Constructor made) {
      if (!Tuples.isTuple(made.type().id())) {
        tests.add(prelude.datatypes(env.type(made.type())).is(made.name(), value));
      }
      for (int i = 0; i < made.arguments().size(); i++) {
        tests.add(matches(made.arguments().get(i), field(made, i, value, env), env));
      }
    }
    return and(tests);
  }

  public Environment bind(Pattern pattern, Term value, Environment env) {
    Environment inner = env;
    for (Part part : parts(pattern, value, Type.Basic.BOOL, env)) {
      inner = inner.bind(part.variable(), part.value());
    }
    return inner;
  }

  /** The environment of a let's body. */
  public Environment bind(Expr.Let let, Environment env) {
    Environment inner = env;
    for (int i = 0; i < let.patterns().size(); i++) {
      inner = bind(let.patterns().get(i), translator.value(let.values().get(i), env), inner);
    }
    return inner;
  }

  /**
   * What a pattern binds in a value of the given type. The alternatives of {@code |} bind nothing.
   */
  public List<Part> parts(Pattern pattern, Term value, Type type, Environment env) {
    if (pattern instanceof Pattern.Bind bind) {
      return List.of(new Part(bind.variable(), value, type));
    }
    List<Part> parts = new ArrayList<>();
    if (pattern instanceof Pattern.Constructor made) {
      Type whole = types.isDatatype(type) ? types.base(type) : env.type(made.type());
      Map<Type.Parameter, Type> instance = program.instance(made.type().id(), whole.arguments());
      List<Formal> fields = prelude.datatypes(whole).constructor(made.name()).fields();
      for (int i = 0; i < made.arguments().size(); i++) {
        parts.addAll(
            parts(
                made.arguments().get(i),
                field(made, i, value, env),
                fields.get(i).variable().type().substitute(instance),
                env));
      }
    }
    return parts;
  }

  private Term field(Pattern.Constructor made, int position, Term value, Environment env) {
    Datatypes datatypes = prelude.datatypes(env.type(made.type()));
    return prelude.literals.derived(
        datatypes.field(datatypes.constructor(made.name()), position, value), List.of(value));
  }
}
