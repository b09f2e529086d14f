package dtac.front.lower.prelude;

import static dtac.front.lower.prelude.Theory.on;
import static dtac.ivl.Terms.TRUE;
import static dtac.ivl.Terms.and;
import static dtac.ivl.Terms.eq;
import static dtac.ivl.Terms.implies;
import static dtac.ivl.Terms.or;

import dtac.front.analysis.TypeTraits;
import dtac.front.typed.Type;
import dtac.ivl.Function;
import dtac.ivl.Sort;
import dtac.ivl.Term;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** That every object in a value is allocated in a heap. */
public final class Allocation {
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
      return prelude.types.isNullable(type) ? or(eq(value, Heaps.NULL), allocated) : allocated;
    }
    Type erased = prelude.types.erase(type);
    Function has =
        prelude.theory.function(
            Theory.Role.LAST_RESORT,
            "Allocated#" + Types.key(erased),
            Sort.Basic.BOOL,
            value.sort(),
            Heaps.HEAP);
    if (!Types.tooDeep(erased.arguments())) {
      prelude.theory.once(has.name(), () -> define(erased));
    }
    return has.of(value, heap);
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
    if (prelude.types.isReference(type) || Types.tooDeep(type.arguments())) {
      return true;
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
    for (Type part : Parts.typesOf(prelude, type)) {
      if (holdsReferences(prelude.types.base(part), seen)) {
        return true;
      }
    }
    return false;
  }

  private void define(Type type) {
    Term h = new Term.Variable("h", Heaps.HEAP);
    Term later = new Term.Variable("later", Heaps.HEAP);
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
    if (collection || prelude.types.isDatatype(type)) {
      Parts.define(prelude, "allocated.parts", type, (part, value) -> of(part, value, h));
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
      Term pure = arrows.apply(Heaps.ANY, v, xs);
      prelude.theory.eagerAxiom(
          "allocated.result",
          implies(and(and(given), arrows.requires(h, v, xs)), of(arrow.result(), result, h)),
          on(of(type, v, h), result),
          on(of(type, v, h), pure));
    }
  }
}
