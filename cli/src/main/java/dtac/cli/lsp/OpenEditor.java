package dtac.cli.lsp;

import dtac.cli.lsp.names.Editor;
import dtac.cli.lsp.names.OpenFile;
import dtac.cli.lsp.open.Document;
import dtac.cli.lsp.open.Documents;
import dtac.cli.lsp.wire.Jobs;
import dtac.front.source.Source;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.function.Function;
import java.util.function.Supplier;
import org.eclipse.lsp4j.TextDocumentIdentifier;
import org.jspecify.annotations.Nullable;

/**
 * The open documents, as the requests about names see them.
 *
 * @param open gives the document at a URI, or throws the protocol's error
 */
record OpenEditor(Documents documents, Function<String, Document> open) implements Editor {
  @Override
  public <T> CompletableFuture<T> request(TextDocumentIdentifier file, Function<OpenFile, T> work) {
    return open.apply(file.getUri()).request(work::apply);
  }

  @Override
  public <T> CompletableFuture<T> request(Supplier<T> work) {
    return Jobs.start(work::get);
  }

  @Override
  public List<OpenFile> openFiles() {
    return documents.all().stream().<OpenFile>map(Document::snapshot).toList();
  }

  @Override
  public String uri(Source source) {
    return documents.uri(source);
  }

  @Override
  public @Nullable Integer version(Source source) {
    return documents.version(source);
  }
}
