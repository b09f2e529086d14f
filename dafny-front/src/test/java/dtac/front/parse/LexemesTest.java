package dtac.front.parse;

import static org.junit.jupiter.api.Assertions.assertEquals;

import dtac.front.source.Lexemes;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.antlr.v4.runtime.CharStreams;
import org.antlr.v4.runtime.Token;
import org.junit.jupiter.api.Test;

/** The cache learns from {@link Lexemes} what a declaration uses, so that must miss no name. */
class LexemesTest {
  private static final List<String> PIECES =
      List.of(
          "'", "'", "a", "e", "F", "x", "0", "1", "_", "?", ".", "-", " ", "\n", "\r", "\"", "@",
          "/", "*", "'a'", "'\"'", "'\\''", "\\", "0x");

  @Test
  void findsTheNamesThatTheLexerFinds() {
    Random random = new Random(1);
    for (int round = 0; round < 20_000; round++) {
      StringBuilder pieces = new StringBuilder();
      random.ints(6, 0, PIECES.size()).forEach(i -> pieces.append(PIECES.get(i)));
      String text = pieces.toString();
      List<? extends Token> tokens = new DafnyLexer(CharStreams.fromString(text)).getAllTokens();
      if (tokens.stream().noneMatch(token -> token.getType() == DafnyLexer.STRAY)) {
        assertEquals(
            tokens.stream()
                .filter(token -> token.getType() == DafnyLexer.IDENTIFIER)
                .map(Token::getText)
                .toList(),
            namesIn(text),
            text);
      }
    }
  }

  private static List<String> namesIn(String text) {
    List<String> names = new ArrayList<>();
    for (int start = 0; start < text.length(); start = Lexemes.end(text, start)) {
      int end = Lexemes.end(text, start);
      char first = text.charAt(start);
      if (Lexemes.isNamePart(first)
          && !Character.isDigit(first)
          && Lexemes.isCode(text, start, end)) {
        names.add(text.substring(start, end));
      }
    }
    return names;
  }
}
