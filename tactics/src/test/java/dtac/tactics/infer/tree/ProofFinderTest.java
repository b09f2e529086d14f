package dtac.tactics.infer.tree;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertInstanceOf;
import static org.junit.jupiter.api.Assertions.assertNotNull;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dtac.front.typed.Id;
import dtac.mapping.Options;
import dtac.mapping.Workspace;
import dtac.mapping.prove.ProverOptions;
import dtac.mapping.prove.Variation;
import dtac.mapping.session.ProofSession;
import dtac.tactics.Session;
import dtac.tactics.guard.Visibility;
import dtac.tactics.infer.Deadline;
import dtac.tactics.infer.theory.ArithmeticStock;
import dtac.tactics.language.Library;
import dtac.tactics.search.Strategy;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.BitSet;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * Each program needs another rule. Its variables begin with {@code v_}, so that they can be
 * renamed.
 */
class ProofFinderTest {
  private static final Pattern VARIABLE = Pattern.compile("v_(\\w+)");

  /** Null if goals are left. */
  private static String proof(String program) {
    Workspace version = Workspace.of("a.dfy", program, Options.DEFAULT);
    assertTrue(version.isResolved(), () -> version.diagnostics().toString());
    assertFalse(version.goals().isEmpty(), "it needs no proof");
    List<RuntimeException> faults = new CopyOnWriteArrayList<>();
    Session session = new Session(version, Library.standard(), Visibility.AS_MARKED);
    Strategy.named(Strategy.DEFAULT, Library.standard())
        .search(
            session,
            Deadline.after(Duration.ofMinutes(5), () -> false),
            new SearchLog() {
              @Override
              public void faulted(String rule, RuntimeException fault) {
                faults.add(fault);
              }
            });
    assertEquals(List.of(), faults);
    return session.workspace().fresh().verify().isVerified() ? session.text() : null;
  }

  private static void proves(String program, String... pieces) {
    String proof = proof(program.replace("v_", ""));
    assertNotNull(proof);
    for (String piece : pieces) {
      assertTrue(proof.contains(piece), proof);
    }
  }

  private static final String CHAIN =
      """
      function Cost(v_n: int): int
      lemma {:axiom} Step(v_a: int) requires v_a >= 0 ensures Cost(v_a) <= Cost(Next(v_a))
      lemma {:axiom} Bound(v_b: int) ensures Cost(Next(v_b)) <= 9
      function Next(v_n: int): int
      method Check(v_k: nat) { var v_later := v_k + 1; assert Cost(v_later) <= 9; }
      """;

  private static final String ACCUMULATOR =
      """
      function Count(v_s: seq<bool>): nat { if v_s == [] then 0 else (if v_s[0] then 1 else 0) + Count(v_s[1..]) }
      function Tally(v_s: seq<bool>, v_sofar: nat): nat { if v_s == [] then v_sofar else Tally(v_s[1..], if v_s[0] then v_sofar + 1 else v_sofar) }
      lemma Same(v_s: seq<bool>) ensures Tally(v_s, 0) == Count(v_s) { }
      """;

  private static final String SUBSET =
      """
      function Doubles(v_s: set<int>): set<int> { set v_x | v_x in v_s :: Twice(v_x) }
      function Twice(v_x: int): int { 2 * v_x }
      lemma AsMany(v_s: set<int>) ensures |Doubles(v_s)| == |v_s| { }
      """;

  @Test
  void lemmasAreChainedThroughAnAssignment() {
    proves(CHAIN, "Step(", "Bound(");
  }

  @Test
  void anAccumulatorIsMadeGeneral() {
    proves(ACCUMULATOR, "ensures Tally(s, sofar) == ");
  }

  @Test
  void anInductionOverASetTakesOneElementOut() {
    proves(SUBSET, "var x: int :| x in s;", "AsMany(s - {x});");
  }

