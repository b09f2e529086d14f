package dtac.front.parse;

import dtac.front.LanguageOptions;
import dtac.front.LanguageOptions.Switch;
import dtac.front.parse.DafnyParser.BoundVariableContext;
import dtac.front.parse.DafnyParser.DeclarationContext;
import dtac.front.parse.DafnyParser.DomainContext;
import dtac.front.parse.DafnyParser.ExpressionContext;
import dtac.front.parse.DafnyParser.OperandContext;
import dtac.front.parse.DafnyParser.SuffixContext;
import dtac.front.syntax.Decl;
import dtac.front.syntax.ModuleOption;
import java.util.function.Function;
import org.antlr.v4.runtime.ParserRuleContext;
import org.antlr.v4.runtime.Token;
import org.antlr.v4.runtime.TokenStream;
import org.jspecify.annotations.Nullable;

/** What the grammar's predicates and actions call, including all lookahead past one token. */
public abstract class ParserBase extends org.antlr.v4.runtime.Parser {
  /** How deep expressions, statements, types and modules may nest. */
  public static final int MAX_NESTING = 4_000;

  /** An expression may be {@code L(x); e}. */
  static final int LEMMA_CALL = 1;

  /** A name may go on as a lambda, with {@code =>}, {@code requires} or {@code reads}. */
  static final int LAMBDA = 2;

  static final int BIT_OPERATORS = 4;
  static final int DECREASES_TO = 8;
  static final int ANYTHING = LEMMA_CALL | LAMBDA | BIT_OPERATORS | DECREASES_TO;
  static final int BEFORE_SEMICOLON = ANYTHING & ~LEMMA_CALL;
  static final int CLAUSE = BEFORE_SEMICOLON & ~LAMBDA;

  /** Whether this is a tactic pattern. */
  boolean patterns;

  /** Before Dafny 4, a range ends the list of bound variables. */
  private boolean rangeEndsDomain;

  private @Nullable Function<DeclarationContext, Decl> declarations;

  private final TypeScanner types;
  private int nesting;

  ParserBase(TokenStream input) {
    super(input);
    types = new TypeScanner(input);
  }

  /** Says which language is read, and what builds a declaration. */
  public final void configure(
      LanguageOptions options, boolean tacticPattern, Function<DeclarationContext, Decl> builder) {
    recognizeOnly(options);
    patterns = tacticPattern;
    declarations = builder;
  }

  /** Says which language is read, when no tree is wanted. */
  protected final void recognizeOnly(LanguageOptions options) {
    rangeEndsDomain = options.dialect1() || options.has(Switch.QUANTIFIER_SYNTAX_3);
  }

  /** Builds a sound declaration at once and drops its contexts, which take far more memory. */
  final void finishDeclaration(DeclarationContext declaration) {
    if (declarations != null && declaration.exception == null) {
      declaration.built = declarations.apply(declaration);
    }
    if (declaration.children != null) {
      declaration.children.clear();
    }
  }

  /** Unwinds the parser when the text nests deeper than {@link #MAX_NESTING}. */
  public static final class TooDeep extends RuntimeException {
    private static final long serialVersionUID = 1L;
  }

  @Override
  public void enterRule(ParserRuleContext context, int state, int rule) {
    super.enterRule(context, state, rule);
    if (nests(rule) && ++nesting > MAX_NESTING) {
      throw new TooDeep();
    }
  }

  @Override
  public void exitRule() {
    if (nests(_ctx.getRuleIndex())) {
      nesting--;
    }
    super.exitRule();
  }

  /** Every cycle of the grammar passes through one of these. */
  private static boolean nests(int rule) {
    return switch (rule) {
      case DafnyParser.RULE_expression,
          DafnyParser.RULE_statement,
          DafnyParser.RULE_ifStatement,
          DafnyParser.RULE_hint,
          DafnyParser.RULE_type,
          DafnyParser.RULE_pattern,
          DafnyParser.RULE_body ->
          true;
      default -> false;
    };
  }

  final boolean first(int type) {
    return _input.LA(1) == type;
  }

  final boolean second(int type) {
    return _input.LA(2) == type;
  }

  final boolean secondIsName() {
    return Tokens.isName(_input.LA(2));
  }

  final boolean touchesPrevious() {
    return touch(_input.LT(-1), _input.LT(1));
  }

  /** Tells a declaration from a name, as some modifiers are also identifiers. */
  final boolean atDeclaration() {
    return switch (_input.LA(1)) {
      case DafnyLexer.LEAST, DafnyLexer.GREATEST, DafnyLexer.INDUCTIVE ->
          second(DafnyLexer.LEMMA) || second(DafnyLexer.PREDICATE);
      case DafnyLexer.OPAQUE ->
          second(DafnyLexer.GHOST) || Tokens.isDeclarationKeyword(_input.LA(2));
      default -> false;
    };
  }

  final boolean atFunction() {
    return !second(DafnyLexer.LEMMA);
  }

  final boolean atNamedResult() {
    return _input.LA(3) == DafnyLexer.COLON;
  }

  final boolean atWitness() {
    return first(DafnyLexer.WITNESS) || second(DafnyLexer.WITNESS);
  }

  final boolean atOpaqueBlock() {
    return second(DafnyLexer.LBRACE) || second(DafnyLexer.ENSURES) || second(DafnyLexer.MODIFIES);
  }

  final boolean atLoopSpec() {
    return first(DafnyLexer.INVARIANT) || first(DafnyLexer.DECREASES) || first(DafnyLexer.MODIFIES);
  }

