package dtac.front.mend;

import dtac.front.LanguageOptions;
import dtac.front.parse.DafnyLexer;
import dtac.front.parse.DafnyParser;
import dtac.front.parse.OneTokenPrediction;
import dtac.front.parse.TextStream;
import dtac.front.parse.Tokens;
import java.util.Comparator;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import org.antlr.v4.runtime.BailErrorStrategy;
import org.antlr.v4.runtime.CommonTokenStream;
import org.antlr.v4.runtime.RecognitionException;
import org.antlr.v4.runtime.RuleContext;
import org.antlr.v4.runtime.Token;
import org.antlr.v4.runtime.atn.RuleTransition;
import org.antlr.v4.runtime.misc.IntervalSet;
import org.antlr.v4.runtime.misc.ParseCancellationException;
import org.jspecify.annotations.Nullable;

/** Reads some declarations by the grammar alone, up to their first error. For one use. */
final class Recognizer extends DafnyParser {
  /**
   * The token that does not fit, and what would finish the text before it.
   *
   * @param statement finishes the innermost statement or clause; null outside any
   * @param whole finishes the declaration
   */
  record Stop(int offset, @Nullable String statement, String whole) {}

  /** The types that are missing although the grammar lets that pass, by offset, last first. */
  final Map<Integer, String> gaps = new TreeMap<>(Comparator.reverseOrder());

  private final int cursor;
  private @Nullable IntervalSet expected;

  /** It notes which tokens may come at the cursor. */
  Recognizer(String text, int start, int end, int cursor, LanguageOptions options) {
    super(new CommonTokenStream(new DafnyLexer(new TextStream(text, start, end))));
    this.cursor = cursor;
    setInterpreter(new OneTokenPrediction(this));
    setErrorHandler(new BailErrorStrategy());
    removeErrorListeners();
    recognizeOnly(options);
    if (start <= cursor && cursor <= _input.LT(1).getStartIndex()) {
      expected = _ATN.nextTokens(_ATN.ruleToStartState[RULE_file]);
    }
  }

  @Override
  public Token consume() {
    Token taken = super.consume();
    if (taken.getStopIndex() < cursor && cursor <= _input.LT(1).getStartIndex()) {
      expected = _ATN.nextTokens(_ATN.states.get(getState()).transition(0).target, _ctx);
    }
    return taken;
  }

  @Override
  public void exitRule() {
    if (_ctx.exception == null && lacksType()) {
      gaps.put(_input.LT(-1).getStopIndex() + 1, ": int");
    } else if (_ctx.exception == null
        && _ctx instanceof TypeArgumentsContext given
        && given.type().size() == 1
        && given.parent instanceof NamedTypeContext type
        && (type.MAP() != null || type.IMAP() != null)) {
      gaps.put(_input.LT(-1).getStartIndex(), ", int");
    }
    super.exitRule();
  }

  private boolean lacksType() {
    return _ctx instanceof SignatureContext signature
        ? signature.ins != null
            && signature.parent instanceof FunctionDeclContext function
            && function.FUNCTION() != null
            && _input.LA(1) != COLON
        : _ctx instanceof ParameterContext
            && _ctx.parent.parent instanceof SignatureContext
            && Tokens.isIdentifier(_input.LA(-1))
            && _ctx.start.equals(_input.LT(-1));
  }

  /** The types of the tokens that may come at the cursor; null if it did not get so far. */
  @Nullable IntervalSet expected() {
    return expected;
  }

  /** Null if all of it fits. */
  @Nullable Stop run() {
    try {
      file();
      return null;
    } catch (ParseCancellationException stopped) {
      RecognitionException error =
          (RecognitionException) Objects.requireNonNull(stopped.getCause());
      String statement = null;
      StringBuilder whole = new StringBuilder(Endings.from(error.getOffendingState()));
      for (RuleContext rule = error.getCtx(); rule.parent != null; rule = rule.parent) {
        if (statement == null
            && (rule instanceof StatementContext || rule instanceof SpecContext)) {
          statement = whole.toString();
        }
        whole.append(
            Endings.from(
                ((RuleTransition) _ATN.states.get(rule.invokingState).transition(0))
                    .followState
                    .stateNumber));
        if (statement == null && rule instanceof BlockContext) {
          statement = "";
        }
      }
      return new Stop(error.getOffendingToken().getStartIndex(), statement, whole.toString());
    } catch (TooDeep deep) {
      return null;
    }
  }
}