  @ParameterizedTest
  @ValueSource(strings = {CHAIN, ACCUMULATOR, SUBSET})
  void theNamesOfVariablesDoNotMatter(String program) {
    assertNotNull(
        proof(
            VARIABLE
                .matcher(program)
                .replaceAll(
                    name -> "q" + Math.floorMod(name.group(1).hashCode(), 9973) + "LongName")));
  }

  @Test
  void fieldsWithoutNamesAreReachedByAMatch() {
    proves(
        """
        datatype Chain = End | Link(int, Chain)
        function Join(a: Chain, b: Chain): Chain { match a case End => b case Link(x, rest) => Link(x, Join(rest, b)) }
        lemma {:induction false} Neutral(a: Chain) ensures Join(a, End) == a { }
        """,
        "match a {",
        "Neutral(");
  }

  @Test
  void aUniversalClaimGetsAForallStatement() {
    proves(
        """
        function Level(n: int): int
        lemma {:axiom} Above(n: int) requires n > 3 ensures Level(n) > n
        ghost predicate AllHigh(s: set<int>) { forall n | n in s :: Level(n) > 4 }
        lemma High(s: set<int>) requires forall n | n in s :: n > 3 ensures AllHigh(s) { }
        """,
        "forall n: int | n in s",
        "Above(n);");
  }

  @Test
  void thePreconditionOfALemmaBecomesAGoal() {
    proves(
        """
        ghost predicate Fine(n: int)
        ghost predicate Done(s: seq<int>)
        lemma {:axiom} Each(n: int) requires n > 0 ensures Fine(n)
        lemma {:axiom} Finish(s: seq<int>) requires forall i | 0 <= i < |s| :: Fine(s[i]) ensures Done(s)
        lemma Goal(s: seq<int>) requires forall i | 0 <= i < |s| :: s[i] > 0 ensures Done(s) { }
        """,
        "Each(s[i]);",
        "Finish(s);");
  }

  @Test
  void aRemainderOfASumGetsItsLemmas() {
    proves(
        "lemma Wrap(a: int, b: int, m: int) requires m > 0 ensures (a + b * m + m) % m == a % m { }",
        "lemma {:generated} Wrap_");
  }

  @Test
  void theStockOfArithmeticVerifiesUnderSeveralSeeds() throws IOException {
    try (InputStream in = ArithmeticStock.class.getResourceAsStream("arithmetic.dfy")) {
      Workspace stock =
          Workspace.of(
              "arithmetic.dfy",
              new String(in.readAllBytes(), StandardCharsets.UTF_8),
              Options.DEFAULT);
      for (int seed = 0; seed < 4; seed++) {
        assertEquals(
            List.of(),
            stock.under(ProverOptions.quick(12_000_000, 0).varied(new Variation(seed))).goals());
      }
      for (Id lemma : stock.members()) {
        try (ProofSession session = new ProofSession(stock, lemma, List.of(), check -> true)) {
          assertInstanceOf(
              ProofSession.Holds.class,
              session.ask(new BitSet(), check -> true, 500_000, 60_000),
              lemma.toString());
        }
      }
    }
  }

  @Test
  void aClaimAboutARunIsMadeInductive() {
    proves(
        """
        datatype Door = Door(open: bool, moving: bool, armed: bool)
        ghost predicate Step(d: Door, e: Door) {
          || e == d
          || (!d.open && e == d.(armed := true))
          || (d.armed && e == d.(moving := true))
          || (!d.armed && e == d.(open := true))
        }
        ghost predicate Safe(d: Door) { !(d.open && d.moving) }
        lemma Always(run: seq<Door>, n: nat)
          requires n < |run| && run[0] == Door(false, false, false)
          requires forall i, j | 0 <= i < j < |run| && j == i + 1 :: Step(run[i], run[j])
          ensures Safe(run[n])
        { }
        """,
        "Always_Invariant(run, n);");
  }

