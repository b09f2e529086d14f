package dtac.cli.mcp;

import dtac.cli.mcp.call.ToolCall;
import dtac.cli.mcp.call.ToolHost;
import dtac.cli.mcp.call.ToolParameter;
import dtac.cli.mcp.reply.ToolReply;
import dtac.cli.mcp.tools.AgentTool;
import dtac.service.Service;
import dtac.service.call.Control;
import io.modelcontextprotocol.json.McpJsonMapper;
import io.modelcontextprotocol.modern.McpSchema;
import io.modelcontextprotocol.modern.server.McpAsyncNotifier;
import io.modelcontextprotocol.modern.server.McpAsyncResponse;
import io.modelcontextprotocol.modern.server.McpRequestContext;
import io.modelcontextprotocol.modern.server.feature.McpAsyncTool;
import io.modelcontextprotocol.modern.server.feature.McpAsyncToolRepository;
import io.modelcontextprotocol.modern.server.feature.ToolsPage;
import java.io.IOException;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.Executor;
import java.util.concurrent.Executors;
import org.jspecify.annotations.Nullable;
import reactor.core.publisher.Mono;

/** Lists the tools, and runs each call on a thread of its own, which a cancellation stops. */
final class ToolTable implements McpAsyncToolRepository {
  private final ToolHost host;
  private final McpJsonMapper json;
  private final Map<String, McpAsyncTool> byName = new LinkedHashMap<>();
  private final Executor threads =
      Executors.newCachedThreadPool(
          work -> {
            Thread thread = new Thread(null, work, "dtac-tool", Service.STACK_BYTES);
            thread.setDaemon(true);
            return thread;
          });

  ToolTable(ToolHost host, McpJsonMapper json) {
    this.host = host;
    this.json = json;
    for (AgentTool tool : AgentTool.all()) {
      byName.put(
          tool.name(),
          McpAsyncTool.of(
              definition(tool),
              (context, request) ->
                  Mono.just(
                      McpAsyncResponse.streaming(notifier -> call(tool, request, notifier)))));
    }
  }

  @Override
  public Mono<ToolsPage> list(McpRequestContext context, @Nullable String cursor) {
    return Mono.just(ToolsPage.of(byName.values().stream().map(McpAsyncTool::definition).toList()));
  }

  @Override
  public Mono<McpAsyncTool> find(McpRequestContext context, String name) {
    return Mono.justOrEmpty(byName.get(name));
  }

  private McpSchema.Tool definition(AgentTool tool) {
    boolean writes = tool.mayWrite() && host.writing() != ToolHost.Writing.NOTHING;
    return McpSchema.Tool.builder(tool.name(), ToolParameter.object(tool.parameters()))
        .description(tool.description())
        .annotations(
            McpSchema.ToolAnnotations.builder()
                .readOnlyHint(!writes)
                .destructiveHint(writes)
                .openWorldHint(false)
                .build())
        .build();
  }

  private Mono<McpSchema.CallToolOutcome> call(
      AgentTool tool, McpSchema.CallToolRequest request, McpAsyncNotifier notifier) {
    return Mono.create(
        sink -> {
          Control control = new Control(new CallProgress(notifier));
          sink.onCancel(control::cancel);
          threads.execute(
              () -> {
                try {
                  sink.success(
                      result(
                          tool.answer(
                              new ToolCall(
                                  host,
                                  Objects.requireNonNullElse(request.arguments(), Map.of()),
                                  control))));
                } catch (IOException | RuntimeException e) {
                  sink.error(e);
                }
              });
        });
  }

  /** Some clients show a model the text alone, so that holds the JSON too. */
  private McpSchema.CallToolResult result(ToolReply reply) throws IOException {
    return McpSchema.CallToolResult.builder()
        .addContent(McpSchema.TextContent.builder(json.writeValueAsString(reply.json())).build())
        .structuredContent(reply.json())
        .isError(reply.isFailure())
        .build();
  }
}
