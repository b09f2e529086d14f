package dtac.front.source;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class SourceTest {
  @Test
  void anEditedSourceHasTheLinesOfItsText() {
    Random random = new Random(1);
    Source source = new Source("a.dfy", "a\r\nb\n\rc");
    String text = source.text();
    for (int round = 0; round < 2000; round++) {
      int start = random.nextInt(text.length() + 1);
      int end = Math.min(text.length(), start + random.nextInt(4));
      StringBuilder added = new StringBuilder();
      for (int left = random.nextInt(4); left > 0; left--) {
        added.append("x\r\n".charAt(random.nextInt(3)));
      }
      Source before = source;
      source = source.replace(start, end, added.toString());
      text = text.substring(0, start) + added + text.substring(end);
      if (round % 50 == 0) {
        before.forgetText();
      }
      int from = random.nextInt(text.length() + 1);
      int to = from + random.nextInt(text.length() - from + 1);
      assertEquals(text.substring(from, to), source.substring(from, to));
      Source.Untouched same = source.untouchedSince(before);
      assertEquals(new Source.Untouched(start, before.length() - end), same);
      assertEquals(text.length(), source.length());
      if (round % 100 < 10) {
        assertEquals(text, source.text());
        assertEquals(starts(new Source("a.dfy", text)), starts(source));
      }
    }
  }

  private static List<Integer> starts(Source source) {
    return IntStream.rangeClosed(1, source.lineCount()).mapToObj(source::lineStart).toList();
  }

  @Test
  void severalEditsLeaveWhatNoneTouches() {
    Source first = new Source("a.dfy", "0123456789");
    Source last = first.replace(6, 7, "").replace(2, 2, "abc");
    assertEquals(new Source.Untouched(2, 3), last.untouchedSince(first));
    assertEquals(new Source.Untouched(10, 0), first.untouchedSince(first));
    assertEquals(new Source.Untouched(0, 0), first.untouchedSince(last));
  }
}
