package dtac.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ShardsTest {
  @TempDir Path folder;

  @Test
  void eachMemberIsInOneShardWhichSaysThatItIsAPart() throws IOException {
    Path file =
        Run.write(
            folder,
            "a.dfy",
            IntStream.range(0, 5)
                .mapToObj(i -> "method M" + i + "(x: int) { assert x > " + i + "; }\n")
                .collect(Collectors.joining()));
    List<List<String>> lines = new ArrayList<>();
    for (String shard : List.of("1/3", "2/3", "3/3")) {
      lines.add(Run.dtac("verify", "--format=json", "--shard", shard, file).each("errors", "line"));
    }
    assertEquals(List.of(List.of("1", "4"), List.of("2", "5"), List.of("3")), lines);
    Run idle = Run.dtac("verify", "--allow-warnings=false", "--shard", "9/9", file);
    assertEquals(0, idle.exitCode());
    assertTrue(idle.out().startsWith("Warning: shard 9/9 checks only 0 of 5 members;"), idle.out());
  }

  @Test
  void theProgramsOfABatchAreDealtOutWhole() throws IOException {
    Path first = Run.write(folder, "a.dfy", "method A() {} method B() {}");
    Path second = Run.write(folder, "b.dfy", "method C() {} method D() { assert false; }");
    Run run = Run.dtac("verify", "--each", "--shard=1/2", first, second);
    assertEquals(4, run.exitCode());
    assertTrue(run.out().startsWith("shard 1/2 checks only 1 of 2 programs;"), run.out());
    assertFalse(run.out().contains("a.dfy"), run.out());
  }

  @ParameterizedTest
  @ValueSource(strings = {"0/2", "3/2", "1/0", "2", "a/b", "-1/2", "1/99999999999", ""})
  void aBadShardIsRefused(String shard) throws IOException {
    Run run = Run.dtac("verify", "--shard=" + shard, Run.write(folder, "a.dfy", ""));
    assertEquals(1, run.exitCode());
    assertTrue(run.err().startsWith("dtac: --shard "), run.err());
  }
}
