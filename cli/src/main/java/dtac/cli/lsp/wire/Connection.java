package dtac.cli.lsp.wire;

import com.google.gson.JsonParseException;
import com.google.gson.JsonParser;
import com.google.gson.reflect.TypeToken;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.logging.Level;
import java.util.logging.Logger;
import org.eclipse.lsp4j.ClientCapabilities;
import org.eclipse.lsp4j.CodeActionContext;
import org.eclipse.lsp4j.CodeActionParams;
import org.eclipse.lsp4j.DidOpenTextDocumentParams;
import org.eclipse.lsp4j.InitializeParams;
import org.eclipse.lsp4j.MessageParams;
import org.eclipse.lsp4j.MessageType;
import org.eclipse.lsp4j.jsonrpc.MessageConsumer;
import org.eclipse.lsp4j.jsonrpc.MessageIssueException;
import org.eclipse.lsp4j.jsonrpc.RemoteEndpoint;
import org.eclipse.lsp4j.jsonrpc.json.JsonRpcMethod;
import org.eclipse.lsp4j.jsonrpc.json.MessageJsonHandler;
import org.eclipse.lsp4j.jsonrpc.json.StreamMessageConsumer;
import org.eclipse.lsp4j.jsonrpc.messages.Message;
import org.eclipse.lsp4j.jsonrpc.messages.NotificationMessage;
import org.eclipse.lsp4j.jsonrpc.messages.RequestMessage;
import org.eclipse.lsp4j.jsonrpc.messages.ResponseError;
import org.eclipse.lsp4j.jsonrpc.messages.ResponseErrorCode;
import org.eclipse.lsp4j.jsonrpc.messages.ResponseMessage;
import org.eclipse.lsp4j.jsonrpc.services.ServiceEndpoints;
import org.eclipse.lsp4j.jsonrpc.validation.ReflectiveMessageValidator;
import org.eclipse.lsp4j.services.LanguageClient;
import org.eclipse.lsp4j.services.LanguageServer;
import org.jspecify.annotations.Nullable;

/** Reads the editor's messages, refuses the bad ones, and hands the others to a server. */
public final class Connection {
  /** Room for the largest program, with its escapes. */
  private static final int MOST_BYTES = 64 << 20;

  /** How much of a larger one is read, to find whom to answer. */
  private static final int BYTES_LOOKED_AT = 1024;

  /** It would print stack traces. The field keeps the logger, and so its level. */
  private static final Logger LIBRARY_LOG = Logger.getLogger("org.eclipse.lsp4j");

  private final MessageJsonHandler json;
  private final MessageConsumer out;
  private final RemoteEndpoint endpoint;
  private final LanguageClient client;
  private final ReflectiveMessageValidator validator = new ReflectiveMessageValidator();

  public Connection(LanguageServer server, OutputStream to) {
    LIBRARY_LOG.setLevel(Level.OFF);
    Map<String, JsonRpcMethod> methods =
        new HashMap<>(ServiceEndpoints.getSupportedMethods(LanguageClient.class));
    methods.putAll(ServiceEndpoints.getSupportedMethods(server.getClass()));
    json = new MessageJsonHandler(methods);
    MessageConsumer stream = new StreamMessageConsumer(to, json);
    out =
        message -> {
          // Work is cancelled by an interrupt, which must not close the stream.
          boolean interrupted = Thread.interrupted();
          try {
            stream.consume(message);
          } finally {
            if (interrupted) {
              Thread.currentThread().interrupt();
            }
          }
        };
    endpoint = new RemoteEndpoint(out, ServiceEndpoints.toEndpoint(server), Refusals::answerTo);
    json.setMethodProvider(endpoint);
    client = ServiceEndpoints.toServiceObject(endpoint, LanguageClient.class);
  }

  public LanguageClient client() {
    return client;
  }

  /** Sends a notification that the protocol does not have. */
  public void send(String method, Object params) {
    endpoint.notify(method, params);
  }

