package dtac.front.parse.tree;

import dtac.front.LanguageOptions;
import dtac.front.LanguageOptions.Switch;
import dtac.front.parse.DafnyLexer;
import dtac.front.parse.DafnyParser.LiteralContext;
import dtac.front.parse.Reporter;
import dtac.front.source.Span;
import dtac.front.source.UnsupportedException;
import dtac.front.syntax.Expression;
import java.math.BigDecimal;
import java.math.BigInteger;

/** Reads the values of literals. */
final class Literals {
  private static final int MAX_EXPONENT = 10_000;

  /** Reading a number, here and in Z3, takes time that grows with the square of its digits. */
  private static final int MAX_DIGITS = 250_000;

  private Literals() {}

  static Expression of(LiteralContext literal, Reporter reporter, LanguageOptions options) {
    boolean utf16 = options.has(Switch.UTF16_CHARS);
    Span span = reporter.span(literal);
    String text = literal.getText();
    return switch (literal.start.getType()) {
      case DafnyLexer.TRUE -> new Expression.BoolLiteral(span, true);
      case DafnyLexer.FALSE -> new Expression.BoolLiteral(span, false);
      case DafnyLexer.NULL -> new Expression.Null(span);
      case DafnyLexer.HEX_DIGITS ->
          new Expression.IntLiteral(span, new BigInteger(digits(span, text.substring(2)), 16));
      case DafnyLexer.CHAR_LITERAL -> character(span, utf16, reporter);
      case DafnyLexer.STRING_LITERAL ->
          new Expression.StringLiteral(
              span,
              text.startsWith("@")
                  ? text.substring(2, text.length() - 1).replace("\"\"", "\"")
                  : unescape(span, utf16, reporter));
      default ->
          literal.DOT() == null && literal.DIGITS() != null
              ? new Expression.IntLiteral(span, new BigInteger(digits(span, text)))
              : new Expression.RealLiteral(span, real(span, reporter));
    };
  }

  private static String digits(Span span, String written) {
    String text = written.replace("_", "");
    if (text.length() > MAX_DIGITS
        && text.chars().dropWhile(c -> c == '0').filter(c -> c != '.').count() > MAX_DIGITS) {
      throw new UnsupportedException(span, "a number of more than " + MAX_DIGITS + " digits");
    }
    return text;
  }

  private static Expression character(Span span, boolean utf16, Reporter reporter) {
    String value = unescape(span, utf16, reporter);
    if (utf16 && value.length() > 1) {
      reporter.error(span, "too many characters in character literal");
    }
    return new Expression.CharLiteral(span, value.codePointAt(0));
  }

  /** The value with at least one decimal place, however it is written. */
  private static BigDecimal real(Span span, Reporter reporter) {
    String text = digits(span, span.text());
    int exponent = text.indexOf('e');
    try {
      if (exponent >= 0
          && new BigInteger(text.substring(exponent + 1))
                  .abs()
                  .compareTo(BigInteger.valueOf(MAX_EXPONENT))
              > 0) {
        throw new UnsupportedException(span, "an exponent beyond " + MAX_EXPONENT);
      }
      BigDecimal value = new BigDecimal(text);
      return value.scale() < 1 ? value.setScale(1) : value;
    } catch (NumberFormatException e) {
      reporter.error(span, "incorrectly formatted number");
      return BigDecimal.ZERO;
    }
  }

  /** The text between the quotes, whose escapes the lexer has found well formed. */
  private static String unescape(Span span, boolean utf16, Reporter reporter) {
    String text = span.text();
    StringBuilder value = new StringBuilder();
    int at = 1;
    while (at < text.length() - 1) {
      char c = text.charAt(at++);
      if (c != '\\') {
        value.append(c);
        continue;
      }
      char escape = text.charAt(at++);
      switch (escape) {
        case '0' -> value.append('\0');
        case 'n' -> value.append('\n');
        case 'r' -> value.append('\r');
        case 't' -> value.append('\t');
        case 'u' -> {
          if (!utf16) {
            reporter.error(
                span,
                "\\u escape sequences are not permitted when Unicode chars are enabled; use \\U{...}");
          }
          value.append((char) Integer.parseInt(text, at, at + 4, 16));
          at += 4;
        }
        case 'U' -> {
          if (utf16) {
            reporter.error(
                span, "\\U escape sequences are not permitted when Unicode chars are disabled");
          }
          int close = text.indexOf('}', at);
          value.appendCodePoint(
              codePoint(text.substring(at + 1, close).replace("_", ""), span, reporter));
          at = close + 1;
        }
        default -> value.append(escape);
      }
    }
    return value.toString();
  }

  private static int codePoint(String digits, Span span, Reporter reporter) {
    if (digits.length() > 6) {
      reporter.error(span, "\\U{X..X} escape sequence must have at most six hex digits");
      return 0;
    }
    int value = Integer.parseInt(digits, 16);
    if (value > Character.MAX_CODE_POINT) {
      reporter.error(span, "\\U{X..X} escape sequence must be less than 0x110000");
      return 0;
    }
    if (value >= Character.MIN_SURROGATE && value <= Character.MAX_SURROGATE) {
      reporter.error(span, "\\U{X..X} escape sequence must not be a surrogate");
    }
    return value;
  }
}
