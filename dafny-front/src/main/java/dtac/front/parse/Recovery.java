package dtac.front.parse;

import dtac.front.parse.DafnyParser.BlockContext;
import dtac.front.parse.DafnyParser.BodyContext;
import dtac.front.parse.DafnyParser.DeclarationContext;
import dtac.front.parse.DafnyParser.FunctionDeclContext;
import dtac.front.parse.DafnyParser.MethodDeclContext;
import dtac.front.parse.DafnyParser.StatementContext;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.antlr.v4.runtime.DefaultErrorStrategy;
import org.antlr.v4.runtime.InputMismatchException;
import org.antlr.v4.runtime.ParserRuleContext;
import org.antlr.v4.runtime.RecognitionException;
import org.antlr.v4.runtime.Token;
import org.antlr.v4.runtime.TokenStream;
import org.antlr.v4.runtime.misc.IntervalSet;
import org.jspecify.annotations.Nullable;

/** Words a syntax error, then skips to the next statement or declaration to look for more. */
public final class Recovery extends DefaultErrorStrategy {
  private static final int MOST_TOKENS_LISTED = 4;

  private final Reporter reporter;
  private int lastErrorAt = -1;

  public Recovery(Reporter reporter) {
    this.reporter = reporter;
  }

  @Override
  public void sync(org.antlr.v4.runtime.Parser parser) {}

  @Override
  public Token recoverInline(org.antlr.v4.runtime.Parser parser) {
    throw new InputMismatchException(parser);
  }

  @Override
  public void reportError(org.antlr.v4.runtime.Parser parser, RecognitionException error) {
    Token found = error.getOffendingToken();
    if (found.getTokenIndex() > lastErrorAt) {
      lastErrorAt = found.getTokenIndex();
      reporter.error(reporter.span(found), message(parser, error));
    }
  }

  /** Unwinds to the nearest rule from which parsing can go on. */
  @Override
  public void recover(org.antlr.v4.runtime.Parser parser, RecognitionException error) {
    ParserRuleContext rule = parser.getContext();
    TokenStream tokens = parser.getInputStream();
    if (rule instanceof DeclarationContext) {
      skipDeclaration(tokens, rule);
    } else if (rule.getParent() != null
        && !(rule instanceof StatementContext
            && rule.getParent() instanceof BlockContext
            && skipStatement(tokens, rule))) {
      throw error;
    }
    for (ParserRuleContext broken = rule; broken != null; broken = broken.getParent()) {
      broken.exception = error;
    }
    // What goes wrong at the very token where parsing resumes is a consequence of this error.
    lastErrorAt = Math.max(lastErrorAt, tokens.index());
  }

  private static void skipDeclaration(TokenStream tokens, ParserRuleContext declaration) {
    int depth = openBraces(tokens, declaration);
    boolean nested = declaration.getParent() instanceof BodyContext;
    // Members of a broken type or module are skipped with it.
    int deepest =
        declaration.getChild(declaration.getChildCount() - 1) instanceof MethodDeclContext
                || declaration.getChild(declaration.getChildCount() - 1)
                    instanceof FunctionDeclContext
            ? Integer.MAX_VALUE
            : 0;
    for (int type = tokens.LA(1); type != Token.EOF; type = tokens.LA(1)) {
      boolean moved = tokens.index() > declaration.start.getTokenIndex();
      boolean resumes =
          moved
              && Tokens.isDeclarationKeyword(type)
              && depth <= deepest
              && tokens.LA(-1) != DafnyLexer.BY;
      if (resumes || (moved && nested && depth == 0 && type == DafnyLexer.RBRACE)) {
        return;
      }
      depth += braceChange(type);
      tokens.consume();
    }
  }

