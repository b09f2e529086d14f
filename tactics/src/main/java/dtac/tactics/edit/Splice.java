package dtac.tactics.edit;

/**
 * Replaces a range of the program's text.
 *
 * @param gapEnd for new statements, the end of the gap that they go into: what marks that gap stays
 *     before them
 */
public record Splice(int start, int end, String text, int gapEnd) {
  static Splice replace(int start, int end, String text) {
    return new Splice(start, end, text, end);
  }

  static Splice insert(int offset, String text) {
    return replace(offset, offset, text);
  }
}
