package dtac.front.lower.prelude;

import static dtac.front.lower.theory.Theory.on;
import static dtac.ivl.TermFactory.TRUE;
import static dtac.ivl.TermFactory.ZERO;
import static dtac.ivl.TermFactory.and;
import static dtac.ivl.TermFactory.eq;
import static dtac.ivl.TermFactory.forall;
import static dtac.ivl.TermFactory.implies;
import static dtac.ivl.TermFactory.le;
import static dtac.ivl.TermFactory.ne;
import static dtac.ivl.TermFactory.or;
import static java.util.Objects.requireNonNull;

import dtac.front.analysis.types.TypeTraits;
import dtac.front.lower.theory.Sealed;
import dtac.front.lower.theory.Theory;
import dtac.front.lower.theory.Types;
import dtac.front.typed.Type;
import dtac.front.typed.TypeDecl;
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
import java.util.stream.IntStream;

/** That a value belongs to a type, beyond having its sort. */
public final class Membership {
  private final Prelude prelude;
  private final Prelude.Constraints constraints;
  private final Map<Type, Boolean> filled = new HashMap<>();
  private final Map<Sort, List<Type>> instances = new HashMap<>();

  Membership(Prelude prelude, Prelude.Constraints constraints) {
    this.prelude = prelude;
    this.constraints = constraints;
  }

  public Term of(Type type, Term value) {
    if (fillsItsSort(type)) {
      return TRUE;
    }
    if (type == Type.Basic.NAT) {
      return Sealed.of(le(ZERO, value));
    }
    if (TypeRelations.isReference(type) || TypeRelations.isNamed(type, Type.Named.Kind.TRAIT)) {
      Term instance = prelude.runtimeTypes.isInstance(type, value);
      return prelude.types.isNullable(type)
          ? or(eq(value, HeapTheory.NULL), instance)
          : and(ne(value, HeapTheory.NULL), instance);
    }
    Function is =
        prelude.theory.function(
            Theory.Role.BARRED, "Is#" + Types.key(type), Sort.Basic.BOOL, prelude.types.sort(type));
    prelude.theory.onceForInstance(is.name(), type.arguments(), () -> define(type));
    return is.of(value);
  }

  /**
   * Whether every value of the type's sort is one of the type. A sort is never empty; a type may
   * be.
   */
  private boolean fillsItsSort(Type type) {
    Boolean known = filled.get(type);
    if (known == null) {
      known = fills(type, new HashSet<>());
      filled.put(type, known);
    }
    return known;
  }

  private boolean fills(Type type, Set<Type> seen) {
    if (type == Type.Basic.NAT || type instanceof Type.Arrow || Types.tooDeep(type.arguments())) {
      return false;
    }
    if (type instanceof Type.Reference || type instanceof Type.Array) {
      return type.equals(Types.OBJECT);
    }
    if (type instanceof Type.Parameter && prelude.types.parent(type) != null) {
      return false;
    }
    if (prelude.types.isTraitValue(type)) {
      return false;
    }
    if (!seen.add(type)) {
      return true;
    }
    TypeDecl.Constrained constrained = prelude.types.constrained(type);
    if (constrained != null) {
      return constrained.constraint() == null
          && fills(requireNonNull(prelude.types.parent(type)), seen);
    }
    if ((type instanceof Type.Parameter || type instanceof Type.Named)
        && !new TypeTraits(prelude.program).isNonempty(type)) {
      return false;
    }
    if (type instanceof Type.Named named && named.kind() == Type.Named.Kind.ABSTRACT) {
      // Only in a covariant argument does the widest type give the widest instance.
      return IntStream.range(0, type.arguments().size())
          .allMatch(
              i ->
                  prelude.types.relations.keepsVariance(type, i)
                      && prelude.types.relations.variance(type, i) > 0
                      && fills(type.arguments().get(i), seen));
    }
    for (Type part : TypeParts.typesOf(prelude, type)) {
      if (!fills(part, seen)) {
        return false;
      }
    }
    return true;
  }

  /** By variance, one instance of a datatype may hold another; no axiom on parts would show it. */
  private void relateInstances(Type datatype, Term x) {
    List<Type> others = instances.computeIfAbsent(x.sort(), sort -> new ArrayList<>());
    for (Type other : others) {
      boolean isWider = prelude.types.isSubtype(other, datatype);
      if (isWider || prelude.types.isSubtype(datatype, other)) {
        Term narrow = of(isWider ? other : datatype, x);
        Term wide = of(isWider ? datatype : other, x);
        prelude.theory.axiom("is.variant", implies(narrow, wide), on(narrow, wide));
      }
    }
    others.add(datatype);
  }

