package dtac.front.load;

import dtac.front.load.ModuleScanner.Piece;
import dtac.front.syntax.Decl;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * Chooses the modules of on-demand libraries that a program can see.
 *
 * <p>Whatever imports, aliases and refinements lead to the module {@code A.B.C}, each of its three
 * names is written somewhere on the way. So a module is left out only if one of them occurs neither
 * in the program nor in a module that is loaded.
 */
final class Demand {
  private final Map<LibraryFile, String> texts;
  private final Map<LibraryFile, List<Piece>> outlines = new LinkedHashMap<>();
  private final Set<Piece> taken = Collections.newSetFromMap(new IdentityHashMap<>());
  private final IdentityHashMap<Piece, LibraryFile> homes = new IdentityHashMap<>();
  private final List<Piece> pieces = new ArrayList<>();
  private final Set<String> names = new HashSet<>();

  /** Chooses from these texts for a program of these other files. */
  Demand(Map<LibraryFile, String> texts, List<LoadedFile> program) {
    this.texts = texts;
    texts.forEach((file, text) -> outlines.put(file, ModuleScanner.of(text)));
    outlines.forEach((file, outline) -> outline.forEach(piece -> homes.put(piece, file)));
    outlines.values().forEach(pieces::addAll);
    Set<String> declared = new HashSet<>();
    for (LoadedFile file : program) {
      names.addAll(ModuleScanner.namesIn(file.source().text()));
      for (Decl declaration : file.tree().declarations()) {
        if (declaration instanceof Decl.Module module) {
          declared.add(module.path().get(0).text());
        }
      }
    }
    // A module that the program puts inside the library can close a cycle through any other.
    for (Piece piece : pieces) {
      if (!piece.path().isEmpty() && declared.contains(piece.path().get(0))) {
        take(piece);
      }
    }
    while (takeNamed() || takeChildOfNamed()) {
      // Each round may bring in further names.
    }
  }

  private boolean takeNamed() {
    int before = taken.size();
    for (Piece piece : pieces) {
      // A module may be replaced only once, so its replacement counts without being named.
      if (names.containsAll(piece.path()) || names.contains(piece.replaces())) {
        take(piece);
      }
    }
    return taken.size() > before;
  }

  /** {@code A.B} exists if {@code A.B.C} does, so some module must stand for a named parent. */
  private boolean takeChildOfNamed() {
    Set<List<String>> existing = new HashSet<>();
    for (Piece piece : taken) {
      for (int length = 1; length <= piece.path().size(); length++) {
        existing.add(piece.path().subList(0, length));
      }
    }
    Piece shortest =
        pieces.stream()
            .filter(piece -> !taken.contains(piece))
            .filter(
                piece -> !namedParent(piece).isEmpty() && !existing.contains(namedParent(piece)))
            .min(
                Comparator.<Piece>comparingInt(piece -> -namedParent(piece).size())
                    .thenComparingInt(piece -> piece.end() - piece.start()))
            .orElse(null);
    if (shortest != null) {
      take(shortest);
    }
    return shortest != null;
  }

  private List<String> namedParent(Piece piece) {
    return piece.path().stream().takeWhile(names::contains).toList();
  }

  /** A file that the user can open is loaded whole. */
  private void take(Piece piece) {
    if (taken.add(piece)) {
      names.addAll(piece.names());
      LibraryFile home = homes.get(piece);
      if (home != null && home.packedText() == null) {
        outlines.getOrDefault(home, List.of()).forEach(this::take);
      }
    }
  }

  /** The files that are needed, with blank lines in place of the modules that are not. */
  Map<LibraryFile, String> needed() {
    Map<LibraryFile, String> needed = new LinkedHashMap<>();
    texts.forEach(
        (file, text) -> {
          List<Piece> outline = outlines.getOrDefault(file, List.of());
          if (outline.stream().anyMatch(taken::contains)) {
            needed.put(file, file.packedText() == null ? text : thinned(text, outline));
          }
        });
    return needed;
  }

  private String thinned(String text, List<Piece> outline) {
    StringBuilder kept = new StringBuilder();
    for (Piece piece : outline) {
      if (taken.contains(piece)) {
        kept.append(text, piece.start(), piece.end());
        continue;
      }
      int column = 0;
      for (int i = piece.start(); i < piece.end(); i++) {
        char c = text.charAt(i);
        boolean breaks = c == '\n' || c == '\r';
        if (breaks) {
          // The space keeps the end of one line from joining that of the next.
          kept.append(column == 0 ? "" : " ").append(c);
        }
        column = breaks ? 0 : column + 1;
      }
      kept.append(" ".repeat(column));
    }
    return kept.toString();
  }

  /** The names that would bring in more if the program came to use them. */
  Set<String> awaitedNames() {
    Set<String> awaited = new HashSet<>();
    for (Piece piece : pieces) {
      if (!taken.contains(piece)) {
        awaited.addAll(piece.path());
      }
    }
    awaited.removeAll(names);
    return Set.copyOf(awaited);
  }
}
