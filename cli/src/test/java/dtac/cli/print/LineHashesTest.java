package dtac.cli.print;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.List;
import org.junit.jupiter.api.Test;

class LineHashesTest {
  @Test
  void blanksAndLineEndsDoNotCount() {
    List<String> expected =
        List.of(
            "271789c17abda88f:1", "54703d4cd895b18:1", "180aee12dab6264:1", "a23a3dc5e078b07b:1");
    assertEquals(expected, LineHashes.of(" a\nb\n  \t\tc\n d"));
    assertEquals(expected, LineHashes.of("a\r\nb\rc\r\nd"));
  }

  @Test
  void equalLinesAreCounted() {
    List<String> hashes = LineHashes.of(("x".repeat(100) + "\n").repeat(2));
    assertEquals(hashes.get(0).replace(":1", ":2"), hashes.get(1));
  }
}
