package dtac.tactics.edit;

/** A position in one draft, which later drafts can follow through their edits. */
public record Place(Draft draft, Kind kind, int start, int end) {
  /** What a place is. Only a range has a length. */
  public enum Kind {
    /** Between statements, unless it is inside one. */
    GAP,
    /** A mark in the user's text. New code goes after the comment. */
    COMMENT,
    /** At a character, and so inside the statement that starts there. */
    TOKEN,
    /** The else branch that the {@code if} which ends here lacks. */
    MISSING_ELSE,
    /** What a rule has matched or made. */
    RANGE
  }

  public static Place at(Draft draft, Kind kind, int offset) {
    return new Place(draft, kind, offset, offset);
  }
}
