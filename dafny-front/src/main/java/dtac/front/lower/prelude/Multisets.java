package dtac.front.lower.prelude;

import static dtac.front.lower.theory.Theory.on;
import static dtac.ivl.TermFactory.ONE;
import static dtac.ivl.TermFactory.ZERO;
import static dtac.ivl.TermFactory.add;
import static dtac.ivl.TermFactory.and;
import static dtac.ivl.TermFactory.eq;
import static dtac.ivl.TermFactory.implies;
import static dtac.ivl.TermFactory.ite;
import static dtac.ivl.TermFactory.le;
import static dtac.ivl.TermFactory.lt;
import static dtac.ivl.TermFactory.not;
import static dtac.ivl.TermFactory.sub;

import dtac.front.lower.theory.Theory;
import dtac.front.lower.theory.Types;
import dtac.ivl.Function;
import dtac.ivl.Sort;
import dtac.ivl.Term;

/** The theory of one sort of multisets. */
public final class Multisets extends BagTheory {
  private static final String COUNT = "Count#";

  Multisets(Theory theory, Sort sort, Sort element) {
    super(theory, sort, element);
    theory.once(
        name,
        () -> {
          stateCounts();
          stateRelations(le(count(a, x), count(b, x)));
          stateSizes();
        });
  }

  public Term count(Term multiset, Term element) {
    return Theory.function(COUNT + name, Sort.Basic.INT, sort, x.sort()).of(multiset, element);
  }

  /** Whether the term is a {@link #count}, of any sort of multisets. */
  public static boolean isCount(Term term) {
    return term instanceof Term.Apply apply
        && apply.operator() instanceof Function function
        && function.name().startsWith(COUNT);
  }

  public Term update(Term multiset, Term element, Term count) {
    return Theory.function("Update#" + name, sort, sort, x.sort(), Sort.Basic.INT)
        .of(multiset, element, count);
  }

  @Override
  public Term contains(Term multiset, Term element) {
    return lt(ZERO, count(multiset, element));
  }

  @Override
  public Term probe(Term multiset, Term element) {
    return count(multiset, element);
  }

  /** Said with equality, which the solver can refute by the sizes. */
  @Override
  public Term properSubset(Term left, Term right) {
    return and(subset(left, right), not(equal(left, right)));
  }

  public Term ofSet(Sets sets, Term set) {
    Function of = Theory.function("OfSet#" + name, sort, set.sort());
    theory.once(
        of.name(),
        () -> {
          Term s = new Term.Variable("s", set.sort());
          Term count = count(of.of(s), x);
          theory.axiom("multiset.ofSet", eq(count, oneIf(sets.contains(s, x))), on(count));
          theory.axiom("multiset.ofSet.size", eq(size(of.of(s)), sets.size(s)), on(size(of.of(s))));
        });
    return of.of(set);
  }

  public Term ofSeq(Seqs seqs, Term seq) {
    Function of = ofSeq(sort, seq.sort());
    theory.once(of.name(), () -> stateOfSeq(seqs, of));
    return of.of(seq);
  }

  static Function ofSeq(Sort multisets, Sort seqs) {
    return Theory.function("OfSeq#" + Types.key(multisets), multisets, seqs);
  }

  private void stateOfSeq(Seqs seqs, Function of) {
    Term s = new Term.Variable("s", seqs.sort);
    Term t = new Term.Variable("t", seqs.sort);
    Term.Variable i = new Term.Variable("i", Sort.Basic.INT);
    Term all = of.of(s);
    theory.axiomFor("multiset.ofSeq.empty", eq(of.of(seqs.empty()), empty()), of);
    theory.axiom("multiset.ofSeq.size", eq(size(all), seqs.size(s)), on(size(all)));
    Term longer = of.of(seqs.append(s, x));
    theory.axiom("multiset.ofSeq.append", eq(longer, insert(all, x)), on(longer));
    Term joined = of.of(seqs.concat(s, t));
    theory.axiom("multiset.ofSeq.concat", eq(joined, union(all, of.of(t))), on(joined));
    Term after = count(of.of(seqs.update(s, i, y)), x);
    Term adjusted = add(sub(count(all, x), oneIf(eq(seqs.index(s, i), x))), oneIf(eq(y, x)));
    theory.axiom(
        "multiset.ofSeq.update", implies(seqs.inRange(s, i), eq(after, adjusted)), on(after));
    theory.axiom(
        "multiset.ofSeq.member",
        eq(contains(all, x), seqs.occurs(s, x, ZERO, seqs.size(s))),
        on(count(all, x)));
  }

  private void stateCounts() {
    Term inA = count(a, y);
    Term inB = count(b, y);
    theory.axiom("multiset.count", and(le(ZERO, inA), le(inA, size(a))), on(inA));
    Term more = insert(a, x);
    theory.eagerAxiom(
        "multiset.insert",
        eq(count(more, y), add(inA, oneIf(eq(x, y)))),
        on(count(more, y)),
        on(more, inA));
    theory.axiom("multiset.insert.new", eq(count(more, x), add(count(a, x), ONE)), on(more));
    Term inUnion = count(union(a, b), y);
    theory.axiom("multiset.union", eq(inUnion, add(inA, inB)), on(inUnion));
    Term inBoth = count(intersection(a, b), y);
    theory.axiom("multiset.intersection", eq(inBoth, ite(le(inA, inB), inA, inB)), on(inBoth));
    Term inRest = count(difference(a, b), y);
    theory.eagerAxiom(
        "multiset.difference",
        eq(inRest, ite(le(inA, inB), ZERO, sub(inA, inB))),
        on(inRest),
        on(difference(a, b), inB, inA));
    Term n = new Term.Variable("n", Sort.Basic.INT);
    Term updated = update(a, x, n);
    theory.axiom(
        "multiset.update",
        implies(le(ZERO, n), eq(count(updated, y), ite(eq(x, y), n, inA))),
        on(count(updated, y)));
    theory.axiom(
        "multiset.size.update",
        implies(le(ZERO, n), eq(size(updated), add(sub(size(a), count(a, x)), n))),
        on(size(updated)));
  }

  private void stateSizes() {
    stateSize();
    theory.axiom(
        "multiset.size.insert", eq(size(insert(a, x)), add(size(a), ONE)), on(size(insert(a, x))));
    Term sum = size(union(a, b));
    theory.axiom("multiset.size.union", eq(sum, add(size(a), size(b))), on(sum));
    Term both = size(intersection(a, b));
    Term rest = size(difference(a, b));
    theory.axiom(
        "multiset.size.difference",
        and(
            eq(add(add(rest, size(difference(b, a))), add(both, both)), sum),
            eq(rest, sub(size(a), both))),
        on(rest));
  }

  private static Term oneIf(Term condition) {
    return ite(condition, ONE, ZERO);
  }
}
