package dtac.front.lower.expr.binders;

import static dtac.ivl.TermFactory.TRUE;
import static dtac.ivl.TermFactory.and;

import dtac.front.LanguageOptions;
import dtac.front.LanguageOptions.Switch;
import dtac.front.analysis.bounds.Bound;
import dtac.front.analysis.bounds.BoundFinder;
import dtac.front.lower.expr.context.BoundVariables;
import dtac.front.lower.expr.context.Environment;
import dtac.front.lower.expr.context.Translator;
import dtac.front.lower.expr.context.UnitContext;
import dtac.front.lower.expr.triggers.Quantified;
import dtac.front.lower.expr.triggers.Triggers;
import dtac.front.lower.prelude.Prelude;
import dtac.front.lower.theory.Types;
import dtac.front.source.Span;
import dtac.front.typed.Attribute;
import dtac.front.typed.Expr;
import dtac.front.typed.Program;
import dtac.front.typed.Type;
import dtac.front.typed.Variable;
import dtac.ivl.Primitive;
import dtac.ivl.Provenance;
import dtac.ivl.Subterms;
import dtac.ivl.Term;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Builds quantifiers: binds their variables, and gives them their written or their chosen triggers.
 */
public final class Quantifiers {
  private final Program program;
  private final LanguageOptions options;
  private final Prelude prelude;
  private final Types types;
  private final Translator translator;

  public Quantifiers(UnitContext unit) {
    this.program = unit.program();
    this.options = unit.options();
    this.prelude = unit.prelude();
    this.types = unit.prelude().types;
    this.translator = unit.translator();
  }

  public Term value(Expr.Quantifier e, Environment outer) {
    BoundVariables binder = bind(e, outer.under(e.attributes()));
    return quantify(
        e.universal(),
        binder,
        translator.condition(e.range(), binder.env()),
        translator.value(e.body(), binder.env()),
        e.attributes(),
        e.span());
  }

  public BoundVariables bind(Expr.Quantifier e, Environment env) {
    List<Term.Variable> bound = variables(e.variables(), env);
    return new BoundVariables(
        bound,
        typed(e.variables(), bound, env, () -> BoundFinder.of(program, e)),
        env.bind(e.variables(), bound));
  }

  /** Binds variables that range over the values that give a constraint this truth value. */
  public BoundVariables bind(
      List<Variable> variables, @Nullable Expr constraint, boolean polarity, Environment env) {
    List<Term.Variable> bound = variables(variables, env);
    return new BoundVariables(
        bound, typed(variables, bound, constraint, polarity, env), env.bind(variables, bound));
  }

  /** Binds variables that range over their whole types, allocated or not. */
  public BoundVariables bindAll(List<Variable> variables, Environment env) {
    List<Term.Variable> bound = variables(variables, env);
    Bound any = new Bound(false, false, true);
    return new BoundVariables(
        bound,
        typed(variables, bound, env, () -> Collections.nCopies(variables.size(), any)),
        env.bind(variables, bound));
  }

  Term typed(
      List<Variable> variables,
      List<? extends Term> values,
      @Nullable Expr constraint,
      boolean polarity,
      Environment env) {
    Expr range =
        constraint == null
            ? new Expr.BoolLiteral(Span.NONE, Type.Basic.BOOL, polarity)
            : constraint;
    return typed(
        variables, values, env, () -> BoundFinder.discover(program, variables, range, polarity));
  }

  /** A variable ranges over allocated values, unless its bounds make that beside the point. */
  private Term typed(
      List<Variable> variables,
      List<? extends Term> values,
      Environment env,
      Supplier<List<Bound>> bounds) {
    List<Term> facts = new ArrayList<>();
    for (int i = 0; i < variables.size(); i++) {
      Type type = env.type(variables.get(i).type());
      facts.add(prelude.membership.of(type, values.get(i)));
      if (prelude.allocation.matters(type) && !bounds.get().get(i).independentOfAllocation()) {
        facts.add(prelude.allocation.of(type, values.get(i), env.heap()));
      }
    }
    return and(facts);
  }

  /** The names depend on the source alone, so that the solver sees a repeated quantifier as one. */
  private List<Term.Variable> variables(List<Variable> variables, Environment env) {
    List<Term.Variable> bound = new ArrayList<>();
    for (Variable variable : variables) {
      bound.add(
          env.unused(
              variable.name() + "@" + Types.key(env.owner()) + "#" + variable.index(),
              types.sort(env.type(variable.type()))));
    }
    return bound;
  }

  public Term quantify(
      boolean universal,
      BoundVariables binder,
      Term range,
      Term body,
      List<Attribute> attributes,
      Span place) {
    Quantified whole =
        new Quantified(
            universal, binder.variables(), binder.typed(), range, body, new Provenance(place));
    if (Attribute.find(attributes, "trigger") != null
        || Attribute.isOff(attributes, "autotriggers")
        || options.has(Switch.MANUAL_TRIGGERS)) {
      return whole.build(written(attributes, binder));
    }
    Triggers triggers = new Triggers(prelude.theory, Attribute.isOn(attributes, "matchingloop"));
    return triggers.quantify(
        whole,
        !Attribute.isOff(attributes, "matchinglooprewrite"),
        !Attribute.isOff(attributes, "split"));
  }

  /** The triggers that Dafny would choose for a formula, without rewriting it. */
  public List<List<Term>> triggers(List<Term.Variable> variables, Term formula) {
    return new Triggers(prelude.theory, false).choose(variables, formula);
  }

  /** The triggers of those parts of a formula that Dafny would not rewrite to avoid a loop. */
  public List<List<Term>> triggersWithoutRewriting(List<Term.Variable> variables, Term formula) {
    Term quantified =
        new Triggers(prelude.theory, false)
            .quantify(new Quantified(true, variables, TRUE, TRUE, formula, null), true, true);
    Set<List<Term>> triggers = new LinkedHashSet<>();
    for (Term part : Subterms.operands(Primitive.AND, quantified)) {
      if (part instanceof Term.Quantifier quantifier && quantifier.variables().equals(variables)) {
        triggers.addAll(quantifier.triggers());
      }
    }
    return List.copyOf(triggers);
  }

  /** The triggers that attributes give, as far as the solver can use them. */
  public List<List<Term>> written(List<Attribute> attributes, BoundVariables binder) {
    List<List<Term>> triggers = new ArrayList<>();
    for (Attribute attribute : attributes) {
      if (attribute.name().equals("trigger")) {
        List<Term> trigger =
            Triggers.asPattern(
                translator.values(attribute.arguments(), binder.env()), binder.variables());
        if (!trigger.isEmpty()) {
          triggers.add(trigger);
        }
      }
    }
    return triggers;
  }
}
