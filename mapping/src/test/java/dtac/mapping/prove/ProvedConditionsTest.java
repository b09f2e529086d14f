package dtac.mapping.prove;

import static dtac.ivl.TermFactory.ZERO;
import static dtac.ivl.TermFactory.le;
import static dtac.ivl.TermFactory.lt;
import static dtac.mapping.prove.Programs.X;
import static dtac.mapping.prove.Programs.assume;
import static dtac.mapping.prove.Programs.check;
import static dtac.mapping.prove.Programs.unit;
import static dtac.mapping.prove.Verdict.FAILED;
import static dtac.mapping.prove.Verdict.PROVED;
import static dtac.mapping.prove.Verdict.TIMED_OUT;
import static org.junit.jupiter.api.Assertions.assertEquals;

import dtac.ivl.Axiom;
import dtac.ivl.Function;
import dtac.ivl.Sort;
import dtac.ivl.Term;
import dtac.ivl.Unit;
import dtac.mapping.runtime.ProofRuntime;
import java.util.List;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

class ProvedConditionsTest {
  private static final Function C = new Function("c", List.of(), Sort.Basic.INT);

  private final ProofRuntime runtime = new ProofRuntime();

  @BeforeEach
  void keep() {
    runtime.expectRepeats();
  }

  @AfterEach
  void forget() {
    runtime.close();
  }

  private static Unit program(Term axiom, Term assumption) {
    return unit(List.of(new Axiom("c", axiom, List.of(C))), assume(assumption), check(lt(ZERO, X)));
  }

  private static Unit right() {
    return program(lt(ZERO, C.of()), le(C.of(), X));
  }

  @Test
  void theSameConditionNeedsNoSolver() {
    assertEquals(List.of(PROVED), verdicts(ProverOptions.DEFAULT, right()));
    long calls = runtime.effort().solverCalls();
    assertEquals(List.of(PROVED), verdicts(ProverOptions.DEFAULT, right()));
    assertEquals(calls, runtime.effort().solverCalls());
  }

  @Test
  void otherFactsAndLimitsAreJudgedAnew() {
    assertEquals(List.of(PROVED), verdicts(ProverOptions.DEFAULT, right()));
    Unit weakAxiom = program(le(ZERO, C.of()), le(C.of(), X));
    Unit weakAssumption = program(lt(ZERO, C.of()), le(X, C.of()));
    for (Unit wrong : List.of(weakAxiom, weakAssumption, weakAxiom)) {
      assertEquals(List.of(FAILED), verdicts(ProverOptions.DEFAULT, wrong));
    }
    assertEquals(List.of(TIMED_OUT), verdicts(new ProverOptions(1, 0, 0), right()));
  }

  private List<Verdict> verdicts(ProverOptions options, Unit unit) {
    return new Prover(options, runtime)
        .prove(Programs.task(unit)).stream().map(CheckResult::verdict).toList();
  }
}
