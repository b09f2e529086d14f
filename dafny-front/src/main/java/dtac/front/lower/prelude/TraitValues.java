package dtac.front.lower.prelude;

import static dtac.front.lower.theory.Theory.on;
import static dtac.ivl.TermFactory.and;
import static dtac.ivl.TermFactory.eq;
import static dtac.ivl.TermFactory.implies;
import static dtac.ivl.TermFactory.ne;
import static java.util.Objects.requireNonNull;

import dtac.front.lower.theory.Theory;
import dtac.front.lower.theory.Types;
import dtac.front.typed.Type;
import dtac.ivl.Function;
import dtac.ivl.Term;
import java.util.List;

/**
 * The values of general traits. They have the sort of objects, so that a cast to a trait changes
 * nothing, inside a collection too. Each instance of a datatype or newtype that extends a trait has
 * a class of its own, which exactly its well-typed values have.
 */
public final class TraitValues {
  private final Prelude prelude;
  private final Prelude.Constraints constraints;

  TraitValues(Prelude prelude, Prelude.Constraints constraints) {
    this.prelude = prelude;
    this.constraints = constraints;
  }

  /** The value of a boxed newtype that stands for one of its definition. */
  public Term box(Type newtype, Term plain) {
    prelude.membership.of(newtype, variable());
    return new Function("Box#" + Types.key(newtype), List.of(plain.sort()), Types.REFERENCE)
        .of(plain);
  }

  public Term unbox(Type newtype, Term boxed) {
    prelude.membership.of(newtype, variable());
    return Theory.function(
            "Unbox#" + Types.key(newtype), prelude.types.sort(definition(newtype)), Types.REFERENCE)
        .of(boxed);
  }

  private Type definition(Type newtype) {
    return requireNonNull(prelude.types.relations.definition(newtype));
  }

  private static Term variable() {
    return new Term.Variable("v", Types.REFERENCE);
  }

  /** States what it means to be a value of a type that extends a trait. */
  void define(Type.Named heir) {
    Term v = variable();
    Term member = prelude.membership.of(heir, v);
    Term instance = prelude.runtimeTypes.isInstance(heir, v);
    prelude.theory.axiom(
        "is.heir", eq(member, and(ne(v, HeapTheory.NULL), instance)), on(member), on(instance));
    if (prelude.types.isBoxed(heir)) {
      defineBoxed(heir, v);
    } else if (prelude.types.isDatatype(heir)) {
      TypeParts.define(prelude, "is.parts", heir, prelude.membership::of);
    }
    prelude.allocation.stateHeir(heir);
  }

  private void defineBoxed(Type.Named heir, Term v) {
    Type definition = definition(heir);
    Term x = new Term.Variable("x", prelude.types.sort(definition));
    Term boxed = box(heir, x);
    Term typed = prelude.membership.of(definition, x);
    Term satisfied = constraints.satisfied(heir, x);
    prelude.theory.axiom(
        "box",
        and(
            eq(unbox(heir, boxed), x),
            implies(typed, constraints.known(satisfied)),
            eq(prelude.membership.of(heir, boxed), and(typed, satisfied))),
        on(boxed));
    Term plain = unbox(heir, v);
    prelude.theory.axiom(
        "unbox", implies(prelude.membership.of(heir, v), eq(v, box(heir, plain))), on(plain));
  }
}
