package dtac.benchmarks.candidates;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

class CandidateBenchmarkTest {
  @Test
  void bothJudgesGiveTheSameVerdicts() {
    List<String> lines = new ArrayList<>();
    assertTrue(CandidateBenchmark.run(6, 1, lines::add), lines.toString());
    assertEquals(
        List.of(
            "6 statements, one by one: 5 hold, not proved",
            "6 statements, in batches of 60: 5 hold, not proved",
            "6 invariants, one by one: 4 hold, not proved",
            "6 invariants, in batches of 60: 4 hold, not proved"),
        lines.stream().limit(4).map(line -> line.substring(0, line.indexOf(';'))).toList());
    assertTrue(lines.get(4).matches(".* 1 kept; warm .* 1 kept;.*"), lines.get(4));
  }
}
