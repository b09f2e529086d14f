package dtac.cli;

import static java.nio.charset.StandardCharsets.UTF_16;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import dtac.cli.print.Console;
import dtac.cli.repl.Repl;
import dtac.service.Service;
import dtac.service.call.Control;
import dtac.service.plan.Request;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.PrintStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ReplTest {
  @AutoClose private final Service service = new Service();
  private static final String PROGRAM =
      """
      method {:private} Half(x: int) {
        assert x > 0;
      }
      method Other(y: nat) {
        assert y + 1 > 0;
      }
      """;

  @TempDir Path folder;
  private Path file;
  private Repl repl;
  private final ByteArrayOutputStream out = new ByteArrayOutputStream();

  @BeforeEach
  void start() throws IOException {
    file = Run.write(folder, "a.dfy", PROGRAM);
    PrintStream stream = new PrintStream(out, true, UTF_8);
    Console console = new Console(stream, stream, Console.Format.JSON, false, true);
    repl = new Repl(service.open(Request.of(file.toString()), new Control()), console, plan -> {});
    repl.greet(System.nanoTime());
  }

  @Test
  void everyLineGetsOneReplyUntilQuit() {
    Run run =
        withInput(
            "assert-to-pre\n\n// why\n:goals\n:undo\n:undo\n:quit\n:goals\n", "--format=json");
    assertEquals(0, run.exitCode());
    assertEquals(
        List.of("true 1", "true 0", "true 0", "true 0", "true 0", "true 1", "false 1", "true 1"),
        run.jsonLines().stream().map(ReplTest::state).toList());
    JsonObject loaded = run.jsonLines().get(0);
    assertEquals("2 checked, 0 reused", work(loaded));
    JsonObject goal = loaded.getAsJsonArray("goals").get(0).getAsJsonObject();
    assertEquals("Half", goal.get("member").getAsString());
    assertEquals("x > 0", goal.get("property").getAsString());
  }

  @Test
  void scriptIsNotSavedOverTheProgram() throws IOException {
    repl.answer(":script " + file);
    assertTrue(out.toString(UTF_8).contains("would overwrite the program"));
    assertEquals(PROGRAM, Files.readString(file));
  }

  @Test
  void theTextFormShowsTheDiffTheGoalsAndTheWork() {
    String text =
        withInput(":goals\nassert-to-pre\n:script\n:help assert-I\n", "--format=text").out();
    assertTrue(text.contains("  step: assert-to-pre  // closes the goal\n"), text);
    assertTrue(text.contains("+  requires x > 0\n"), text);
    assertTrue(text.contains("Verified: no goal is open.\n0 VCs checked, 1 reused, "), text);
    assertTrue(text.contains(" ms\nassert-to-pre\nassert-I("), text);
  }

  @Test
  void aStepRepliesWithItsDiffAndOnlyGoalsWithTheState() {
    JsonObject step = send("assert-I(x > -1 || x < 0)[@start, ?meth := Half]");
    assertTrue(step.get("diff").getAsString().contains("+  assert x > -1 || x < 0;\n"));
    JsonObject goal = step.getAsJsonArray("goals").get(0).getAsJsonObject();
    assertFalse(goal.has("hypotheses") || goal.has("failingPaths") || goal.has("steps"));
    JsonObject listing = send(":goals");
    JsonObject listed = listing.getAsJsonArray("goals").get(0).getAsJsonObject();
    assertEquals(1, listed.getAsJsonArray("hypotheses").size());
    assertTrue(listed.has("failingPaths") && listed.has("steps") && !listing.has("diff"));
  }

  @Test
  void aBadLineChangesNothing() {
    for (String line :
        List.of(
            "assert-I(",
            "no-such-tactic",
            "assert-I(unknown)[?meth := Half]",
            ":wrte",
            ":undo 3",
            ":help nothing",
            ":write " + file + "/inside",
            ":write \0")) {
      JsonObject reply = send(line);
      assertEquals("false 1", state(reply), line);
      assertFalse(reply.get("message").getAsString().contains("internal error"), line);
    }
    assertEquals("there is nothing to undo", send(":undo").get("message").getAsString());
  }

  @Test
  void anInterruptedStepChangesNothing() {
    Thread.currentThread().interrupt();
    assertEquals(
        "Stopped; nothing has changed.", send("assert-to-pre").get("message").getAsString());
    assertFalse(repl.isUnsaved());
    assertEquals("true 0", state(send("assert-to-pre")));
  }

  @Test
  void aReloadChecksOnlyTheEditAndCanBeUndone() throws IOException {
    Files.writeString(file, PROGRAM.replace("x > 0", "x + 1 > x"));
    JsonObject reply = send(":reload");
    assertEquals("true 0", state(reply));
    assertEquals("1 checked, 1 reused", work(reply));
    assertEquals("true 1", state(send(":undo")));
  }

  @Test
  void aBrokenOrMissingFileLosesNothing() throws IOException {
    send("assert-to-pre");
    for (String broken : List.of(PROGRAM + "method {", PROGRAM.replace("y + 1", "z"))) {
      Files.writeString(file, broken);
      JsonObject reply = send(":reload");
      assertEquals("false 0", state(reply));
      assertTrue(reply.get("message").getAsString().startsWith(file + "("), reply.toString());
    }
    Files.delete(file);
    assertEquals("false 0", state(send(":reload")));
    assertEquals("assert-to-pre", send(":script").get("message").getAsString());

    send(":undo");
    Files.writeString(file, "// mended\n" + PROGRAM);
    assertEquals("0 checked, 2 reused", work(send(":reload")));
  }

  @Test
  void theSavedScriptMakesTheSavedProgram() throws IOException {
    send("assert-I(y >= 0)[?meth := Other]");
    send("assert-I(false)[?meth := Other]");
    send(":undo");
    send("assert-to-pre");
    Path saved = folder.resolve("my proof.dfy");
    Path script = folder.resolve("a.steps");
    Path replayed = folder.resolve("replayed.dfy");
    assertEquals("2 checked, 0 reused", work(send(":write " + saved)));
    send(":script " + script);
    assertEquals(0, Run.dtac("apply", file, "--script", script, "-o", replayed).exitCode());
    assertEquals(Files.readString(replayed), Files.readString(saved));
    assertEquals(PROGRAM, Files.readString(file));
  }

  @Test
  void theScriptBeginsAtTheLastTextThatWasRead() throws IOException {
    send("assert-to-pre");
    send(":write");
    send(":reload");
    assertEquals("assert-to-pre", send(":script").get("message").getAsString());
    Files.writeString(file, PROGRAM);
    send(":reload");
    assertEquals("There is no step yet.", send(":script").get("message").getAsString());
  }

  @Test
  void writingKeepsTheEncoding() throws IOException {
    Files.writeString(file, "// é\n" + PROGRAM, UTF_16);
    withInput("assert-to-pre\n:write\n", "--format=json");
    String written = Files.readString(file, UTF_16);
    assertTrue(written.startsWith("// é\n") && written.contains("requires x > 0"), written);
  }

  @Test
  void aProgramThatDoesNotLoadEndsTheRepl() throws IOException {
    Files.writeString(file, "method {");
    Run run = withInput(":goals\n", "--format=json");
    assertEquals(2, run.exitCode());
    assertEquals("false 0", state(run.json()));
  }

  private JsonObject send(String line) {
    out.reset();
    repl.answer(line);
    return JsonParser.parseString(out.toString(UTF_8)).getAsJsonObject();
  }

  private Run withInput(String lines, String format) {
    InputStream before = System.in;
    System.setIn(new ByteArrayInputStream(lines.getBytes(UTF_8)));
    try {
      return Run.dtac("repl", file, format);
    } finally {
      System.setIn(before);
    }
  }

  private static String state(JsonObject reply) {
    return reply.get("ok") + " " + reply.getAsJsonArray("goals").size();
  }

  static String work(JsonObject reply) {
    return reply.get("checked") + " checked, " + reply.get("reused") + " reused";
  }

  @Test
  void writeRefusesAFileThatHasChangedUntilItIsReloaded() throws IOException {
    send("assert-to-pre");
    assertTrue(send(":write").get("ok").getAsBoolean());
    assertTrue(send(":write").get("ok").getAsBoolean());
    Files.writeString(file, "// mine\n" + PROGRAM);
    assertTrue(send(":write " + folder.resolve("b.dfy")).get("ok").getAsBoolean());
    assertTrue(send(":write").get("message").getAsString().contains("has changed since"));
    assertEquals("// mine\n" + PROGRAM, Files.readString(file));
    send(":reload");
    assertTrue(send(":write").get("ok").getAsBoolean());
  }
}
