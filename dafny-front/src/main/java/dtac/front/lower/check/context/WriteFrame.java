package dtac.front.lower.check.context;

import static dtac.front.lower.theory.Theory.on;
import static dtac.ivl.TermFactory.and;
import static dtac.ivl.TermFactory.eq;
import static dtac.ivl.TermFactory.forall;
import static dtac.ivl.TermFactory.implies;
import static dtac.ivl.TermFactory.ne;
import static dtac.ivl.TermFactory.not;
import static dtac.ivl.TermFactory.or;

import dtac.front.lower.expr.heap.FrameSet;
import dtac.front.lower.prelude.HeapTheory;
import dtac.front.lower.theory.Types;
import dtac.ivl.Term;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What may be written: a frame, and every object that was not allocated in the heap where it began.
 *
 * @param limit what no frame inside it can go beyond, as in an iterator, whose client allocates too
 */
public record WriteFrame(FrameSet locations, Term since, @Nullable WriteFrame limit) {
  private static final Term.Variable KEPT = new Term.Variable("$object", Types.REFERENCE);

  public WriteFrame(FrameSet locations, Term since) {
    this(locations, since, null);
  }

  WriteFrame within(WriteFrame outer) {
    return outer.limit == null ? this : new WriteFrame(locations, since, outer.limit);
  }

  /** That a field of an object may be written, or all of them if the field is null. */
  public Term allows(HeapTheory heaps, Term object, @Nullable Term field) {
    Term own = or(not(heaps.allocated(since, object)), locations.contains(object, field));
    return limit == null ? own : and(own, limit.allows(heaps, object, field));
  }

  /** That between two heaps nothing was written but what this frame allows. */
  public Term keeps(HeapTheory heaps, Term before, Term after) {
    Term.Variable o = KEPT;
    Term.Variable f = new Term.Variable("$field", HeapTheory.FIELD);
    Term existed = and(ne(o, HeapTheory.NULL), heaps.allocated(since, o));
    Term objects =
        forall(
            List.of(o),
            List.of(on(heaps.fields(after, o)), on(heaps.allocated(after, o))),
            implies(
                existed,
                or(eq(heaps.fields(after, o), heaps.fields(before, o)), locations.touches(o))));
    if (locations.namedFields().isEmpty()) {
      return objects;
    }
    Term cell = heaps.cell(after, o, f);
    return and(
        objects,
        forall(
            List.of(o, f),
            List.of(on(cell)),
            implies(existed, or(eq(cell, heaps.cell(before, o, f)), locations.contains(o, f)))));
  }

  /**
   * Whether it is a formula of {@link #keeps}, whose first trigger is on the later heap's fields.
   */
  public static boolean isKeeping(Term.Quantifier formula) {
    return formula.variables().get(0).equals(KEPT) && !formula.triggers().isEmpty();
  }
}
