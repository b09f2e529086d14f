package dtac.cli.print;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * The fingerprints by which GitHub follows an alert as its line moves. Its upload action computes
 * them too, and warns of any that differ.
 */
final class LineHashes {
  private static final int WINDOW = 100;
  private static final int BASE = 37;
  private static final char END = 0xFFFF;

  private LineHashes() {}

  /**
   * For each line, a hash of the 100 characters from its start on that are no blanks, and which
   * line with that hash it is.
   */
  static List<String> of(String text) {
    String dense =
        text.replace("\r\n", "\n").replace('\r', '\n').replace(" ", "").replace("\t", "") + END;
    Map<Long, Integer> seen = new HashMap<>();
    List<String> hashes = new ArrayList<>();
    int start = 0;
    do {
      long hash = 0;
      for (int i = start; i < start + WINDOW; i++) {
        hash = BASE * hash + (i < dense.length() ? dense.charAt(i) : 0);
      }
      hashes.add(Long.toHexString(hash) + ":" + seen.merge(hash, 1, Integer::sum));
      start = dense.indexOf('\n', start) + 1;
    } while (start > 0);
    return hashes;
  }
}
