package dtac.front.lower.prelude;

import static dtac.front.lower.theory.Theory.on;
import static dtac.ivl.TermFactory.ZERO;
import static dtac.ivl.TermFactory.and;
import static dtac.ivl.TermFactory.eq;
import static dtac.ivl.TermFactory.forall;
import static dtac.ivl.TermFactory.implies;
import static dtac.ivl.TermFactory.integer;
import static dtac.ivl.TermFactory.ite;
import static dtac.ivl.TermFactory.le;
import static dtac.ivl.TermFactory.or;
import static dtac.ivl.TermFactory.within;

import dtac.front.lower.theory.Theory;
import dtac.front.lower.theory.Types;
import dtac.front.typed.Id;
import dtac.ivl.Function;
import dtac.ivl.Sort;
import dtac.ivl.Subterms;
import dtac.ivl.Term;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;

/**
 * The theory of the heap, which maps an object to its fields and a field to a boxed value. Values
 * are boxed here alone, because an {@code array<T>} and an {@code array<int>} may be one object.
 */
public final class HeapTheory {
  public static final Sort HEAP = new Sort.Named("Heap");
  public static final Sort FIELDS = new Sort.Named("Fields");
  public static final Sort FIELD = new Sort.Named("Field");
  public static final Term NULL = Theory.function("null", Types.REFERENCE).of();

  /** Stands for the heap where a value does not depend on it. */
  public static final Term ANY = Theory.function("AnyHeap", HEAP).of();

  private static final Sort BOX = new Sort.Named("Box");
  private static final Sort REF = Types.REFERENCE;
  private static final Sort BOOL = Sort.Basic.BOOL;
  private static final Sort INT = Sort.Basic.INT;
  private static final Function GOOD = Theory.function("GoodHeap", BOOL, HEAP);
  private static final Function STEP = Theory.function("HeapStep", BOOL, HEAP, HEAP);
  private static final Function GHOST_STEP = Theory.function("GhostStep", BOOL, HEAP, HEAP);
  private static final Function ANCHOR = Theory.function("HeapAnchor", BOOL, HEAP);
  private static final Function SINCE = Theory.function("HeapSince", BOOL, HEAP, HEAP);
  private static final Function GET = Theory.function("Get", BOX, FIELDS, FIELD);
  private static final Function SET = Theory.function("Set", FIELDS, FIELDS, FIELD, BOX);
  private static final Function WRITE = Theory.function("Write", HEAP, HEAP, REF, FIELD, BOX);
  private static final Function ALLOCATE = Theory.function("Allocate", HEAP, HEAP, REF);
  private static final Function FIELD_TAG = Theory.function("FieldTag", INT, FIELD);

  private final Theory theory;
  private final Predicate<Id> isCompiled;
  private final Function fields;
  private final Function allocated;
  private final Function sameFields;
  private boolean compares;

  HeapTheory(Theory theory, Predicate<Id> isCompiled) {
    this.isCompiled = isCompiled;
    this.theory = theory;
    this.fields = theory.function(Theory.Role.INNER, "FieldsOf", FIELDS, HEAP, REF);
    this.allocated = theory.function(Theory.Role.LAST_RESORT, "Allocated", BOOL, HEAP, REF);
    this.sameFields = theory.function(Theory.Role.BARRED, "SameFields", BOOL, FIELDS, FIELDS);
    theory.once(
        "Heap",
        () -> {
          stateWrites();
          stateSuccession();
        });
  }

  /** That every field holds a value of its type, allocated if its object is. */
  public Term good(Term heap) {
    return GOOD.of(heap);
  }

  /** That one heap follows another, so that what was allocated still is. */
  public Term step(Term before, Term after) {
    return STEP.of(before, after);
  }

  /** That only ghost code ran between two heaps. */
  public Term ghostStep(Term before, Term after) {
    return GHOST_STEP.of(before, after);
  }

