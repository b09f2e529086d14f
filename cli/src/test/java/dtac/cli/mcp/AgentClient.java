package dtac.cli.mcp;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotNull;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.google.gson.Gson;
import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import dtac.cli.command.CommandParser;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.channels.Channels;
import java.nio.channels.Pipe;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Talks to a server in this process, as a client of the handshake generation does. */
final class AgentClient implements AutoCloseable {
  private final PrintWriter requests;
  private final BufferedReader replies;
  private final Thread server;
  private int count;

  /** The notifications so far. */
  final List<JsonObject> heard = new ArrayList<>();

  AgentClient(String... arguments) throws IOException {
    McpCommand command = new McpCommand();
    CommandParser.parse(command.spec(), List.of(arguments));
    Pipe in = Pipe.open();
    Pipe out = Pipe.open();
    requests = new PrintWriter(Channels.newWriter(in.sink(), UTF_8), true);
    replies = new BufferedReader(Channels.newReader(out.source(), UTF_8));
    server =
        new Thread(
            () ->
                command.serve(
                    Channels.newInputStream(in.source()), Channels.newOutputStream(out.sink())));
    server.start();
  }

  void send(String line) {
    requests.println(line);
  }

  /** Returns the request's id. */
  int start(String method, Map<String, ?> params) {
    send(
        new Gson()
            .toJson(Map.of("jsonrpc", "2.0", "id", ++count, "method", method, "params", params)));
    return count;
  }

  JsonObject next() throws IOException {
    return JsonParser.parseString(replies.readLine()).getAsJsonObject();
  }

  JsonObject request(String method, Map<String, ?> params) throws IOException {
    int id = start(method, params);
    for (JsonObject message = next(); ; message = next()) {
      if (message.has("id") && message.get("id").getAsInt() == id) {
        return message;
      }
      heard.add(message);
    }
  }

  /** The structured reply. The arguments are names and values in turn. */
  JsonObject call(String tool, Object... arguments) throws IOException {
    Map<Object, Object> named = new HashMap<>();
    for (int i = 0; i < arguments.length; i += 2) {
      named.put(arguments[i], arguments[i + 1]);
    }
    JsonObject result =
        request("tools/call", Map.of("name", tool, "arguments", named)).getAsJsonObject("result");
    JsonObject reply = result.getAsJsonObject("structuredContent");
    assertNotNull(reply, result::toString);
    assertEquals(reply.has("error"), result.get("isError").getAsBoolean());
    assertTrue(!reply.has("error") || reply.has("next"), reply::toString);
    return reply;
  }

  /** The text at a path such as {@code goals/0/line}; "" if there is none. */
  static String at(JsonElement json, String path) {
    for (String part : path.split("/", -1)) {
      json =
          json.isJsonArray()
              ? json.getAsJsonArray().get(Integer.parseInt(part))
              : json.getAsJsonObject().get(part);
      if (json == null) {
        return "";
      }
    }
    return json.isJsonPrimitive() ? json.getAsString() : json.toString();
  }

  @Override
  public void close() {
    requests.close();
    try {
      server.join();
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }
}
