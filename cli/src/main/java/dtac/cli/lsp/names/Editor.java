package dtac.cli.lsp.names;

import dtac.cli.lsp.text.Positions;
import dtac.front.source.Source;
import dtac.front.source.Span;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.function.Function;
import java.util.function.Supplier;
import org.eclipse.lsp4j.Location;
import org.eclipse.lsp4j.TextDocumentIdentifier;
import org.jspecify.annotations.Nullable;

/** What the requests about names need of the server. Work runs on a thread with a large stack. */
public interface Editor {
  /** Works on the present text of a file, until that changes. */
  <T> CompletableFuture<T> request(TextDocumentIdentifier file, Function<OpenFile, T> work);

  /** Works on no file in particular. */
  <T> CompletableFuture<T> request(Supplier<T> work);

  List<OpenFile> openFiles();

  String uri(Source source);

  default Location location(Span span) {
    return new Location(uri(span.source()), Positions.range(span));
  }

  /**
   * The editor's version of this text; null if its file is not open, -1 if it has changed since.
   */
  @Nullable Integer version(Source source);
}
