package dtac.front.lower.expr.functions;

import static dtac.ivl.TermFactory.ite;
import static java.util.Objects.requireNonNull;

import dtac.front.lower.prelude.Datatypes;
import dtac.front.lower.prelude.Prelude;
import dtac.front.lower.prelude.TagTree;
import dtac.ivl.Primitive;
import dtac.ivl.Subterms;
import dtac.ivl.Term;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;

/**
 * States a definition that chooses among many constructors of one value as a {@link TagTree}. In
 * one piece, each unfolding would cost the solver all the cases.
 */
final class CaseDefinitions {
  private static final int MANY_CASES = 32;

  /** What follows the cases is repeated in each leaf, so it must not have more terms than this. */
  private static final int LARGEST_REST = 200;

  /** A step of a chain of conditionals, whose test needs the constructor with this tag. */
  private record Case(int tag, Term test, Term value) {}

  private CaseDefinitions() {}

  /**
   * A formula that implies what {@code meaning} says of the definition.
   *
   * @param name one that no other definition has
   */
  static Term state(Prelude prelude, String name, Term definition, UnaryOperator<Term> meaning) {
    List<Term> step = Subterms.argumentsOf(Primitive.ITE, definition);
    List<Term> subjects = step.isEmpty() ? List.of() : Subterms.parts(firstConjunct(step.get(0)));
    Datatypes datatypes =
        subjects.size() == 1 ? prelude.withManyConstructors(subjects.get(0).sort()) : null;
    if (datatypes == null) {
      return meaning.apply(definition);
    }
    Map<Term, Integer> tags = new HashMap<>();
    datatypes
        .constructors()
        .forEach(one -> tags.put(datatypes.is(one.name(), subjects.get(0)), tags.size()));
    List<Case> cases = new ArrayList<>();
    Term rest = definition;
    while (!step.isEmpty() && tags.containsKey(firstConjunct(step.get(0)))) {
      cases.add(
          new Case(requireNonNull(tags.get(firstConjunct(step.get(0)))), step.get(0), step.get(1)));
      rest = step.get(2);
      step = Subterms.argumentsOf(Primitive.ITE, rest);
    }
    Term whole = meaning.apply(definition);
    if (cases.size() <= MANY_CASES || Subterms.of(rest).size() > LARGEST_REST) {
      return whole;
    }
    Term otherwise = rest;
    TagTree.Leaf leaf =
        (low, high) -> {
          Term chain = otherwise;
          for (int i = cases.size() - 1; i >= 0; i--) {
            Case one = cases.get(i);
            chain = low <= one.tag && one.tag < high ? ite(one.test, one.value, chain) : chain;
          }
          return meaning.apply(chain);
        };
    return new TagTree(
            prelude.theory,
            name,
            List.copyOf(Subterms.freeVariables(whole)),
            datatypes.tag(subjects.get(0)),
            leaf)
        .over(0, tags.size());
  }

  private static Term firstConjunct(Term test) {
    return Subterms.operands(Primitive.AND, test).get(0);
  }
}
