package dtac.benchmarks.programs;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dtac.mapping.Options;
import dtac.mapping.Workspace;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class MemberProofTest {
  private static final String OTHERS =
      "lemma L(x: int) { assert true; }\nopaque function F(x: int): int { x }\n";

  private static String without(String member) {
    Workspace given = Workspace.of("a.dfy", OTHERS + member, Options.DEFAULT);
    assertTrue(given.isResolved(), () -> given.diagnostics().toString());
    Workspace bare = given.edit(MemberProof.removal(given, given.named("M")));
    assertTrue(bare.isResolved(), () -> bare.source().text());
    assertTrue(bare.source().text().startsWith(OTHERS));
    return bare.source().text().substring(OTHERS.length());
  }

  @Test
  void aLemmaLosesItsBodyAndKeepsItsMeasure() {
    assertEquals(
        "lemma M(n: nat) decreases n { }",
        without("lemma M(n: nat) decreases n { var m := n; L(m); }"));
    assertEquals("lemma M() {\r\n  }", without("lemma M() {\r\n    L(1);\r\n  }"));
  }

  @Test
  void aMethodKeepsItsCodeAndItsGhostVariables() {
    assertEquals(
        """
        method M(n: nat) returns (r: int) decreases n {
          ghost var g := n;
          r := 0;
          while r < n
          {
            if r == 3 { r := r + 1; } else { }
            label next: { }
            r := r + 1 by { }
          }
        }
        """,
        without(
            """
        method M(n: nat) returns (r: int) decreases n {
          ghost var g := n;
          r := 0; assert A: r == 0; reveal A; L(g);
          while r < n
            invariant r >= 0
            decreases n - r
          {
            if g > 0 { ghost var h := g; L(h); } else { }
            match r { case 0 => L(0); case _ => }
            forall k | 0 <= k < r ensures F(k) == k { reveal F(); }
            calc { r; r + 0; }
            if r == 3 { r := r + 1; } else if g == 1 { L(1); }
            label next: assert true;
            r := r + 1 by { L(r); }
          }
        }
        """));
  }

  @Test
  void aFunctionKeepsItsValueAndItsContract() {
    assertEquals(
        "function M(x: int): int ensures (L(x); true) { F(x) } by method { return x; }",
        without(
            "function M(x: int): int ensures (L(x); true) { L(x); assert true; F(x) } by method { reveal F(); return x; }"));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "lemma M() { }",
        "lemma {:axiom} M()",
        "lemma M(x: int) ensures x > 0 { L(x); assume {:axiom} x > 0; }",
        "method M() decreases * { while true decreases * { } }",
        "method M(n: nat) { var i := 0; while i < n invariant i <= n }",
        "method M(a: array<int>) modifies a { forall i | 0 <= i < a.Length { a[i] := 0; } }"
      })
  void assumptionsAndCodeAreNoProof(String member) {
    assertEquals(member, without(member));
  }
}
