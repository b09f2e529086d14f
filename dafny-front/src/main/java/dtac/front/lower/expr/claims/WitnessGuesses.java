package dtac.front.lower.expr.claims;

import static dtac.ivl.TermFactory.FALSE;
import static dtac.ivl.TermFactory.TRUE;
import static dtac.ivl.TermFactory.ZERO;
import static dtac.ivl.TermFactory.add;
import static dtac.ivl.TermFactory.and;
import static dtac.ivl.TermFactory.exists;
import static dtac.ivl.TermFactory.forall;
import static dtac.ivl.TermFactory.implies;
import static dtac.ivl.TermFactory.integer;
import static dtac.ivl.TermFactory.or;

import dtac.front.lower.expr.binders.Quantifiers;
import dtac.front.lower.expr.context.BoundVariables;
import dtac.front.lower.expr.context.CanCall;
import dtac.front.lower.expr.context.Environment;
import dtac.front.lower.expr.context.Translator;
import dtac.front.lower.expr.context.UnitContext;
import dtac.front.lower.expr.operators.Conversions;
import dtac.front.lower.expr.triggers.Triggers;
import dtac.front.lower.prelude.Datatypes;
import dtac.front.lower.prelude.HeapTheory;
import dtac.front.lower.prelude.Prelude;
import dtac.front.lower.theory.Types;
import dtac.front.typed.Attribute;
import dtac.front.typed.Expr;
import dtac.front.typed.Type;
import dtac.front.typed.TypeDecl;
import dtac.front.typed.Variable;
import dtac.ivl.Applicable;
import dtac.ivl.Function;
import dtac.ivl.Primitive;
import dtac.ivl.Sort;
import dtac.ivl.Subterms;
import dtac.ivl.Term;
import dtac.ivl.TermRewriter;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Helps to prove that a {@code :|} has a solution, by trying the values that its constraint
 * suggests.
 */
public final class WitnessGuesses {
  private static final int MOST_ATTEMPTS = 64;

  /**
   * The claim that a solution exists.
   *
   * @param known what may be assumed first, because the constraint is well-formed
   */
  public record Existence(Term known, Term claim) {}

  /** The constraint with guesses for all but the remaining variables. */
  private record Attempt(List<Term.Variable> remaining, Term typed, Term constraint, Term known) {}

  private final Prelude prelude;
  private final Types types;
  private final CanCall canCall;
  private final Translator translator;
  private final Conversions conversions;
  private final Quantifiers quantifiers;

  public WitnessGuesses(UnitContext unit, Conversions conversions, Quantifiers quantifiers) {
    this.prelude = unit.prelude();
    this.types = unit.prelude().types;
    this.canCall = unit.canCall();
    this.translator = unit.translator();
    this.conversions = conversions;
    this.quantifiers = quantifiers;
  }

  public Existence of(
      List<Variable> variables, Expr constraint, List<Attribute> attributes, Environment env) {
    BoundVariables binder = quantifiers.bind(variables, constraint, true, env);
    Term formula = translator.value(constraint, binder.env());
    Term general =
        quantifiers.quantify(false, binder, TRUE, formula, attributes, constraint.span());
    List<Attempt> attempts =
        new ArrayList<>(
            List.of(new Attempt(binder.variables(), binder.typed(), formula, canCall.of(formula))));
    for (int i = 0; i < variables.size(); i++) {
      Term.Variable variable = binder.variables().get(i);
      for (Attempt attempt : List.copyOf(attempts)) {
        for (Term guess :
            guesses(variable, env.type(variables.get(i).type()), attempt.constraint())) {
          if (attempts.size() < MOST_ATTEMPTS) {
            attempts.add(trying(attempt, variable, guess));
          }
        }
      }
    }
    List<Term> known = new ArrayList<>(List.of(canCall.of(general)));
    List<Term> claims = new ArrayList<>();
    for (Attempt attempt : attempts.subList(1, attempts.size())) {
      List<List<Term>> triggers =
          attempt.remaining().isEmpty()
              ? List.of()
              : quantifiers.triggers(attempt.remaining(), attempt.constraint());
      known.add(forall(attempt.remaining(), triggers, implies(attempt.typed(), attempt.known())));
      claims.add(exists(attempt.remaining(), triggers, and(attempt.typed(), attempt.constraint())));
    }
    claims.add(general);
    return new Existence(and(known), or(claims));
  }

  private static Attempt trying(Attempt attempt, Term.Variable variable, Term guess) {
    TermRewriter substitution = TermRewriter.replacing(Map.of(variable, guess));
    List<Term.Variable> remaining = new ArrayList<>(attempt.remaining());
    remaining.remove(variable);
    return new Attempt(
        remaining,
        substitution.rewrite(attempt.typed()),
        substitution.rewrite(attempt.constraint()),
        substitution.rewrite(attempt.known()));
  }

  /** The value that a type is first tried at: zero, empty or null. */
  public @Nullable Term zero(Type type) {
    Type base = types.base(type);
    if (base instanceof Type.Collection || base instanceof Type.MapOf) {
      return prelude.literals.mark(prelude.container(base).empty());
    }
    if (base == Type.Basic.BOOL) {
      return FALSE;
    }
    if (base == Type.Basic.CHAR) {
      return conversions.fromInteger(integer('D'), Types.CHAR);
    }
    if (base instanceof Type.Basic || base instanceof Type.BitVector) {
      return conversions.fromInteger(ZERO, types.sort(base));
    }
    return types.isNullable(base) ? HeapTheory.NULL : null;
  }

  private Set<Term> guesses(Term.Variable variable, Type type, Term constraint) {
    Set<Term> guesses = new LinkedHashSet<>();
    Term zero = zero(type);
    if (zero != null) {
      guesses.add(zero);
    }
    if (variable.sort() == Sort.Basic.BOOL) {
      guesses.add(TRUE);
    } else if (types.isDatatype(type)) {
      Datatypes datatypes = prelude.datatypes(type);
      for (TypeDecl.Constructor constructor : datatypes.constructors()) {
        if (constructor.fields().isEmpty()) {
          guesses.add(prelude.literals.mark(datatypes.construct(constructor.name(), List.of())));
        }
      }
    }
    for (Term conjunct : Subterms.operands(Primitive.AND, constraint)) {
      for (Term relation : Subterms.operands(Primitive.OR, conjunct)) {
        addBound(guesses, variable, relation);
      }
    }
    return guesses;
  }

  /**
   * If the variable is compared with something, that value, or its neighbour if they must differ.
   */
  private static void addBound(Set<Term> guesses, Term.Variable variable, Term relation) {
    if (!(relation instanceof Term.Apply apply)
        || apply.arguments().size() != 2
        || !apply.arguments().contains(variable)) {
      return;
    }
    Applicable operator = apply.operator();
    boolean above = apply.arguments().get(1).equals(variable);
    Term other = apply.arguments().get(above ? 0 : 1);
    boolean compares =
        operator instanceof Function function
            ? function.name().startsWith("Equal#") || function.name().startsWith("Subset#")
            : Triggers.isFormula(apply);
    if (compares
        && other.sort().equals(variable.sort())
        && !Subterms.mentions(other, List.of(variable))) {
      boolean strict = operator == Primitive.LT && variable.sort() == Sort.Basic.INT;
      guesses.add(strict ? add(other, integer(above ? 1 : -1)) : other);
    }
  }
}