  @Test
  void aLemmaThatRestsOnTheMemberIsNotUsed() {
    assertNull(
        proof(
            """
        ghost predicate Odd(n: int)
        lemma Claim(n: int) ensures Odd(n) { }
        lemma Echo(n: int) ensures Odd(n) { Claim(n); }
        """));
  }

  @Test
  void twoMembersDoNotProveEachOther() {
    proves(
        """
        function Weight(s: seq<int>): int { if s == [] then 0 else 2 + Weight(s[1..]) }
        lemma One(a: seq<int>, b: seq<int>) ensures Weight(a + b) == Weight(a) + Weight(b) { }
        lemma Other(a: seq<int>, b: seq<int>) ensures Weight(a + b) - Weight(b) == Weight(a) { }
        """);
  }

  @Test
  void aHintGoesBeforeTheResultsOfACall() {
    proves(
        """
        opaque function One(): int { 1 }
        method Half(n: int) returns (r: int) requires n > 0 { r := n / 2; }
        method M() returns (r: int) {
          r := Half(One());
        }
        """,
        "reveal One();\n  r := Half(One());");
  }

  @Test
  void aLemmaWithAResultGivesAWitness() {
    proves(
        """
        ghost predicate Above(low: int, n: int)
        lemma {:axiom} Find(low: int) returns (n: int) ensures Above(low, n)
        lemma Some(k: int) ensures exists n :: Above(k + 1, n) { }
        """,
        "var _ := Find(k + 1);");
  }

  @Test
  void aProductOfRemaindersNeedsNoLuck() {
    proves(
        "lemma Both(x: int, y: int, d: int) requires d > 0 ensures (x % d) * (y % d) % d == x * y % d { }",
        "Both_ModOfFactors(");
  }

  @Test
  void anElementIsInItsSequence() {
    proves(
        """
        lemma Third(s: seq<int>) requires |s| > 2 && forall x :: x in s ==> x > 7 ensures s[2] > 7 { }
        """,
        "assert s[2] in s;");
  }

  @Test
  void twoLargePartsOverlap() {
    proves(
        "lemma Meet<T>(all: set<T>, p: set<T>, q: set<T>) requires p <= all && q <= all && |p| + |q| >= |all| + 3 ensures |p * q| >= 3 { }");
  }

  @Test
  void aSetIsCountedByListingIt() {
    proves(
        "lemma Few() { var s := {1, 2, 3}; var t := {3, 4}; assert |(s - t) + (t * s) + t| == 4; }");
  }

  @Test
  void aComprehensionWithAnElementIsNotEmpty() {
    proves(
        """
        function Values(s: seq<int>): set<int> { set i | 0 <= i < |s| :: s[i] }
        lemma Some(s: seq<int>) requires |s| > 0 ensures |Values(s)| > 0 { }
        """,
        "assert s[0] in Values(s);");
  }

  @Test
  void aClosedSetIsCountedByItsValue() {
    proves(
        "lemma Fifths() ensures |set n | 1 <= n <= 22 && n % 5 == 0| == 4 { }", "{5, 10, 15, 20}");
  }

  @Test
  void anInductionOnTheHeadProvesAClaimAboutPrefixes() {
    proves(
        """
        ghost function Code(n: int): int
        ghost function Coded(s: seq<int>): seq<int> { if s == [] then [] else [Code(s[0])] + Coded(s[1..]) }
        lemma More(s: seq<int>, n: nat) requires n < |s| ensures Coded(s[..n + 1]) == Coded(s[..n]) + [Code(s[n])] { }
        """,
        "More(s[1..], n - 1);");
  }

  @Test
  void aCopyOfAnArrayHasItsElements() {
    proves(
        """
        method Copy(a: array<int>) returns (b: array<int>) ensures multiset(b[..]) == multiset(a[..]) {
          b := new int[a.Length];
          forall i | 0 <= i < a.Length { b[i] := a[i]; }
        }
        """,
        "[..] ==");
  }
}
