package dtac.front.lower.prelude;

import dtac.ivl.Term;

/** What all collections have. The elements of a map are its keys. */
public interface Container {
  Term empty();

  Term contains(Term collection, Term element);

  Term size(Term collection);

  /** Equality that the solver may prove element by element. */
  Term equal(Term left, Term right);

  /** A term that is present whenever membership is in question, for use as a trigger. */
  default Term probe(Term collection, Term element) {
    return contains(collection, element);
  }
}
