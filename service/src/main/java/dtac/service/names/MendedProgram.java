package dtac.service.names;

import dtac.front.mend.Mending;
import dtac.front.resolve.model.SemanticModel;
import dtac.front.resolve.symbols.Binding;
import dtac.front.source.Source;
import dtac.front.source.Span;
import dtac.mapping.Workspace;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** A version of a program in which the files with syntax errors have been made to parse. */
public final class MendedProgram {
  /** A file as the user has it, and the way to its mended text. */
  record MendedFile(Source written, Mending mending) {}

  private final Workspace workspace;
  private final Map<String, MendedFile> files;

  MendedProgram(Workspace workspace, Map<String, MendedFile> files) {
    this.workspace = workspace;
    this.files = files;
  }

  Workspace workspace() {
    return workspace;
  }

  SemanticModel model() {
    return workspace.model();
  }

  /** Its version of a file that the user has. */
  Source source(Source written) {
    return Objects.requireNonNullElse(workspace.source(written.name()), written);
  }

  int offset(Source written, int offset) {
    MendedFile file = files.get(written.name());
    return file == null ? offset : file.mending.now(offset);
  }

  /** Where a span of its texts is in the user's. */
  Span written(Span span) {
    MendedFile file = files.get(span.source().name());
    return file == null
        ? span
        : new Span(
            file.written,
            file.mending.atFirst(span.start()),
            file.mending.atFirst(span.end()),
            file.mending.atFirst(span.centre()));
  }

  /** What the name at an offset of the user's text means, in the mended texts. */
  @Nullable Binding meaningAt(Source written, int offset) {
    return model().declarationOf(source(written), offset(written, offset));
  }
}
