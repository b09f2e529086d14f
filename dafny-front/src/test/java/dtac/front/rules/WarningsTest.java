package dtac.front.rules;

import static dtac.front.rules.Marked.check;

import org.junit.jupiter.api.Test;

class WarningsTest {
  @Test
  void trustIsDeclared() {
    check(
        """
        lemma {:axiom} Declared() ensures false
        lemma Silent() ensures false // warning: bodyless lemma
        trait T { lemma Open() ensures false }
        method M() {
          assume {:axiom} false;
          assume false; // warning: no {:axiom} annotation
          while true // warning: this loop has no body
          forall i: int ensures true // warning: this forall statement has no body
        }
        """);
  }

  @Test
  void pointlessExpressions() {
    check(
        """
        class C { var x: int }
        method M(c: C, maybe: C?, n: int) {
          assert maybe != null && old(c.x) == c.x;
          assert c != null; // warning: non-null type
          assert old(n) == n; // warning: has no effect
        }
        """);
  }

  @Test
  void datatypeWithoutValues() {
    check(
        """
        datatype List = Nil | Cons(tail: List)
        datatype Endless = More(tail: Endless) // warning: no instances
        """);
  }
}
