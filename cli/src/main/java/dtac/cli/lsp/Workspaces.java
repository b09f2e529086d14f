package dtac.cli.lsp;

import dtac.front.source.Source;
import dtac.mapping.Options;
import dtac.mapping.TextEdit;
import dtac.mapping.Workspace;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Makes each workspace of an open file from the last, so that verdicts are kept. */
final class Workspaces {
  private final Path root;
  private final Configuration configuration;
  private final Documents documents;
  private volatile boolean isConfigured;
  private @Nullable Workspace last;

  Workspaces(Path root, Configuration configuration, Documents documents) {
    this.root = root;
    this.configuration = configuration;
    this.documents = documents;
  }

  List<String> warnings() {
    return configuration.warnings(root);
  }

  /** Has the next version read the project file again. */
  void reconfigure() {
    isConfigured = false;
  }

  /** The program with this root text, and with the other files as the user now sees them. */
  synchronized Workspace with(String text) {
    Workspace next = last;
    if (next == null || !isConfigured) {
      Options options = configuration.options(root);
      isConfigured = true;
      if (next != null && !options.equals(next.options())) {
        next = null;
        last = null;
      }
      next = next == null ? Workspace.of(root.toString(), text, options) : next;
    }
    // A missing include may have come to exist, which only loading again shows.
    if (!next.source().text().equals(text) || !next.isParsed()) {
      next = next.withText(text);
    }
    next = withOtherFiles(next, new HashSet<>(Set.of(next.source().name())));
    last = next;
    return next;
  }

  /** A new text may bring in further includes, so this goes on until all files have been seen. */
  private Workspace withOtherFiles(Workspace workspace, Set<String> seen) {
    List<TextEdit> edits = new ArrayList<>();
    for (Source source : workspace.sources()) {
      String now =
          seen.add(source.name()) && !isPacked(source, workspace)
              ? documents.textOf(source)
              : source.text();
      if (now == null) {
        // Only loading anew reports a file that is gone.
        Source own = workspace.source();
        Workspace anew = Workspace.of(own.name(), own.text(), workspace.options());
        return withOtherFiles(anew, new HashSet<>(List.of(own.name(), source.name())));
      }
      if (!now.equals(source.text())) {
        edits.add(new TextEdit(source, 0, source.length(), now));
      }
    }
    return edits.isEmpty() ? workspace : withOtherFiles(workspace.edit(edits), seen);
  }

  /** Whether its text comes from within an archive, so that its file has other bytes. */
  private static boolean isPacked(Source source, Workspace workspace) {
    return workspace.options().filter().dependencies().stream()
        .anyMatch(
            file -> file.packedText() != null && file.path().toString().equals(source.name()));
  }
}
