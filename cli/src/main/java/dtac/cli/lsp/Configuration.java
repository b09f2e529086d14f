package dtac.cli.lsp;

import dtac.mapping.Options;
import dtac.mapping.Workspace;
import dtac.tactics.Session;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** What the command line decides for the server. */
public interface Configuration {
  /** The project file that has this file, which need not exist; null if there is none. */
  @Nullable Path project(Path file);

  /** The options of a project or of a file without one, and what there is to warn of in them. */
  record Settled(Options options, List<String> warnings) {}

  /**
   * Given one of its files, which may be its only one and unsaved. Each saved file counts as a
   * library, and so is verified only as a root.
   */
  Settled settle(@Nullable Path project, Path file);

  Session session(Workspace workspace);

  /** One line for the user about an exception of the above, or a fault of dtac. */
  String describe(Throwable fault);
}
