package dtac.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;

import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import dtac.cli.lsp.LspCommand;
import dtac.cli.lsp.Server;
import dtac.service.Service;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.eclipse.lsp4j.jsonrpc.json.JsonRpcMethod;
import org.eclipse.lsp4j.jsonrpc.services.ServiceEndpoints;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import picocli.CommandLine;

/** The language server answers bad messages in a few words, and goes on. */
@Timeout(120)
class LspMessagesTest {
  private static final String START = "{'id':0,'method':'initialize','params':{}}";
  private static final String END = "{'id':99,'method':'shutdown'}";

  @Test
  void refusesEveryMessageThatLacksItsParameters() {
    List<String> messages = new ArrayList<>(List.of(START));
    List<String> expected = new ArrayList<>();
    for (JsonRpcMethod method : ServiceEndpoints.getSupportedMethods(Server.class).values()) {
      String name = method.getMethodName();
      if (method.getParameterTypes().length > 0) {
        for (String params : List.of("", ",'params':null", ",'params':7")) {
          messages.add(
              "{"
                  + (method.isNotification() ? "" : "'id':'" + name + "',")
                  + "'method':'"
                  + name
                  + "'"
                  + params
                  + "}");
          if (!method.isNotification()) {
            expected.add('"' + name + "\": -32602");
          }
        }
      }
    }
    messages.add(END);
    assertEquals(expected, errors(talk(framed(messages.toArray(String[]::new)))));
  }

  @Test
  void refusesMalformedMessages() {
    assertEquals(
        List.of(
            "1: -32602",
            "\"b\": -32602",
            "3: -32602",
            "null: -32700",
            "null: -32600",
            "4: -32601",
            "5: -32602"),
        errors(
            talk(
                framed(
                    "{'id':1,'method':'initialize'}",
                    START,
                    "{'id':'b','method':'textDocument/hover','params':{'textDocument':{'uri':'file:///a.dfy'}}}",
                    "{'params':{'textDocument':[],'position':'x'},'method':'textDocument/hover','id':3}",
                    "{'method':'textDocument/didOpen','params':{'textDocument':{}}}",
                    "{'method':'workspace/didChangeWatchedFiles','params':{'changes':[null]}}",
                    "{{",
                    "[1]",
                    "{'id':4,'method':'no/such'}",
                    "{'id':5,'method':'workspace/executeCommand','params':{'command':'dtac.proveMember','arguments':[null]}}",
                    END))));
  }

  @Test
  void skipsAMessagePastTheLimit() {
    String huge = "{'id':1,'method':'textDocument/hover','params':'" + " ".repeat(64 << 20) + "'}";
    assertEquals(List.of("1: -32600"), errors(talk(framed(START, huge, END))));
  }

  private static byte[] framed(String... messages) {
    return Stream.of(messages)
        .map(each -> "Content-Length: " + each.length() + "\r\n\r\n" + each.replace('\'', '"'))
        .collect(Collectors.joining())
        .getBytes(StandardCharsets.UTF_8);
  }

  /** All that the server says, which has lived to be shut down. */
  private static List<JsonObject> talk(byte[] input) {
    LspCommand command = new LspCommand();
    new CommandLine(command.spec()).parseArgs();
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    try (Service service = new Service()) {
      assertEquals(0, command.serve(service, new ByteArrayInputStream(input), out));
    }
    String said = out.toString(StandardCharsets.UTF_8);
    assertFalse(said.contains("\\tat "), said);
    return Stream.of(said.split("Content-Length: \\d+\r\n\r\n", -1))
        .skip(1)
        .map(each -> JsonParser.parseString(each).getAsJsonObject())
        .toList();
  }

  private static List<String> errors(List<JsonObject> said) {
    return said.stream()
        .filter(each -> each.has("error"))
        .map(each -> each.get("id") + ": " + each.getAsJsonObject("error").get("code"))
        .toList();
  }
}
