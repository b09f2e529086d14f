package dtac.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;

/** Makes {@code .doo} files. */
final class DooFixtures {
  private DooFixtures() {}

  static Path doo(Path file, String options, String program) throws IOException {
    return zip(
        file,
        Map.of(
            "manifest.toml",
            "dafny_version = \"4.11.0.0\"\n[options]\n" + options,
            "program",
            program));
  }

  static Path zip(Path file, Map<String, String> entries) throws IOException {
    Files.createDirectories(file.getParent());
    try (ZipOutputStream zip = new ZipOutputStream(Files.newOutputStream(file))) {
      for (Map.Entry<String, String> entry : entries.entrySet()) {
        zip.putNextEntry(new ZipEntry(entry.getKey()));
        zip.write(entry.getValue().getBytes(UTF_8));
      }
    }
    return file;
  }
}
