package dtac.front.lower.prelude;

import static dtac.front.lower.theory.Theory.on;
import static dtac.ivl.TermFactory.FALSE;
import static dtac.ivl.TermFactory.ONE;
import static dtac.ivl.TermFactory.ZERO;
import static dtac.ivl.TermFactory.add;
import static dtac.ivl.TermFactory.and;
import static dtac.ivl.TermFactory.eq;
import static dtac.ivl.TermFactory.exists;
import static dtac.ivl.TermFactory.forall;
import static dtac.ivl.TermFactory.implies;
import static dtac.ivl.TermFactory.ite;
import static dtac.ivl.TermFactory.le;
import static dtac.ivl.TermFactory.lt;
import static dtac.ivl.TermFactory.or;
import static dtac.ivl.TermFactory.sub;
import static dtac.ivl.TermFactory.within;

import dtac.front.lower.theory.Theory;
import dtac.front.lower.theory.Types;
import dtac.ivl.Function;
import dtac.ivl.Sort;
import dtac.ivl.Term;
import java.util.List;

/** The theory of one sort of sequences. A slice is a {@code take}, then a {@code drop}. */
public final class Seqs implements Container {
  /** Elements carry into slices and back without end, so those axioms must not chain far. */
  private static final int SLICE_WEIGHT = 11;

  private static final Sort INT = Sort.Basic.INT;

  final Sort sort;
  private final Theory theory;
  private final Sort element;
  private final String name;
  private final Term s;
  private final Term t;
  private final Term x;
  private final Term y;
  private final Term.Variable i = new Term.Variable("i", INT);
  private final Term n = new Term.Variable("n", INT);

  Seqs(Theory theory, Sort sort, Sort element) {
    this.theory = theory;
    this.sort = sort;
    this.element = element;
    this.name = Types.key(sort);
    this.s = new Term.Variable("s", sort);
    this.t = new Term.Variable("t", sort);
    this.x = new Term.Variable("x", element);
    this.y = new Term.Variable("y", element);
    theory.once(
        name,
        () -> {
          stateConstruction();
          stateMembers();
          stateEquality();
          stateSlices();
          stateSlicesOfOperations();
        });
  }

  @Override
  public Term empty() {
    return Theory.function("Empty#" + name, sort).of();
  }

  @Override
  public Term size(Term seq) {
    return Theory.function("Size#" + name, INT, sort).of(seq);
  }

  @Override
  public Term contains(Term seq, Term value) {
    return Theory.function("In#" + name, Sort.Basic.BOOL, sort, element).of(seq, value);
  }

  @Override
  public Term equal(Term left, Term right) {
    return theory
        .function(Theory.Role.BARRED, "Equal#" + name, Sort.Basic.BOOL, sort, sort)
        .of(left, right);
  }

  public Term index(Term seq, Term index) {
    return Theory.function("At#" + name, element, sort, INT).of(seq, index);
  }

  /** The sequence with one more element at its end. */
  public Term append(Term seq, Term value) {
    return Theory.function("Append#" + name, sort, sort, element).of(seq, value);
  }

  public Term concat(Term left, Term right) {
    return Theory.function("Concat#" + name, sort, sort, sort).of(left, right);
  }

  public Term update(Term seq, Term index, Term value) {
    return Theory.function("Update#" + name, sort, sort, INT, element).of(seq, index, value);
  }

  public Term take(Term seq, Term count) {
    return Theory.function("Take#" + name, sort, sort, INT).of(seq, count);
  }

  public Term drop(Term seq, Term count) {
    return Theory.function("Drop#" + name, sort, sort, INT).of(seq, count);
  }

  /** That two sequences have the same first elements. */
  public Term agree(Term left, Term right, Term count) {
    return Theory.function("Agree#" + name, Sort.Basic.BOOL, sort, sort, INT)
        .of(left, right, count);
  }

  public Term inRange(Term seq, Term index) {
    return within(ZERO, index, size(seq));
  }

