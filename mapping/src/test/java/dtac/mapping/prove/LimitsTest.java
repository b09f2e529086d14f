package dtac.mapping.prove;

import static org.junit.jupiter.api.Assertions.assertEquals;

import dtac.front.source.Span;
import dtac.front.typed.Attribute;
import dtac.front.typed.Expr;
import dtac.front.typed.Program;
import dtac.front.typed.Type;
import dtac.mapping.Checks;
import java.math.BigInteger;
import java.util.List;
import org.junit.jupiter.api.Test;

class LimitsTest {
  private static final ProverOptions BASE = new ProverOptions(1000, 30_000, 5);

  private static List<Attribute> written(String name, long value) {
    return List.of(
        new Attribute(
            Span.NONE,
            name,
            List.of(new Expr.IntLiteral(Span.NONE, Type.Basic.INT, BigInteger.valueOf(value)))));
  }

  @Test
  void attributesRaiseLimits() {
    assertEquals(
        new ProverOptions(3000, 90_000, 5), Limits.of(BASE, written("timeLimitMultiplier", 3)));
    assertEquals(new ProverOptions(2000, 60_000, 5), Limits.of(BASE, written("timeLimit", 60)));
    assertEquals(new ProverOptions(7000, 30_000, 5), Limits.of(BASE, written("rlimit", 7)));
    Attribute text =
        new Attribute(
            Span.NONE,
            "resource_limit",
            List.of(new Expr.StringLiteral(Span.NONE, Type.Basic.INT, "5e3")));
    assertEquals(new ProverOptions(5000, 30_000, 5), Limits.of(BASE, List.of(text)));
  }

  @Test
  void dafnysLimitIsForOneOfSeveralTries() {
    assertEquals(12_000_000, Limits.fromDafny(1_000_000));
    assertEquals(500, Limits.fromDafny(500));
    assertEquals(0, Limits.fromDafny(0));
    assertEquals(Integer.MAX_VALUE, Limits.fromDafny(Long.MAX_VALUE));
    assertEquals(24_000_000, Limits.of(BASE, written("rlimit", 2000)).resourceLimit());
  }

  @Test
  void limitsGrowWithTheConditionUpToFourTimes() {
    assertEquals(BASE, Limits.forSize(BASE, 10));
    assertEquals(new ProverOptions(2000, 60_000, 5), Limits.forSize(BASE, 5000));
    assertEquals(new ProverOptions(4000, 120_000, 5), Limits.forSize(BASE, 1_000_000));
  }

  @Test
  void eachBatchAddsToTheLimits() {
    Program program =
        Checks.open(
                """
        lemma Plain(x: int) { assert x == x; }
        lemma Cut(x: int) { assert {:split_here} x == x; if x > 0 { assert {:focus} x >= 1; } }
        lemma {:vcs_max_splits 2} Halved() {}
        """)
            .program();
    assertEquals(
        List.of(1000L, 3000L, 2000L),
        program.declarations().stream()
            .map(program::declaration)
            .filter(
                declaration -> List.of("Plain", "Cut", "Halved").contains(declaration.id().name()))
            .map(declaration -> Limits.of(BASE, declaration).resourceLimit())
            .toList());
  }

  @Test
  void nothingIsLoweredAndGuessesStayQuick() {
    assertEquals(BASE, Limits.of(BASE, written("resource_limit", 5)));
    ProverOptions quick = ProverOptions.quick(1000, 100);
    assertEquals(quick, Limits.of(quick, written("timeLimitMultiplier", 3)));
  }
}
