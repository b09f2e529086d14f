package dtac.service.files;

import static org.junit.jupiter.api.Assertions.assertEquals;

import com.github.difflib.DiffUtils;
import com.github.difflib.UnifiedDiffUtils;
import com.github.difflib.patch.PatchFailedException;
import dtac.front.source.Source;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class DiffTest {
  @Test
  void editInALongTextHasItsLineNumbersAndContext() {
    Source before =
        new Source(
            "a",
            IntStream.rangeClosed(1, 50).mapToObj(i -> i + "\n").collect(Collectors.joining()));
    int at = before.lineStart(30);
    assertEquals(
        "--- a\n+++ a\n@@ -27,6 +27,7 @@\n 27\n 28\n 29\n+new\n 30\n 31\n 32\n",
        Diff.between(before, before.replace(at, at, "new\n")));
  }

  @Test
  void diffOfAnyEditsTurnsTheOldLinesIntoTheNew() throws PatchFailedException {
    Random random = new Random(1);
    for (int round = 0; round < 2000; round++) {
      Source before = new Source("a", text(random, 40));
      Source after = before;
      for (int edits = random.nextInt(3); edits >= 0; edits--) {
        int start = random.nextInt(after.length() + 1);
        after =
            after.replace(
                start, Math.min(after.length(), start + random.nextInt(4)), text(random, 4));
      }
      List<String> diff = Diff.between(before, after).lines().toList();
      assertEquals(
          after.text().lines().toList(),
          DiffUtils.patch(before.text().lines().toList(), UnifiedDiffUtils.parseUnifiedDiff(diff)),
          "round " + round);
    }
  }

  private static String text(Random random, int most) {
    StringBuilder text = new StringBuilder();
    random.ints(random.nextInt(most), 0, 5).forEach(i -> text.append("ab\n\n\r".charAt(i)));
    return text.toString();
  }
}
