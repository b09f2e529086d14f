package dtac.tactics;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertInstanceOf;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dtac.front.source.Source;
import dtac.tactics.language.Example;
import dtac.tactics.language.Library;
import dtac.tactics.language.TacticException;
import java.util.List;
import org.junit.jupiter.api.Test;

class InferenceTest {
  private static final String SUM =
      "function Sum(s: seq<int>): int { if s == [] then 0 else s[0] + Sum(s[1..]) }\n";

  /** The step proves the program, which had a goal, and the result has these pieces. */
  private static void finds(String step, String program, String... pieces) {
    Session session = Steps.session(program, "");
    assertFalse(session.goals().isEmpty());
    Steps.apply(session, step);
    assertEquals(List.of(), session.goals(), session.text());
    for (String piece : pieces) {
      assertTrue(session.text().contains(piece), session.text());
    }
  }

  @Test
  void eachExampleOfInferenceEndsInAProof() {
    Example.standard()
        .forEach(
            (name, example) -> {
              if (name.startsWith("infer-")) {
                finds(name, example.before());
              }
            });
  }

  @Test
  void aKindOffersNoHintsOfAnother() {
    for (String kind :
        List.of("invariants", "measures", "equalities", "witnesses", "cases", "calls", "lemmas")) {
      Steps.fails(
          "no such hints",
          """
          > infer(%s)
            opaque function One(): int { 1 }
            lemma IsOne() ensures One() == 1 { }
          """
              .formatted(kind));
    }
  }

  @Test
  void aFalseClaimGetsNoProof() {
    Steps.fails(
        "no such hints",
        "> infer-proof\n  " + SUM + "  method M(s: seq<int>) { assert Sum(s + [1]) == Sum(s); }\n");
  }

  @Test
  void anUnknownKindIsNamedWithTheKnownOnes() {
    TacticException error =
        assertThrows(
            TacticException.class,
            () -> Library.standard().step(new Source("step", "infer(luck)")));
    assertTrue(String.valueOf(error.getMessage()).contains("invariants, measures"));
  }

  @Test
  void inferenceKeepsToTheGivenMemberAndCanBeRepeated() {
    String program =
        """
        opaque function One(): int { 1 }
        lemma A() ensures One() == 1 { }
        lemma B() ensures One() > 0 { }
        """;
    Session session = Steps.session(program, "");
    Steps.apply(session, "infer-unfoldings[?meth := B]");
    assertEquals(List.of("A"), session.goals().stream().map(goal -> goal.member().name()).toList());
    finds("repeat(infer-unfoldings)", program);
    finds("infer-unfoldings[?meth := B]; infer-unfoldings[?meth := A]", program);
    finds(
        "or(null-to-assert, infer-unfoldings[?meth := B]; infer-unfoldings[?meth := A])", program);
  }

  @Test
  void atNamesAGapInsideALine() {
    Steps.check(
        """
        > assert-I(b)[at(1, 26)]
        - method M(b: bool) { if b { } else { } }
        + method M(b: bool) { if b {
        +   assert b;
        + } else { } }
        """);
  }

  @Test
  void atNeedsAPointOfTheProgram() {
    Steps.fails("no column 80 on line 1", "> assert-I(true)[at(1, 80)]\n  method M() { }\n");
    Steps.fails("on line 9", "> assert-I(true)[at(9, 0)]\n  method M() { }\n");
  }

  @Test
  void casesNeedADatatype() {
    Steps.fails("not of a datatype", "> cases-I(n)[@end, ?meth := L]\n  lemma L(n: int) { }\n");
  }

  @Test
  void aWitnessIsTakenFromTheTermsOfTheClaim() {
    finds(
        "infer-witnesses",
        """
        ghost predicate Near(a: int, b: int) { a - 1 <= b <= a + 1 }
        lemma L(n: int) ensures exists k :: Near(n + 7, k) { }
        """,
        "assert Near(n + 7, n + 7);");
  }

  @Test
  void aFunctionGetsItsHintsInTheBranchThatNeedsThem() {
    finds(
        "infer-equalities",
        """
        function Bag(s: seq<int>): (bag: multiset<int>) ensures bag == multiset(s) {
          if s == [] then multiset{} else multiset{s[0]} + Bag(s[1..])
        }
        """,
        "assert s == [s[0]] + s[1..];");
  }

  @Test
  void aFunctionMayReveal() {
    finds(
        "infer-unfoldings",
        "opaque function One(): int { 1 }\nfunction Half(n: int): int { n / (2 * One()) }\n",
        "reveal One();");
  }

  @Test
  void aUniversalClaimBecomesALemma() {
    finds(
        "infer-lemmas",
        """
        function Ones(n: nat): nat { if n == 0 then 0 else Ones(n - 1) + 1 }
        method M() { assert forall k: nat :: Ones(k) == k; }
        """,
        "lemma {:generated} M_Ones(n: nat)",
        "M_Ones(k);");
  }