  /** States that ghost code keeps this field of every object that it finds: it may not write it. */
  private void stateCompiled(Term field) {
    Term before = new Term.Variable("before", HEAP);
    Term after = new Term.Variable("after", HEAP);
    Term o = new Term.Variable("o", REF);
    Term step = ghostStep(before, after);
    theory.axiom(
        "heap.ghost",
        implies(and(step, allocated(before, o)), eq(cell(after, o, field), cell(before, o, field))),
        on(step, cell(after, o, field)));
  }

  /** Marks a heap that later ones are compared with, to carry function values over. */
  public Term anchor(Term heap) {
    return ANCHOR.of(heap);
  }

  /** That a heap comes some steps after an anchor. */
  public Term since(Term anchor, Term later) {
    return SINCE.of(anchor, later);
  }

  public Term allocated(Term heap, Term object) {
    return allocated.of(heap, object);
  }

  public Term allocate(Term heap, Term object) {
    return ALLOCATE.of(heap, object);
  }

  public Term fields(Term heap, Term object) {
    return fields.of(heap, object);
  }

  /** The boxed value of a field. */
  public Term cell(Term heap, Term object, Term field) {
    return get(fields(heap, object), field);
  }

  public Term read(Term heap, Term object, Term field, Sort sort) {
    return unbox(cell(heap, object, field), sort);
  }

  public Term write(Term heap, Term object, Term field, Term value) {
    return WRITE.of(heap, object, field, box(value));
  }

  /** That an object is the same in two heaps; the solver may prove it field by field. */
  public Term unchanged(Term before, Term after, Term object) {
    compares = true;
    return sameFields.of(fields(before, object), fields(after, object));
  }

  /** The same for one field. */
  public Term unchanged(Term before, Term after, Term object, Term field) {
    compares = true;
    return eq(cell(after, object, field), cell(before, object, field));
  }

  /** Whether some formula so far may need a field to be shown {@link #unchanged}. */
  boolean compares() {
    return compares;
  }

  Term get(Term cells, Term field) {
    return GET.of(cells, field);
  }

  Term set(Term cells, Term field, Term box) {
    return SET.of(cells, field, box);
  }

  public Term box(Term value) {
    Function box =
        theory.function(Theory.Role.INNER, "Box#" + Types.key(value.sort()), BOX, value.sort());
    theory.once(
        box.name(),
        () -> {
          Term x = new Term.Variable("x", value.sort());
          theory.axiom("box", eq(unbox(box.of(x), x.sort()), x), on(box.of(x)));
        });
    return box.of(value);
  }

  Term unbox(Term box, Sort sort) {
    return theory.function(Theory.Role.INNER, "Unbox#" + Types.key(sort), sort, BOX).of(box);
  }

  public Term field(Id id) {
    Term field = Theory.function("Field#" + Types.key(id), FIELD).of();
    theory.once(
        "Field#" + Types.key(id),
        () -> {
          theory.axiom("field", eq(FIELD_TAG.of(field), Theory.tag(Types.key(id))), on(field));
          if (isCompiled.test(id)) {
            stateCompiled(field);
          }
        });
    return field;
  }

  /** The field that holds an array's element. */
  public Term element(List<? extends Term> indices) {
    int rank = indices.size();
    Function element =
        theory.function(
            Theory.Role.INNER,
            "Element#" + rank,
            FIELD,
            Collections.nCopies(rank, INT).toArray(new Sort[0]));
    theory.once(
        element.name(),
        () -> {
          List<Term.Variable> at = indexVariables(rank);
          Term field = element.of(at);
          List<Term> facts = new ArrayList<>(List.of(eq(FIELD_TAG.of(field), integer(-rank))));
          for (int i = 0; i < rank; i++) {
            facts.add(eq(Theory.function("Index#" + i, INT, FIELD).of(field), at.get(i)));
          }
          theory.axiom("element", and(facts), on(field));
          stateCompiled(field);
        });
    return element.of(indices);
  }

  public static List<Term.Variable> indexVariables(int rank) {
    List<Term.Variable> variables = new ArrayList<>();
    for (int i = 0; i < rank; i++) {
      variables.add(new Term.Variable("i" + i, INT));
    }
    return variables;
  }

