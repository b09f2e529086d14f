package dtac.cli.mcp;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.google.gson.JsonObject;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class MessageLimitsTest {
  @Test
  void aRequestPastALimitIsAnsweredAndTheServerGoesOn() throws IOException {
    try (AgentClient client = new AgentClient()) {
      // Some clients put the id last.
      String frame =
          "{\"method\":\"ping\",\"params\":{\"id\":\"\\\"}\",\"x\":%s},\"jsonrpc\":\"2.0\",\"id\":7}";
      client.send(frame.formatted("[".repeat(5000) + "]".repeat(5000)));
      JsonObject deep = client.next();
      assertEquals("7", AgentClient.at(deep, "id"));
      assertEquals(
          "the message is nested deeper than 1000 levels", AgentClient.at(deep, "error/message"));

      client.send(frame.formatted('"' + "[".repeat(MessageLimits.MOST_BYTES) + '"'));
      JsonObject large = client.next();
      assertEquals("7", AgentClient.at(large, "id"));
      assertTrue(AgentClient.at(large, "error/message").endsWith("past the limit of 32 MiB"));

      client.send("[".repeat(5000));
      assertEquals("-32700", AgentClient.at(client.next(), "error/code"));
      assertEquals("{}", AgentClient.at(client.request("ping", Map.of()), "result"));
    }
  }

  @Test
  void aHugeStepIsNotRepeated(@TempDir Path folder) throws IOException {
    Files.writeString(folder.resolve("a.dfy"), "lemma L() {}");
    try (AgentClient client = new AgentClient(folder.toString())) {
      JsonObject reply =
          client.call(
              "try_steps", "path", "a.dfy", "steps", List.of("done", "a".repeat(1_000_001)));
      assertEquals("step 2 is longer than 1000000 characters", AgentClient.at(reply, "error"));
    }
  }
}
