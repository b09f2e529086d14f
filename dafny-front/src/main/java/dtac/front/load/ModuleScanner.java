package dtac.front.load;

import dtac.front.source.Lexemes;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/**
 * Cuts a text into its outermost modules and finds its names, at a small part of the cost of
 * parsing it. It knows only comments, literals, names and braces.
 */
final class ModuleScanner {
  private static final Set<String> MODIFIERS = Set.of("abstract", "replaceable");

  /**
   * A module, with what stands between it and the one before.
   *
   * @param path its dotted name; empty if the piece is, or holds, something else
   * @param replaces the last name of the module that it replaces, or empty
   * @param names all that occur in it, outside comments and literals
   */
  record Piece(int start, int end, List<String> path, String replaces, Set<String> names) {}

  private final String text;
  private int at;
  private Set<String> names = new HashSet<>();

  private ModuleScanner(String text) {
    this.text = text;
  }

  static Set<String> namesIn(String text) {
    ModuleScanner outline = new ModuleScanner(text);
    while (!outline.next().isEmpty()) {
      // Reading a name records it.
    }
    return outline.names;
  }

  /** From the first declaration that is no module, the rest of the text is one piece. */
  static List<Piece> of(String text) {
    ModuleScanner outline = new ModuleScanner(text);
    List<Piece> pieces = new ArrayList<>();
    while (true) {
      int start = outline.at;
      outline.names = new HashSet<>();
      String first = outline.next();
      if (first.isEmpty()) {
        return pieces;
      }
      pieces.add(outline.piece(start, first));
    }
  }

  private Piece piece(int start, String first) {
    String token = first;
    while (token.equals("@") || MODIFIERS.contains(token)) {
      if (token.equals("@")) {
        next();
      }
      token = afterGroups(next(), "(", ")");
    }
    List<String> path = new ArrayList<>();
    List<String> target = new ArrayList<>();
    boolean replaces = false;
    if (token.equals("module")) {
      token = dottedName(afterGroups(next(), "{", "}"), path);
      replaces = token.equals("replaces");
      token = replaces || token.equals("refines") ? dottedName(next(), target) : token;
    }
    if (path.isEmpty() || !token.equals("{") || !close("{", "}")) {
      at = text.length();
      return new Piece(start, at, List.of(), "", namesIn(text.substring(start)));
    }
    return new Piece(start, at, path, replaces ? target.get(target.size() - 1) : "", names);
  }

  /** Adds the names, and gives the token after them. */
  private String dottedName(String first, List<String> path) {
    path.add(first);
    String token = next();
    for (; token.equals("."); token = next()) {
      path.add(next());
    }
    return token;
  }

  private String afterGroups(String first, String open, String close) {
    String token = first;
    while (token.equals(open)) {
      token = close(open, close) ? next() : "";
    }
    return token;
  }

  private boolean close(String open, String close) {
    for (int depth = 1; depth > 0; ) {
      String token = next();
      if (token.isEmpty()) {
        return false;
      }
      depth += token.equals(open) ? 1 : token.equals(close) ? -1 : 0;
    }
    return true;
  }

  /** A name or one sign; empty at the end. */
  private String next() {
    while (at < text.length()) {
      int start = at;
      at = Lexemes.end(text, start);
      if (text.charAt(start) > ' ' && Lexemes.isCode(text, start, at)) {
        String token = text.substring(start, at);
        if (Lexemes.isNamePart(token.charAt(0))) {
          names.add(token);
        }
        return token;
      }
    }
    return "";
  }
}
