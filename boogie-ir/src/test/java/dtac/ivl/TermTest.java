package dtac.ivl;

import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import org.junit.jupiter.api.Test;

class TermTest {
  private static final Sort BOOL = Sort.Basic.BOOL;
  private static final Function F = new Function("f", List.of(BOOL, BOOL, BOOL), BOOL);

  /** Written as a tree, it has 3 to the 100th leaves. */
  private static Term tower(String leaf) {
    Term term = new Term.Variable(leaf, BOOL);
    for (int i = 0; i < 100; i++) {
      List<Term.Variable> bound = List.of(new Term.Variable("k" + i, BOOL));
      term = F.of(term, term, new Term.Quantifier(true, bound, List.of(), term, 1));
    }
    return term;
  }

  // Not assertEquals, whose message would print the trees.
  @Test
  void equalityLooksAtSharedPartsOnce() {
    assertTrue(tower("Aa").equals(tower("Aa")));
    assertFalse(tower("Aa").equals(tower("BB")), "the two names have the same hash");
  }
}