  /** Cases, rather than a guard that begins with a set display. */
  final boolean atAlternatives() {
    if (!first(DafnyLexer.LBRACE)) {
      return first(DafnyLexer.CASE);
    }
    return second(DafnyLexer.CASE) || (second(DafnyLexer.RBRACE) && !comparesSets(_input.LA(3)));
  }

  private static boolean comparesSets(int type) {
    return switch (type) {
      case DafnyLexer.EQ,
          DafnyLexer.NE,
          DafnyLexer.LT,
          DafnyLexer.LE,
          DafnyLexer.GT,
          DafnyLexer.GE,
          DafnyLexer.IN,
          DafnyLexer.BANG,
          DafnyLexer.PLUS,
          DafnyLexer.MINUS,
          DafnyLexer.STAR ->
          true;
      default -> false;
    };
  }

  /** The {@code x, y: T :|} of a binding guard. */
  final boolean atBindings() {
    return Tokens.isIdentifier(_input.LA(1))
        && (second(DafnyLexer.COMMA)
            || second(DafnyLexer.COLON)
            || second(DafnyLexer.SUCH_THAT)
            || second(DafnyLexer.LBRACE_COLON));
  }

  final boolean atOperator(int allow) {
    return (allow & BIT_OPERATORS) != 0
        || !(first(DafnyLexer.BAR) || first(DafnyLexer.AMPERSAND) || first(DafnyLexer.CARET));
  }

  /** Whether the expression so far is one call, which a semicolon makes a lemma call. */
  final boolean atLemmaSemicolon(int allow, ExpressionContext soFar) {
    if ((allow & LEMMA_CALL) == 0 || soFar.getChildCount() != 1) {
      return false;
    }
    OperandContext operand = soFar.operand(0);
    return operand.bullet == null
        && operand.prefixes.isEmpty()
        && operand.getChild(operand.getChildCount() - 1) instanceof SuffixContext last
        && last.arguments() != null
        && last.DOT() == null;
  }

  /** In a clause, {@code decreases to} at the start of a line is the next clause. */
  final boolean atDecreasesTo(int allow) {
    boolean nextClause = first(DafnyLexer.DECREASES) && (allow & LEMMA_CALL) == 0 && beginsLine();
    return (allow & DECREASES_TO) != 0 && _input.LT(2).getText().equals("to") && !nextClause;
  }

  final boolean atLambda(int allow) {
    if ((allow & LAMBDA) == 0) {
      return false;
    }
    if (!first(DafnyLexer.LPAREN)) {
      return continuesLambda(2);
    }
    int at = 2;
    while (Tokens.isIdentifier(_input.LA(at)) && _input.LA(at + 1) == DafnyLexer.COMMA) {
      at += 2;
    }
    if (Tokens.isIdentifier(_input.LA(at)) && _input.LA(++at) == DafnyLexer.COLON) {
      return true;
    }
    return _input.LA(at) == DafnyLexer.RPAREN && continuesLambda(at + 1);
  }

  private boolean continuesLambda(int at) {
    int type = _input.LA(at);
    return type == DafnyLexer.DOUBLE_ARROW
        || type == DafnyLexer.REQUIRES
        || type == DafnyLexer.READS;
  }

  /** Tells a display from a comprehension with the same keyword. */
  final boolean atDisplay() {
    boolean shared = first(DafnyLexer.ISET) || first(DafnyLexer.MAP) || first(DafnyLexer.IMAP);
    return !shared || !Tokens.isIdentifier(_input.LA(2));
  }

  /** An {@code @} that begins a line is an attribute of what follows, not the label of a call. */
  final boolean atNextAttribute() {
    return first(DafnyLexer.AT) && beginsLine();
  }

  final boolean atNextBoundVariable(DomainContext soFar) {
    ModuleOption syntax = EnclosingOptions.find(soFar, ModuleOption.QUANTIFIER_SYNTAX);
    boolean ended =
        (syntax == null ? rangeEndsDomain : syntax.value().equals("3"))
            && soFar.getChild(soFar.getChildCount() - 1) instanceof BoundVariableContext last
            && last.range != null;
    return !ended && Tokens.isIdentifier(_input.LA(2));
  }

  /** Type arguments after a name in an expression, where they could also be comparisons. */
  final boolean atTypeArguments() {
    int after = types.afterArguments(1);
    if (after == TypeScanner.NONE) {
      return false;
    }
    int next = _input.LA(after);
    return next == DafnyLexer.LPAREN || (next != DafnyLexer.GT && !Tokens.beginsOperand(next));
  }

  /** Type arguments in a type. */
  final boolean atTypeArguments(boolean inExpression) {
    if (!inExpression) {
      return !second(DafnyLexer.MINUS);
    }
    int after = types.afterArguments(1);
    return after != TypeScanner.NONE
        && (atTypeArguments()
            || _input.LA(after) == DafnyLexer.LBRACE
            || (types.afterType(2) == after - 1 && _input.LA(after) != DafnyLexer.GT));
  }

  /** The dot of {@code 1.}, which selects no member. */
  final boolean atTrailingDot() {
    return touchesPrevious() && !secondIsName() && !second(DafnyLexer.LPAREN);
  }

  private boolean beginsLine() {
    return _input.LT(-1).getLine() < _input.LT(1).getLine();
  }

  public static boolean touch(Token left, Token right) {
    return left.getStopIndex() + 1 == right.getStartIndex();
  }
}
