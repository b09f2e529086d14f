package dtac.front.lower.prelude;

import static dtac.front.lower.theory.Theory.on;
import static dtac.ivl.TermFactory.ONE;
import static dtac.ivl.TermFactory.add;
import static dtac.ivl.TermFactory.and;
import static dtac.ivl.TermFactory.eq;
import static dtac.ivl.TermFactory.implies;
import static dtac.ivl.TermFactory.ite;
import static dtac.ivl.TermFactory.not;
import static dtac.ivl.TermFactory.or;
import static dtac.ivl.TermFactory.sub;

import dtac.front.lower.theory.Theory;
import dtac.ivl.Sort;
import dtac.ivl.Term;

/** The theory of one sort of finite or infinite sets. */
public final class Sets extends BagTheory {
  Sets(Theory theory, Sort sort, Sort element, boolean finite) {
    super(theory, sort, element);
    theory.once(
        name,
        () -> {
          stateMembers();
          stateRelations(implies(contains(a, x), contains(b, x)));
          stateAbsorption(this::union);
          if (finite) {
            stateSizes();
          }
        });
  }

  @Override
  public Term contains(Term set, Term element) {
    return Theory.function("In#" + name, Sort.Basic.BOOL, sort, x.sort()).of(set, element);
  }

  private void stateMembers() {
    Term inA = contains(a, y);
    Term inB = contains(b, y);
    Term more = insert(a, x);
    theory.axiom("set.insert", eq(contains(more, y), or(eq(y, x), inA)), on(contains(more, y)));
    theory.axiom("set.insert.new", contains(more, x), on(more));
    theory.axiom("set.insert.old", implies(inA, contains(more, y)), on(more, inA));
    Term union = union(a, b);
    theory.axiom("set.union", eq(contains(union, y), or(inA, inB)), on(contains(union, y)));
    theory.axiom("set.union.left", implies(inA, contains(union, y)), on(union, inA));
    theory.axiom("set.union.right", implies(inB, contains(union, y)), on(union, inB));
    Term undone =
        implies(disjoint(a, b), and(eq(difference(union, a), b), eq(difference(union, b), a)));
    // Asking whether the sets are disjoint also carries the members of each over to the other.
    theory.reserveAxiom("set.union.undo.any", undone, on(union));
    theory.axiom(
        "set.union.undo",
        undone,
        on(union, disjoint(a, b)),
        on(union, disjoint(b, a)),
        on(difference(union, a)),
        on(difference(union, b)));
    Term inBoth = contains(intersection(a, b), y);
    theory.axiom("set.intersection", eq(inBoth, and(inA, inB)), on(inBoth));
    Term inRest = contains(difference(a, b), y);
    theory.axiom("set.difference", eq(inRest, and(inA, not(inB))), on(inRest));
    theory.axiom("set.difference.removed", implies(inB, not(inRest)), on(difference(a, b), inB));
  }

  private void stateSizes() {
    stateSize();
    Term more = size(insert(a, x));
    theory.axiom(
        "set.size.insert",
        ite(contains(a, x), eq(more, size(a)), eq(more, add(size(a), ONE))),
        on(more));
    Term either = size(union(a, b));
    Term both = size(intersection(a, b));
    theory.axiom(
        "set.size.union", eq(add(either, both), add(size(a), size(b))), on(either), on(both));
    Term rest = size(difference(a, b));
    theory.axiom(
        "set.size.difference",
        and(eq(add(add(rest, size(difference(b, a))), both), either), eq(rest, sub(size(a), both))),
        on(rest));
  }
}
