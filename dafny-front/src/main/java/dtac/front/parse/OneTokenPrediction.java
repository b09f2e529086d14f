package dtac.front.parse;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.concurrent.atomic.AtomicReferenceArray;
import org.antlr.v4.runtime.NoViableAltException;
import org.antlr.v4.runtime.ParserRuleContext;
import org.antlr.v4.runtime.Token;
import org.antlr.v4.runtime.TokenStream;
import org.antlr.v4.runtime.atn.ATN;
import org.antlr.v4.runtime.atn.ATNState;
import org.antlr.v4.runtime.atn.BlockStartState;
import org.antlr.v4.runtime.atn.DecisionState;
import org.antlr.v4.runtime.atn.LoopEndState;
import org.antlr.v4.runtime.atn.ParserATNSimulator;
import org.antlr.v4.runtime.atn.PredicateTransition;
import org.antlr.v4.runtime.atn.PredictionContextCache;
import org.antlr.v4.runtime.atn.RuleTransition;
import org.antlr.v4.runtime.atn.Transition;
import org.antlr.v4.runtime.misc.Interval;
import org.jspecify.annotations.Nullable;

/**
 * Chooses between alternatives by the next token and their leading predicates.
 *
 * <p>ANTLR's own prediction explores every rule that can follow a decision, which in a cold JVM
 * costs more than all the rest of parsing. This one never leaves the decision's block: it takes the
 * first alternative that can begin with the token, or else the first that can be empty. Dafny's
 * parser decides in the same way, so both stop at the same token of a faulty text.
 */
public final class OneTokenPrediction extends ParserATNSimulator {
  /** The openings of each decision, in order of preference; filled on first use. */
  private static final AtomicReferenceArray<Opening[]> OPENINGS =
      new AtomicReferenceArray<>(DafnyParser._ATN.getNumberOfDecisions());

  /** Stands for the empty text in a set of token types, which are shifted to make room for EOF. */
  private static final int EMPTY = bit(0);

  private static final AtomicReferenceArray<BitSet> RULE_STARTS =
      new AtomicReferenceArray<>(DafnyParser.ruleNames.length);

  /** One way into an alternative: with one of these tokens, if the predicate holds. */
  private record Opening(int alternative, @Nullable PredicateTransition predicate, BitSet tokens) {}

  public OneTokenPrediction(DafnyParser parser) {
    super(
        parser,
        DafnyParser._ATN,
        parser.getInterpreter().decisionToDFA,
        new PredictionContextCache());
  }

  @Override
  public int adaptivePredict(TokenStream input, int decision, ParserRuleContext context) {
    Opening[] openings = OPENINGS.get(decision);
    if (openings == null) {
      openings = openingsOf(atn.getDecisionState(decision));
      OPENINGS.set(decision, openings);
    }
    int alternative = choose(openings, bit(input.LA(1)), context);
    if (alternative == ATN.INVALID_ALT_NUMBER) {
      alternative = choose(openings, EMPTY, context);
    }
    if (alternative == ATN.INVALID_ALT_NUMBER) {
      throw new NoViableAltException(parser);
    }
    return alternative;
  }

  private int choose(Opening[] openings, int bit, ParserRuleContext context) {
    for (Opening opening : openings) {
      PredicateTransition predicate = opening.predicate;
      if (opening.tokens.get(bit)
          && (predicate == null
              || parser.sempred(context, predicate.ruleIndex, predicate.predIndex))) {
        return opening.alternative;
      }
    }
    return ATN.INVALID_ALT_NUMBER;
  }

  private static int bit(int tokenType) {
    return tokenType - Token.EOF;
  }

  private Opening[] openingsOf(DecisionState decision) {
    List<Opening> openings = new ArrayList<>();
    for (int i = 0; i < decision.getNumberOfTransitions(); i++) {
      ATNState start = decision.transition(i).target;
      ATNState end =
          decision instanceof BlockStartState block
              ? block.endState
              : start instanceof LoopEndState ? start : ((BlockStartState) start).endState;
      new Walk(i + 1, end, openings).open(start, null);
    }
    return openings.toArray(new Opening[0]);
  }

  /** What a rule can begin with. Its predicates do not count: they only choose within it. */
  private BitSet startsOf(int rule) {
    BitSet starts = RULE_STARTS.get(rule);
    if (starts == null) {
      List<Opening> openings = new ArrayList<>();
      new Walk(0, atn.ruleToStopState[rule], openings).open(atn.ruleToStartState[rule], null);
      starts = new BitSet();
      for (Opening opening : openings) {
        starts.or(opening.tokens);
      }
      RULE_STARTS.set(rule, starts);
    }
    return starts;
  }

  /** Collects the openings of the paths that lead to {@code end}. */
  private final class Walk {
    private final int alternative;
    private final ATNState end;
    private final List<Opening> openings;

    Walk(int alternative, ATNState end, List<Opening> openings) {
      this.alternative = alternative;
      this.end = end;
      this.openings = openings;
    }

    void open(ATNState start, @Nullable PredicateTransition predicate) {
      BitSet tokens = new BitSet();
      openings.add(new Opening(alternative, predicate, tokens));
      collect(start, tokens);
    }

    private void collect(ATNState state, BitSet tokens) {
      if (state.stateNumber == end.stateNumber) {
        tokens.set(EMPTY);
        return;
      }
      for (int i = 0; i < state.getNumberOfTransitions(); i++) {
        Transition transition = state.transition(i);
        if (transition instanceof RuleTransition call) {
          BitSet starts = (BitSet) startsOf(call.ruleIndex).clone();
          boolean mayBeEmpty = starts.get(EMPTY);
          starts.clear(EMPTY);
          tokens.or(starts);
          if (mayBeEmpty) {
            collect(call.followState, tokens);
          }
        } else if (transition instanceof PredicateTransition predicate) {
          open(predicate.target, predicate);
        } else if (transition.isEpsilon()) {
          collect(transition.target, tokens);
        } else {
          for (Interval range : transition.label().getIntervals()) {
            tokens.set(bit(range.a), bit(range.b) + 1);
          }
        }
      }
    }
  }
}
