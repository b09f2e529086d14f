package dtac.front.mend;

import dtac.front.LanguageOptions;
import dtac.front.parse.DafnyLexer;
import dtac.front.parse.Tokens;
import dtac.front.source.Lexemes;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.antlr.v4.runtime.misc.IntervalSet;
import org.jspecify.annotations.Nullable;

/**
 * A text on its way to one that parses. It only blanks out and inserts, so each offset of the text
 * that it began with has its counterpart. For one thread.
 */
public final class Mending {
  /** Stands for the name that is about to be typed. */
  private static final String PROBE = "typed'";

  /** After so many errors in one declaration, the rest of it is dropped. */
  private static final int MOST_STATEMENTS = 8;

  /** A comment counts as white space, and a quotation as signs without a meaning. */
  private static final char COMMENT = '\0';

  private static final char QUOTED = '"';

  private record Insertion(int offset, int length) {}

  private final LanguageOptions options;
  private final List<Insertion> insertions = new ArrayList<>();
  private String text;

  /** The text with its comments and quotations masked. */
  private String code;

  /** The start of the name that is being typed, in the first text. */
  private int cursor = -1;

  private @Nullable IntervalSet expected;

  /** Where the declaration that was read last lacks types. */
  private Map<Integer, String> gaps = Map.of();

  public Mending(String text, LanguageOptions options) {
    this.options = options;
    char[] masked = text.toCharArray();
    for (int start = 0; start < masked.length; ) {
      char first = masked[start];
      boolean mayBeProse =
          first == '/'
              || first == '"'
              || first == '@'
              || (first == '\'' && Lexemes.nameStart(text, start) == start);
      int end = mayBeProse ? Lexemes.end(text, start) : start + 1;
      if (mayBeProse && !Lexemes.isCode(text, start, end)) {
        Arrays.fill(masked, start, end, masked[start] == '/' ? COMMENT : QUOTED);
      }
      start = end;
    }
    this.code = new String(masked);
    // A comment that is not closed would swallow what is added at the end.
    int last = masked.length;
    while (last > 0 && masked[last - 1] == COMMENT) {
      last--;
    }
    this.text =
        last == masked.length ? text : text.substring(0, last) + " ".repeat(masked.length - last);
  }

  public String text() {
    return text;
  }

  /** Whether an offset of the present text lies in a comment. */
  public boolean isInComment(int offset) {
    return offset > 0
        && code.charAt(offset - 1) == COMMENT
        && ((offset < code.length() && code.charAt(offset) == COMMENT)
            || !text.startsWith("*/", offset - 2));
  }

  /**
   * Where the dot is that selects the name at an offset of the present text; -1 if there is none.
   */
  public int dotBefore(int name) {
    int dot = Stretch.endBefore(code, name) - 1;
    return code.startsWith(".", dot) && !code.startsWith("..", dot - 1) ? dot : -1;
  }

  /**
   * Makes a name stand at an offset, in a declaration that fits the grammar. If the declaration
   * does not, what follows the name in it is dropped. Call it first. Gives the start of the name.
   */
  public int typeAt(int offset) {
    cursor = Lexemes.nameStart(code, offset);
    int end = Lexemes.nameEnd(code, offset);
    while (end < code.length() && code.charAt(end) == QUOTED) {
      end++;
    }
    // The start of a name may be a keyword, after which the grammar would read on in another way.
    if (end == offset
        && (cursor == end
            ? !code.startsWith(String.valueOf(QUOTED), end - 1)
            : Tokens.keyword(Tokens.typeOf(code.substring(cursor, end))) != null)) {
      insert(end, PROBE);
      end += PROBE.length();
    }
    Stretch stretch = Stretch.around(code, cursor);
    if (cursor >= stretch.end()) {
      expected = new Recognizer(text, cursor, cursor, cursor, options).expected();
      blank(cursor, text.startsWith(PROBE, offset) || offset == end ? end : cursor);
    } else if (stopIn(stretch) != null) {
      blank(end, stretch.opens() ? end : stretch.end());
      repair(stretch);
    } else {
      gaps.forEach(this::insert);
    }
    return cursor;
  }

  /** The keywords that the grammar allows at the name that is being typed. */
  public List<String> expectedKeywords() {
    IntervalSet types = expected;
    return types == null
        ? List.of()
        : types.toList().stream()
            .filter(
                type ->
                    type > 0
                        && type != DafnyLexer.COLEMMA
                        && type != DafnyLexer.COPREDICATE
                        && type != DafnyLexer.INDUCTIVE)
            .filter(
                type ->
                    !Tokens.isIdentifier(type)
                        || (types.contains(DafnyLexer.LEMMA) && type != DafnyLexer.OLDER))
            .flatMap(type -> Stream.ofNullable(Tokens.keyword(type)))
            .toList();
  }

  /** Whether the grammar allows a name there, or it is not known what it allows. */
  public boolean expectsName() {
    return expected == null || expected.contains(DafnyLexer.IDENTIFIER);
  }

