package dtac.cli.mcp;

import static dtac.cli.mcp.AgentClient.at;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.google.gson.Gson;
import com.google.gson.JsonObject;
import dtac.cli.mcp.tools.AgentTool;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class AgentToolsTest {
  private static final String SUMS =
      """
      function Sum(s: seq<int>): int { if s == [] then 0 else s[0] + Sum(s[1..]) }
      lemma SumAppend(a: seq<int>, b: seq<int>)
        ensures Sum(a + b) == Sum(a) + Sum(b)
      {
        if a == [] { assert a + b == b; } else { assert (a + b)[1..] == a[1..] + b; }
      }
      """;
  private static final String TWICE =
      """
      lemma Twice(a: seq<int>)
        ensures Sum(a + a) == 2 * Sum(a)
      {
      }
      """;

  @TempDir Path root;
  private AgentClient agent;
  private Path file;

  @BeforeEach
  void start() throws IOException {
    file = Files.writeString(root.resolve("a.dfy"), SUMS + TWICE);
    agent = new AgentClient(root.toString());
  }

  @AfterEach
  void stop() {
    agent.close();
  }

  @Test
  void verdictsFollowTheDisk() throws IOException {
    JsonObject open = agent.call("verify", "path", "a.dfy");
    assertEquals("failed", at(open, "verdict"));
    assertEquals("Sum(a + a) == 2 * Sum(a)", at(open, "goals/0/toProve"));
    Files.writeString(file, SUMS + "lemma {");
    assertEquals("invalid", at(agent.call("verify", "path", "a.dfy"), "verdict"));
    assertEquals("7", at(agent.call("goals", "path", "a.dfy"), "errors/0/line"));
    Files.writeString(file, SUMS);
    assertEquals(
        "{\"verdict\":\"verified\",\"open\":0}", agent.call("verify", "path", "a.dfy").toString());
  }

  @Test
  void stepsAreTriedEachByItselfAndNoneIsKept() throws IOException {
    JsonObject tried =
        agent.call(
            "try_steps",
            "path",
            "a.dfy",
            "steps",
            List.of(
                "SumAppend(a, a);",
                "assert a == [];",
                "assert true;",
                "assume false;",
                "no-such-tactic",
                "use(SumAppend)"),
            "edits",
            List.of(Map.of("old", "2 * Sum(a)", "new", "Sum(a + a)")));
    assertEquals(
        List.of("verified", "replaces", "no-effect", "refused", "refused", "verified", "refused"),
        tried.getAsJsonArray("results").asList().stream()
            .map(each -> at(each, "outcome"))
            .toList());
    assertEquals("a == []", at(tried, "results/1/newGoals/0/toProve"));
    assertEquals("failed", at(agent.call("verify", "path", "a.dfy"), "verdict"));
  }

  @Test
  void lemmasAreTriedOnTheGoalAndNoneRestsOnIt() throws IOException {
    Files.writeString(
        file,
        SUMS + TWICE + "lemma Again(a: seq<int>) ensures Sum(a + a) == 2 * Sum(a) { Twice(a); }\n");
    for (JsonObject found :
        List.of(
            agent.call("find_lemmas", "path", "a.dfy"),
            agent.call("find_lemmas", "path", "a.dfy", "query", "sum"))) {
      assertEquals(1, found.getAsJsonArray("lemmas").size());
      assertEquals(
          List.of("verified", "SumAppend(a, a);"),
          List.of(at(found, "lemmas/0/outcome"), at(found, "lemmas/0/inserts")));
    }
    assertEquals(
        SUMS.lines().findFirst().orElseThrow(),
        at(agent.call("goals", "path", "a.dfy"), "goals/0/definitions/0"));
  }

  @Test
  void aVersionIsWrittenOnlyWhenAskedFor() throws IOException {
    String version = at(agent.call("prove", "path", "a.dfy"), "version");
    assertEquals(SUMS + TWICE, Files.readString(file));
    assertEquals(
        "verified", at(agent.call("verify", "path", "a.dfy", "version", version), "verdict"));
    assertEquals(
        "verified",
        at(agent.call("apply", "path", "a.dfy", "version", version, "write", true), "verdict"));
    assertEquals(SUMS + TWICE.replace("{\n", "{\n  SumAppend(a, a);\n"), Files.readString(file));
  }

  @Test
  void minimizeKeepsToTheMemberThatItIsGiven() throws IOException {
    String other = "lemma Other() ensures 2 > 0 { assert 2 > 1; }\n";
    Files.writeString(file, other + "lemma Mine() ensures 3 > 0 {\n  assert 1 > 0;\n}\n");
    agent.call("minimize", "path", "a.dfy", "member", "Mine", "write", true);
    assertEquals(other + "lemma Mine() ensures 3 > 0 {\n}\n", Files.readString(file));
  }

  @Test
  void aVersionOfOlderFilesIsNotWritten() throws IOException {
    String version =
        at(agent.call("apply", "path", "a.dfy", "steps", List.of("SumAppend(a, a);")), "version");
    Files.writeString(file, "// mine\n" + SUMS + TWICE);
    assertTrue(
        at(agent.call("apply", "path", "a.dfy", "version", version, "write", true), "error")
            .contains("have changed"));
    assertEquals("// mine\n" + SUMS + TWICE, Files.readString(file));
    assertTrue(
        at(agent.call("verify", "path", "a.dfy", "version", "v9-none"), "error")
            .contains("unknown"));
  }

  @Test
  void aFailingStepTakesBackThoseBeforeIt() throws IOException {
    JsonObject reply =
        agent.call(
            "apply",
            "path",
            "a.dfy",
            "steps",
            List.of("SumAppend(a, a);", "assume false;[line(10)]"),
            "write",
            true);
    assertTrue(at(reply, "error").startsWith("step 2 does not apply"), reply::toString);
    assertEquals(SUMS + TWICE, Files.readString(file));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "{ }|{ assume false; }|rule-3",
        "ensures Sum(a + a) == 2 * Sum(a)|''|rule-2",
        "lemma Twice|lemma {:verify false} Twice|rule-3"
      })
  void theGuardRefusesAnEditThatProvesLess(String old, String text, String rule)
      throws IOException {
    List<Map<String, String>> edits = List.of(Map.of("member", "Twice", "old", old, "new", text));
    JsonObject judged = agent.call("check_edit", "path", "a.dfy", "edits", edits);
    assertEquals(
        List.of("false", rule, ""),
        List.of(at(judged, "keeps"), at(judged, "refusals/0/kind"), at(judged, "version")));
    assertEquals(
        rule,
        at(agent.call("apply", "path", "a.dfy", "edits", edits, "write", true), "refusals/0/kind"));
    assertEquals(SUMS + TWICE, Files.readString(file));
  }

  @Test
  void aHelperMayChangeUntilItIsWritten() throws IOException {
    String version =
        at(
            agent.call(
                "check_edit",
                "path",
                "a.dfy",
                "text",
                SUMS + TWICE + "lemma Mine(n: int) ensures n > 0 {}\n"),
            "version");
    assertEquals(
        "true",
        at(
            agent.call("refute", "path", "a.dfy", "version", version, "member", "Mine"),
            "goals/0/counterexample/confirmed"));
    JsonObject mended =
        agent.call(
            "apply",
            "path",
            "a.dfy",
            "version",
            version,
            "edits",
            List.of(Map.of("member", "Mine", "new", "lemma Mine(n: nat) ensures n >= 0 {}")));
    assertEquals("1", at(mended, "open"));
  }

  @Test
  void flagsChooseWhatIsWritten() throws IOException {
    List<Map<String, String>> weaker = List.of(Map.of("old", "2 * Sum(a)", "new", "Sum(a + a)"));
    try (AgentClient reader = new AgentClient(root.toString(), "--read-only")) {
      assertTrue(
          at(reader.call("prove", "path", "a.dfy", "write", true), "error")
              .contains("--read-only"));
      assertEquals(SUMS + TWICE, Files.readString(file));
    }
    try (AgentClient trusted = new AgentClient(root.toString(), "--unguarded")) {
      assertEquals(
          "false",
          at(trusted.call("apply", "path", "a.dfy", "edits", weaker, "write", true), "keeps"));
      assertEquals(SUMS + TWICE.replace("2 * Sum(a)", "Sum(a + a)"), Files.readString(file));
    }
  }

  @Test
  void anEditKeepsTheLineEndsAndMustNameOnePlace() throws IOException {
    Files.writeString(file, (SUMS + TWICE).replace("\n", "\r\n"));
    assertTrue(
        at(
                agent.call(
                    "apply",
                    "path",
                    "a.dfy",
                    "edits",
                    List.of(Map.of("old", "ensures", "new", "ensures"))),
                "error")
            .contains("on lines 3, 8"));
    agent.call(
        "apply",
        "path",
        "a.dfy",
        "write",
        true,
        "edits",
        List.of(Map.of("member", "Twice", "old", "{\n}", "new", "{\n  SumAppend(a, a);\n}")));
    assertEquals(
        (SUMS + TWICE.replace("{\n", "{\n  SumAppend(a, a);\n")).replace("\n", "\r\n"),
        Files.readString(file));
  }

  @Test
  void aFileSeesItsProjectAndIsEditedAlone() throws IOException {
    Files.writeString(root.resolve("dfyconfig.toml"), "");
    Files.writeString(root.resolve("sums.dfy"), SUMS + "lemma Other() ensures false {}\n");
    Files.writeString(file, TWICE);
    assertEquals("2", at(agent.call("verify", "path", "."), "open"));
    JsonObject found = agent.call("find_lemmas", "path", "a.dfy");
    assertEquals(
        "lemma SumAppend(a: seq<int>, b: seq<int>) ensures Sum(a + b) == Sum(a) + Sum(b)",
        at(found, "lemmas/0/statement"));
    assertEquals(
        "SumAppend",
        at(agent.call("find_lemmas", "path", "a.dfy", "query", "append sum"), "lemmas/0/name"));
    assertTrue(
        at(
                agent.call(
                    "apply",
                    "path",
                    "a.dfy",
                    "edits",
                    List.of(Map.of("member", "Other", "old", "{}", "new", "{ }"))),
                "error")
            .contains("only used here"));
    assertEquals(
        "verified",
        at(
            agent.call(
                "apply",
                "path",
                "a.dfy",
                "steps",
                List.of(at(found, "lemmas/0/step")),
                "write",
                true),
            "verdict"));
    assertEquals("1", at(agent.call("verify", "path", "dfyconfig.toml"), "open"));
  }

  @Test
  void aCancelledSearchEndsAndWritesNothing() throws IOException, InterruptedException {
    String text =
        SUMS
            + TWICE
            + "lemma Cubes(x: nat, y: nat, z: nat) requires x * y > 0 ensures x*x*x + y*y*y != z*z*z {}\n";
    Files.writeString(file, text);
    int id =
        agent.start(
            "tools/call",
            Map.of(
                "name",
                "prove",
                "_meta",
                Map.of("progressToken", "p"),
                "arguments",
                Map.of("path", "a.dfy", "seconds", 3600, "write", true)));
    assertEquals("p", at(agent.next(), "params/progressToken"));
    agent.send(
        new Gson()
            .toJson(
                Map.of(
                    "jsonrpc",
                    "2.0",
                    "method",
                    "notifications/cancelled",
                    "params",
                    Map.of("requestId", id))));
    assertEquals("0", at(agent.call("audit", "path", "a.dfy"), "count"));
    while (Thread.getAllStackTraces().values().stream()
        .flatMap(Stream::of)
        .anyMatch(frame -> frame.getClassName().equals(AgentTool.class.getName()))) {
      Thread.sleep(10);
    }
    assertEquals(text, Files.readString(file));
    assertTrue(agent.heard.stream().noneMatch(message -> message.has("id")));
  }

  @Test
  void badMessagesGetErrorsAndTheServerLivesOn() throws IOException {
    agent.send("{not json");
    assertEquals("-32700", at(agent.next(), "error/code"));
    assertEquals("-32602", at(agent.request("tools/call", Map.of()), "error/code"));
    assertEquals(
        "true",
        at(
            agent.request(
                "tools/call",
                Map.of(
                    "name",
                    "try_steps",
                    "arguments",
                    Map.of("path", "a.dfy", "steps", "induct(a)"))),
            "result/isError"));
    assertEquals(
        "2025-06-18",
        at(
            agent.request("initialize", Map.of("protocolVersion", "2025-06-18")),
            "result/protocolVersion"));
  }
}
