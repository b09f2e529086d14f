package dtac.front.lower.expr.operators;

import static dtac.ivl.TermFactory.TRUE;
import static dtac.ivl.TermFactory.and;
import static dtac.ivl.TermFactory.not;
import static dtac.ivl.TermFactory.or;

import dtac.front.lower.expr.context.Environment;
import dtac.front.lower.expr.context.Translator;
import dtac.front.lower.expr.context.UnitContext;
import dtac.front.lower.prelude.ConstantTerms;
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
import org.jspecify.annotations.Nullable;

/** When a pattern matches a value, and what it then binds. */
public final class PatternTests {
  /** A variable of a pattern, with its part of the value and that part's type. */
  public record Part(Variable variable, Term value, Type type) {}

  private static final int MANY_CASES = 32;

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

  /**
   * For each pattern, that it is the first to match. Among many, those that plainly exclude it go
   * unmentioned.
   */
  public List<Term> choices(List<Pattern> patterns, Term value, Environment env) {
    List<Term> choices = new ArrayList<>();
    if (patterns.size() <= MANY_CASES) {
      Term reached = TRUE;
      for (Pattern pattern : patterns) {
        Term matches = matches(pattern, value, env);
        choices.add(and(reached, matches));
        reached = and(reached, not(matches));
      }
      return choices;
    }
    List<Term> misses = new ArrayList<>();
    List<Demand> demands = new ArrayList<>();
    for (Pattern pattern : patterns) {
      Demand demand = demand(pattern, env);
      List<Term> tests = new ArrayList<>();
      for (int i = 0; i < demands.size(); i++) {
        if (!demand.excludes(demands.get(i))) {
          tests.add(misses.get(i));
        }
      }
      Term matches = matches(pattern, value, env);
      tests.add(matches);
      choices.add(and(tests));
      misses.add(not(matches));
      demands.add(demand);
    }
    return choices;
  }

  /**
   * The constructor's name or the constant that a pattern asks for, if any, and the same of its
   * parts.
   */
  private record Demand(@Nullable String constructor, @Nullable Term constant, List<Demand> parts) {
    boolean excludes(Demand other) {
      if (constructor == null || other.constructor == null) {
        return constant != null && other.constant != null && !constant.equals(other.constant);
      }
      boolean excludes = !constructor.equals(other.constructor);
      for (int i = 0; !excludes && i < Math.min(parts.size(), other.parts.size()); i++) {
        excludes = parts.get(i).excludes(other.parts.get(i));
      }
      return excludes;
    }
  }

  private Demand demand(Pattern pattern, Environment env) {
    if (pattern instanceof Pattern.Constructor made) {
      return new Demand(
          made.name(), null, made.arguments().stream().map(part -> demand(part, env)).toList());
    }
    return new Demand(
        null,
        pattern instanceof Pattern.Value literal
            ? ConstantTerms.of(translator.value(literal.value(), env))
            : null,
        List.of());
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
