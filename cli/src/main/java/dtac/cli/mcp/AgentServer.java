package dtac.cli.mcp;

import com.fasterxml.jackson.core.StreamReadConstraints;
import com.fasterxml.jackson.databind.ObjectMapper;
import dtac.cli.mcp.call.ToolHost;
import dtac.cli.print.Versions;
import io.modelcontextprotocol.json.McpJsonMapper;
import io.modelcontextprotocol.json.jackson2.JacksonMcpJsonMapper;
import io.modelcontextprotocol.json.schema.jackson2.DefaultJsonSchemaValidator;
import io.modelcontextprotocol.modern.McpSchema;
import io.modelcontextprotocol.modern.server.McpServer;
import io.modelcontextprotocol.modern.server.feature.ToolsFeature;
import io.modelcontextprotocol.modern.server.transport.StdioMcpTransport;
import java.io.InputStream;
import java.io.OutputStream;

/** Puts the tools on the SDK's server. */
final class AgentServer {

  private static final String INSTRUCTIONS =
      """
      dtac verifies Dafny programs as Dafny 4.11 does, and answers in milliseconds once a file is loaded.
      To finish a proof: verify; then prove; for what is left, goals, show and find_lemmas; then try_steps with several ideas; \
      apply the best; and at the end, apply with write: true. If a goal looks false, call refute.
      Calls that change something write nothing unless asked. They return a 'version', which later calls take with the same \
      path. To undo, use an earlier version.
      A guard lets only proof change: compiled code and public contracts stay, and nothing may be assumed. \
      Mark your own helper lemmas {:private}, so that you may still change them after they are written.""";

  private AgentServer() {}

  static void serve(ToolHost host, InputStream in, OutputStream out) {
    ObjectMapper mapper = new ObjectMapper();
    mapper
        .getFactory()
        .setStreamReadConstraints(
            StreamReadConstraints.builder().maxStringLength(MessageLimits.MOST_BYTES).build());
    McpJsonMapper json = new JacksonMcpJsonMapper(mapper);
    McpSchema.Implementation identity =
        McpSchema.Implementation.builder("dtac", Versions.dtac()).build();
    McpServer server =
        McpServer.builder()
            .serverInfo(identity)
            .instructions(INSTRUCTIONS)
            .jsonMapper(json)
            .feature(
                ToolsFeature.ofAsync(
                    new ToolTable(host, json),
                    json,
                    new DefaultJsonSchemaValidator(),
                    0,
                    McpSchema.CacheScope.PRIVATE))
            .build();
    new StdioMcpTransport(
            new HandshakeClients(server, identity, INSTRUCTIONS),
            json,
            new MessageLimits(in),
            out,
            MessageLimits.MOST_BYTES)
        .start()
        .block();
  }
}
