package dtac.service.cache.store;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertNull;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ShelfTest {
  private static final String SAMPLE_PATH =
      "programs-v1/68/4d62c36a93e0400482475607d49cd1b529095be701105eac045125ee948add";
  private static final String SAMPLE = "00000007ffffffff000000026162000000000106fda0a6289155ba";

  @TempDir Path folder;

  @Test
  void aSampleOfTheFormatOpensUnderItsOwnBuildAndKeyAlone() throws IOException {
    Files.createDirectories(folder.resolve(SAMPLE_PATH).getParent());
    Files.write(folder.resolve(SAMPLE_PATH), HexFormat.of().parseHex(SAMPLE));
    Unpacker in = new Shelf(folder, "build").read("key");
    assertEquals(
        List.of(7, "ab", "ab", true), List.of(in.number(), in.text(), in.text(), in.flag()));
    assertNull(new Shelf(folder, "other").read("key"));
    assertNull(new Shelf(folder, "build").read("other"));
  }

  @Test
  void everyChangedByteAndEveryShorterLengthIsAMiss() throws IOException {
    Shelf shelf = new Shelf(folder, "build");
    shelf.write("key", new Packer().number(7).text("ab").text("ab").flag(true));
    Path file = folder.resolve(SAMPLE_PATH);
    byte[] whole = Files.readAllBytes(file);
    assertEquals(SAMPLE, HexFormat.of().formatHex(whole));
    for (int i = 0; i < whole.length; i++) {
      byte[] changed = whole.clone();
      changed[i] ^= 1;
      for (byte[] damaged : List.of(changed, Arrays.copyOf(whole, i))) {
        Files.write(file, damaged);
        assertNull(shelf.read("key"));
      }
    }
  }

  @Test
  void halfASurrogatePairIsKeptAndToldApart() {
    String text = "a" + (char) 0xd800;
    assertEquals(text, new Unpacker(new Packer().text(text).bytes()).text());
    assertNotEquals(Shelf.digest("a?"), Shelf.digest(text));
  }
}
