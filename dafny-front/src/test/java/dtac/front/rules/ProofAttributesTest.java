package dtac.front.rules;

import org.junit.jupiter.api.Test;

/** The arguments of attributes, and the warnings on signatures. */
class ProofAttributesTest {

  @Test
  void arguments() {
    Marked.check(
        """
        function F(n: nat): nat { if n == 0 then 0 else F(n - 1) }
        lemma {:fuel F, 2, 3} A() { }
        lemma {:fuel F, 2, 4} B() { } // error: high value == 1 + low value
        lemma {:rlimit 1} C() { }
        lemma {:rlimit 1} {:resource_limit 1000} D() { } // error: cannot be used together
        lemma {:timeLimit 1} {:timeLimitMultiplier 2} E() { } // warning: overrides timeLimit
        lemma {:induction m, n} G(m: nat, n: nat) { }
        lemma {:induction n, m} H(m: nat, n: nat) { } // warning: ignoring attribute
        lemma {:induction m + 1} I(m: nat) { } // warning: ignoring attribute
        """);
  }

  @Test
  void signatures() {
    Marked.check(
        """
        lemma A<T(==)>() { } // warning: unnecessary
        method B<T(==)>() { }
        class K { }
        ghost predicate C(s: set<K>) { null in s } // warning: inclusion test
        ghost predicate D(s: set<K?>) { null in s }
        trait T { opaque function F(): int  opaque function G(): int }
        class U extends T {
          opaque function F(): int { 1 }
          function G(): int { 1 } // error: must be 'opaque'
        }
        """);
  }

  @Test
  void oldMattersToAFunctionValue() {
    Marked.check(
        """
        class C { var x: int  function F(): int reads this { x } }
        method M(c: C) ensures c.F == old(c.F) { }
        method N(c: C) ensures c == old(c) { } // warning: has no effect
        """);
  }
}
