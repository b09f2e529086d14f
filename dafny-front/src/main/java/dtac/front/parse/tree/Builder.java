package dtac.front.parse.tree;

import dtac.front.LanguageOptions.Switch;
import dtac.front.parse.DafnyParser;
import dtac.front.source.Span;
import dtac.front.syntax.Node;
import org.antlr.v4.runtime.ParserRuleContext;
import org.antlr.v4.runtime.Token;
import org.antlr.v4.runtime.tree.TerminalNode;
import org.jspecify.annotations.Nullable;

/** What every builder needs. A builder that reports an error still returns a node. */
abstract class Builder {
  final Builders all;

  Builder(Builders all) {
    this.all = all;
  }

  final Span span(Token token) {
    return all.reporter.span(token);
  }

  final Span span(ParserRuleContext rule) {
    return all.reporter.span(rule);
  }

  final Span span(ParserRuleContext rule, Token centre) {
    return all.reporter.span(rule, centre);
  }

  /** From the start of a node to the end of a rule. */
  final Span span(Node first, ParserRuleContext last, Token centre) {
    return all.reporter.span(
        first.span().start(), last.stop.getStopIndex() + 1, centre.getStartIndex());
  }

  final void error(Token at, String message) {
    all.reporter.error(span(at), message);
  }

  final void error(Node at, String message) {
    all.reporter.error(at.span(), message);
  }

  final void deprecated(Token at, String message) {
    deprecated(span(at), message);
  }

  final void deprecated(Span at, String message) {
    if (!all.options.dialect1()
        && !all.options.has(Switch.ALLOW_DEPRECATION)
        && !all.tacticPattern) {
      all.reporter.warning(at, message);
    }
  }

  final void skeleton(Token ellipsis) {
    deprecated(ellipsis, "the ... refinement feature in statements is deprecated");
  }

  final void optionalSemicolon(@Nullable TerminalNode semicolon) {
    if (semicolon != null) {
      deprecated(semicolon.getSymbol(), "deprecated style: a semi-colon is not needed here");
    }
  }

  static ParserRuleContext onlyChild(ParserRuleContext rule) {
    return (ParserRuleContext) rule.getChild(0);
  }

  static IllegalStateException unknown(ParserRuleContext rule) {
    return new IllegalStateException(
        "no builder for " + DafnyParser.ruleNames[rule.getRuleIndex()]);
  }
}