  /**
   * Goes on until the input ends.
   *
   * @param lost is told the URI of a document if an edit to it was too large to read
   */
  public void listen(InputStream from, Consumer<String> lost) throws IOException {
    Framing framing = new Framing(from);
    while (true) {
      long length = framing.nextLength();
      if (length <= MOST_BYTES) {
        take(framing.read((int) length));
        continue;
      }
      String problem =
          "a message of " + length + " bytes is past the limit of " + (MOST_BYTES >> 20) + " MiB";
      client.showMessage(new MessageParams(MessageType.Error, "dtac: " + problem));
      Envelope envelope = Envelope.of(framing.read(BYTES_LOOKED_AT));
      refuse(envelope, ResponseErrorCode.InvalidRequest, problem);
      if (envelope.uri() != null && "textDocument/didChange".equals(envelope.method())) {
        lost.accept(envelope.uri());
      }
      framing.skip(length - BYTES_LOOKED_AT);
    }
  }

  private void take(String text) {
    Message message;
    try {
      message = json.parseMessage(text);
    } catch (RuntimeException malformed) {
      message = null;
    }
    if (message != null && isWhole(message)) {
      try {
        endpoint.consume(message);
      } catch (RuntimeException | StackOverflowError e) {
        client.logMessage(new MessageParams(MessageType.Error, Refusals.answerTo(e).getMessage()));
      }
      return;
    }
    Envelope envelope = Envelope.of(text);
    if (envelope.method() != null) {
      refuse(
          envelope,
          ResponseErrorCode.InvalidParams,
          "the parameters of " + envelope.method() + " are missing or malformed");
    } else {
      refuse(
          new Envelope(null, null, null),
          isJson(text) ? ResponseErrorCode.InvalidRequest : ResponseErrorCode.ParseError,
          "this is no message of JSON-RPC");
    }
  }

  private static boolean isJson(String text) {
    try {
      return !JsonParser.parseString(text).isJsonNull();
    } catch (JsonParseException e) {
      return false;
    }
  }

  /** Whether it has the parameters, and the fields in them, that the server needs. */
  private boolean isWhole(Message message) {
    if (message instanceof RequestMessage request) {
      return isWhole(request.getMethod(), request.getParams(), message);
    }
    return !(message instanceof NotificationMessage notice)
        || isWhole(notice.getMethod(), notice.getParams(), message);
  }

  private boolean isWhole(String name, @Nullable Object params, Message message) {
    JsonRpcMethod method = json.getJsonRpcMethod(name);
    if (method == null || method.getParameterTypes().length == 0 || name.equals("initialized")) {
      return true;
    }
    // Small clients leave these out.
    if (params instanceof InitializeParams start && start.getCapabilities() == null) {
      start.setCapabilities(new ClientCapabilities());
    } else if (params instanceof CodeActionParams actions && actions.getContext() == null) {
      actions.setContext(new CodeActionContext(List.of()));
    } else if (params instanceof DidOpenTextDocumentParams open
        && open.getTextDocument() != null
        && open.getTextDocument().getLanguageId() == null) {
      open.getTextDocument().setLanguageId("dafny");
    }
    if (!TypeToken.get(method.getParameterTypes()[0]).getRawType().isInstance(params)) {
      return false;
    }
    try {
      // Of the rest of a client's capabilities, only what is there is read.
      if (!(params instanceof InitializeParams)) {
        validator.consume(message);
      }
      return true;
    } catch (MessageIssueException incomplete) {
      return false;
    }
  }

  /** A notification cannot be answered, so its error goes to the editor's log. */
  private void refuse(Envelope envelope, ResponseErrorCode code, String problem) {
    if (envelope.id() == null && envelope.method() != null) {
      client.logMessage(new MessageParams(MessageType.Error, problem));
      return;
    }
    ResponseMessage answer = new ResponseMessage();
    answer.setRawId(envelope.id());
    answer.setError(new ResponseError(code, problem, null));
    out.consume(answer);
  }
}
