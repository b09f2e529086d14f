package dtac.front.load;

import dtac.front.source.Diagnostic;
import java.util.Collections;
import java.util.List;
import java.util.Set;

/**
 * The files of a program, each after those that it includes (cycles apart).
 *
 * @param files those that could be read and parsed
 * @param diagnostics syntax errors, broken includes and warnings
 * @param unreadable a message for each root file that could not be read
 * @param awaitedNames those of library modules that were left out, since no file has them
 */
public record Loaded(
    List<LoadedFile> files,
    List<Diagnostic> diagnostics,
    List<String> unreadable,
    Set<String> awaitedNames) {
  /** Whether the program must be loaded anew if it gains this text. */
  public boolean lacksModuleFor(String text) {
    return !awaitedNames.isEmpty()
        && !Collections.disjoint(awaitedNames, ModuleScanner.namesIn(text));
  }

  /** Whether every file was read and parsed. */
  public boolean complete() {
    for (Diagnostic diagnostic : diagnostics) {
      if (diagnostic.kind() != Diagnostic.Kind.WARNING) {
        return false;
      }
    }
    return unreadable.isEmpty();
  }
}
