package dtac.cli;

import java.util.Map;
import java.util.Set;

/**
 * The options of Dafny's that dtac takes without acting on them. It refuses all others that it
 * lacks.
 */
final class DafnyOptions {
  /** dtac behaves as Dafny does with these values, so it takes no other. */
  static final Map<String, String> FIXED =
      Map.ofEntries(
          Map.entry("standard-libraries", "false"),
          Map.entry("no-verify", "false"),
          Map.entry("warn-contradictory-assumptions", "false"),
          Map.entry("warn-redundant-assumptions", "false"));

  /** What a project file may set for Dafny's compilers and logs. No verdict depends on it. */
  static final Set<String> IDLE =
      Set.of(
          "target",
          "output",
          "spill-translation",
          "include-runtime",
          "outer-module",
          "optimize-erasable-datatype-wrapper",
          "test-assumptions",
          "compile-suffix",
          "verbose",
          "progress",
          "log-format");

  private DafnyOptions() {}
}
