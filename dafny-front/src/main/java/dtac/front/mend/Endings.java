package dtac.front.mend;

import dtac.front.parse.DafnyLexer;
import dtac.front.parse.DafnyParser;
import java.util.Arrays;
import org.antlr.v4.runtime.Token;
import org.antlr.v4.runtime.atn.ATN;
import org.antlr.v4.runtime.atn.ATNState;
import org.antlr.v4.runtime.atn.PredicateTransition;
import org.antlr.v4.runtime.atn.RuleStopState;
import org.antlr.v4.runtime.atn.RuleTransition;
import org.antlr.v4.runtime.atn.Transition;

/** For each state of the grammar, the shortest text that finishes its rule. */
final class Endings {
  private static final ATN GRAMMAR = DafnyParser._ATN;

  /** Where any name will do, this one also suits {@code for} and {@code decreases to}. */
  private static final String NAME = "to";

  private static final Ending[] OF_STATES = search();

  private record Ending(String text, int cost) {
    Ending then(Ending rest) {
      return new Ending(text + rest.text, cost + rest.cost);
    }
  }

  private Endings() {}

  static String from(int state) {
    return OF_STATES[state].text;
  }

  private static Ending[] search() {
    Ending[] best = new Ending[GRAMMAR.states.size()];
    Arrays.fill(best, new Ending("", 1 << 20));
    for (RuleStopState stop : GRAMMAR.ruleToStopState) {
      best[stop.stateNumber] = new Ending("", 0);
    }
    for (boolean improved = true; improved; ) {
      improved = false;
      for (int i = best.length - 1; i >= 0; i--) {
        ATNState state = GRAMMAR.states.get(i);
        for (Transition step : state == null ? new Transition[0] : state.getTransitions()) {
          Ending way =
              step instanceof RuleTransition call
                  ? best[call.target.stateNumber]
                      .then(surcharge(state, call))
                      .then(best[call.followState.stateNumber])
                  : tokenOf(step).then(best[step.target.stateNumber]);
          if (way.cost < best[i].cost) {
            best[i] = way;
            improved = true;
          }
        }
      }
    }
    return best;
  }

  /**
   * The grammar allows a bare {@code new}, and a literal in any pattern, but the language does not.
   */
  private static Ending surcharge(ATNState state, RuleTransition call) {
    return new Ending(
        "",
        call.ruleIndex == DafnyParser.RULE_allocation
                || (state.ruleIndex == DafnyParser.RULE_singlePattern
                    && call.ruleIndex == DafnyParser.RULE_literal)
            ? 100
            : 0);
  }

  /** A literal is best, as it resolves anywhere. A way behind a predicate may be closed. */
  private static Ending tokenOf(Transition step) {
    if (step.isEpsilon()) {
      return new Ending("", step instanceof PredicateTransition ? 100 : 0);
    }
    int type =
        step.label() == null || step.label().contains(DafnyLexer.IDENTIFIER)
            ? DafnyLexer.IDENTIFIER
            : step.label().getMinElement();
    if (type == Token.EOF) {
      return new Ending("", 0);
    }
    String literal = DafnyParser.VOCABULARY.getLiteralName(type);
    return literal == null
        ? type == DafnyLexer.IDENTIFIER
            ? new Ending(" " + NAME, 11)
            : new Ending(type == DafnyLexer.STRING_LITERAL ? " \"\"" : " 0", 100)
        : new Ending(
            " " + literal.substring(1, literal.length() - 1),
            type == DafnyLexer.ELLIPSIS ? 100 : 10);
  }
}
