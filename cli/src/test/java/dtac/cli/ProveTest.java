package dtac.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ProveTest {
  private static final String COUNT =
      """
      method Count(n: nat) returns (sum: int)
        ensures sum == 3 * n
      {
        sum := 0;
        for i := 0 to n {
          sum := sum + 3;
        }
      }
      """;

  @TempDir Path folder;

  /** Proves a program, checks that its script replays and the guard agrees, and gives the proof. */
  private String proof(String program) throws IOException {
    Path file = Run.write(folder, "a.dfy", program);
    Path out = folder.resolve("out.dfy");
    Path script = folder.resolve("a.steps");
    Path replayed = folder.resolve("replayed.dfy");
    Run run = Run.dtac("prove", file, "--budget", 600, "-o", out, "--save-script", script);
    assertEquals(0, run.exitCode(), run.out() + run.err());
    assertEquals(program, Files.readString(file));
    assertEquals(0, Run.dtac("guard", file, out).exitCode());
    assertEquals(0, Run.dtac("apply", file, "--script", script, "-o", replayed).exitCode());
    assertEquals(Files.readString(out), Files.readString(replayed));
    return Files.readString(out);
  }

  private void adds(String program, String... lines) throws IOException {
    String proof = proof(program);
    for (String line : lines) {
      assertTrue(proof.contains(line), proof);
    }
  }

  @Test
  void addsOnlyTheInvariantThatIsNeeded() throws IOException {
    assertEquals(COUNT.replace("to n {", "to n\n    invariant sum == 3 * i\n  {"), proof(COUNT));
  }

  @Test
  void findsWhatASearchHasRuledOut() throws IOException {
    adds(
        """
        method Has(s: seq<int>, x: int) returns (found: bool)
          ensures found <==> exists j :: 0 <= j < |s| && s[j] == x
        {
          for i := 0 to |s| {
            if s[i] == x {
              return true;
            }
          }
          return false;
        }
        """,
        "invariant");
  }

  @Test
  void findsTheMeasureOfARecursion() throws IOException {
    adds(
        "function Gap(lo: int, hi: int): nat\n{\n  if lo < hi then 1 + Gap(lo + 1, hi) else 0\n}\n",
        "decreases hi - lo");
  }

  @Test
  void revealsAndStatesEqualities() throws IOException {
    adds(
        """
        opaque function Size(s: seq<int>): nat { |s| }
        ghost function Hash(s: seq<int>): int
        lemma Both(s: seq<int>)
          ensures Size([1]) == 1
          ensures Hash([] + s) == Hash(s)
        {
        }
        """,
        "reveal Size();",
        "assert [] + s == s;");
  }

  @Test
  void aFalseClaimStaysOpenAndTheRestIsProved() throws IOException {
    String wrong = COUNT.replace("Count", "Wrong").replace("3 * n", "4 * n");
    Run run = Run.dtac("prove", Run.write(folder, "a.dfy", COUNT + wrong), "--format", "json");
    assertEquals(4, run.exitCode());
    assertEquals("failed", run.verdict());
    assertEquals(1, run.json().getAsJsonArray("steps").size());
    assertEquals(List.of("postcondition"), run.each("errors", "kind"));
  }

  @Test
  void eachFileGetsItsOwnProof() throws IOException {
    Path open = Run.write(folder, "open.dfy", COUNT);
    Path done = Run.write(folder, "done.dfy", "method M() {}\n");
    Path out = folder.resolve("out");
    Run run = Run.dtac("prove", "--each", "--format", "json", "--out-dir", out, open, done);
    assertEquals(0, run.exitCode(), run.out() + run.err());
    assertEquals(2, run.jsonLines().size());
    assertEquals(0, Run.dtac("verify", out.resolve("open.dfy")).exitCode());
    assertEquals("method M() {}\n", Files.readString(out.resolve("done.dfy")));
  }

  @Test
  void refusesOptionsThatWouldLoseAResult() throws IOException {
    Path one = Run.write(folder, "x/a.dfy", COUNT);
    Path other = Run.write(folder, "y/a.dfy", COUNT);
    assertEquals(1, Run.dtac("prove", "--each", "--out-dir", folder, one, other).exitCode());
    assertEquals(1, Run.dtac("prove", "--each", "-o", folder.resolve("b.dfy"), one).exitCode());
    assertEquals(1, Run.dtac("prove", "--budget", "soon", one).exitCode());
  }

  @Test
  void buildsAWitnessByInduction() throws IOException {
    adds(
        Files.readString(Run.example("lemma-length.dfy")),
        "assert length(Nil) == 0;",
        "LemmaLength(n - 1);",
        "assert length(Cons(0, xs)) == ");
  }

  private static final String PRIVATE_CALLEE =
      """
      method {:private} Pick(b: bool) returns (s: seq<int>)
      {
        s := if b then [1] else [];
      }
      method Both() returns (s: seq<int>)
        ensures |s| <= 2
      {
        var one := Pick(true);
        var other := Pick(false);
        s := one + other;
      }
      """;

  @Test
  void givesAPrivateMethodTheContractThatItsCallerNeeds() throws IOException {
    adds(PRIVATE_CALLEE, "ensures s == (if b then [1] else [])");
  }

  @Test
  void everyStrategyClosesANullGoal() throws IOException {
    Path file =
        Run.write(
            folder,
            "a.dfy",
            "class C { var x: int }\nmethod {:private} M(c: C?)\n{\n  print c.x;\n}\n");
    for (String strategy :
        List.of(
            "depth-first", "iterative-deepening", "best-first", "null-to-assert; assert-to-pre")) {
      Run run = Run.dtac("prove", file, "--strategy", strategy);
      assertEquals(0, run.exitCode(), strategy + run.out() + run.err());
      assertTrue(run.out().contains("+  requires c != null"), run.out());
    }
    assertEquals(2, Run.dtac("prove", file, "--strategy", "no-such-tactic").exitCode());
  }

  @Test
  void aWarningFailsAProofIfWarningsAreNotAllowed() throws IOException {
    Path file = Run.write(folder, "a.dfy", COUNT + "lemma Taken() { assume 1 < 2; }\n");
    assertEquals(0, Run.dtac("prove", file).exitCode());
    assertEquals(2, Run.dtac("prove", file, "--allow-warnings=false").exitCode());
  }

  @Test
  void aSignalEndsTheSearchWithWhatItHasFound() throws Exception {

    // No run can refute a claim about Open, so the others are searched too.
    StringBuilder program = new StringBuilder("function Open(n: int): int\n");
    for (int i = 40; i >= 0; i--) {
      program.append(COUNT.replace("Count", "Wrong" + i).replace("3 * n", "Open(n)"));
    }
    Path file = Run.write(folder, "a.dfy", COUNT + program);
    Path out = folder.resolve("out.dfy");
    Process prove =
        new ProcessBuilder(Run.command("prove", file, "--cores=1", "--budget=600", "-o", out))
            .start();
    try {
      assertTrue(prove.errorReader(UTF_8).lines().anyMatch("Found a proof of Count"::equals));
      prove.toHandle().destroy();
      String printed = new String(prove.getInputStream().readAllBytes(), UTF_8);
      assertTrue(printed.contains("a postcondition could not be proved"), printed);
      assertTrue(Files.readString(out).contains("invariant sum == 3 * i"));
    } finally {
      prove.destroyForcibly();
    }
  }

  @Test
  void eachOpenGoalSaysWhyItIsOpen() throws IOException {
    Path file =
        Run.write(
            folder,
            "a.dfy",
            """
        function Open(n: int): int
        lemma {:axiom} Even(n: int) ensures Open(n) % 2 == 0
        lemma Wrong(n: int) ensures n > 0 { }
        lemma Beyond(n: int) ensures Open(n) > 0 { }
        """);
    Run run = Run.dtac("prove", file, "--budget", 600, "--format", "json");
    assertEquals(List.of("refuted", "out-of-ideas"), run.each("errors", "ending"));
    assertTrue(
        run.json()
            .getAsJsonArray("errors")
            .get(1)
            .getAsJsonObject()
            .get("tried")
            .toString()
            .contains("Even(n);"),
        run.out());
    assertTrue(
        Run.dtac("prove", file, "--budget", 600)
            .out()
            .contains("The search ran out of ideas.\n  tried: "));
    assertEquals(
        List.of("refuted", "out-of-time"),
        Run.dtac("prove", file, "--budget", "0.001", "--format", "json").each("errors", "ending"));
  }

  @Test
  void aMemberKeepsTheProofsOfTheGoalsThatWereClosed() throws IOException {
    Path file =
        Run.write(
            folder,
            "a.dfy",
            """
        function Open(n: int): int
        opaque function One(): int { 1 }
        lemma Half() ensures One() == 1 ensures Open(0) == 1 { }
        """);
    Run run = Run.dtac("prove", file, "--budget", 600, "--format", "json");
    assertEquals(1, run.json().getAsJsonArray("errors").size());
    assertTrue(run.json().get("diff").getAsString().contains("+  reveal One();"), run.out());
  }

  @Test
  void aProofWithBlocksAndNewLemmasReplaysFromItsScript() throws IOException {
    adds(
        """
        function Flip(s: seq<int>): seq<int> { if s == [] then [] else Flip(s[1..]) + [s[0]] }
        lemma Twice(s: seq<int>)
          ensures Flip(Flip(s)) == s
        {
        }
        """,
        "lemma {:generated} Twice_FlipAppend(");
  }

  private static final String NEEDS_A_NUDGE =
      """
      ghost predicate Good()
      ghost predicate Key(n: int)
      opaque function One(): int { 1 }
      lemma {:axiom} Touch(n: int, one: int) requires one == 1 ensures Key(n)
      lemma Goal() requires forall n :: Key(n) && n % 100 == 77 ==> Good() ensures Good() { }
      """;

  @Test
  void aTacticFileAddsRulesAndCandidates() throws IOException {
    Path file = Run.write(folder, "a.dfy", NEEDS_A_NUDGE);
    assertEquals(4, Run.dtac("prove", file).exitCode());
    String call = "call-I(Touch, 177, 1)[@goal]";
    for (String definition :
        List.of(
            "@rule(1) nudge := " + call,
            "@candidates nudge := or(call-I(Touch, 5, 1)[@goal], " + call + ")")) {
      Run run =
          Run.dtac("prove", file, "--tactics", Run.write(folder, "own.dtac", definition + "\n"));
      assertEquals(0, run.exitCode(), run.out() + run.err());
      assertTrue(
          run.out().contains("+  Touch(177, 1);") && !run.out().contains("Touch(5"), run.out());
    }
  }

  @Test
  void theGoalsThatAUsersRuleLeavesGoToTheOtherRules() throws IOException {
    Path rules = Run.write(folder, "own.dtac", "@rule nudge := call-I(Touch, 177, One())[@goal]\n");
    Run run =
        Run.dtac("prove", Run.write(folder, "a.dfy", NEEDS_A_NUDGE), "--tactics", rules, "--trace");
    assertEquals(0, run.exitCode(), run.out() + run.err());
    assertTrue(
        run.err().contains("nudge (") && run.out().contains("reveal One();"),
        run.out() + run.err());
  }

  @Test
  void aWrongMarkBeforeADefinitionIsAnErrorWithItsPosition() throws IOException {
    Path file = Run.write(folder, "a.dfy", NEEDS_A_NUDGE);
    for (String definition :
        List.of(
            "@rules a := done",
            "@rule(99999999999) a := done",
            "@rule a(x) := done",
            "@candidates(1) a := done")) {
      Run run = Run.dtac("prove", file, "--tactics", Run.write(folder, "own.dtac", definition));
      assertEquals(2, run.exitCode());
      assertTrue(run.out().contains("own.dtac(1,0)"), run.out());
    }
  }
}
