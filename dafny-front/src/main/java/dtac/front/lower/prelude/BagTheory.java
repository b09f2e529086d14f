package dtac.front.lower.prelude;

import static dtac.front.lower.theory.Theory.on;
import static dtac.ivl.TermFactory.ZERO;
import static dtac.ivl.TermFactory.and;
import static dtac.ivl.TermFactory.eq;
import static dtac.ivl.TermFactory.exists;
import static dtac.ivl.TermFactory.forall;
import static dtac.ivl.TermFactory.implies;
import static dtac.ivl.TermFactory.le;
import static dtac.ivl.TermFactory.not;
import static dtac.ivl.TermFactory.or;

import dtac.front.lower.theory.Theory;
import dtac.front.lower.theory.Types;
import dtac.ivl.Sort;
import dtac.ivl.Term;
import java.util.List;
import java.util.function.BinaryOperator;

/** The functions of a sort of sets or multisets, and the axioms that read alike for both. */
abstract class BagTheory implements Bag {
  final Theory theory;
  final Sort sort;
  final String name;
  final Term.Variable a;
  final Term.Variable b;
  final Term.Variable x;
  final Term.Variable y;

  BagTheory(Theory theory, Sort sort, Sort element) {
    this.theory = theory;
    this.sort = sort;
    this.name = Types.key(sort);
    this.a = new Term.Variable("a", sort);
    this.b = new Term.Variable("b", sort);
    this.x = new Term.Variable("x", element);
    this.y = new Term.Variable("y", element);
  }

  @Override
  public Term empty() {
    return Theory.function("Empty#" + name, sort).of();
  }

  @Override
  public Term size(Term bag) {
    return Theory.function("Size#" + name, Sort.Basic.INT, sort).of(bag);
  }

  @Override
  public Term insert(Term bag, Term element) {
    return Theory.function("Insert#" + name, sort, sort, x.sort()).of(bag, element);
  }

  @Override
  public Term union(Term left, Term right) {
    return binary("Union#", sort, left, right);
  }

  @Override
  public Term intersection(Term left, Term right) {
    return binary("Intersection#", sort, left, right);
  }

  @Override
  public Term difference(Term left, Term right) {
    return binary("Difference#", sort, left, right);
  }

  @Override
  public Term subset(Term left, Term right) {
    return binary("Subset#", Sort.Basic.BOOL, left, right);
  }

  @Override
  public Term disjoint(Term left, Term right) {
    return binary("Disjoint#", Sort.Basic.BOOL, left, right);
  }

  @Override
  public Term equal(Term left, Term right) {
    return theory
        .function(Theory.Role.BARRED, "Equal#" + name, Sort.Basic.BOOL, sort, sort)
        .of(left, right);
  }

  private Term binary(String operation, Sort result, Term left, Term right) {
    return Theory.function(operation + name, result, sort, sort).of(left, right);
  }

  /** States the relations, given what subset and equality ask of the element {@code x}. */
  final void stateRelations(Term included) {
    theory.axiom("bag.empty", not(contains(empty(), x)), on(probe(empty(), x)));
    theory.axiom("bag.subset", eq(subset(a, b), everywhere(included)), on(subset(a, b)));
    theory.axiom(
        "bag.equal",
        and(
            eq(equal(a, b), everywhere(eq(probe(a, x), probe(b, x)))),
            implies(equal(a, b), eq(a, b))),
        on(equal(a, b)));
    theory.axiom(
        "bag.disjoint",
        eq(disjoint(a, b), everywhere(not(and(contains(a, x), contains(b, x))))),
        on(disjoint(a, b)));
    stateAbsorption(this::intersection);
  }

  final void stateAbsorption(BinaryOperator<Term> operation) {
    Term both = operation.apply(a, b);
    for (Term again : List.of(operation.apply(both, b), operation.apply(a, both))) {
      theory.axiom("bag.absorb", eq(again, both), on(again));
    }
  }

  final void stateSize() {
    Term inhabited = exists(List.of(x), List.of(on(probe(a, x))), contains(a, x));
    Term isZero = eq(size(a), ZERO);
    theory.axiom(
        "bag.size",
        and(le(ZERO, size(a)), eq(isZero, eq(a, empty())), or(isZero, inhabited)),
        on(size(a)));
  }

  private Term everywhere(Term formula) {
    return forall(List.of(x), List.of(on(probe(a, x)), on(probe(b, x))), formula);
  }
}
