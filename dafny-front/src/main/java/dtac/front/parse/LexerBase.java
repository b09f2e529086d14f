package dtac.front.parse;

import org.antlr.v4.runtime.CharStream;
import org.antlr.v4.runtime.IntStream;
import org.antlr.v4.runtime.Lexer;
import org.antlr.v4.runtime.Token;
import org.antlr.v4.runtime.WritableToken;

/** The part of the lexer that is not regular. */
abstract class LexerBase extends Lexer {
  LexerBase(CharStream input) {
    super(input);
  }

  /** {@code hide} and {@code reveal} are keywords only where a statement may follow. */
  @Override
  public Token nextToken() {
    Token token = super.nextToken();
    if ((token.getType() == DafnyLexer.HIDE || token.getType() == DafnyLexer.REVEAL)
        && !beforeOperand(token.getType())) {
      ((WritableToken) token).setType(DafnyLexer.IDENTIFIER);
    }
    return token;
  }

  private boolean beforeOperand(int keyword) {
    int ahead = 1;
    while (Character.isWhitespace(_input.LA(ahead))) {
      ahead++;
    }
    int next = _input.LA(ahead);
    if (next == '(') {
      return keyword == DafnyLexer.REVEAL && ahead > 1;
    }
    return next == '*'
        || next == '/'
        || next == '?'
        || next == '\''
        || next == '_'
        || (next == '.' && _input.LA(ahead + 1) == '.')
        || Character.isLetterOrDigit(next);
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
