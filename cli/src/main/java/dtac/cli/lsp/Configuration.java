package dtac.cli.lsp;

import dtac.mapping.Options;
import dtac.mapping.Workspace;
import dtac.tactics.Session;
import java.nio.file.Path;
import java.util.List;

/** What the command line decides for the server. */
public interface Configuration {
  /** The options for the program whose root is this file, which need not exist. */
  Options options(Path file);

  /** What there was to warn of when the options for this file were last asked for. */
  List<String> warnings(Path file);

  Session session(Workspace workspace);

  /** One line for the user about an exception of the above, or a fault of dtac. */
  String describe(Throwable fault);
}
