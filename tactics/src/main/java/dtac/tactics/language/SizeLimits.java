package dtac.tactics.language;

import dtac.front.source.Diagnostic;
import dtac.front.source.Span;
import org.antlr.v4.runtime.CommonTokenStream;
import org.antlr.v4.runtime.Token;

/** How large tactic text may be. */
final class SizeLimits {
  static final int MAX_TOKENS = 2_000_000;
  static final int MAX_STEPS = 500_000;

  /** A tactic that is an argument is read again, and counts again. */
  private int count;

  /** Reads all tokens ahead of the parser, which takes several times as long. */
  CommonTokenStream tokens(TacticsLexer lexer, TermReader terms) {
    CommonTokenStream stream = new CommonTokenStream(lexer);
    for (; stream.LA(1) != Token.EOF; stream.consume()) {
      if (++count > MAX_TOKENS) {
        throw exceeded(
            terms.span(stream.LT(1), stream.LT(1)),
            "tactic text of more than " + MAX_TOKENS + " tokens");
      }
    }
    stream.seek(0);
    return stream;
  }

  static TacticException exceeded(Span place, String what) {
    return new TacticException(Diagnostic.Kind.UNSUPPORTED, place, "unsupported: " + what);
  }
}
