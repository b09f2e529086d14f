package dtac.service.library;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import dtac.service.options.InputException;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.util.List;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ArchivesTest {
  @Test
  void aFileThatIsReplacedUnderTheSameTimeIsReadAgain(@TempDir Path folder) throws IOException {
    Path file = folder.resolve("a.doo");
    Archives archives = new Archives();
    for (String program : List.of("module A {}", "module B {}")) {
      pack(file, program);
      Files.setLastModifiedTime(file, FileTime.fromMillis(0));
      assertEquals(program, archives.read(file).file().program());
    }
    Files.delete(file);
    assertThrows(InputException.class, () -> archives.read(file));
  }

  private static void pack(Path file, String program) throws IOException {
    try (OutputStream out = Files.newOutputStream(file);
        ZipOutputStream zip = new ZipOutputStream(out)) {
      zip.putNextEntry(new ZipEntry("manifest.toml"));
      zip.write("dafny_version = \"4.11.0.0\"".getBytes(StandardCharsets.UTF_8));
      zip.putNextEntry(new ZipEntry("program"));
      zip.write(program.getBytes(StandardCharsets.UTF_8));
    }
  }
}