  /**
   * Mends what caused the parser's errors at these offsets of the present text. More may show then.
   */
  public void mendErrors(List<Integer> offsets) {
    List<Integer> backwards =
        offsets.stream().distinct().sorted(Comparator.reverseOrder()).toList();
    int mended = Integer.MAX_VALUE;
    for (int offset : backwards) {
      // An error at the start of a declaration may be that the one before has no end.
      for (int at : List.of(offset, Stretch.endBefore(code, Math.min(offset, mended)) - 1)) {
        Stretch stretch = at < mended ? Stretch.around(code, at) : null;
        mended = stretch != null && repair(stretch) ? stretch.start() : mended;
      }
    }
    if (mended == Integer.MAX_VALUE) {
      backwards.forEach(this::drop);
    }
  }

  /** For a brace too many or too few, and for what the grammar allows but the language does not. */
  private void drop(int offset) {
    if (offset >= code.length()) {
      insert(offset, "}");
    } else if (code.charAt(offset) == '}' || code.charAt(offset) == '{') {
      blank(offset, offset + 1);
    } else if (wasInserted(offset)) {
      Stretch hopeless = Stretch.around(code, offset);
      blank(hopeless.start(), hopeless.end());
    } else {
      blankButLooseBraces(Stretch.firstInLine(code, offset), lineEnd(offset));
    }
  }

  private boolean wasInserted(int offset) {
    return atFirst(offset) == atFirst(offset + 1);
  }

  /** False if it fits as it is. */
  private boolean repair(Stretch given) {
    int length = text.length();
    Stretch stretch = given;
    Recognizer.Stop stop = stopIn(stretch);
    for (int errors = 0; stop != null && errors <= MOST_STATEMENTS; errors++) {
      int at = Math.min(stop.offset(), stretch.end());
      String statement = stop.statement();
      if (statement == null || at == stretch.end() || errors == MOST_STATEMENTS) {
        blank(at, stretch.end());
        insert(at, ending(stretch, stop.whole()) + " ");
      } else {
        // What begins a line may well be the next statement, after one that lacks its end.
        if (statement.isEmpty() || Stretch.firstInLine(code, at) < at) {
          blankButLooseBraces(at, Math.min(lineEnd(at), stretch.end()));
        }
        insert(at, statement + " ");
      }
      stretch = new Stretch(given.start(), given.end() + text.length() - length, given.opens());
      stop = stopIn(stretch);
    }
    gaps.forEach(this::insert);
    return text.length() > length;
  }

  private static String ending(Stretch stretch, String whole) {
    return !stretch.opens()
        ? whole
        : whole.endsWith("}") ? whole.substring(0, whole.length() - 1) : whole + " {";
  }

  private Recognizer.@Nullable Stop stopIn(Stretch stretch) {
    Recognizer recognizer =
        new Recognizer(
            text, stretch.start(), stretch.end(), cursor < 0 ? -1 : now(cursor), options);
    Recognizer.Stop stop = recognizer.run();
    gaps = recognizer.gaps;
    expected = recognizer.expected() != null ? recognizer.expected() : expected;
    return stop != null
            && stretch.opens()
            && stop.offset() >= stretch.end()
            && stop.whole().equals(" }")
        ? null
        : stop;
  }

  private int lineEnd(int offset) {
    int end = code.indexOf('\n', offset);
    return end < 0 ? code.length() : end;
  }

  /** Keeps the braces whose partners are outside the range. */
  private void blankButLooseBraces(int start, int end) {
    Deque<Integer> loose = new ArrayDeque<>();
    for (int at = start; at < end; at++) {
      if (code.charAt(at) == '}' && !loose.isEmpty() && code.charAt(loose.getLast()) == '{') {
        loose.removeLast();
      } else if (code.charAt(at) == '{' || code.charAt(at) == '}') {
        loose.add(at);
      }
    }
    loose.add(end);
    int from = start;
    for (int brace : loose) {
      blank(from, brace);
      from = brace + 1;
    }
  }

  private void blank(int start, int end) {
    if (start < end) {
      replace(start, end, code.substring(start, end).replaceAll("[^\n]", " "));
    }
  }

  private void insert(int offset, String added) {
    replace(offset, offset, added);
    insertions.add(new Insertion(offset, added.length()));
  }

  private void replace(int start, int end, String other) {
    text = String.join("", text.substring(0, start), other, text.substring(end));
    code = String.join("", code.substring(0, start), other, code.substring(end));
  }

  /** An offset of the first text in the present one. It stays before what is inserted at it. */
  public int now(int first) {
    int offset = first;
    for (Insertion each : insertions) {
      offset += offset > each.offset ? each.length : 0;
    }
    return offset;
  }

  /** An offset of the present text in the first one. All that was inserted has one offset there. */
  public int atFirst(int present) {
    int offset = present;
    for (int i = insertions.size() - 1; i >= 0; i--) {
      Insertion each = insertions.get(i);
      offset = offset > each.offset ? Math.max(each.offset, offset - each.length) : offset;
    }
    return offset;
  }
}
