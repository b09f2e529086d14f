package dtac.benchmarks.random;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;

import java.util.HashSet;
import java.util.Set;
import org.junit.jupiter.api.Test;

class RandomProgramTest {
  @Test
  void aSeedGivesOneProgram() {
    assertEquals(RandomProgram.of(7), RandomProgram.of(7));
    assertNotEquals(RandomProgram.of(7), RandomProgram.of(8));
  }

  @Test
  void aFewHundredProgramsHaveEveryFeature() {
    Set<String> missing = new HashSet<>(RandomProgram.allFeatures());
    for (int seed = 0; seed < 300; seed++) {
      RandomProgram.of(seed).features().forEach(missing::remove);
    }
    assertEquals(Set.of(), missing);
  }
}
