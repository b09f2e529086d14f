package dtac.front.lower.expr.heap;

import static dtac.front.lower.theory.Theory.on;
import static dtac.ivl.TermFactory.and;
import static dtac.ivl.TermFactory.eq;
import static dtac.ivl.TermFactory.forall;
import static dtac.ivl.TermFactory.implies;
import static dtac.ivl.TermFactory.not;
import static dtac.ivl.TermFactory.or;

import dtac.front.lower.expr.context.CanCall;
import dtac.front.lower.expr.triggers.Triggers;
import dtac.front.lower.prelude.HeapTheory;
import dtac.front.lower.prelude.Prelude;
import dtac.front.lower.theory.Types;
import dtac.front.typed.Type;
import dtac.ivl.Term;
import dtac.ivl.TermFactory;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** The value of a frame: a set of locations, each a field of an object. */
public final class FrameSet {
  /** An object or a collection of them, with one field or with all. */
  record Entry(Type type, Term objects, @Nullable Term field) {
    Term has(Prelude prelude, Term o) {
      return isSingle() ? eq(o, objects) : prelude.container(type).contains(objects, o);
    }

    boolean isSingle() {
      return objects.sort().equals(Types.REFERENCE);
    }
  }

  /** A claim about one field of an object, or about all if the field is null. */
  public interface Claim {
    Term about(Term object, @Nullable Term field);
  }

  /** The terms about an object that should bring a claim about it to mind. */
  public interface Reminders {
    List<Term> of(Term object);
  }

  private static final Term.Variable OBJECT = new Term.Variable("$object", Types.REFERENCE);

  private final Prelude prelude;
  private final CanCall canCall;
  private final List<Entry> entries;
  private final boolean everything;

  /** A heap, if the frame also has every object that is not allocated in it. */
  private final @Nullable Term since;

  FrameSet(Prelude prelude, CanCall canCall, List<Entry> entries, boolean everything) {
    this(prelude, canCall, entries, everything, null);
  }

  private FrameSet(
      Prelude prelude,
      CanCall canCall,
      List<Entry> entries,
      boolean everything,
      @Nullable Term since) {
    this.since = since;
    this.prelude = prelude;
    this.canCall = canCall;
    this.entries = entries;
    this.everything = everything;
  }

  /** The same frame, which then {@link #contains} the objects that are newer than a heap too. */
  public FrameSet withNewerThan(Term heap) {
    return new FrameSet(prelude, canCall, entries, everything, heap);
  }

  List<Entry> entries() {
    return entries;
  }

  public boolean isEverything() {
    return everything;
  }

  public boolean isEmpty() {
    return !everything && entries.isEmpty();
  }

  /** The fields that entries name. */
  public List<Term> namedFields() {
    return entries.stream().map(Entry::field).filter(Objects::nonNull).distinct().toList();
  }

  /** The same frame with each entry's value replaced, as by a variable that holds it. */
  public FrameSet map(UnaryOperator<Term> replacement) {
    List<Entry> replaced = new ArrayList<>();
    entries.forEach(
        entry ->
            replaced.add(
                new Entry(entry.type(), replacement.apply(entry.objects()), entry.field())));
    return new FrameSet(prelude, canCall, replaced, everything, since);
  }

  /** What is known because the frame's expressions are well-formed. */
  public Term known() {
    List<Term> facts = new ArrayList<>();
    entries.forEach(entry -> facts.add(canCall.of(entry.objects())));
    return and(facts);
  }

  /** That the frame has a field of the object, or all of them if the field is null. */
  public Term contains(Term object, @Nullable Term field) {
    List<Term> cases = new ArrayList<>(List.of(TermFactory.bool(everything)));
    for (Entry entry : entries) {
      Term own = entry.field();
      if (own == null || own.equals(field)) {
        cases.add(entry.has(prelude, object));
      } else if (field instanceof Term.Variable) {
        cases.add(and(entry.has(prelude, object), eq(field, own)));
      }
    }
    if (since != null) {
      cases.add(not(prelude.heaps().allocated(since, object)));
    }
    return or(cases);
  }

  /** That the frame has some field of the object. */
  public Term touches(Term object) {
    List<Term> cases = new ArrayList<>(List.of(TermFactory.bool(everything)));
    entries.forEach(entry -> cases.add(entry.has(prelude, object)));
    return or(cases);
  }

  /** That a claim holds throughout the frame; null may be among its objects. */
  public Term forEach(Claim claim, Reminders reminders) {
    List<Term> claims = new ArrayList<>();
    if (everything) {
      claims.add(forall(List.of(OBJECT), List.of(), claim.about(OBJECT, null)));
    }
    for (Entry entry : entries) {
      if (entry.isSingle()) {
        claims.add(claim.about(entry.objects(), entry.field()));
      } else {
        List<List<Term>> triggers = new ArrayList<>();
        List<Term> probe =
            Triggers.asPattern(
                List.of(prelude.container(entry.type()).probe(entry.objects(), OBJECT)),
                List.of(OBJECT));
        if (!probe.isEmpty()) {
          triggers.add(probe);
        }
        reminders.of(OBJECT).forEach(term -> triggers.add(on(term)));
        claims.add(
            forall(
                List.of(OBJECT),
                triggers,
                implies(entry.has(prelude, OBJECT), claim.about(OBJECT, entry.field()))));
      }
    }
    return and(claims);
  }

  /** That two heaps agree on the frame. */
  public Term unchanged(Term before, Term after) {
    HeapTheory heaps = prelude.heaps();
    return forEach(
        (o, field) ->
            or(
                eq(o, HeapTheory.NULL),
                field == null
                    ? heaps.unchanged(before, after, o)
                    : heaps.unchanged(before, after, o, field)),
        o -> List.of(heaps.fields(after, o)));
  }
}
