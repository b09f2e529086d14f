package dtac.tactics.minimize;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertSame;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dtac.mapping.Options;
import dtac.mapping.Workspace;
import dtac.tactics.guard.ProofState;
import dtac.tactics.guard.Visibility;
import dtac.tactics.infer.Deadline;
import java.time.Duration;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class MinimizerTest {
  private static final String SUM =
      """
      function Sum(s: seq<int>): int { if s == [] then 0 else s[0] + Sum(s[1..]) }
      lemma {:axiom} Append(a: seq<int>, b: seq<int>) ensures Sum(a + b) == Sum(a) + Sum(b)
      lemma Nothing() ensures true {}
      """;

  private static Minimized minimize(Workspace program) {
    assertTrue(program.isResolved(), () -> program.diagnostics().toString());
    return Minimizer.minimize(
        ProofState.initial(program, Visibility.AS_MARKED),
        Deadline.after(Duration.ofDays(1), () -> false),
        member -> {});
  }

  private static Workspace open(String text) {
    return Workspace.of("a.dfy", text, Options.DEFAULT);
  }

  private static Minimized gives(String program, String expected) {
    Workspace before = open(program);
    Minimized result = minimize(before);
    assertEquals(expected, result.state().workspace().source().text());
    Workspace after = open(expected);
    assertTrue(after.verify().isVerified());
    assertEquals(
        List.of(), ProofState.initial(before, Visibility.AS_MARKED).propose(after).refusals());
    assertEquals(List.of(), minimize(after).removed());
    return result;
  }

  /** The lines that start with a minus must go, and no others. */
  private static Minimized check(String marked) {
    return gives(marked.replaceAll("(?m)^-", " "), marked.replaceAll("(?m)^-.*\n", ""));
  }

  @Test
  void keepsOnlyWhatALoopNeeds() {
    Minimized result =
        check(
            """
        method Count(n: nat) returns (sum: int)
          ensures sum == 3 * n
        {
          sum := 0;
          var i := 0;
          while i < n
            invariant i <= n
        -   invariant sum >= 0
            invariant sum == 3 * i
        -   decreases n - i
          {
        -   assert sum >= 0;
            sum, i := sum + 3, i + 1;
          }
        - assert i == n;
        }
        """);
    assertEquals(
        List.of("8 invariant", "10 measure", "12 assertion", "15 assertion"),
        result.removed().stream()
            .map(hint -> hint.span().line() + " " + hint.kind().id())
            .toList());
    assertEquals(
        List.of("invariant i <= n", "invariant sum == 3 * i"),
        result.kept().stream().map(hint -> hint.span().text()).toList());
  }

  @Test
  void invariantsThatNeedOnlyEachOtherGoTogether() {
    check(
        """
        method Swap(n: nat) returns (r: int) ensures r == 0 {
          var a, b := 1, 2;
          for i := 0 to n
        -   invariant a > 0
        -   invariant b > 0
          { a, b := b, a; }
          r := 0;
        }
        """);
  }

  @Test
  void lemmaCallsRevealsAndTheBlocksAroundThem() {
    check(
        SUM
            + """
        opaque function One(): int { 1 }
        opaque function Two(): int { 2 }
        lemma L(a: seq<int>, b: seq<int>) ensures Sum(a + b) + One() == Sum(a) + Sum(b) + 1 {
          reveal One();
        - reveal Two();
        - if a == [] {
        -   var c := a + b;
        -   assert c == b;
        - }
        - forall x | x in a ensures x in a + b { Nothing(); }
          Append(a, b);
        - Nothing();
        }
        """);
  }

  @Test
  void calcStepsGoButTheConclusionStays() {
    Minimized result =
        gives(
            SUM
                + """
        lemma L(a: seq<int>, b: seq<int>) {
          calc {
            Sum(a + b);
          == { Append(a, b); }
            Sum(a) + Sum(b);
          == { Nothing(); }
            Sum(b) + Sum(a);
          <
            Sum(b) + Sum(a) + 1;
          }
        }
        """,
            SUM
                + """
        lemma L(a: seq<int>, b: seq<int>) {
          calc {
            Sum(a + b);
          == { Append(a, b); }
            Sum(a) + Sum(b);
          <
            Sum(b) + Sum(a) + 1;
          }
        }
        """);
    // The step is found in a later version than its hint was, and is placed in the first.
    assertEquals(
        List.of("== { Nothing(); }\n    Sum(b) + Sum(a);", "{ Nothing(); }", "Nothing();"),
        result.removed().stream().map(hint -> hint.span().text()).toList());
  }

  @Test
  void aProofThatIsNotNeededLeavesItsClaim() {
    gives(
        SUM + "method Main() { assert 1 < 2 by { Nothing(); } }\n",
        SUM + "method Main() { assert 1 < 2; }\n");
  }

  @Test
  void claimsStay() {
    check(
        SUM
            + """
        method Main() ensures true { assert 1 < 2; Called(1); }
        method {:test} Test() ensures true { assert 1 < 2; }
        lemma Alone(n: nat) {
          if n > 0 { assert n != 0; }
          calc { n; n + 0; }
        - Nothing();
        }
        method Recursive(n: nat) { assert n >= 0; if n > 0 { Recursive(n - 1); } }
        method Called(n: nat) {
        - assert n >= 0;
        }
        """);
  }

  @Test
  void codeAssumptionsLabelsAndDirectivesStay() {
    check(
        """
        method M(x: int) returns (y: int) ensures y == x decreases * {
          assume {:axiom} x > 0;
          expect x > 0;
          label here: assert x > 0;
          assert {:split_here} true;
          if x > 1 { }
          if x > 2 { y := 1; }
        - else { assert x <= 2; }
          y := x;
        }
        lemma Focused(x: nat) ensures x >= 0 { assert x + 1 > 0; assert {:only} true; }
        """);
  }

  @Test
  void hintsInFunctions() {
    check(
        """
        function Half(n: nat): nat
        - decreases n
        {
        - assert n >= 0;
          if n < 2 then 0 else 1 + Half(n - 2)
        }
        lemma Small(n: nat) ensures Half(n) <= n {}
        """);
  }

  @Test
  void aMeasureThatOnlyACallerNeedsStays() {
    // B itself verifies with the default measure, but A could not get below that.
    check(
        """
        method A(n: nat) decreases 2 * n { if n > 0 { B(3 * n, n - 1); } }
        method B(m: nat, n: nat) requires m > 2 * n + 1 decreases 2 * n + 1 { A(n); }
        """);
  }

  @Test
  void otherTextStaysByteForByte() {
    gives(
        "method M() returns (x: int)\r\n\tensures x == 1\r\n{\r\n\tassert true; assert 1 < 2;  \r\n\r\n\tx := 1; assert x == 1;\r\n\tassert x > 0; // é\r\n}",
        "method M() returns (x: int)\r\n\tensures x == 1\r\n{\r\n\r\n\tx := 1;\r\n\t// é\r\n}");
  }

  @Test
  void aMemberThatFailsKeepsItsHints() {
    Minimized result =
        minimize(
            open(
                "lemma Bad(n: int) ensures n > 0 { assert true; }\nlemma Good() ensures true { assert true; }"));
    assertEquals(
        "lemma Bad(n: int) ensures n > 0 { assert true; }\nlemma Good() ensures true { }",
        result.state().workspace().source().text());
    assertEquals("[Bad]", result.unproved().toString());
  }

  @Test
  void aHintThatMakesAProofMuchCheaperStays() {
    // Without the call, the solver has to try the ways of putting eight numbers into seven places.
    List<String> names = IntStream.range(0, 8).mapToObj(i -> "x" + i).toList();
    String head =
        "("
            + String.join(": int, ", names)
            + ": int)\n"
            + "  requires "
            + names.stream().map(x -> "0 <= " + x + " < 7").collect(Collectors.joining(" && "))
            + "\n"
            + "  ensures "
            + names.stream()
                .flatMap(
                    x -> names.stream().filter(y -> x.compareTo(y) < 0).map(y -> x + " == " + y))
                .collect(Collectors.joining(" || "))
            + "\n";
    String lemmas = "lemma {:axiom} Known" + head + "lemma Use" + head;
    assertTrue(open(lemmas + "{}").verify().isVerified());
    check(lemmas + "{ Known(" + String.join(", ", names) + "); }");
  }

  @Test
  void stoppingEarlySaysSo() {
    Workspace program = open("lemma L() ensures true { assert true; }");
    Minimized result =
        Minimizer.minimize(
            ProofState.initial(program, Visibility.AS_MARKED),
            Deadline.after(Duration.ofDays(1), () -> true),
            member -> {});
    assertFalse(result.complete());
    assertSame(program, result.state().workspace());
  }
}
