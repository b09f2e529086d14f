package dtac.smt;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.microsoft.z3.Global;
import dtac.ivl.Function;
import dtac.ivl.Sort;
import dtac.ivl.Term;
import dtac.ivl.TermFactory;
import java.util.List;
import org.junit.jupiter.api.Test;

class MemoryShortageTest {
  private static final SolverPool POOL = new SolverPool();
  private static final String WATERMARK = "memory_high_watermark_mb";
  private static final Term.Variable X = new Term.Variable("x", Sort.Basic.INT);
  private static final Function F = new Function("f", List.of(Sort.Basic.INT), Sort.Basic.INT);

  @Test
  void aSearchThatFillsTheMemoryIsExhaustedAndTheNextOneWorks() {
    boolean strainedBefore = Z3Process.strained;
    try (Solver solver = POOL.open(SolverSettings.STANDARD)) {
      solver.add(
          TermFactory.forall(
              List.of(X), List.of(List.of(F.of(X))), TermFactory.lt(F.of(X), F.of(F.of(X)))));
      solver.add(TermFactory.lt(F.of(TermFactory.integer(0)), TermFactory.integer(0)));
      String usual = Global.getParameter(WATERMARK);
      Z3Process.strained = false;
      Global.setParameter(WATERMARK, "1");
      try {
        assertEquals(Answer.EXHAUSTED, solver.check(1_000_000, 0));
        assertTrue(Z3Process.strained, "memory was the reason");
      } finally {
        Global.setParameter(WATERMARK, usual);
        Z3Process.strained = strainedBefore;
      }
    }
    try (Solver solver = POOL.open(SolverSettings.STANDARD)) {
      solver.add(TermFactory.lt(F.of(X), F.of(X)));
      assertEquals(Answer.UNSAT, solver.check(0, 0));
    }
  }
}
