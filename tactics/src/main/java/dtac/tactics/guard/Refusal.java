package dtac.tactics.guard;

import dtac.front.source.Span;

/**
 * Why the guard does not allow a change.
 *
 * @param span the place in the new program, or in the old one for what is gone
 */
public record Refusal(Rule rule, Span span, String reason) {
  /** The three rules, in the order of their numbers. */
  public enum Rule {
    PROGRAM_STAYS("the program stays"),
    CLAIMS_STAY("public claims stay"),
    NOTHING_NEW_IS_TRUSTED("nothing new is trusted");

    private final String title;

    Rule(String title) {
      this.title = title;
    }

    public int number() {
      return ordinal() + 1;
    }

    public String title() {
      return title;
    }
  }

  /** The rule and the reason, without the place. */
  public String message() {
    return "refused by rule " + rule.number() + " (" + rule.title() + "): " + reason;
  }

  @Override
  public String toString() {
    return span + ": " + message();
  }
}
