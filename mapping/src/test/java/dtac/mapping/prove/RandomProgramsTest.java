package dtac.mapping.prove;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dtac.ivl.Command;
import dtac.ivl.Provenance;
import dtac.ivl.Unit;
import dtac.ivl.check.SortChecker;
import dtac.ivl.print.BoogiePrinter;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;

class RandomProgramsTest {
  private static final int PROGRAMS = 200;
  private static final Prover PROVER = new Prover(new ProverOptions(0, 0, 0));

  private static Set<Provenance> unproved(Command program) {
    Unit unit = Programs.unit(List.of(), program);
    assertEquals(List.of(), SortChecker.check(unit));
    return PROVER.prove(Programs.task(unit)).stream()
        .filter(result -> result.verdict() != Verdict.PROVED)
        .map(CheckResult::origin)
        .collect(Collectors.toSet());
  }

  private static String show(Command program) {
    return BoogiePrinter.print(Programs.unit(List.of(), program));
  }

  @Test
  void withoutLoopsExactlyTheChecksThatARunFailsAreReported() {
    for (int seed = 0; seed < PROGRAMS; seed++) {
      Command program = RandomPrograms.of(seed, false);
      assertEquals(Interpreter.failures(program), unproved(program), () -> show(program));
    }
  }

  @Test
  void withLoopsNoCheckThatARunFailsIsProved() {
    int failures = 0;
    for (int seed = 0; seed < PROGRAMS; seed++) {
      Command program = RandomPrograms.of(seed, true);
      Set<Provenance> failing = Interpreter.failures(program);
      assertTrue(unproved(program).containsAll(failing), () -> show(program));
      failures += failing.size();
    }
    assertTrue(failures > PROGRAMS / 2, "the programs are too tame");
  }

  @Test
  void checksWithOneFingerprintHaveOneVerdict() {
    Map<String, Verdict> seen = new HashMap<>();
    for (int seed = 0; seed < PROGRAMS; seed++) {
      Task task = Programs.task(Programs.unit(List.of(), RandomPrograms.of(seed, seed % 2 == 0)));
      for (CheckResult result : PROVER.prove(task)) {
        Verdict first =
            seen.computeIfAbsent(task.fingerprint(result.index()), k -> result.verdict());
        assertEquals(first, result.verdict(), "seed " + seed);
      }
    }
  }
}
