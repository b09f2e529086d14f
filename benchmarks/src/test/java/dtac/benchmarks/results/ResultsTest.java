package dtac.benchmarks.results;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import dtac.benchmarks.report.StoredRun;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ResultsTest {
  /** As the first release wrote it. It must stay readable. */
  private static final String FORMAT_1 =
      """
      {"format":1,"versions":{"dtac":"0.1.0"},"options":{"budget":"20.0"},"machine":{"cores":"2"}}
      {"file":"a.dfy","strategy":"guess","digest":"00","lines":7,"verdict":"verified","message":"","millis":9,\
      "loadMillis":3,"searchMillis":4,"goalsBefore":1,"goals":0,"steps":["IH-I"],"solverCalls":5,"solverMillis":2,\
      "checked":6,"reused":8,"peakBytes":100,"diff":"+x","lost":false,"finished":1}
      """;

  @TempDir Path folder;

  @Test
  void readsFormat1() throws IOException {
    Files.writeString(folder.resolve("a.jsonl"), FORMAT_1 + "{\"file\":\"b.d");
    assertEquals(
        List.of(
            new Result(
                "a.dfy",
                "guess",
                "00",
                7,
                "verified",
                "",
                9,
                3,
                4,
                1,
                0,
                List.of("IH-I"),
                5,
                2,
                6,
                8,
                100,
                "+x",
                false,
                1,
                null,
                null,
                List.of())),
        Results.in(folder).all());
  }

  @Test
  void twoRunsCannotWriteOneFile() {
    Header header = new Header(1, Map.of(), Map.of(), Map.of());
    Path path = folder.resolve("a.jsonl");
    ResultsFile first = ResultsFile.open(path, header);
    assertThrows(BenchException.class, () -> ResultsFile.open(path, header));
    first.close();
    assertEquals(List.of(header), Results.in(folder).headers());
  }

  @Test
  void damagedAndMissingRowsAreNamed() throws IOException {
    String row = FORMAT_1.lines().toList().get(1);
    Path file =
        Files.writeString(
            folder.resolve("a.jsonl"),
            String.join(
                "\n",
                FORMAT_1,
                row.replace("\"millis\":9,", ""),
                row.replace(":7,", ":-7,"),
                FORMAT_1,
                row.substring(0, 50)));
    assertEquals(Map.of(file, List.of(4, 5, 9)), Results.in(folder).damaged());
    PlannedResults.write(folder, List.of(List.of("a.dfy", "guess"), List.of("b.dfy", "guess")));
    assertEquals(
        List.of(
            file + "(4,0): this line is damaged or has no end, and is left out, with 2 more",
            "results missing: 1 of 2, such as guess on b.dfy; the run's command fills them in"),
        StoredRun.in(folder).warnings());
  }
}
