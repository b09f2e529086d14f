package dtac.front.lower.expr.binders;

import static dtac.front.lower.theory.Theory.on;
import static dtac.ivl.TermFactory.TRUE;
import static dtac.ivl.TermFactory.and;
import static dtac.ivl.TermFactory.eq;
import static dtac.ivl.TermFactory.forall;
import static dtac.ivl.TermFactory.implies;

import dtac.front.lower.expr.context.BoundVariables;
import dtac.front.lower.expr.context.CanCall;
import dtac.front.lower.expr.context.Environment;
import dtac.front.lower.expr.context.Translator;
import dtac.front.lower.expr.context.UnitContext;
import dtac.front.lower.expr.context.VariableNames;
import dtac.front.lower.prelude.Maps;
import dtac.front.lower.prelude.Prelude;
import dtac.front.lower.theory.LiteralMarks;
import dtac.front.lower.theory.Types;
import dtac.front.typed.Attribute;
import dtac.front.typed.Expr;
import dtac.front.typed.Tuples;
import dtac.front.typed.Type;
import dtac.front.typed.Variable;
import dtac.ivl.Term;
import dtac.ivl.TermRewriter;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/** Set and map comprehensions, and the choice that {@code var x :| P} makes. */
public final class Comprehensions {
  private final Prelude prelude;
  private final Types types;
  private final CanCall canCall;
  private final VariableNames names;
  private final Translator translator;
  private final Closures closures;
  private final Quantifiers quantifiers;

  public Comprehensions(UnitContext unit, Closures closures, Quantifiers quantifiers) {
    this.prelude = unit.prelude();
    this.types = unit.prelude().types;
    this.canCall = unit.canCall();
    this.names = unit.names();
    this.translator = unit.translator();
    this.closures = closures;
    this.quantifiers = quantifiers;
  }

  public Term set(Expr.SetComprehension e, Environment env) {
    Term.Variable self = Closures.self(types.sort(env.type(e)));
    Term.Variable element = names.fresh("element", types.sort(env.type(e.element())));
    Term member = prelude.sets(env.type(e)).contains(self, element);
    Term meaning = contains(e, element, env);
    return closures.lift(
        self,
        forall(List.of(element), List.of(on(member)), eq(member, meaning)),
        forall(List.of(element), List.of(on(member)), canCall.of(meaning)));
  }

  /** That a value is in a set comprehension. */
  public Term contains(Expr.SetComprehension e, Term element, Environment env) {
    return produces(
        e.variables(), e.range(), e.element(), element, e.attributes(), env, inner -> TRUE);
  }

  public Term map(Expr.MapComprehension e, Environment env) {
    Maps maps = prelude.maps(env.type(e));
    Term.Variable self = Closures.self(types.sort(env.type(e)));
    Term.Variable key = names.fresh("key", types.sort(env.type(e.key())));
    Term member = maps.contains(self, key);
    Term value = maps.get(self, key);
    Term inDomain =
        produces(e.variables(), e.range(), e.key(), key, e.attributes(), env, inner -> TRUE);
    Term mapsTo =
        produces(
            e.variables(),
            e.range(),
            e.key(),
            key,
            e.attributes(),
            env,
            inner -> eq(value, translator.value(e.value(), inner)));
    List<Term.Variable> bound = List.of(key);
    Term meaning =
        and(
            forall(bound, List.of(on(member)), eq(member, inDomain)),
            forall(bound, List.of(on(value)), implies(member, mapsTo)));
    return closures.lift(
        self, meaning, forall(bound, List.of(on(member), on(value)), canCall.of(mapsTo)));
  }

  /** A further condition on the bound variables. */
  private interface Further {
    Term in(Environment env);
  }

  /** That some values in the range give this element, and meet a further condition. */
  private Term produces(
      List<Variable> variables,
      Expr range,
      Expr produced,
      Term element,
      List<Attribute> attributes,
      Environment env,
      Further further) {
    if (isPlain(variables, produced)) {
      Environment inner = env.bind(variables.get(0), element);
      Term typed = quantifiers.typed(variables, List.of(element), range, true, env);
      return and(typed, translator.value(range, inner), further.in(inner));
    }
    BoundVariables binder = quantifiers.bind(variables, range, true, env);
    Term gives =
        and(
            eq(element, LiteralMarks.bare(translator.value(produced, binder.env()))),
            further.in(binder.env()));
    return quantifiers.quantify(
        false, binder, translator.value(range, binder.env()), gives, attributes, range.span());
  }

  /** Whether the comprehension's element is its only variable. */
  public static boolean isPlain(List<Variable> variables, Expr produced) {
    return variables.size() == 1
        && produced instanceof Expr.Var use
        && use.variable().index() == variables.get(0).index();
  }

  /**
   * The environment of the body of a let-such-that. Its choice is the same each time it is made.
   */
  public Environment choose(Expr.LetSuchThat e, Environment env) {
    List<Type> chosen = new ArrayList<>();
    e.variables().forEach(variable -> chosen.add(env.type(variable.type())));
    Type type = chosen.size() == 1 ? chosen.get(0) : Tuples.type(chosen);
    Term.Variable self = Closures.self(types.sort(type));
    // Nested descriptions use the same name for their own value, so this one waits under another.
    Term.Variable pending = names.fresh("choice", self.sort());
    List<Term> values = components(type, chosen.size(), pending);
    List<Term> facts = new ArrayList<>();
    for (int i = 0; i < values.size(); i++) {
      facts.add(prelude.membership.of(chosen.get(i), values.get(i)));
    }
    facts.add(canCall.withKnown(translator.value(e.constraint(), env.bind(e.variables(), values))));
    String kind = Types.key(env.owner()) + "#" + e.variables().get(0).index();
    Term choice =
        closures.lift(kind, self, TRUE, TermRewriter.substitute(and(facts), Map.of(pending, self)));
    return env.bind(e.variables(), components(type, chosen.size(), choice));
  }

  private List<Term> components(Type type, int count, Term whole) {
    if (count == 1) {
      return List.of(whole);
    }
    List<Term> parts = new ArrayList<>();
    for (int i = 0; i < count; i++) {
      parts.add(prelude.datatypes(type).field(Integer.toString(i), whole));
    }
    return parts;
  }
}
