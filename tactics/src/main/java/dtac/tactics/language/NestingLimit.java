package dtac.tactics.language;

import dtac.front.source.Span;
import org.antlr.v4.runtime.ParserRuleContext;
import org.antlr.v4.runtime.tree.*;

/** Stops the parser where tactic text nests too deeply. Each {@code ;} of a sequence is a level. */
final class NestingLimit implements ParseTreeListener {
  static final int MAX_LEVELS = 1_000;

  private final TermReader terms;
  private int levels;

  NestingLimit(TermReader terms) {
    this.terms = terms;
  }

  static TacticException exceeded(Span place, String what) {
    return SizeLimits.exceeded(place, what + " nested deeper than " + MAX_LEVELS + " levels");
  }

  private static boolean isLevel(ParserRuleContext context) {
    int rule = context.getRuleIndex();
    return rule == TacticsParser.RULE_tactic
        || rule == TacticsParser.RULE_test
        || rule == TacticsParser.RULE_position
        || rule == TacticsParser.RULE_bracketed;
  }

  @Override
  public void enterEveryRule(ParserRuleContext context) {
    if (isLevel(context) && ++levels > MAX_LEVELS) {
      throw exceeded(terms.span(context.getStart(), context.getStart()), "tactic text");
    }
  }

  @Override
  public void exitEveryRule(ParserRuleContext context) {
    levels -= isLevel(context) ? 1 : 0;
  }

  @Override
  public void visitTerminal(TerminalNode node) {}

  @Override
  public void visitErrorNode(ErrorNode node) {}
}