  public Term length(Term array, int dimension) {
    Function length = Theory.function("Length#" + dimension, INT, REF);
    theory.once(
        length.name(),
        () -> {
          Term any = length.of(new Term.Variable("o", REF));
          theory.axiom("array.length", le(ZERO, any), on(any));
        });
    return length.of(array);
  }

  public Term inBounds(Term array, List<? extends Term> indices) {
    List<Term> bounds = new ArrayList<>();
    for (int i = 0; i < indices.size(); i++) {
      bounds.add(within(ZERO, indices.get(i), length(array, i)));
    }
    return and(bounds);
  }

  private void stateWrites() {
    Term h = new Term.Variable("h", HEAP);
    Term o = new Term.Variable("o", REF);
    Term p = new Term.Variable("p", REF);
    Term.Variable f = new Term.Variable("f", FIELD);
    Term g = new Term.Variable("g", FIELD);
    Term v = new Term.Variable("v", BOX);
    Term m = new Term.Variable("m", FIELDS);
    Term n = new Term.Variable("n", FIELDS);
    Term written = WRITE.of(h, o, f, v);
    Term after = fields(written, p);
    theory.eagerAxiom(
        "heap.write",
        ite(eq(o, p), eq(after, set(fields(h, o), f, v)), eq(after, fields(h, p))),
        on(after),
        on(written, fields(h, p)));
    theory.axiom("heap.write.own", eq(cell(written, o, f), v), on(written));
    Term value = get(set(m, f, v), g);
    theory.eagerAxiom(
        "heap.set",
        ite(eq(f, g), eq(value, v), eq(value, get(m, g))),
        on(value),
        on(set(m, f, v), get(m, g)));
    theory.axiom(
        "heap.write.allocated",
        eq(allocated(written, p), allocated(h, p)),
        on(allocated(written, p)));
    Term grown = allocate(h, o);
    theory.axiom(
        "heap.allocate",
        eq(allocated(grown, p), or(eq(p, o), allocated(h, p))),
        on(allocated(grown, p)));
    theory.eagerAxiom(
        "heap.allocate.fields",
        eq(fields(grown, p), fields(h, p)),
        on(fields(grown, p)),
        on(grown, fields(h, p)));
    Term same = sameFields.of(m, n);
    Term pointwise =
        forall(List.of(f), List.of(on(get(m, f)), on(get(n, f))), eq(get(m, f), get(n, f)));
    theory.axiom("heap.same", and(implies(pointwise, same), eq(same, eq(m, n))), on(same));
  }

  private void stateSuccession() {
    Term.Variable a = new Term.Variable("a", HEAP);
    Term.Variable b = new Term.Variable("b", HEAP);
    Term.Variable c = new Term.Variable("c", HEAP);
    Term o = new Term.Variable("o", REF);
    theory.axiom("heap.any", good(ANY), on(ANY));
    theory.eagerAxiom(
        "heap.step",
        implies(and(step(a, b), allocated(a, o)), allocated(b, o)),
        on(step(a, b), allocated(b, o)),
        on(step(a, b), allocated(a, o)));
    theory.axiomFor(
        "heap.since.first",
        forall(
            List.of(a, b),
            List.of(on(anchor(a), step(a, b))),
            implies(and(anchor(a), step(a, b)), since(a, b))),
        SINCE);
    theory.axiomFor(
        "heap.since.next",
        forall(
            List.of(a, b, c),
            List.of(on(since(a, b), step(b, c))),
            implies(and(since(a, b), step(b, c)), since(a, c))),
        SINCE);
  }

  /**
   * States an axiom that is triggered by {@link #since}, wherever the function {@code user} occurs.
   */
  public void frameAxiom(String name, Term formula, Term before, Term after, Term.Apply user) {
    Set<Term.Variable> variables =
        new LinkedHashSet<>(Subterms.freeVariables(since(before, after)));
    variables.addAll(Subterms.freeVariables(user));
    theory.axiomFor(
        name,
        forall(
            List.copyOf(variables),
            List.of(on(since(before, after), user)),
            implies(since(before, after), formula)),
        (Function) user.operator(),
        STEP);
  }
}
