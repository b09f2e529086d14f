package dtac.front.parse;

import org.antlr.v4.runtime.CharStream;
import org.antlr.v4.runtime.IntStream;
import org.antlr.v4.runtime.Lexer;

/** The part of the lexer that is not regular. */
abstract class LexerBase extends Lexer {
  LexerBase(CharStream input) {
    super(input);
  }

  /** Reads to the end of a block comment. Comments nest, and the end of the text closes them. */
  final void finishComment() {
    int depth = 1;
    while (depth > 0 && _input.LA(1) != IntStream.EOF) {
      int change = at('/', '*') ? 1 : at('*', '/') ? -1 : 0;
      if (change != 0) {
        getInterpreter().consume(_input);
      }
      getInterpreter().consume(_input);
      depth += change;
    }
  }

  private boolean at(char first, char second) {
    return _input.LA(1) == first && _input.LA(2) == second;
  }
}
