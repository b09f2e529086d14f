package dtac.benchmarks.programs;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dtac.mapping.Goal;
import dtac.mapping.Options;
import dtac.mapping.Workspace;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

class GeneratorTest {
  private static final Set<ProgramShape> SHAPES = EnumSet.allOf(ProgramShape.class);
  private static final Set<HintKind> KINDS = EnumSet.allOf(HintKind.class);

  @ParameterizedTest
  @EnumSource(ProgramShape.class)
  void aWholeProgramVerifies(ProgramShape shape) {
    String text = new Generator(400, 1, Set.of(shape), 0, KINDS).text();
    assertTrue(Workspace.of("a.dfy", text, Options.DEFAULT).verify().isVerified());
    long lines = text.lines().count();
    assertTrue(400 <= lines && lines < 600, lines + " lines");
  }

  @ParameterizedTest
  @CsvSource({"ASSERTIONS,3", "INVARIANTS,15", "DECREASES,2", "LEMMA_CALLS,3", "REVEALS,5"})
  void eachMissingHintFailsOneMember(HintKind kind, int missing) {
    String text = new Generator(1200, 2, SHAPES, missing, Set.of(kind)).text();
    List<Goal> goals = Workspace.of("a.dfy", text, Options.DEFAULT).goals();
    assertEquals(missing, goals.stream().map(Goal::member).distinct().count());
    assertEquals(
        missing,
        new Generator(1200, 2, SHAPES, 0, KINDS).text().lines().count() - text.lines().count());
  }

  @Test
  void theSeedDecidesTheText() {
    String text = new Generator(1000, 7, SHAPES, 5, KINDS).text();
    assertEquals(text, new Generator(1000, 7, SHAPES, 5, KINDS).text());
    assertNotEquals(text, new Generator(1000, 8, SHAPES, 5, KINDS).text());
  }
}
