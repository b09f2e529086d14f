package dtac.cli.lsp.names;

import dtac.cli.lsp.text.Positions;
import dtac.front.source.Source;
import dtac.front.source.Span;
import dtac.service.options.InputException;
import dtac.service.report.Rejection;
import java.util.ArrayList;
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

  /** Without those whose project files or libraries are wrong, of which their diagnostics tell. */
  default List<OpenFile> filesWithPrograms() {
    List<OpenFile> files = new ArrayList<>();
    for (OpenFile file : openFiles()) {
      try {
        file.workspace();
        files.add(file);
      } catch (InputException | Rejection wrong) {
        // It must not keep the others from their answer.
      }
    }
    return files;
  }

  String uri(Source source);

  default Location location(Span span) {
    return new Location(uri(span.source()), Positions.range(span));
  }

  /**
   * The editor's version of this text; null if its file is not open, -1 if it has changed since.
   */
  @Nullable Integer version(Source source);
}
