package dtac.tactics.edit;

import dtac.tactics.code.Lines;
import java.util.List;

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

  /** How many characters some splices add. */
  public static long growth(List<Splice> splices) {
    return splices.stream().mapToLong(each -> each.text.length() - (each.end - each.start)).sum();
  }

  /** Takes the line along if nothing else is on it. */
  public static Splice delete(String text, int start, int end) {
    int before = Lines.backOverBlanks(text, start);
    int after = Lines.skipBlanks(text, end);
    boolean endsLine = after == text.length() || Lines.isBreak(text.charAt(after));
    if (endsLine && before == Lines.start(text, start)) {
      return replace(
          before, Math.min(text.length(), after + Lines.breakAt(text, after).length()), "");
    }
    return replace(endsLine ? before : start, after, "");
  }
}
