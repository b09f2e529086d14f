package dtac.cli.mcp;

import io.modelcontextprotocol.common.McpTransportContext;
import io.modelcontextprotocol.modern.JsonRpc.JSONRPCNotification;
import io.modelcontextprotocol.modern.JsonRpc.JSONRPCRequest;
import io.modelcontextprotocol.modern.JsonRpc.JSONRPCResponse;
import io.modelcontextprotocol.modern.McpSchema;
import io.modelcontextprotocol.modern.server.McpRequestManager;
import io.modelcontextprotocol.modern.server.McpTransportResponse;
import io.modelcontextprotocol.spec.ProtocolVersions;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import reactor.core.publisher.Mono;

/**
 * Lets clients from before 2026-07-28 use the server. They begin with {@code initialize}, and leave
 * out what later ones put into each request. The SDK's own server for them cannot cancel a call.
 */
record HandshakeClients(
    McpRequestManager server, McpSchema.Implementation identity, String instructions)
    implements McpRequestManager {
  /** The latest first. */
  private static final List<String> VERSIONS =
      List.of(
          ProtocolVersions.MCP_2025_11_25,
          ProtocolVersions.MCP_2025_06_18,
          ProtocolVersions.MCP_2025_03_26,
          ProtocolVersions.MCP_2024_11_05);

  @Override
  public Mono<McpTransportResponse> handle(McpTransportContext context, JSONRPCRequest request) {
    return dispatch(request, complete -> server.handle(context, complete));
  }

  @Override
  public Mono<McpTransportResponse> handleBlocking(
      McpTransportContext context, JSONRPCRequest request) {
    return dispatch(request, complete -> server.handleBlocking(context, complete));
  }

  @Override
  public Mono<Void> handleNotification(
      McpTransportContext context, JSONRPCNotification notification) {
    return server.handleNotification(context, notification);
  }

  private Mono<McpTransportResponse> dispatch(
      JSONRPCRequest request, Function<JSONRPCRequest, Mono<McpTransportResponse>> onward) {
    Map<Object, Object> params = copyOf(request.params());
    if (request.method().equals(MessageLimits.REFUSED)) {
      return Mono.just(
          McpTransportResponse.result(
              JSONRPCResponse.error(
                  request.id(),
                  new JSONRPCResponse.JSONRPCError(
                      McpSchema.ErrorCodes.INVALID_REQUEST,
                      String.valueOf(params.get("problem")),
                      null))));
    }
    Map<Object, Object> meta = copyOf(params.get("_meta"));
    if (meta.containsKey(McpSchema.MetaKeys.PROTOCOL_VERSION)) {
      return onward.apply(request);
    }
    if (request.method().equals("initialize")) {
      String wanted = String.valueOf(params.get("protocolVersion"));
      return result(
          request,
          Map.of(
              "protocolVersion",
              VERSIONS.contains(wanted) ? wanted : VERSIONS.get(0),
              "capabilities",
              Map.of("tools", Map.of()),
              "serverInfo",
              identity,
              "instructions",
              instructions));
    }
    if (request.method().equals("ping")) {
      return result(request, Map.of());
    }
    meta.put(McpSchema.MetaKeys.PROTOCOL_VERSION, McpSchema.LATEST_PROTOCOL_VERSION);
    meta.put(McpSchema.MetaKeys.CLIENT_CAPABILITIES, Map.of());
    params.put("_meta", meta);
    return onward.apply(new JSONRPCRequest(request.method(), request.id(), params));
  }

  private static Map<Object, Object> copyOf(@Nullable Object json) {
    return json instanceof Map<?, ?> object ? new LinkedHashMap<>(object) : new LinkedHashMap<>();
  }

  private static Mono<McpTransportResponse> result(
      JSONRPCRequest request, Map<String, Object> result) {
    return Mono.just(McpTransportResponse.result(JSONRPCResponse.result(request.id(), result)));
  }
}
