package dtac.cli.lsp.wire;

import com.google.gson.stream.JsonReader;
import com.google.gson.stream.JsonToken;
import java.io.IOException;
import java.io.StringReader;
import org.eclipse.lsp4j.jsonrpc.messages.Either;
import org.jspecify.annotations.Nullable;

/**
 * What can be read of a message that is cut short, or whose parameters are malformed.
 *
 * @param uri that of the document that it is about
 */
record Envelope(
    @Nullable Either<String, Number> id, @Nullable String method, @Nullable String uri) {
  static Envelope of(String text) {
    Either<String, Number> id = null;
    String method = null;
    String uri = null;
    try (JsonReader json = new JsonReader(new StringReader(text))) {
      for (JsonToken next = json.peek(); next != JsonToken.END_DOCUMENT; next = json.peek()) {
        String path = json.getPath();
        if (next == JsonToken.BEGIN_OBJECT) {
          json.beginObject();
        } else if (next == JsonToken.END_OBJECT) {
          json.endObject();
        } else if (next == JsonToken.NAME) {
          String unused = json.nextName();
        } else if (next == JsonToken.NUMBER && path.equals("$.id")) {
          id = Either.forRight(json.nextLong());
        } else if (next == JsonToken.STRING && path.equals("$.id")) {
          id = Either.forLeft(json.nextString());
        } else if (next == JsonToken.STRING && path.equals("$.method")) {
          method = json.nextString();
        } else if (next == JsonToken.STRING && path.equals("$.params.textDocument.uri")) {
          uri = json.nextString();
        } else {
          json.skipValue();
        }
      }
    } catch (IOException | NumberFormatException ignored) {
      // What came before is all that is known.
    }
    return new Envelope(id, method, uri);
  }
}
