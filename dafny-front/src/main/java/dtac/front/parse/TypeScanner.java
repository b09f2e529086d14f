package dtac.front.parse;

import org.antlr.v4.runtime.TokenStream;

/** Finds where a type ends, looking ahead without building anything. Positions count from 1. */
final class TypeScanner {
  /** The answer where there is no such thing. */
  static final int NONE = -1;

  private final TokenStream tokens;

  TypeScanner(TokenStream tokens) {
    this.tokens = tokens;
  }

  /** The position after the type arguments that begin here. */
  int afterArguments(int at) {
    return tokens.LA(at) == DafnyLexer.LT ? afterList(at + 1, DafnyLexer.GT) : NONE;
  }

  int afterType(int at) {
    int next = afterDomain(at);
    while (next != NONE && Tokens.isArrow(tokens.LA(next))) {
      next = afterDomain(next + 1);
    }
    return next;
  }

  private int afterList(int at, int closer) {
    int next = afterComponent(at);
    while (next != NONE && tokens.LA(next) == DafnyLexer.COMMA) {
      next = afterComponent(next + 1);
    }
    return next != NONE && tokens.LA(next) == closer ? next + 1 : NONE;
  }

  private int afterComponent(int at) {
    return afterType(tokens.LA(at) == DafnyLexer.GHOST ? at + 1 : at);
  }

  private int afterDomain(int at) {
    int type = tokens.LA(at);
    if (Tokens.isBasicType(type) || type == DafnyLexer.ELLIPSIS) {
      return at + 1;
    }
    if (type == DafnyLexer.LPAREN) {
      return tokens.LA(at + 1) == DafnyLexer.RPAREN ? at + 2 : afterList(at + 1, DafnyLexer.RPAREN);
    }
    if (!Tokens.isIdentifier(type) && !Tokens.isCollection(type) && type != DafnyLexer.ARRAY) {
      return NONE;
    }
    int next = afterSegment(at);
    while (next != NONE
        && tokens.LA(next) == DafnyLexer.DOT
        && Tokens.isIdentifier(tokens.LA(next + 1))) {
      next = afterSegment(next + 1);
    }
    return next;
  }

  private int afterSegment(int at) {
    boolean opens = tokens.LA(at + 1) == DafnyLexer.LT && tokens.LA(at + 2) != DafnyLexer.MINUS;
    return opens ? afterArguments(at + 1) : at + 1;
  }
}
