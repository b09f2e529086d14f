package dtac.tactics.guard;

import dtac.front.source.Span;

/**
 * Why the guard does not allow a change.
 *
 * @param span the place in the new program, or in the old one for what is gone
 */
public record Refusal(Rule rule, Span span, String reason) {
  /** The three rules. */
  public enum Rule {
    PROGRAM_STAYS(1, "the program stays"),
    CLAIMS_STAY(2, "public claims stay"),
    NOTHING_NEW_IS_TRUSTED(3, "nothing new is trusted");

    private final int number;
    private final String title;

    Rule(int number, String title) {
      this.number = number;
      this.title = title;
    }

    public int number() {
      return number;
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
