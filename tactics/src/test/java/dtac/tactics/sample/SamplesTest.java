package dtac.tactics.sample;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dtac.front.term.Formula;
import dtac.front.term.Instantiation;
import dtac.front.typed.Expr;
import dtac.front.typed.Id;
import dtac.front.typed.Type;
import dtac.mapping.Options;
import dtac.mapping.Workspace;
import dtac.tactics.infer.view.LoopSite;
import dtac.tactics.infer.view.MemberView;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class SamplesTest {
  private static final String CLEAR =
      """
      function Twice(n: nat): int { if n == 0 then 0 else 2 + Twice(n - 1) }
      method M(a: array<int>) requires a.Length > 1 modifies a {
        var odd, square := 1, 0;
        for i := 0 to a.Length /*HEAD*/ { a[i] := 0; square := square + odd; odd := odd + 2; }
      }
      """;

  /** A program, and the samples of the first loop of its method M. */
  private record Run(String program, Samples samples, LoopSite loop) {
    static Run of(String program) {
      LoopSite loop = firstLoop(program);
      return new Run(
          program,
          Samples.of(loop.member.declaration, loop.member.program()).apply(loop.statement),
          loop);
    }

    private static LoopSite firstLoop(String program) {
      return MemberView.of(Workspace.of("test.dfy", program, Options.DEFAULT), new Id("", "", "M"))
          .loops()
          .get(0);
    }

    /** A term at the head of the loop, where k is an integer too. */
    Expr term(String text) {
      LoopSite other =
          firstLoop(
              program.replace(
                  "/*HEAD*/", "invariant forall k: int :: (%1$s) == (%1$s)".formatted(text)));
      Expr.Quantifier holder = other.find(Expr.Quantifier.class).get(0);
      return loop.adopted(
          Instantiation.substitute(
              ((Expr.Binary) holder.body()).left(), Map.of(holder.variables().get(0), K)));
    }

    String print(Expr term) {
      return loop.member.writer.print(term);
    }
  }

  private static final Expr.Var K = Formula.variable("k", Type.Basic.INT);

  private static void judges(Run run, Samples.Verdict verdict, String... formulas) {
    for (String formula : formulas) {
      assertEquals(verdict, run.samples.judge(run.term(formula)), formula);
    }
  }

  @Test
  void tellsTrueFromFalseAndIllFormed() {
    Run run = Run.of(CLEAR);
    judges(
        run,
        Samples.Verdict.HOLDS,
        "2 <= a.Length",
        "odd == Twice(i) + 1",
        "-7 / 2 == -4 && 7 % -2 == 1",
        "forall k, l :: 0 <= k < l < i ==> a[k] == a[l]",
        "a[i..] == old(a[..])[i..]",
        "multiset(a[..i])[0] == i",
        "|set x | x in a[..i]| <= 1");
    judges(
        run,
        Samples.Verdict.REFUTED,
        "i < a.Length",
        "a[i] == a[i]",
        "a[..] == old(a[..])",
        "Twice(i - 1) < odd",
        "exists k :: 0 <= k < i && a[k] == 0");
    judges(run, Samples.Verdict.UNKNOWN, "forall k :: k * k >= 0", "fresh(a)", "1.0 < 2.0");
  }

  @Test
  void findsEquationsAndRanges() {
    Run run = Run.of(CLEAR);
    Equations equations = new Equations(run.samples);
    assertNull(equations.add(run.term("i")));
    assertEquals("odd == 2 * i + 1", run.print(equations.add(run.term("odd"))));
    assertNull(equations.add(run.term("square")));
    assertEquals("i * i == square", run.print(equations.add(run.term("i * i"))));
    assertEquals(
        List.of(new Stretches.Stretch(Formula.ZERO, run.term("i"))),
        new Stretches(run.samples, Stream.of("0", "1", "i", "a.Length").map(run::term).toList())
            .widest(K.variable(), run.term("a[k] == 0")));
    assertTrue(
        run.samples.isIdle(
            run.term("forall k :: i <= k < i ==> a[k] == 0"), List.of(run.term("i"))));
    assertFalse(
        run.samples.isIdle(
            run.term("forall k :: 0 <= k < i ==> a[k] == 0"), List.of(run.term("i"))));
  }

  @Test
  void endsOnEndlessCodeAndGivesUpOnObjects() {
    judges(
        Run.of(
            "function F(n: int): int { F(n + 1) } method M(n: int) { var x := n; while true /*HEAD*/ { x := x + 1; } }"),
        Samples.Verdict.UNKNOWN,
        "F(x) == 0");
    judges(
        Run.of(
            "datatype T = L | N(a: T, b: T) method M() { var t := L; while true /*HEAD*/ { t := N(t, t); } }"),
        Samples.Verdict.REFUTED,
        "t == L");
    judges(
        Run.of("class C {} method M(c: C) { while true /*HEAD*/ { } }"),
        Samples.Verdict.UNKNOWN,
        "false");
  }
}
