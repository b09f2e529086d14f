package dtac.cli.lsp;

import dtac.front.load.LoadedFile;
import dtac.front.source.Source;
import dtac.front.source.Span;
import dtac.front.syntax.SourceFile;
import dtac.mapping.Workspace;
import java.util.List;
import org.eclipse.lsp4j.Position;
import org.jspecify.annotations.Nullable;

/** The syntax trees of those files of a program that parse. */
record Trees(Workspace workspace) {
  List<SourceFile> all() {
    return workspace.loaded().files().stream().map(LoadedFile::tree).toList();
  }

  /** That of the open file. */
  @Nullable SourceFile root() {
    return of(workspace.source());
  }

  @Nullable Cursor cursor(Position position) {
    SourceFile root = root();
    return root == null ? null : Cursor.at(root, Positions.offset(workspace.source(), position));
  }

  /** The name at the centre of a span, which is where a declaration has its own. */
  @Nullable Cursor cursor(Span span) {
    SourceFile tree = of(span.source());
    return tree == null ? null : Cursor.at(tree, span.centre());
  }

  private @Nullable SourceFile of(Source source) {
    return all().stream()
        .filter(tree -> tree.span().source().name().equals(source.name()))
        .findFirst()
        .orElse(null);
  }
}
