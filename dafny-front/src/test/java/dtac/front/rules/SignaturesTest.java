package dtac.front.rules;

import static dtac.front.rules.Marked.check;

import org.junit.jupiter.api.Test;

class SignaturesTest {
  @Test
  void clausesFitTheMember() {
    check(
        """
        method Writes(o: object) modifies o { }
        lemma L(o: object) modifies o { } // error: not allowed to have modifies clauses
        method Reads(o: object) reads o { } // error: reads clauses on methods
        ghost predicate P(older o: object) { true }
        ghost function F(older o: object): int { 1 } // error: 'older' parameters
        method {:print} Prints() { }
        lemma {:print} Silent() { } // error: not allowed on ghost methods
        trait T { constructor () { } } // error: not allowed to declare a constructor
        """);
  }
}
