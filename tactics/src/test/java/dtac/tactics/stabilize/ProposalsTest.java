package dtac.tactics.stabilize;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dtac.front.source.Span;
import dtac.front.typed.Id;
import dtac.mapping.Options;
import dtac.mapping.Workspace;
import dtac.mapping.cost.SeedRun;
import dtac.tactics.edit.Draft;
import dtac.tactics.edit.Routine;
import dtac.tactics.guard.ProofState;
import dtac.tactics.guard.Visibility;
import dtac.tactics.infer.Deadline;
import java.time.Duration;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class ProposalsTest {
  private static Workspace open(String program) {
    Workspace version = Workspace.of("test.dfy", program, Options.DEFAULT);
    assertTrue(version.isResolved(), () -> version.diagnostics().toString());
    return version;
  }

  private static Routine routine(Workspace version, String name) {
    return new Draft(version, List.of()).outline().named(name);
  }

  /** The text after a proposal, which must pass the guard and verify. */
  private static String after(Workspace version, Proposal proposal) {
    Workspace edited = proposal.result().get();
    assertTrue(edited.isResolved(), () -> edited.diagnostics().toString());
    assertEquals(
        List.of(), ProofState.initial(version, Visibility.AS_MARKED).propose(edited).refusals());
    assertTrue(edited.verify().isVerified());
    return edited.source().text();
  }

  @Test
  void hidesOnlyWhatTheProofDoesNotNeedByTheNamesThatItSees() {
    Workspace version =
        open(
            """
        module Far { function Mix(a: int): int { a * a * a } }
        module Near {
          import F = Far
          function Next(a: int): int { a + 1 }
          predicate Odd(a: int) { a % 2 == 1 }
          lemma Grows(a: int)
            requires Odd(a)
            ensures Next(F.Mix(a)) > F.Mix(a)
          {
            assert Odd(a);
          }
        }
        """);
    List<Id> unfolded = Stream.of("Near.Next", "Far.Mix", "Near.Odd").map(version::named).toList();
    List<Proposal> proposals =
        new HideProposals(
                version, version.named("Near.Grows"), routine(version, "Near.Grows").body())
            .of(unfolded);
    assertTrue(
        after(version, proposals.get(0)).contains("  {\n    hide F.Mix, Odd;\n    assert Odd(a);"));
  }

  @Test
  void movesHintsWithTheirCommentsIntoTheAssertionAndLeavesCodeAlone() {
    String head =
        """
        lemma Fact(n: int) ensures n * n >= 0 {}
        method Act() {}
        method M(n: int) {
          Act();
        """;
    Workspace version =
        open(
            head
                + """
          Fact(n); // why
          assert n * n + 1 > 0;
          Act();
          Fact(n + 1); // and why
          assert (n + 1) * (n + 1) >= 0 by { Fact(0); }
        }
        """);
    List<Proposal> proposals =
        new HintProposals(version, version.named("M"), routine(version, "M")).isolations();
    assertEquals(
        head
            + """
          assert n * n + 1 > 0 by {
            Fact(n); // why
          }
          Act();
          assert (n + 1) * (n + 1) >= 0 by {
            Fact(n + 1); // and why
            Fact(0); }
        }
        """,
        after(version, proposals.get(0)));
  }

  @Test
  void writesEachTermThatCanBeATriggerInPlaceOfTheOldOnes() {
    String program =
        """
        function f(x: int): int
        function g(x: int): int
        lemma L(a: int)
          requires forall x: int {:trigger f(x)} | x > 0 :: f(x) == f(x + 1) + g(g(x))
        {}
        """;
    Workspace version = open(program);
    int start = program.indexOf("forall");
    List<Proposal> proposals =
        TriggerProposals.of(
            version, version.named("L"), new Span(version.source(), start, start, start));
    assertEquals(
        List.of(
            program.replace("trigger f(x)", "trigger g(g(x))"),
            program.replace("trigger f(x)", "trigger g(x)")),
        proposals.stream().map(proposal -> after(version, proposal)).toList());
    assertFalse(proposals.get(0).isLocal());
  }

  @Test
  void dropsLemmaCallsButNeitherCodeNorAssertions() {
    String program =
        """
     lemma Fact() {}
     method Act() {}
     method M() {
       Act();
       Fact();
       assert true;
     }
     """;
    Workspace version = open(program);
    assertEquals(
        List.of(program.replace("  Fact();\n", "")),
        new HintProposals(version, version.named("M"), routine(version, "M"))
            .drops().stream().map(proposal -> after(version, proposal)).toList());
  }

  @Test
  void extractsTheCostliestAssertion() {
    Workspace version =
        open(
            """
     method M(s: seq<int>, t: seq<int>, n: nat) {
       assert n + 1 > 0;
       assert (s + t)[|s|..] == t;
     }
     """);
    List<Proposal> proposals =
        LemmaProposals.of(
            ProofState.initial(version, Visibility.AS_MARKED),
            version.named("M"),
            routine(version, "M"),
            new SeedRun(0, true, 0, 0),
            Deadline.after(Duration.ofDays(1), () -> false));
    String text = after(version, proposals.get(0));
    assertTrue(
        text.contains("ensures (s + t)[|s|..] == t") && text.contains("assert n + 1 > 0;"), text);
  }
}
