package dtac.smt;

import static dtac.ivl.TermFactory.apply;
import static dtac.ivl.TermFactory.eq;
import static dtac.ivl.TermFactory.integer;
import static dtac.ivl.TermFactory.lt;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertInstanceOf;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.microsoft.z3.Context;
import com.microsoft.z3.Native;
import com.microsoft.z3.Version;
import dtac.ivl.Function;
import dtac.ivl.Primitive;
import dtac.ivl.Sort;
import dtac.ivl.Term;
import dtac.ivl.TermFactory;
import java.io.IOException;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.TreeMap;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class SolverTest {
  private static final SolverPool POOL = new SolverPool();
  private static final Sort INT = Sort.Basic.INT;
  private static final Sort BOOL = Sort.Basic.BOOL;
  private static final Sort BYTE = new Sort.Bits(8);
  private static final Term.Variable X = new Term.Variable("x", INT);
  private static final Term.Variable Y = new Term.Variable("y|", INT);
  private static final Function F = new Function("and", List.of(INT), INT);

  private static Answer refute(Term claim) {
    try (Solver solver = POOL.open(SolverSettings.STANDARD)) {
      solver.add(TermFactory.not(claim));
      return solver.check(0, 0);
    }
  }

  /** Both as terms and as text. */
  private static void assertValid(Term claim) {
    assertEquals(Answer.UNSAT, refute(claim));
    // Options in a script would change the whole process.
    String script =
        SmtLibPrinter.print(new SolverSettings(new TreeMap<>()), List.of(), TermFactory.not(claim));
    try (Context context = new Context()) {
      assertEquals("unsat", Native.evalSmtlib2String(context.nCtx(), script).strip(), script);
    }
  }

  private static Term bits(int value) {
    return new Term.Whole(BigInteger.valueOf(value), BYTE);
  }

  private static Term real(String value) {
    return new Term.Real(new BigDecimal(value));
  }

  private static Term endless() {
    Term body = lt(F.of(X), F.of(F.of(X)));
    Term loop = new Term.Quantifier(true, List.of(X), List.of(List.of(F.of(X))), body, 0);
    return TermFactory.and(loop, lt(Y, F.of(Y)));
  }

  @Test
  void arithmeticIsEuclidean() {
    assertValid(eq(apply(Primitive.DIV, INT, integer(-7), integer(2)), integer(-4)));
    assertValid(eq(apply(Primitive.MOD, INT, integer(-7), integer(-2)), integer(1)));
    assertValid(
        eq(apply(Primitive.FLOOR, INT, real("-0.5")), apply(Primitive.NEG, INT, integer(1))));
    Term one = apply(Primitive.TO_REAL, Sort.Basic.REAL, integer(1));
    assertValid(eq(apply(Primitive.REAL_DIV, Sort.Basic.REAL, one, real("1E+1")), real("0.1")));
  }

  @Test
  void bitVectorsAreUnsigned() {
    assertValid(eq(apply(Primitive.BITS_DIV, BYTE, bits(200), bits(7)), bits(28)));
    assertValid(eq(apply(Primitive.BITS_MOD, BYTE, bits(200), bits(7)), bits(4)));
    assertValid(eq(apply(Primitive.BITS_SHIFT_RIGHT, BYTE, bits(200), bits(3)), bits(25)));
    assertValid(apply(Primitive.BITS_LT, BOOL, bits(7), bits(200)));
    assertValid(eq(apply(Primitive.INT_TO_BITS, BYTE, integer(-1)), bits(255)));
    for (int width : new int[] {4, 8, 12}) {
      Term resized = apply(Primitive.RESIZE_BITS, new Sort.Bits(width), bits(200));
      assertValid(eq(apply(Primitive.BITS_TO_INT, INT, resized), integer(200 % (1 << width))));
    }
  }

  @Test
  void aTermSharedAcrossBindersKeepsItsVariables() {
    Term.Variable z = new Term.Variable("z", INT);
    Term shared = F.of(X);
    Term inner =
        TermFactory.forall(List.of(z), List.of(List.of(F.of(z))), TermFactory.le(shared, F.of(z)));
    Term least =
        TermFactory.forall(
            List.of(X), List.of(List.of(shared)), TermFactory.implies(eq(shared, X), inner));
    Term given = TermFactory.and(least, eq(F.of(Y), Y));
    assertValid(TermFactory.implies(given, TermFactory.le(Y, F.of(integer(3)))));
    assertEquals(
        Answer.CANDIDATE, refute(TermFactory.implies(given, TermFactory.le(F.of(integer(3)), Y))));
  }

  @Test
  void aHeavyQuantifierIsWithinTheMatchingThreshold() {
    Term heavy =
        new Term.Quantifier(true, List.of(X), List.of(List.of(F.of(X))), lt(X, F.of(X)), 40);
    assertEquals(Answer.UNSAT, refute(TermFactory.implies(heavy, lt(Y, F.of(Y)))));
  }

  @Test
  void anUnusableTriggerIsDropped() {
    List<List<Term>> triggers =
        List.of(List.of(X), List.of(F.of(TermFactory.ite(lt(X, Y), X, Y))), List.of(F.of(X)));
    Term all = TermFactory.forall(List.of(X), triggers, lt(X, F.of(X)));
    assertEquals(Answer.UNSAT, refute(TermFactory.implies(all, lt(Y, F.of(Y)))));
  }

  @Test
  void theResourceLimitStopsAMatchingLoopAtTheSamePointEachTime() {
    long[] used = new long[2];
    for (int i = 0; i < used.length; i++) {
      try (Solver solver = POOL.open(SolverSettings.STANDARD)) {
        solver.add(endless());
        assertEquals(Answer.EXHAUSTED, solver.check(5000, 0));
        used[i] = solver.resourcesUsed();
      }
    }
    assertTrue(used[0] >= 5000);
    assertEquals(used[0], used[1]);
  }

  @Test
  void soDoesTheClock() {
    try (Solver solver = POOL.open(SolverSettings.STANDARD)) {
      solver.add(endless());
      assertEquals(Answer.EXHAUSTED, solver.check(0, 20));
    }
  }

  @Test
  void theCacheIsNamedAfterTheVersionAndMendsItself(@TempDir Path folder) throws IOException {
    assertTrue(Version.getString().startsWith(NativeLibrary.VERSION + "."));
    Path file = NativeLibrary.unpack(folder.resolve("cache"))[1];
    long size = Files.size(file);
    Files.writeString(file, "cut short");
    assertEquals(size, Files.size(NativeLibrary.unpack(folder.resolve("cache"))[1]));
  }

  @Test
  void aSolverHasItsOwnEagerThresholdAndLeavesTheOthersTheirs() {
    SolverSettings shallow = SolverSettings.STANDARD.with("smt.qi.eager_threshold", "5.0");
    assertEquals(Answer.CANDIDATE, followChain(shallow));
    assertEquals(Answer.UNSAT, followChain(SolverSettings.STANDARD));
    assertEquals(Answer.UNSAT, followChain(shallow.with("smt.qi.lazy_threshold", "44.0")));
  }

  /** Needs 30 instances, each made from the one before. Z3 by itself makes 20 in the end. */
  private static Answer followChain(SolverSettings settings) {
    Term next = F.of(TermFactory.add(X, integer(1)));
    try (Solver solver = POOL.open(settings)) {
      solver.add(
          new Term.Quantifier(true, List.of(X), List.of(List.of(F.of(X))), lt(F.of(X), next), 1));
      solver.add(TermFactory.not(lt(F.of(integer(0)), F.of(integer(30)))));
      return solver.check(0, 0);
    }
  }

  /** With a quantifier Z3 answers "unknown", and its model is partial. */
  @Test
  void aCandidateGivesValuesForTheTermsThatItHasSeen() {
    Sort thing = new Sort.Named("Thing");
    Function g = new Function("g", List.of(INT), thing);
    Term r = new Term.Variable("r", Sort.Basic.REAL);
    Term doubled = TermFactory.add(X, X);
    try (Solver solver = POOL.open(SolverSettings.STANDARD)) {
      solver.add(TermFactory.forall(List.of(X), List.of(List.of(F.of(X))), eq(F.of(X), doubled)));
      solver.add(eq(Y, F.of(integer(-4))));
      solver.add(eq(apply(Primitive.MUL, r.sort(), real("3"), r), real("-1")));
      solver.add(eq(g.of(Y), g.of(integer(1))));
      solver.add(TermFactory.ne(g.of(Y), g.of(integer(2))));
      assertEquals(Answer.CANDIDATE, solver.check(0, 0));
      assertEquals(integer(-8), solver.evaluate(Y));
      assertEquals(TermFactory.TRUE, solver.evaluate(lt(Y, integer(0))));
      assertEquals(apply(Primitive.REAL_DIV, r.sort(), real("-1"), real("3")), solver.evaluate(r));
      assertEquals(solver.evaluate(g.of(integer(1))), solver.evaluate(g.of(integer(-8))));
      assertNotEquals(solver.evaluate(g.of(integer(1))), solver.evaluate(g.of(integer(2))));
      Term unseen = F.of(integer(500));
      assertInstanceOf(Term.Whole.class, solver.evaluate(unseen));
      assertNotEquals(integer(1000), solver.evaluate(unseen));
      solver.add(lt(Y, unseen));
      assertEquals(Answer.CANDIDATE, solver.check(0, 0));
      assertEquals(integer(1000), solver.evaluate(unseen));
      solver.add(TermFactory.FALSE);
      assertEquals(Answer.UNSAT, solver.check(0, 0));
      assertNull(solver.evaluate(Y));
    }
  }
}
