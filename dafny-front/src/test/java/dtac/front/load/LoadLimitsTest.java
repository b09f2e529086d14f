package dtac.front.load;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dtac.front.LanguageOptions;
import dtac.front.reparse.ParsedFile;
import dtac.front.source.Diagnostic;
import dtac.front.source.Source;
import dtac.front.source.Span;
import dtac.front.source.UnsupportedException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Function;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.function.Executable;
import org.junit.jupiter.api.io.TempDir;

class LoadLimitsTest {
  private static final Span INCLUDE = new Span(new Source("a.dfy", "\ninclude"), 1, 8, 1);

  private final LoadLimits limits = new LoadLimits();

  private static Span refused(String words, Executable action) {
    Diagnostic refusal = assertThrows(UnsupportedException.class, action).diagnostic();
    assertTrue(refusal.message().contains(words), refusal.message());
    return refusal.span();
  }

  private void nest(int depth) throws IOException {
    if (depth > 0) {
      limits.include(INCLUDE, () -> nest(depth - 1));
    }
  }

  @Test
  void allFilesCountTowardsTheSize(@TempDir Path folder) throws IOException {
    Path file = Files.writeString(folder.resolve("b.dfy"), "//");
    limits.count(Path.of("a.dfy"), (LoadLimits.MAX_MEGABYTES << 20) - 2);
    assertEquals(2, limits.read(file).length);
    assertEquals(file.toString(), refused("16 MiB", () -> limits.read(file)).source().name());
  }

  @Test
  void aFileThatGrowsPastTheLimitIsNotReread(@TempDir Path folder) throws IOException {
    Path file = Files.writeString(folder.resolve("a.dfy"), "//");
    Loaded loaded = Loader.load(List.of(file), LanguageOptions.DEFAULT);
    Function<LoadedFile, ParsedFile> parsed =
        each -> ParsedFile.of("a.dfy", "", LanguageOptions.DEFAULT);
    assertEquals(
        "//",
        Readings.NONE
            .again(loaded.files(), parsed, Fence.NONE)
            .of(loaded.files().get(0))
            .source()
            .text());
    Files.writeString(file, "//" + " ".repeat(LoadLimits.MAX_MEGABYTES << 20));
    assertNull(Readings.NONE.again(loaded.files(), parsed, Fence.NONE));
  }

  @Test
  void includesNestUpToTheLimit() throws IOException {
    nest(LoadLimits.MAX_DEPTH);
    assertEquals(INCLUDE, refused("nested deeper", () -> nest(LoadLimits.MAX_DEPTH + 1)));
  }

  @Test
  void includesAreCounted() throws IOException {
    for (int i = 0; i < LoadLimits.MAX_INCLUDES; i++) {
      nest(1);
    }
    assertEquals(INCLUDE, refused("included files", () -> nest(1)));
  }
}
