package dtac.tactics.edit;

import dtac.front.source.Source;
import dtac.front.source.Span;
import org.jspecify.annotations.Nullable;

/** A position in one file of one draft, which later drafts can follow through their edits. */
public record Place(Draft draft, String file, Kind kind, int start, int end) {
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

  public static Place at(Draft draft, String file, Kind kind, int offset) {
    return new Place(draft, file, kind, offset, offset);
  }

  /** Another point of the same file. */
  public Place at(Kind newKind, int offset) {
    return at(draft, file, newKind, offset);
  }

  public Source source() {
    return draft.source(file);
  }

  /** The member that it starts in. */
  public @Nullable Routine routine() {
    return draft.outline().at(source(), start);
  }

  public boolean isIn(Span span) {
    return file.equals(span.source().name()) && span.start() <= start && start < span.end();
  }

  /** Its line, for a message. */
  public String line() {
    return Sites.lineOf(draft, new Span(source(), start, start, start));
  }
}
