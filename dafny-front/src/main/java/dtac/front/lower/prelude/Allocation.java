package dtac.front.lower.prelude;

import static dtac.front.lower.theory.Theory.on;
import static dtac.ivl.TermFactory.TRUE;
import static dtac.ivl.TermFactory.and;
import static dtac.ivl.TermFactory.eq;
import static dtac.ivl.TermFactory.implies;
import static dtac.ivl.TermFactory.ne;
import static dtac.ivl.TermFactory.or;
import static java.util.Objects.requireNonNull;

import dtac.front.analysis.types.TypeTraits;
import dtac.front.lower.theory.Theory;
import dtac.front.lower.theory.Types;
import dtac.front.typed.Id;
import dtac.front.typed.Type;
import dtac.front.typed.TypeRelations;
import dtac.ivl.Function;
import dtac.ivl.Sort;
import dtac.ivl.Subterms;
import dtac.ivl.Term;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** That every object in a value is allocated in a heap. */
public final class Allocation {
  /** Stands for any general trait, and any type of values that extends one. */
  private static final Type TRAIT_VALUE =
      new Type.Named(Type.Named.Kind.TRAIT, new Id(Id.SYSTEM, "", "_value"), List.of());

  private final Prelude prelude;
  private final boolean singleState;
  private final Map<Type, Boolean> holding = new HashMap<>();

  Allocation(Prelude prelude, boolean singleState) {
    this.prelude = prelude;
    this.singleState = singleState;
  }

  public Term of(Type type, Term value, Term heap) {
    if (!matters(type)) {
      return TRUE;
    }
    if (prelude.types.isReference(type)) {
      Term allocated = prelude.heaps().allocated(heap, value);
      return prelude.types.isNullable(type) ? or(eq(value, HeapTheory.NULL), allocated) : allocated;
    }
    Type erased = prelude.types.erase(type, TRAIT_VALUE);
    Function has =
        prelude.theory.function(
            Theory.Role.LAST_RESORT,
            "Allocated#" + Types.key(erased),
            Sort.Basic.BOOL,
            value.sort(),
            HeapTheory.HEAP);
    prelude.theory.onceForInstance(has.name(), erased.arguments(), () -> define(erased));
    return has.of(value, heap);
  }

  /** A value of an heir is allocated, as one of its trait too, if all that it holds is. */
  void stateHeir(Type.Named heir) {
    Term h = new Term.Variable("h", HeapTheory.HEAP);
    Term v = new Term.Variable("v", Types.REFERENCE);
    Term whole = of(TRAIT_VALUE, v, h);
    Term member = prelude.membership.of(heir, v);
    if (!matters(heir)) {
      prelude.theory.axiom("allocated.heir", implies(member, whole), on(whole, member));
    } else if (prelude.types.isBoxed(heir)) {
      Term content =
          of(
              requireNonNull(prelude.types.relations.definition(heir)),
              prelude.traitValues.unbox(heir, v),
              h);
      prelude.theory.axiom(
          "allocated.heir", implies(member, eq(whole, content)), on(whole, member));
    } else if (prelude.types.isDatatype(heir)) {
      TypeParts.define(prelude, "allocated.parts", heir, (part, value) -> of(part, value, h));
    }
  }

  /** An object is allocated as a value of a general trait if it is as an object. */
  private void stateObjectAsValue(Type heir, Term v, Term h) {
    if (TypeRelations.isReference(heir)) {
      Term whole = of(TRAIT_VALUE, v, h);
      Term allocated = prelude.heaps().allocated(h, v);
      Term instance = prelude.runtimeTypes.isInstance(heir, v);
      prelude.theory.axiom(
          "allocated.heir",
          implies(and(ne(v, HeapTheory.NULL), instance), eq(whole, allocated)),
          on(whole, instance));
    }
  }

  /** Whether a formula speaks of what is allocated. */
  public static boolean isMentioned(Term formula) {
    return Subterms.of(formula).stream()
        .anyMatch(
            part ->
                part instanceof Term.Apply apply
                    && apply.operator() instanceof Function function
                    && function.name().startsWith("Allocated"));
  }

  /** Whether a value of the type can be allocated in one heap and not in another. */
  public boolean matters(Type type) {
    Boolean known = holding.get(type);
    if (known == null) {
      known = holdsReferences(prelude.types.base(type), new HashSet<>());
      holding.put(type, known);
    }
    return known;
  }

  private boolean holdsReferences(Type type, Set<Type> seen) {
    if (prelude.types.isReference(type)
        || TypeRelations.isNamed(type, Type.Named.Kind.TRAIT)
        || Types.tooDeep(type.arguments())) {
      return true;
    }
    if (prelude.types.relations.isValueHeir(type)) {
      return new TypeTraits(prelude.program).mayHoldReferences(type);
    }
    if (!seen.add(type)) {
      return false;
    }
    if (type instanceof Type.Arrow arrow) {
      return arrow.kind() == Type.Arrow.Kind.GENERAL
          || holdsReferences(prelude.types.base(arrow.result()), seen);
    }
    if (type instanceof Type.Parameter
        || (type instanceof Type.Named named && named.kind() == Type.Named.Kind.ABSTRACT)) {
      // With one heap, the type's sort can be read as its allocated values.
      return !singleState && new TypeTraits(prelude.program).mayHoldReferences(type);
    }
    for (Type part : TypeParts.typesOf(prelude, type)) {
      if (holdsReferences(prelude.types.base(part), seen)) {
        return true;
      }
    }
    return false;
  }

  private void define(Type type) {
    Term h = new Term.Variable("h", HeapTheory.HEAP);
    Term later = new Term.Variable("later", HeapTheory.HEAP);
    Term v = new Term.Variable("v", prelude.types.sort(type));
    Term step = prelude.heaps().step(h, later);
    boolean collection = type instanceof Type.Collection || type instanceof Type.MapOf;
    // A collection's elements stay allocated on their own; saying it of the whole would repeat
    // that.
    if (!collection) {
      prelude.theory.axiom(
          "allocated.step",
          implies(and(step, of(type, v, h)), of(type, v, later)),
          on(step, of(type, v, h)));
    }
    if (type.equals(TRAIT_VALUE)) {
      prelude.runtimeTypes.forEachHeir(heir -> stateObjectAsValue(heir, v, h));
    } else if (collection || prelude.types.isDatatype(type)) {
      TypeParts.define(prelude, "allocated.parts", type, (part, value) -> of(part, value, h));
    } else if (type instanceof Type.Arrow arrow) {
      Arrows arrows = prelude.arrows(type);
      List<Term.Variable> xs = arrows.parameters();
      List<Term> given = new ArrayList<>(List.of(of(type, v, h)));
      for (int i = 0; i < xs.size(); i++) {
        given.add(of(arrow.parameters().get(i), xs.get(i), h));
      }
      Term result = arrows.apply(h, v, xs);
      Term frame = arrows.reads(h, v, xs);
      prelude.theory.axiom(
          "allocated.frame",
          implies(and(and(given), arrows.requires(h, v, xs)), of(Types.OBJECTS, frame, h)),
          on(of(type, v, h), frame));
      Term pure = arrows.apply(HeapTheory.ANY, v, xs);
      prelude.theory.eagerAxiom(
          "allocated.result",
          implies(and(and(given), arrows.requires(h, v, xs)), of(arrow.result(), result, h)),
          on(of(type, v, h), result),
          on(of(type, v, h), pure));
    }
  }
}