  /** {@code seq(count, function)}. */
  public Term generate(Arrows arrows, Term heap, Term count, Term function) {
    Function generate =
        Theory.function("Generate#" + name, sort, HeapTheory.HEAP, INT, function.sort());
    theory.once(
        generate.name(),
        () -> {
          Term h = new Term.Variable("h", HeapTheory.HEAP);
          Term f = new Term.Variable("f", function.sort());
          Term made = generate.of(h, n, f);
          theory.axiom("seq.generate.size", implies(le(ZERO, n), eq(size(made), n)), on(made));
          theory.axiom(
              "seq.generate",
              implies(within(ZERO, i, n), eq(index(made, i), arrows.apply(h, f, List.of(i)))),
              on(index(made, i)));
        });
    return generate.of(heap, count, function);
  }

  /** {@code array[..]}. It depends on the array's own fields alone, so it survives other writes. */
  public Term ofArray(HeapTheory heaps, Term heap, Term array) {
    Function of = Theory.function("OfArray#" + name, sort, HeapTheory.FIELDS, INT);
    theory.once(of.name(), () -> stateOfArray(heaps, of));
    return of.of(heaps.fields(heap, array), heaps.length(array, 0));
  }

  private void stateOfArray(HeapTheory heaps, Function of) {
    Term cells = new Term.Variable("cells", HeapTheory.FIELDS);
    Term all = of.of(cells, n);
    Term cell = heaps.get(cells, heaps.element(List.of(i)));
    theory.axiom("seq.ofArray.size", implies(le(ZERO, n), eq(size(all), n)), on(all));
    theory.eagerAxiom(
        "seq.ofArray",
        implies(within(ZERO, i, n), eq(index(all, i), heaps.unbox(cell, element))),
        on(index(all, i)),
        on(all, cell));
    Term stored = of.of(heaps.set(cells, heaps.element(List.of(i)), heaps.box(x)), n);
    theory.axiom(
        "seq.ofArray.store",
        implies(within(ZERO, i, n), eq(stored, update(all, i, x))),
        on(stored));
    Term j = new Term.Variable("j", INT);
    theory.axiom(
        "seq.ofArray.prefix",
        implies(
            and(eq(add(i, ONE), j), le(ZERO, i), le(j, n)),
            eq(take(all, j), append(take(all, i), heaps.unbox(cell, element)))),
        on(take(all, i), take(all, j)));
  }

  /** That a value stands at some index in a range. */
  Term occurs(Term seq, Term value, Term from, Term to) {
    Term.Variable at = new Term.Variable("at", INT);
    return exists(
        List.of(at),
        List.of(on(index(seq, at))),
        and(within(from, at, to), inRange(seq, at), eq(index(seq, at), value)));
  }

  private void stateConstruction() {
    theory.axiom(
        "seq.size", and(le(ZERO, size(s)), eq(eq(size(s), ZERO), eq(s, empty()))), on(size(s)));
    theory.axiom("seq.empty", eq(size(empty()), ZERO), on(empty()));
    Term longer = append(s, x);
    Term front = Theory.function("Front#" + name, sort, sort).of(longer);
    Term last = Theory.function("Last#" + name, element, sort).of(longer);
    theory.axiom(
        "seq.append",
        and(eq(size(longer), add(size(s), ONE)), eq(front, s), eq(last, x)),
        on(longer));
    theory.axiom(
        "seq.append.at",
        ite(eq(i, size(s)), eq(index(longer, i), x), eq(index(longer, i), index(s, i))),
        on(index(longer, i)));
    Term joined = concat(s, t);
    theory.axiom("seq.concat.size", eq(size(joined), add(size(s), size(t))), on(size(joined)));
    theory.axiom(
        "seq.concat.at",
        ite(
            lt(i, size(s)),
            eq(index(joined, i), index(s, i)),
            eq(index(joined, i), index(t, sub(i, size(s))))),
        on(index(joined, i)));
    Term updated = update(s, n, x);
    theory.axiom(
        "seq.update.size", implies(inRange(s, n), eq(size(updated), size(s))), on(size(updated)));
    theory.axiom(
        "seq.update.at",
        implies(
            inRange(s, i),
            ite(eq(i, n), eq(index(updated, i), x), eq(index(updated, i), index(s, i)))),
        on(index(updated, i)));
  }

