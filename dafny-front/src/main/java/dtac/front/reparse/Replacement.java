package dtac.front.reparse;

import dtac.front.source.Source;

/** Other text for the characters from {@code start} up to {@code end}. */
public record Replacement(int start, int end, String text) {
  boolean isEmpty() {
    return start == end && text.isEmpty();
  }

  /** The same without the characters at either end that it leaves as they are in a text. */
  Replacement trimmed(Source source) {
    String old = source.substring(start, end);
    int most = Math.min(end - start, text.length());
    int front = 0;
    int back = 0;
    // Whole blocks first: comparing strings is far faster than comparing their characters.
    for (int block : new int[] {8192, 64, 1}) {
      while (front + block <= most
          && old.substring(front, front + block).equals(text.substring(front, front + block))) {
        front += block;
      }
    }
    for (int block : new int[] {8192, 64, 1}) {
      while (front + back + block <= most
          && old.substring(old.length() - back - block, old.length() - back)
              .equals(text.substring(text.length() - back - block, text.length() - back))) {
        back += block;
      }
    }
    return new Replacement(start + front, end - back, text.substring(front, text.length() - back));
  }
}
