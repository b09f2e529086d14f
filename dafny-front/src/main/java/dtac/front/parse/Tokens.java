package dtac.front.parse;

import org.antlr.v4.runtime.Token;
import org.jspecify.annotations.Nullable;

/** Classes of token types. */
public final class Tokens {
  private Tokens() {}

  public static boolean isIdentifier(int type) {
    return switch (type) {
      case DafnyLexer.IDENTIFIER,
          DafnyLexer.LEAST,
          DafnyLexer.GREATEST,
          DafnyLexer.OLDER,
          DafnyLexer.OPAQUE,
          DafnyLexer.INDUCTIVE ->
          true;
      default -> false;
    };
  }

  /** The type of the token that a text is; {@code STRAY} if it is not just one. */
  public static int typeOf(String word) {
    // Before an operand, so that "reveal" and "hide" are keywords.
    Token first = new DafnyLexer(new TextStream(word + " x", 0, word.length() + 2)).nextToken();
    return first.getStartIndex() == 0 && first.getStopIndex() == word.length() - 1
        ? first.getType()
        : DafnyLexer.STRAY;
  }

  /** The word that a type of token stands for; null if it is no keyword. */
  public static @Nullable String keyword(int type) {
    String quoted =
        type == DafnyLexer.ARRAY ? "'array'" : DafnyLexer.VOCABULARY.getLiteralName(type);
    return quoted != null && Character.isLetter(quoted.charAt(1))
        ? quoted.substring(1, quoted.length() - 1)
        : null;
  }

  public static boolean isName(int type) {
    return isIdentifier(type) || type == DafnyLexer.DIGITS;
  }

  /** A keyword that occurs nowhere inside a member. */
  public static boolean isDeclarationKeyword(int type) {
    return switch (type) {
      case DafnyLexer.ABSTRACT,
          DafnyLexer.REPLACEABLE,
          DafnyLexer.STATIC,
          DafnyLexer.MODULE,
          DafnyLexer.IMPORT,
          DafnyLexer.EXPORT,
          DafnyLexer.CLASS,
          DafnyLexer.TRAIT,
          DafnyLexer.DATATYPE,
          DafnyLexer.CODATATYPE,
          DafnyLexer.NEWTYPE,
          DafnyLexer.TYPE,
          DafnyLexer.ITERATOR,
          DafnyLexer.CONST,
          DafnyLexer.FUNCTION,
          DafnyLexer.PREDICATE,
          DafnyLexer.COPREDICATE,
          DafnyLexer.METHOD,
          DafnyLexer.CONSTRUCTOR,
          DafnyLexer.LEMMA,
          DafnyLexer.COLEMMA,
          DafnyLexer.TWOSTATE ->
          true;
      default -> false;
    };
  }

  /** A type that takes no arguments and is a keyword. */
  static boolean isBasicType(int type) {
    return switch (type) {
      case DafnyLexer.BOOL,
          DafnyLexer.CHAR,
          DafnyLexer.INT,
          DafnyLexer.NAT,
          DafnyLexer.REAL,
          DafnyLexer.ORDINAL,
          DafnyLexer.STRING,
          DafnyLexer.OBJECT,
          DafnyLexer.NULLABLE_OBJECT,
          DafnyLexer.BITVECTOR ->
          true;
      default -> false;
    };
  }

  static boolean isCollection(int type) {
    return switch (type) {
      case DafnyLexer.SET,
          DafnyLexer.ISET,
          DafnyLexer.MULTISET,
          DafnyLexer.SEQ,
          DafnyLexer.MAP,
          DafnyLexer.IMAP ->
          true;
      default -> false;
    };
  }

  static boolean isArrow(int type) {
    return type == DafnyLexer.TOTAL_ARROW
        || type == DafnyLexer.PARTIAL_ARROW
        || type == DafnyLexer.GENERAL_ARROW;
  }

  /** Whether it can begin the right operand of a comparison. */
  static boolean beginsOperand(int type) {
    return switch (type) {
      case DafnyLexer.DIGITS,
          DafnyLexer.HEX_DIGITS,
          DafnyLexer.DECIMAL,
          DafnyLexer.CHAR_LITERAL,
          DafnyLexer.STRING_LITERAL,
          DafnyLexer.TRUE,
          DafnyLexer.FALSE,
          DafnyLexer.NULL,
          DafnyLexer.THIS,
          DafnyLexer.LPAREN,
          DafnyLexer.LBRACKET,
          DafnyLexer.LBRACE,
          DafnyLexer.BAR,
          DafnyLexer.MINUS,
          DafnyLexer.BANG,
          DafnyLexer.OLD,
          DafnyLexer.FRESH,
          DafnyLexer.ALLOCATED,
          DafnyLexer.ASSIGNED,
          DafnyLexer.UNCHANGED,
          DafnyLexer.IF,
          DafnyLexer.MATCH,
          DafnyLexer.FORALL,
          DafnyLexer.EXISTS,
          DafnyLexer.VAR,
          DafnyLexer.ASSERT,
          DafnyLexer.ASSUME,
          DafnyLexer.EXPECT,
          DafnyLexer.REVEAL,
          DafnyLexer.HIDE,
          DafnyLexer.CALC ->
          true;
      default -> isIdentifier(type) || isCollection(type);
    };
  }
}
