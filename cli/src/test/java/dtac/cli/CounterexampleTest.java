package dtac.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import dtac.cli.print.Console;
import dtac.cli.repl.Repl;
import dtac.service.Service;
import dtac.service.call.Control;
import dtac.service.plan.Request;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.PrintStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The commands that show counterexamples. */
class CounterexampleTest {
  private static final String FLAG = "--extract-counterexample";
  private static final Path FEE = Run.example("bugs/fee.dfy");
  private static final Path VARINT = Run.example("bugs/varint.dfy");
  private static final String FEE_INPUTS = "{\"balance\":\"0\",\"amount\":\"0\"}";

  @TempDir private Path folder;

  private static JsonObject first(JsonObject report, String list) {
    return report.getAsJsonArray(list).get(0).getAsJsonObject().getAsJsonObject("counterexample");
  }

  @Test
  void theTextShowsInputsPathCheckAndValues() {
    Run run = Run.dtac("verify", FLAG, FEE);
    assertEquals(4, run.exitCode());
    assertTrue(
        run.out()
            .contains(
                """
          Confirmed counterexample: Withdraw is wrong as written. A run fails this check.
            inputs: balance = 0, amount = 0
            path:   line 7: the test is true
            fails:  postcondition at line 4: left >= 0 (line 3)
            where:  left = -1
        """),
        run.out());
    assertNull(first(Run.dtac("verify", "--format=json", FEE).json(), "errors"));
  }

  @Test
  void eachFileOfABatchGetsItsSmallestInputs() {
    Map<String, String> inputs = new TreeMap<>();
    for (JsonObject report :
        Run.dtac("verify", FLAG, "--each", "--format=json", FEE, VARINT).jsonLines()) {
      JsonObject found = first(report, "errors");
      assertTrue(found.get("confirmed").getAsBoolean());
      inputs.put(found.get("member").getAsString(), found.get("inputs").toString());
    }
    assertEquals(
        Map.of("Withdraw", FEE_INPUTS, "RoundTrip", "{\"n\":\"128\",\"rest\":\"[]\"}"), inputs);
  }

  @Test
  void aProjectFileMayAskForIt() throws IOException {
    Run.write(folder, "fee.dfy", Files.readString(FEE));
    Path project =
        Run.write(folder, "dfyconfig.toml", "[options]\nextract-counterexample = true\n");
    assertEquals(
        FEE_INPUTS,
        first(Run.dtac("verify", "--format=json", project).json(), "errors")
            .get("inputs")
            .toString());
  }

  @Test
  void theOtherFormsCarryIt() {
    for (String form : List.of("--format=sarif", "--json-output")) {
      assertTrue(
          Run.dtac("verify", FLAG, form, FEE).out().contains("inputs: balance = 0, amount = 0"),
          form);
    }
  }

  @Test
  void anInvariantThatIsTrueButNotInductiveIsNotConfirmed() throws IOException {
    Path file =
        Run.write(
            folder,
            "a.dfy",
            """
        method Twice(n: nat) returns (s: int) {
          s := 0;
          var i, step := 0, 2;
          while i < n invariant s == 2 * i {
            s, i, step := s + step, i + 1, step * step - 2;
          }
        }
        """);
    JsonObject runs = first(Run.dtac("verify", FLAG, "--format=json", file).json(), "errors");
    assertFalse(runs.get("confirmed").getAsBoolean());
    assertTrue(runs.get("passed").getAsInt() > 0);
    assertNotEquals(
        2, runs.getAsJsonObject("notInductive").getAsJsonObject("state").get("step").getAsInt());
    String text = Run.dtac("verify", FLAG, file).out();
    assertTrue(
        text.contains("inputs passed, so a hint may be missing") && text.contains("before: "),
        text);
  }

  @Test
  void goalsAndProveShowIt() {
    assertEquals(
        FEE_INPUTS,
        first(Run.dtac("goals", "--format=json", FEE).json(), "goals").get("inputs").toString());
    Run prove = Run.dtac("prove", VARINT);
    assertEquals(4, prove.exitCode());
    assertTrue(prove.out().contains("inputs: n = 128, rest = []"), prove.out());
    assertEquals("", prove.err());
  }

  private static List<String> answers(Console.Format format, String... lines) {
    try (Service service = new Service()) {
      ByteArrayOutputStream out = new ByteArrayOutputStream();
      PrintStream stream = new PrintStream(out, true, UTF_8);
      Repl repl =
          new Repl(
              service.open(Request.of(VARINT.toString()), new Control()),
              new Console(stream, stream, format, false, false),
              plan -> {});
      List<String> answers = new ArrayList<>();
      for (String line : lines) {
        repl.answer(line);
        answers.add(out.toString(UTF_8));
        out.reset();
      }
      return answers;
    }
  }

  @Test
  void theReplRefutes() {
    for (String answer :
        answers(Console.Format.TEXT, ":refute", ":refute 1", ":refute RoundTrip", ":goals")) {
      assertTrue(answer.contains("Goal 1 ") && answer.contains("inputs: n = 128"), answer);
    }
    List<JsonObject> replies =
        answers(Console.Format.JSON, ":refute", ":refute 2", "assert-I(n >= 0)").stream()
            .map(line -> JsonParser.parseString(line).getAsJsonObject())
            .toList();
    assertTrue(first(replies.get(0), "goals").get("confirmed").getAsBoolean());
    assertFalse(replies.get(1).get("ok").getAsBoolean());
    assertNull(first(replies.get(2), "goals"));
  }

  @Test
  void theReplEvaluates() {
    assertEquals(
        List.of(
            "[172, 2]\n",
            "<line>(1,13): Error: unresolved identifier: m\n",
            ":eval takes an expression\n"),
        answers(Console.Format.TEXT, ":eval Encode(300)", ":eval Encode(m)", ":eval "));
    List<JsonObject> results =
        answers(Console.Format.JSON, ":eval Decode([5])", ":eval 1 / 0").stream()
            .map(line -> JsonParser.parseString(line).getAsJsonObject().getAsJsonObject("result"))
            .toList();
    assertEquals("Some((5, []))", results.get(0).get("value").getAsString());
    assertEquals(
        "zero-divisor", results.get(1).getAsJsonObject("failure").get("kind").getAsString());
  }
}