  private void define(Type type) {
    Term x = new Term.Variable("v", prelude.types.sort(type));
    if (TypeRelations.isNamed(type, Type.Named.Kind.DATATYPE) && !type.arguments().isEmpty()) {
      relateInstances(type, x);
    }
    Type parent = prelude.types.parent(type);
    if (type instanceof Type.Parameter parameter) {
      List<Term> bounds =
          prelude.program.boundsOf(parameter).stream().map(bound -> of(bound, x)).toList();
      prelude.theory.axiom("is.bounded", implies(of(type, x), and(bounds)), on(of(type, x)));
    } else if (prelude.types.relations.isValueHeir(type)) {
      prelude.traitValues.define((Type.Named) type);
    } else if (parent != null) {
      Term satisfied = constraints.satisfied((Type.Named) type, x);
      Term inParent = of(parent, x);
      prelude.theory.axiom(
          "is.constrained",
          and(
              implies(inParent, constraints.known(satisfied)),
              eq(of(type, x), and(inParent, satisfied))),
          on(of(type, x)));
    } else if (type instanceof Type.Arrow arrow) {
      defineArrow(arrow, x);
    } else if (type instanceof Type.Collection
        || type instanceof Type.MapOf
        || prelude.types.isDatatype(type)) {
      TypeParts.define(prelude, "is.parts", type, this::of);
    }
  }

  private void defineArrow(Type.Arrow type, Term f) {
    Arrows arrows = prelude.arrows(type);
    List<Term.Variable> xs = arrows.parameters();
    List<Term> typed = new ArrayList<>();
    for (int i = 0; i < xs.size(); i++) {
      typed.add(of(type.parameters().get(i), xs.get(i)));
    }
    Term.Variable h = new Term.Variable("h", HeapTheory.HEAP);
    List<Term.Variable> withHeap = new ArrayList<>(xs);
    withHeap.add(h);
    boolean general = type.kind() == Type.Arrow.Kind.GENERAL;
    Term heap = general ? h : HeapTheory.ANY;
    Term result = arrows.apply(heap, f, xs);
    Term defined = arrows.requires(heap, f, xs);
    List<Term> meaning = new ArrayList<>();
    Term typedResult =
        implies(and(prelude.heaps().good(heap), and(typed), defined), of(type.result(), result));
    meaning.add(forall(general ? withHeap : xs, List.of(on(result)), typedResult));
    if (!general) {
      Sets sets = prelude.sets(Types.OBJECTS);
      Term frame = arrows.reads(heap, f, xs);
      meaning.add(
          forall(
              xs,
              List.of(on(frame)),
              implies(and(and(typed), defined), sets.equal(frame, sets.empty()))));
      // What reads nothing is the same in every heap, which matters once it is used as a `~>`.
      Term same =
          implies(
              and(of(type, f), prelude.heaps().good(h), and(typed)),
              arrows.alike(HeapTheory.ANY, h, f));
      for (Term use :
          List.of(arrows.apply(h, f, xs), arrows.requires(h, f, xs), arrows.reads(h, f, xs))) {
        prelude.theory.axiom(
            "is.arrow.pure",
            implies(ne(h, HeapTheory.ANY), same),
            on(of(type, f), use, prelude.heaps().anchor(h)));
      }
      meaning.add(
          forall(
              withHeap,
              List.of(on(arrows.requires(h, f, xs), prelude.heaps().anchor(h))),
              implies(
                  and(prelude.heaps().good(h), and(typed), arrows.requires(h, f, xs)),
                  sets.equal(arrows.reads(h, f, xs), sets.empty()))));
    }
    if (type.kind() == Type.Arrow.Kind.TOTAL) {
      meaning.add(forall(xs, List.of(on(defined)), implies(and(typed), defined)));
    }
    prelude.theory.axiom("is.arrow", eq(of(type, f), and(meaning)), on(of(type, f)));
  }

  /** States what a good heap holds in a field or element, given that it belongs to its object. */
  public void stateCell(Term heap, Term object, Term field, Term belongs, Type type) {
    HeapTheory heaps = prelude.heaps();
    Term value = heaps.read(heap, object, field, prelude.types.sort(type));
    Term applies = and(heaps.good(heap), ne(object, HeapTheory.NULL), belongs);
    Term allocated =
        implies(heaps.allocated(heap, object), prelude.allocation.of(type, value, heap));
    prelude.theory.axiom("cell.type", implies(applies, and(of(type, value), allocated)), on(value));
    // A field is unchanged if its value is. No frame names an element, so nothing compares those.
    boolean isElement = !Subterms.parts(field).isEmpty();
    prelude.theory.atLast(
        () ->
            prelude.theory.axiom(
                "cell.box",
                implies(applies, eq(heaps.box(value), heaps.cell(heap, object, field))),
                on(isElement || !heaps.compares() ? heaps.box(value) : value)));
  }
}
