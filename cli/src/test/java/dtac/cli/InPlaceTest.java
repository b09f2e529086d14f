package dtac.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNotNull;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dtac.mapping.Workspace;
import dtac.service.files.Destination;
import dtac.service.files.EditedProgram;
import dtac.service.options.InputException;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardWatchEventKinds;
import java.nio.file.WatchService;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

/** A write that cannot be done loses neither the file nor the result. */
class InPlaceTest {
  private static final String PROGRAM = "method M()\n{\n  assert true;\n}\n";
  private static final String STRIPPED = "method M()\n{\n}\n";

  @TempDir Path folder;

  private static Workspace read(Path file) {
    return Workspace.open(List.of(file), dtac.mapping.Options.DEFAULT);
  }

  private static String rescued(String message) throws IOException {
    return Files.readString(Path.of(message.strip().replaceFirst(".*; the result is in ", "")));
  }

  @Test
  void aFileThatHasChangedIsKeptUnderAnyOfItsNames() throws IOException {
    Path file = Run.write(folder, "a.dfy", PROGRAM);
    Path link = Files.createSymbolicLink(folder.resolve("link.dfy"), file);
    Workspace program = read(file);
    EditedProgram edited = new EditedProgram(program);
    Files.writeString(file, "// mine");
    for (Path target : List.of(file, link)) {
      String message =
          String.valueOf(
              assertThrows(
                      InputException.class,
                      () ->
                          edited.writeOrRescue(
                              new Destination.OneFile(target), program, source -> STRIPPED))
                  .getMessage());
      assertTrue(message.contains("it has changed since dtac read it"), message);
      assertEquals(STRIPPED, rescued(message));
      assertEquals("// mine", Files.readString(file));
    }
    Files.delete(file);
    assertThrows(
        InputException.class,
        () -> edited.write(new Destination.InPlace(), program, source -> STRIPPED));
    assertFalse(Files.exists(file));
  }

  @Test
  void aReadOnlyFileIsKept() throws IOException {
    Path file = Run.write(folder, "a.dfy", PROGRAM);
    Files.setPosixFilePermissions(file, PosixFilePermissions.fromString("r--r--r--"));
    Run run = Run.dtac("strip", file, "--in-place");
    assertEquals(1, run.exitCode());
    assertTrue(run.err().contains("it is read-only"), run.err());
    assertEquals(PROGRAM, Files.readString(file));
    assertEquals(STRIPPED, rescued(run.err()));
  }

  @Test
  void aCharacterThatTheEncodingLacksIsRefused() throws IOException {
    Path file =
        Files.writeString(
            folder.resolve("a.dfy"), "// \u00e9\n" + STRIPPED, StandardCharsets.ISO_8859_1);
    Run run = Run.dtac("apply", file, "-t", "post-I(\"\u2200\" != \"\")", "--in-place");
    assertEquals(1, run.exitCode(), run.toString());
    assertTrue(
        run.err().contains("line 3 of the result has '\u2200' (U+2200), which windows-1252"),
        run.err());
    assertEquals("// \u00e9\n" + STRIPPED, Files.readString(file, StandardCharsets.ISO_8859_1));
    assertTrue(rescued(run.err()).contains("\u2200"));
  }

  @Test
  void aLinkToAFileYetToBeMadeStaysALink() throws IOException {
    Path link = Files.createSymbolicLink(folder.resolve("link.dfy"), Path.of("b.dfy"));
    assertEquals(0, Run.dtac("strip", Run.write(folder, "a.dfy", PROGRAM), "-o", link).exitCode());
    assertTrue(Files.isSymbolicLink(link));
    assertEquals(STRIPPED, Files.readString(folder.resolve("b.dfy")));
  }

  @Test
  @EnabledOnOs(OS.LINUX)
  void aFullDiskLeavesTheOldFileAndShowsTheResult() throws IOException, InterruptedException {
    String text = "// padding\n".repeat(1000) + PROGRAM;
    Path file = Run.write(folder, "a.dfy", text);
    List<String> command =
        new ArrayList<>(List.of("/bin/sh", "-c", "ulimit -f 2 && exec \"$@\"", "sh"));
    command.addAll(Run.command("strip", file, "--in-place"));
    Process process = new ProcessBuilder(command).redirectErrorStream(true).start();
    String output = new String(process.getInputStream().readAllBytes(), UTF_8);
    assertEquals(1, process.waitFor(), output);
    assertTrue(output.contains("\n-  assert true;\n"), output);
    assertEquals(text, Files.readString(file));
    try (Stream<Path> files = Files.list(folder)) {
      assertEquals(List.of(file), files.toList());
    }
  }

  @Test
  @EnabledOnOs(OS.LINUX)
  void aKillAsTheWritingBeginsLeavesAWholeFile() throws IOException, InterruptedException {
    String padding = "// padding\n".repeat(50_000);
    Path file = Run.write(folder, "a.dfy", padding + PROGRAM);
    try (WatchService watcher = folder.getFileSystem().newWatchService()) {
      folder.register(
          watcher, StandardWatchEventKinds.ENTRY_CREATE, StandardWatchEventKinds.ENTRY_MODIFY);
      Process process = new ProcessBuilder(Run.command("strip", file, "--in-place")).start();
      try {
        assertNotNull(watcher.poll(2, TimeUnit.MINUTES));
      } finally {
        process.destroyForcibly().waitFor();
      }
    }
    assertTrue(Set.of(padding + PROGRAM, padding + STRIPPED).contains(Files.readString(file)));
  }
}
