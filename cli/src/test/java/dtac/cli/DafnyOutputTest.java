package dtac.cli;

import static dtac.cli.Run.dtac;
import static dtac.cli.Run.write;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import javax.xml.parsers.DocumentBuilderFactory;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.w3c.dom.Document;
import org.w3c.dom.Element;

/** The options of Dafny's about what is read and what is printed. */
class DafnyOutputTest {
  @TempDir Path folder;
  private Path file;

  @BeforeEach
  void writeProgram() throws IOException {
    file =
        write(
            folder,
            "a & b.dfy",
            """
        module M {
          function Half(x: int, y: int): int requires y > 0 { x / y }
          lemma Wrong(x: int) ensures x >= 0 {}
        }
        """);
  }

  private String log(String form, Object... more) throws IOException {
    Path log = folder.resolve("out/log");
    List<Object> arguments =
        new ArrayList<>(List.of("verify", "--log-format", form + ";LogFileName=" + log, file));
    arguments.addAll(List.of(more));
    assertEquals(4, dtac(arguments.toArray()).exitCode());
    return Files.readString(log);
  }

  private static List<String> rows(String csv) {
    return csv.lines()
        .skip(1)
        .map(row -> row.replaceFirst(",00:00:\\d\\d\\.\\d{7},[1-9]\\d*,0$", ""))
        .sorted()
        .toList();
  }

  @Test
  void csvHasARowForEachBatch() throws IOException {
    String csv = log("csv");
    assertTrue(csv.startsWith("TestResult.DisplayName,TestResult.Outcome,TestResult.Duration,"));
    assertEquals(
        List.of("M.Half (well-formedness),Passed", "M.Wrong (correctness),Failed"), rows(csv));
  }

  @Test
  void manyProgramsMakeOneLog() throws IOException {
    Path other = write(folder, "b.dfy", "lemma Other(x: nat) ensures x + x >= x {}");
    assertEquals(
        List.of(
            "M.Half (well-formedness),Passed",
            "M.Wrong (correctness),Failed",
            "Other (correctness),Passed"),
        rows(log("csv", other, "--each")));
  }

  @Test
  void trxIsXmlWithATestForEachBatch() throws Exception {
    log("trx");
    Document trx =
        DocumentBuilderFactory.newInstance()
            .newDocumentBuilder()
            .parse(folder.resolve("out/log").toFile());
    Element failed = (Element) trx.getElementsByTagName("UnitTestResult").item(1);
    Element test = (Element) trx.getElementsByTagName("UnitTest").item(1);
    Element counters = (Element) trx.getElementsByTagName("Counters").item(0);
    assertEquals(
        "M.Wrong (correctness) Failed",
        failed.getAttribute("testName") + " " + failed.getAttribute("outcome"));
    assertEquals(test.getAttribute("id"), failed.getAttribute("testId"));
    assertEquals(file.toString(), test.getAttribute("storage"));
    assertEquals(
        "1 of 2", counters.getAttribute("passed") + " of " + counters.getAttribute("total"));
  }

  @Test
  void textAndJsonListTheChecks() throws IOException {
    String text = dtac("verify", "--log-format:text", file).out();
    assertTrue(
        text.contains("Results for M.Wrong (correctness)\n  Overall outcome: Errors\n"), text);
    assertTrue(text.contains(file + "(2,57): zero-divisor"), text);
    JsonObject first =
        JsonParser.parseString(log("json"))
            .getAsJsonObject()
            .getAsJsonArray("verificationResults")
            .get(0)
            .getAsJsonObject();
    assertEquals("Correct", first.get("outcome").getAsString());
  }

  @Test
  void aLogNeverReplacesAProgram() throws IOException {
    String before = Files.readString(file);
    assertEquals(1, dtac("verify", "--log-format", "csv;LogFileName=" + file, file).exitCode());
    assertEquals(before, Files.readString(file));
  }

  @Test
  void progressIsToldAndKeptOutOfJson() {
    Run run = dtac("verify", "--progress", "Batch", "--cores=1", "--format=json", file);
    assertEquals("failed", run.verdict());
    assertEquals(
        List.of(
            "Verified 0/2 symbols. Waiting for M.Half to verify.",
            "Verified 1/1 of M.Half: entire body - verified successfully",
            "Verified 1/2 symbols. Waiting for M.Wrong to verify.",
            "Verified 1/1 of M.Wrong: entire body - could not be verified"),
        run.err().lines().map(line -> line.replaceFirst(" \\(time.*", "")).toList());
  }

  @Test
  void aProjectMayAskForDafnysJson() throws IOException {
    List<JsonObject> lines =
        dtac("verify", write(folder, "dfyconfig.toml", "[options]\njson-output = true"))
            .jsonLines();
    JsonObject error = lines.get(0).getAsJsonObject("value");
    JsonObject related = error.getAsJsonArray("relatedInformation").get(0).getAsJsonObject();
    assertEquals("Verifier 1", error.get("source").getAsString() + " " + error.get("severity"));
    assertEquals(
        3,
        related
            .getAsJsonObject("location")
            .getAsJsonObject("range")
            .getAsJsonObject("start")
            .get("line")
            .getAsInt());
    assertEquals(
        "\nDafny program verifier finished with 1 verified, 1 error\n",
        lines.get(1).get("value").getAsString());
  }

  @Test
  void standardInputIsAFurtherFile() throws IOException, InterruptedException {
    Path other = write(folder, "b.dfy", "const c := 1");
    Process process = new ProcessBuilder(Run.command("verify", "--stdin", other)).start();
    try (OutputStream in = process.getOutputStream()) {
      in.write("lemma L() ensures c == 2 {}".getBytes(UTF_8));
    }
    String out = new String(process.getInputStream().readAllBytes(), UTF_8);
    assertEquals(4, process.waitFor());
    assertTrue(out.contains("stdin>(1,25): Error"), out);
  }

  @Test
  void anOptionWithoutEffectDrawsOneNote() throws IOException {
    Path good = write(folder, "good/a.dfy", "lemma L() {}");
    Run run = dtac("verify", "--each", "--warn-as-errors", "-t:java", "--verbose=false", good);
    assertEquals(0, run.exitCode());
    assertEquals(1, run.err().lines().count());
    assertTrue(run.err().startsWith("dtac: note: --target is ignored"), run.err());
    Path project =
        write(folder, "good/dfyconfig.toml", "[options]\ntarget = 'java'\nanalyze-proofs = true");
    assertEquals(
        "dtac: note: --analyze-proofs is accepted, but what it asks for is not checked\n",
        dtac("verify", "--allow-warnings=false", project).err());
  }

  @Test
  void dafnysChecksOnOptionsHold() throws IOException {
    Path good = write(folder, "b.dfy", "lemma L() {}");
    assertEquals(2, dtac("resolve", "--general-newtypes", good).exitCode());
    assertEquals(
        1,
        dtac("resolve", "--enforce-determinism", "--relax-definite-assignment", good).exitCode());
    assertEquals(2, dtac("verify", "--warn-as-errors", "--unicode-char=false", good).exitCode());
    assertEquals(
        0,
        dtac("verify", "--warn-as-errors", "--unicode-char=false", "--allow-deprecation", good)
            .exitCode());
    assertEquals(
        0,
        dtac("verify", "--warn-as-errors", "--unicode-char=false", "--allow-warnings", good)
            .exitCode());
  }
}