  @Test
  void aLoopGetsTheLemmaThatItsInvariantNeeds() {
    finds(
        "infer-lemmas",
        SUM
            + """
            method Total(s: seq<int>) returns (sum: int) ensures sum == Sum(s) {
              sum := 0;
              for i := 0 to |s| invariant sum == Sum(s[..i]) {
                sum := sum + s[i];
              }
            }
            """,
        "Total_SumAppend(s[..i], [s[i]]);");
  }

  @Test
  void anInductionFollowsTheRecursionOfItsFunction() {
    finds(
        "infer-calls",
        """
        function Parity(n: nat): nat { if n < 2 then n else Parity(n - 2) }
        lemma {:induction false} Small(n: nat) ensures Parity(n) == n % 2 { }
        """,
        "Small(n - 2);");
  }

  @Test
  void aMeasureIsFoundThoughItsAbsenceHidFalseInvariants() {
    finds(
        "infer-proof",
        """
        method Drain(p: nat, q: nat) {
          var left: int, right: int := p, q;
          while left > 0 || right > 0 {
            if right > 0 { right := right - 1; } else { left := left - 1; }
          }
        }
        """,
        "decreases ");
  }

  @Test
  void aFlagThatEndsALoopCountsInItsMeasure() {
    finds(
        "infer-measures",
        """
        method Scan(s: seq<int>) {
          var i: nat, going := 0, true;
          while i < |s| && going {
            if s[i] == 0 { going := false; } else { i := i + 1; }
          }
        }
        """,
        "decreases |s| - i + (if going then 1 else 0)");
  }

  @Test
  void aRecursionOverObjectsIsMeasuredByAField() {
    finds(
        "repeat(infer-measures)",
        """
        class Link {
          var next: Link?
          ghost var Owned: set<object>
          ghost predicate Valid() reads this, Owned {
            this in Owned && (next != null ==> next in Owned && next.Owned < Owned && next.Valid())
          }
          method Walk() requires Valid() { if next != null { next.Walk(); } }
        }
        """,
        "decreases Owned");
  }

  @Test
  void anInductionOverARangeGetsItsMeasure() {
    finds(
        "infer-proof",
        """
        function Between(i: int, j: int): int decreases j - i { if i >= j then 0 else i + Between(i + 1, j) }
        lemma Last(i: int, j: int) requires i <= j ensures Between(i, j + 1) == Between(i, j) + j { }
        """,
        "decreases j - i");
  }

  @Test
  void comprehensionsThatDifferByAnElementAreEquated() {
    finds(
        "infer-equalities",
        """
        lemma Grows(s: set<int>, x: int) requires x !in s && x > 0
          ensures |set i | i in s + {x} && i > 0| == |set i | i in s && i > 0| + 1 { }
        """,
        " + {x};");
  }

  private static final String LIBRARY =
      """
      module Lib {
        export provides Size, Grows
        export Bare provides Size
        function Size(n: int): int { n * n + 1 }
        lemma Grows(n: int) ensures Size(n) > 0 { }
      }
      """;

  @Test
  void anImportedLemmaIsCalledByTheNameThatItsImportGives() {
    String client =
        "module Client { import %s lemma Goal(a: int) ensures %sSize(a + 1) > 0 { } }\n";
    finds("infer-calls", LIBRARY + client.formatted("L = Lib", "L."), "L.Grows(a + 1);");
    finds("infer-calls", LIBRARY + client.formatted("opened Lib", ""), " Grows(a + 1);");
    Session hidden = Steps.session(LIBRARY + client.formatted("L = Lib`Bare", "L."), "");
    assertInstanceOf(Session.Failed.class, hidden.apply("infer-calls"));
  }

  @Test
  void aLemmaOfAValueIsCalledOnThatValue() {
    finds(
        "infer-calls",
        """
      datatype Box = Box(n: int) {
        opaque function Size(): int { 1 }
        lemma Positive() ensures Size() > 0 { reveal Size(); }
      }
      lemma Goal(b: Box) ensures b.Size() > 0 { }
      """,
        "b.Positive();");
  }

  @Test
  void aFunctionIsKnownByItsDeclarationAndNotByItsName() {
    finds(
        "infer-invariants",
        """
      module Other { function Twice(n: nat): int { 0 } }
      module Lib { function Twice(n: nat): int { if n == 0 then 0 else 2 + Twice(n - 1) } }
      module Client {
        import L = Lib
        method Double(n: nat) returns (r: int) ensures r == L.Twice(n) {
          r := 0;
          for i := 0 to n { r := r + 2; }
        }
      }
      """,
        "invariant r == L.Twice(i)");
  }

  @Test
  void anInvariantHidesNoVariableOfItsLoop() {
    finds(
        "infer-invariants",
        """
      method Zeros(a: array<int>) modifies a ensures forall i :: 0 <= i < a.Length ==> a[i] == 0 {
        for i := 0 to a.Length { a[i] := 0; }
      }
      """,
        "forall k :: 0 <= k < i ==> a[k] == 0");
  }
}
