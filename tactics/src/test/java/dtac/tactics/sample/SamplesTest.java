package dtac.tactics.sample;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dtac.front.source.Span;
import dtac.front.term.Formula;
import dtac.front.term.Instantiation;
import dtac.front.term.Rewriting;
import dtac.front.term.TermParts;
import dtac.front.typed.Expr;
import dtac.front.typed.Id;
import dtac.front.typed.Type;
import dtac.front.typed.Variable;
import dtac.mapping.Options;
import dtac.mapping.Workspace;
import dtac.tactics.infer.view.LoopSite;
import dtac.tactics.infer.view.MemberView;
import java.util.HashMap;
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
          Samples.of(
                  loop.member.id,
                  loop.member.workspace.program(),
                  loop.member.workspace.callGraph(),
                  () -> false)
              .apply(loop.statement),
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
      return adopted(
          Instantiation.substitute(
              ((Expr.Binary) holder.body()).left(), Map.of(holder.variables().get(0), K)));
    }

    /** A term of another version of the member, on the variables that have the same names here. */
    private Expr adopted(Expr term) {
      Map<Variable, Expr> own = new HashMap<>();
      for (Variable other : TermParts.free(term)) {
        loop.visible.stream()
            .filter(
                name -> name instanceof Expr.Var use && use.variable().name().equals(other.name()))
            .forEach(name -> own.put(other, name));
      }
      return Instantiation.substitute(Rewriting.plain(term), own);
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
        "fresh(a)",
        "a[i] == a[i]",
        "a[..] == old(a[..])",
        "Twice(i - 1) < odd",
        "exists k :: 0 <= k < i && a[k] == 0");
    judges(run, Samples.Verdict.UNKNOWN, "forall k :: k * k >= 0");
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
  void endsOnEndlessCodeAndOnPreconditionsThatNothingMeets() {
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
        Run.of("method M(n: int) requires n * n == 2 { while true /*HEAD*/ { } }"),
        Samples.Verdict.UNKNOWN,
        "false");
  }

  @Test
  void coversObjectsMapsAndReals() {
    Run run =
        Run.of(
            """
      class Counter {
        var count: int
        var cells: array<int>
        constructor () { count := 0; cells := new int[3](_ => 1); }
      }
      method M(c: Counter, n: nat) modifies c, c.cells requires n == c.cells.Length {
        var half, squares := 0.0, map[];
        for i := 0 to n /*HEAD*/ {
          c.count, c.cells[i] := c.count + 2, 7;
          half, squares := half + 0.5, squares[i := i * i];
        }
      }
      """);
    judges(
        run,
        Samples.Verdict.HOLDS,
        "c.count == old(c.count) + 2 * i",
        "2.0 * half == i as real",
        "forall k | k in squares :: squares[k] == k * k");
    judges(run, Samples.Verdict.REFUTED, "unchanged(c)", "half < 1.0", "squares[i] == squares[i]");
    List<Expr> counters = List.of(run.term("i"));
    for (String formula :
        List.of(
            "c.count >= old(c.count)",
            "forall k :: i <= k < n ==> c.cells[k] == old(c.cells[k])")) {
      assertFalse(run.samples.isIdle(run.term(formula), counters), formula);
      // The states are as they were.
      judges(run, Samples.Verdict.HOLDS, formula);
    }
  }

  @Test
  void passesOverFalseClaims() {
    Run run =
        Run.of(
            """
      lemma Wrong() requires false {}
      function Next(n: int): int ensures Next(n) < n { assert false; n + 1 }
      method Put(a: array<int>, i: int) requires false ensures false { a[i] := 0; }
      method M(a: array<int>) {
        var i := 0;
        assert false;
        while i < a.Length /*HEAD*/ invariant i < 0 decreases i {
          Wrong();
          calc { 0; 1; }
          forall j | 0 <= j < 2 ensures false {}
          Put(a, i);
          i := Next(i);
        }
      }
      """);
    judges(run, Samples.Verdict.HOLDS, "forall k :: 0 <= k < i ==> a[k] == 0");
    judges(run, Samples.Verdict.REFUTED, "i < 3");
  }

  @Test
  void refutesAnIllTypedGuess() {
    Run run = Run.of(CLEAR);
    assertEquals(
        Samples.Verdict.REFUTED, run.samples.judge(Formula.less(run.term("i"), run.term("a[..]"))));
    assertEquals(
        Samples.Verdict.REFUTED,
        run.samples.judge(new Expr.Destruct(Span.NONE, Type.Basic.BOOL, run.term("i"), "head")));
  }
}