  private void stateMembers() {
    defineMember(s, occurs(s, x, ZERO, size(s)));
    defineMember(empty(), FALSE);
    defineMember(append(s, y), or(eq(y, x), contains(s, x)));
    defineMember(concat(s, t), or(contains(s, x), contains(t, x)));
    defineMember(take(s, n), occurs(s, x, ZERO, n));
    defineMember(drop(s, n), occurs(s, x, n, size(s)));
  }

  private void defineMember(Term seq, Term meaning) {
    theory.axiom("seq.member", eq(contains(seq, x), meaning), on(contains(seq, x)));
  }

  private void stateEquality() {
    theory.axiom(
        "seq.equal",
        and(
            eq(equal(s, t), and(eq(size(s), size(t)), sameBelow(size(s)))),
            implies(equal(s, t), eq(s, t))),
        on(equal(s, t)));
    theory.axiom("seq.agree", eq(agree(s, t, n), sameBelow(n)), on(agree(s, t, n)));
  }

  private Term sameBelow(Term bound) {
    return forall(
        List.of(i),
        List.of(on(index(s, i)), on(index(t, i))),
        implies(within(ZERO, i, bound), eq(index(s, i), index(t, i))));
  }

  private void stateSlices() {
    Term front = take(s, n);
    Term back = drop(s, n);
    Term fits = and(le(ZERO, n), le(n, size(s)));
    theory.axiom("seq.take.size", implies(fits, eq(size(front), n)), on(size(front)));
    theory.axiom("seq.drop.size", implies(fits, eq(size(back), sub(size(s), n))), on(size(back)));
    theory.axiom(
        "seq.take.at",
        SLICE_WEIGHT,
        implies(and(within(ZERO, i, n), lt(i, size(s))), eq(index(front, i), index(s, i))),
        List.of(on(index(front, i)), on(index(s, i), front)));
    theory.axiom(
        "seq.drop.at",
        SLICE_WEIGHT,
        implies(
            and(le(ZERO, n), within(ZERO, i, sub(size(s), n))),
            eq(index(back, i), index(s, add(i, n)))),
        List.of(on(index(back, i))));
    theory.axiom(
        "seq.drop.from",
        SLICE_WEIGHT,
        implies(and(le(ZERO, n), within(n, i, size(s))), eq(index(back, sub(i, n)), index(s, i))),
        List.of(on(index(s, i), back)));
    theory.axiom("seq.take.none", implies(eq(n, ZERO), eq(front, empty())), on(front));
    theory.axiom("seq.drop.none", implies(eq(n, ZERO), eq(back, s)), on(back));
    theory.axiom(
        "seq.drop.drop",
        implies(
            and(le(ZERO, n), le(ZERO, i), le(add(n, i), size(s))),
            eq(drop(back, i), drop(s, add(n, i)))),
        on(drop(back, i)));
  }

  private void stateSlicesOfOperations() {
    Term joined = concat(s, t);
    theory.axiom(
        "seq.concat.cut",
        implies(eq(n, size(s)), and(eq(take(joined, n), s), eq(drop(joined, n), t))),
        on(take(joined, n)),
        on(drop(joined, n)));
    Term front = take(update(s, i, x), n);
    Term back = drop(update(s, i, x), n);
    Term before = and(within(ZERO, i, n), le(n, size(s)));
    Term after = and(le(ZERO, n), within(n, i, size(s)));
    theory.axiom(
        "seq.take.update",
        and(
            implies(before, eq(front, update(take(s, n), i, x))),
            implies(after, eq(front, take(s, n)))),
        on(front));
    theory.axiom(
        "seq.drop.update",
        and(
            implies(after, eq(back, update(drop(s, n), sub(i, n), x))),
            implies(before, eq(back, drop(s, n)))),
        on(back));
    Term rest = drop(append(s, x), n);
    theory.axiom(
        "seq.drop.append",
        implies(and(le(ZERO, n), le(n, size(s))), eq(rest, append(drop(s, n), x))),
        on(rest));
  }
}