  /** Skips to a line that follows a whole statement; fails if the member ends first. */
  private static boolean skipStatement(TokenStream tokens, ParserRuleContext statement) {
    int depth = openBraces(tokens, statement);
    for (int type = tokens.LA(1);
        type != Token.EOF && !Tokens.isDeclarationKeyword(type);
        type = tokens.LA(1)) {
      if (depth == 0 && type == DafnyLexer.RBRACE) {
        return true;
      }
      depth += braceChange(type);
      tokens.consume();
      boolean endsLine = tokens.LT(-1).getLine() < tokens.LT(1).getLine();
      if (depth == 0 && type == DafnyLexer.SEMICOLON && endsLine) {
        return true;
      }
    }
    return false;
  }

  private static int openBraces(TokenStream tokens, ParserRuleContext rule) {
    int depth = 0;
    for (int i = rule.start.getTokenIndex(); i < tokens.index(); i++) {
      depth += braceChange(tokens.get(i).getType());
    }
    return depth;
  }

  private static int braceChange(int type) {
    return type == DafnyLexer.LBRACE || type == DafnyLexer.LBRACE_COLON
        ? 1
        : type == DafnyLexer.RBRACE ? -1 : 0;
  }

  private static String message(org.antlr.v4.runtime.Parser parser, RecognitionException error) {
    Token found = error.getOffendingToken();
    if (found.getType() == DafnyLexer.STRAY) {
      char stray = found.getText().charAt(0);
      return stray == '"'
          ? "this string is not closed on its line, or has an invalid escape"
          : String.format(Locale.ROOT, "unexpected character U+%04X", (int) stray);
    }
    String shown =
        found.getType() == Token.EOF ? "the end of the text" : "'" + found.getText() + "'";
    String expected = expected(parser, error);
    return expected == null
        ? "did not expect " + shown + " here"
        : "expected " + expected + " but found " + shown;
  }

  private static @Nullable String expected(
      org.antlr.v4.runtime.Parser parser, RecognitionException error) {
    ParserRuleContext rule = parser.getContext();
    String construct = construct(rule);
    if (construct != null) {
      return construct;
    }
    IntervalSet types =
        parser.getATN().nextTokens(parser.getATN().states.get(error.getOffendingState()));
    if (types.size() > MOST_TOKENS_LISTED || types.contains(Token.EPSILON)) {
      return null;
    }
    List<String> names = new ArrayList<>();
    for (int type : types.toList()) {
      names.add(describe(type));
    }
    return String.join(" or ", names);
  }

  private static @Nullable String construct(ParserRuleContext rule) {
    boolean begun = rule.getChildCount() > 0;
    return switch (rule.getRuleIndex()) {
      case DafnyParser.RULE_operand,
          DafnyParser.RULE_starOrExpression,
          DafnyParser.RULE_rhs,
          DafnyParser.RULE_guard,
          DafnyParser.RULE_frame ->
          "an expression";
      case DafnyParser.RULE_identifier, DafnyParser.RULE_name, DafnyParser.RULE_member -> "a name";
      case DafnyParser.RULE_type -> "a type";
      case DafnyParser.RULE_file, DafnyParser.RULE_declaration -> "a declaration";
      case DafnyParser.RULE_statement, DafnyParser.RULE_onlyStatements -> "a statement";
      case DafnyParser.RULE_ending -> "';'";
      case DafnyParser.RULE_singlePattern -> begun ? null : "a pattern";
      case DafnyParser.RULE_selection -> begun ? null : "an expression";
      case DafnyParser.RULE_block -> begun ? "a statement or '}'" : null;
      case DafnyParser.RULE_body -> begun ? "a declaration or '}'" : null;
      default -> null;
    };
  }

  private static String describe(int type) {
    return switch (type) {
      case Token.EOF -> "the end of the text";
      case DafnyLexer.IDENTIFIER -> "a name";
      case DafnyLexer.DIGITS, DafnyLexer.DECIMAL -> "a number";
      case DafnyLexer.STRING_LITERAL -> "a string";
      default -> DafnyParser.VOCABULARY.getDisplayName(type);
    };
  }
}
