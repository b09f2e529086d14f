package dtac.tactics;

/** A step that applies to a goal, and what it does to that goal. */
public record Suggestion(String step, Effect effect) {
  /** The best comes first. */
  public enum Effect {
    /** The goal is proved, and no other is opened. */
    CLOSES,
    /** Other goals take its place. */
    REPLACES,
    /** The result was not verified, to bound the work. */
    UNKNOWN,
    /** The goal is still open. */
    LEAVES,
    /** The step only deletes text, such as the assertion itself. */
    DELETES
  }
}
