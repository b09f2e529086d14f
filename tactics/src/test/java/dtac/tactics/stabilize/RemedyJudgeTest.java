package dtac.tactics.stabilize;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dtac.front.typed.Id;
import dtac.mapping.Options;
import dtac.mapping.Workspace;
import dtac.mapping.cost.SeedRun;
import dtac.mapping.cost.SeedRuns;
import dtac.mapping.cost.Spread;
import dtac.tactics.infer.Deadline;
import dtac.tactics.minimize.MemberUses;
import java.time.Duration;
import java.util.List;
import org.junit.jupiter.api.Test;

class RemedyJudgeTest {
  private static final String PROGRAM =
      """
      function f(x: int): int
      function g(x: int): int
      ghost predicate Above() { forall x {:trigger f(x)} :: f(x) > g(x) }
      lemma User() requires Above() && g(3) == 0 ensures f(3) > 0 {}
      lemma Other() requires Above() ensures f(3) > 0 || f(3) <= 0 {}
      lemma Needs(a: int) requires Above() && forall y {:trigger g(y)} :: g(y) == 0 ensures f(a) > 0 {}
      """;

  private final Workspace version = Workspace.of("test.dfy", PROGRAM, Options.DEFAULT);
  private final RemedyJudge judge =
      new RemedyJudge(
          version, new MemberUses(version), Deadline.after(Duration.ofDays(1), () -> false));
  private final List<Id> other = List.of(version.named("Other"));

  @Test
  void refusesATriggerThatCostsAnotherMemberItsProof() {
    assertTrue(version.verify().isVerified());
    assertFalse(
        judge.sparesOthers(
            version,
            version.withText(PROGRAM.replace("trigger f(x)", "trigger g(x)")),
            other,
            false));
    assertTrue(
        judge.sparesOthers(
            version,
            version.withText(PROGRAM.replace("trigger f(x)", "trigger f(x)} {:trigger g(x)")),
            other,
            false));
  }

  @Test
  void anEditMustLowerTheCostAndKeepTheProof() {
    List<Id> user = List.of(version.named("User"));
    Spread costly =
        new Spread(List.of(new SeedRun(0, true, 900_000, 0), new SeedRun(1, true, 100_000, 0)));
    assertEquals(0, judge.improved(version, user, costly).failing());
    assertNull(judge.improved(version, user, new SeedRuns(version, user).spread(0, 2)));
    assertNull(
        judge.improved(
            version.withText(PROGRAM.replace("f(3) > 0 {}", "f(3) > 1 {}")), user, costly));
  }
}
