package dtac.mapping.lowering;

import static dtac.mapping.Checks.check;

import org.junit.jupiter.api.Test;

/** What holds of all allocated objects need not hold of those to come. */
class AllocationTest {

  @Test
  void readingEverythingAllocatesNothing() {
    check(
        """
        class K {}
        method M() {
          var f := () reads * => 0;
          ghost var s := f.reads();
          var k := new K;
          assert k in s ==> false;
          assert false; // error: assertion
        }
        """);
  }

  @Test
  void aTwoStateFunctionValueNeedsOldArguments() {
    check(
        """
        class K {}
        twostate function F(k: K): int ensures old(allocated(k)) { 0 }
        method M() { var k := new K; ghost var f := F; assert f(k) == 1; } // error: assertion
        """);
  }

  @Test
  void aTotalFunctionTakesArgumentsThatAreYetToCome() {
    check(
        """
        lemma L<T>(s: set<T>) returns (g: T -> int) requires forall x: T :: x in s {
          g := x => 1 / (if x in s then 1 else 0); // error: zero-divisor
        }
        """);
  }

  @Test
  void aLemmaInALambdaNeedsAllocatedArguments() {
    check(
        """
        class K {}
        lemma In(k: K, s: set<K>) requires forall o: K :: o in s ensures k in s {}
        lemma Plain(k: K) {}
        lemma M(s: set<K>) requires forall o: K :: o in s {
          var f := (k: K) => (In(k, s); 1); // error: allocated
          var g := (k: K) => (Plain(k); 1);
        }
        """);
  }

  @Test
  void inductionDoesNotAllocate() {
    check(
        """
        class K {}
        ghost predicate Q(n: int) { true }
        ghost method {:induction n} M(n: nat) ensures Q(n) ==> exists k: K :: fresh(k) ensures n != 1
        { // error: postcondition
          if n == 1 { assert Q(0); }
          var k := new K;
          assert fresh(k);
        }
        """);
  }

  @Test
  void aFunctionValueUnderOldReadsOldObjects() {
    check(
        """
        class K { var v: int }
        method M(o: K) {
          var k := new K;
          var f, g := () reads o => o.v, () reads k => k.v;
          ghost var x := old(f());
          ghost var y := old(g()); // error: allocated
        }
        """);
  }
}
