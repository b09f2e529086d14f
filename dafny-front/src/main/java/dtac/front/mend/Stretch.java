package dtac.front.mend;

import dtac.front.parse.DafnyLexer;
import dtac.front.parse.Tokens;
import dtac.front.source.Lexemes;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * The text from one declaration to the next, found by keywords and braces alone. It leaves out the
 * braces that close the types and modules around it.
 *
 * @param opens whether it is the head of a type or module whose members follow
 */
record Stretch(int start, int end, boolean opens) {
  private static final Set<String> MODIFIERS =
      Set.of(
          "abstract",
          "replaceable",
          "static",
          "twostate",
          "ghost",
          "opaque",
          "least",
          "greatest",
          "inductive");
  private static final Set<String> HOLDERS =
      Set.of("module", "class", "trait", "datatype", "codatatype", "newtype", "type");
  private static final Set<String> KEYWORDS =
      IntStream.rangeClosed(1, DafnyLexer.VOCABULARY.getMaxTokenType())
          .filter(Tokens::isDeclarationKeyword)
          .mapToObj(Tokens::keyword)
          .filter(word -> !MODIFIERS.contains(word))
          .collect(Collectors.toSet());

  /** The one that begins last at or before an offset, in a text without comments and quotations. */
  static Stretch around(String code, int offset) {
    int keyword = Math.min(offset, code.length() - 1);
    while (keyword >= 0 && !isKeywordAt(code, keyword)) {
      keyword--;
    }
    int next = keyword + 1;
    while (next < code.length() && !isKeywordAt(code, next)) {
      next++;
    }
    int start = keyword < 0 ? 0 : withModifiers(code, keyword);
    int end = next == code.length() ? next : withModifiers(code, next);
    boolean holds = keyword >= 0 && HOLDERS.contains(wordAt(code, keyword));
    int depth = 0;
    for (int at = start; at < end; at++) {
      if (code.charAt(at) == '{') {
        depth++;
      } else if (code.charAt(at) == '}' && closesHolder(code, start, at, depth-- <= 0)) {
        return new Stretch(start, at, false);
      } else if (depth == 0 && at > keyword && isFieldAt(code, at, start)) {
        int field = withModifiers(code, at);
        if (field > offset) {
          return new Stretch(start, field, false);
        }
        start = field;
      }
    }
    return new Stretch(start, end, holds && depth > 0);
  }

  /** A variable of a clause stands further right than its declaration. */
  private static boolean isFieldAt(String code, int at, int declaration) {
    return code.startsWith("var ", at)
        && withModifiers(code, at) == firstInLine(code, at)
        && indentation(code, at) <= indentation(code, declaration);
  }

  /** Counting decides, unless the file's braces do not add up and the layout tells where. */
  private static boolean closesHolder(String code, int declaration, int brace, boolean byCount) {
    boolean byLayout = indentation(code, brace) < indentation(code, declaration);
    if (byLayout == byCount || firstInLine(code, brace) != brace) {
      return byCount;
    }
    int unclosed = code.chars().map(c -> c == '{' ? 1 : c == '}' ? -1 : 0).sum();
    return byCount ? unclosed >= 0 : unclosed > 0;
  }

  private static int indentation(String code, int offset) {
    return firstInLine(code, offset) - code.lastIndexOf('\n', offset - 1);
  }

  private static boolean isKeywordAt(String code, int at) {
    if (!Character.isLowerCase(code.charAt(at))
        || Lexemes.nameStart(code, at) != at
        || !KEYWORDS.contains(wordAt(code, at))) {
      return false;
    }
    int before = endBefore(code, at);
    return !code.startsWith("{:", before - 2)
        && !(code.startsWith("method", at)
            && Set.of("by", "function", "predicate")
                .contains(wordAt(code, Lexemes.nameStart(code, before))));
  }

  /**
   * Where a declaration begins, given its keyword. An {@code @} attribute must have a line of its
   * own.
   */
  private static int withModifiers(String code, int keyword) {
    int start = keyword;
    while (true) {
      int before = endBefore(code, start);
      int word = Lexemes.nameStart(code, before);
      int line = firstInLine(code, before);
      if (word < before && MODIFIERS.contains(wordAt(code, word))) {
        start = word;
      } else if (line < before && code.charAt(line) == '@') {
        start = line;
      } else {
        return start;
      }
    }
  }

  /** The end of the token before an offset. */
  static int endBefore(String code, int offset) {
    int at = offset;
    while (at > 0 && code.charAt(at - 1) <= ' ') {
      at--;
    }
    return at;
  }

  /** The first token in the line of an offset, or that offset if none is before it. */
  static int firstInLine(String code, int offset) {
    int at = code.lastIndexOf('\n', offset - 1) + 1;
    while (at < offset && code.charAt(at) <= ' ') {
      at++;
    }
    return at;
  }

  private static String wordAt(String code, int start) {
    return code.substring(start, Lexemes.nameEnd(code, start));
  }
}
