package dtac.cli.mcp;

import static dtac.cli.mcp.AgentClient.at;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.google.gson.JsonObject;
import dtac.front.load.Fence;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Each way in which a program can name a file, tried on one that lies beside the root. */
class RootsTest {
  private static final String SECRET = "lemma Secret() ensures false {}\n";

  @TempDir Path folder;
  private Path root;

  @BeforeEach
  void layOut() throws IOException {
    root = Files.createDirectory(folder.resolve("root"));
    Files.writeString(Files.createDirectory(folder.resolve("out")).resolve("s.dfy"), SECRET);
    Files.writeString(folder.resolve("out/dfyconfig.toml"), "");
    Files.writeString(root.resolve("a.dfy"), "lemma L() {}\n");
  }

  private void assertRefused(JsonObject reply) {
    assertTrue(reply.toString().contains(Fence.REASON), reply::toString);
    assertFalse(reply.toString().contains("Secret"), reply::toString);
  }

  private void assertRefused(String path) throws IOException {
    try (AgentClient agent = new AgentClient(root.toString())) {
      assertRefused(agent.call("verify", "path", path));
    }
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "../out/s.dfy",
        "../out",
        "../out/dfyconfig.toml",
        "../out/missing.dfy",
        "../root2/a.dfy"
      })
  void aPath(String path) throws IOException {
    assertRefused(path);
  }

  @ParameterizedTest
  @ValueSource(strings = {"file.dfy", "link/s.dfy", "link", "."})
  void aLink(String path) throws IOException {
    Files.createSymbolicLink(root.resolve("file.dfy"), folder.resolve("out/s.dfy"));
    Files.createSymbolicLink(root.resolve("link"), folder.resolve("out"));
    assertRefused(path);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "base = \"../out/dfyconfig.toml\"",
        "includes = [\"../**/*.dfy\"]",
        "[options]\nlibrary = [\"../out/s.dfy\"]",
        "[options]\nlibrary = [\"../out/dfyconfig.toml\"]",
        "[options]\nlibrary = [\"../out/l.doo\"]"
      })
  void aProjectFile(String text) throws IOException {
    Files.writeString(root.resolve("dfyconfig.toml"), text);
    assertRefused("a.dfy");
  }

  @Test
  void anIncludeOnDiskOrInAnEdit() throws IOException {
    String including = "include \"../out/s.dfy\"\nlemma L() {}\n";
    try (AgentClient agent = new AgentClient(root.toString())) {
      assertRefused(agent.call("check_edit", "path", "a.dfy", "text", including));
      Files.writeString(root.resolve("a.dfy"), including);
      assertRefused(agent.call("show", "path", "a.dfy", "member", "L"));
    }
  }

  @Test
  void anIncludedFileThatBecomesALink() throws IOException {
    Path included = Files.writeString(root.resolve("b.dfy"), "");
    Files.writeString(root.resolve("a.dfy"), "include \"b.dfy\"\n");
    try (AgentClient agent = new AgentClient(root.toString())) {
      assertEquals("verified", at(agent.call("verify", "path", "a.dfy"), "verdict"));
      Files.delete(included);
      Files.createSymbolicLink(included, folder.resolve("out/s.dfy"));
      assertRefused(agent.call("show", "path", "a.dfy", "file", "b.dfy"));
    }
  }

  @Test
  void aProjectAboveTheRootIsNotRead() throws IOException {
    Files.writeString(folder.resolve("dfyconfig.toml"), "not toml");
    try (AgentClient agent = new AgentClient(root.toString())) {
      assertEquals("verified", at(agent.call("verify", "path", "a.dfy"), "verdict"));
    }
  }

  @Test
  void aSecondRootIsOpen() throws IOException {
    try (AgentClient agent = new AgentClient(root.toString(), folder.resolve("out").toString())) {
      assertEquals("Secret", at(agent.call("verify", "path", "../out/s.dfy"), "goals/0/member"));
    }
  }
}
