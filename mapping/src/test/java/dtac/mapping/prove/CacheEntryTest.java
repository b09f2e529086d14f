package dtac.mapping.prove;

import static dtac.ivl.TermFactory.add;
import static dtac.ivl.TermFactory.integer;
import static dtac.ivl.TermFactory.lt;
import static dtac.mapping.prove.Programs.X;
import static dtac.mapping.prove.Programs.Y;
import static dtac.mapping.prove.Programs.check;
import static dtac.mapping.prove.Programs.task;
import static dtac.mapping.prove.Programs.unit;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.MessageDigest;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class CacheEntryTest {
  private final Task task =
      task(unit(List.of(), check(lt(X, add(X, integer(1)))), check(lt(X, Y))));

  @TempDir Path folder;

  @Test
  void aSecondSearchIsAnsweredFromTheFile() {
    assertEquals(List.of("PROVED false", "FAILED false"), prove(task));
    assertEquals(List.of("PROVED true", "FAILED true"), prove(task));
  }

  /** A key holds the build, so the sample is sealed under the name that this build gives. */
  @Test
  void aSampleOfTheReleasedLayoutOpens() throws IOException {
    prove(task);
    Path file = files().get(0);
    assertEquals(folder.resolve("v1"), file.getParent().getParent());
    HexFormat hex = HexFormat.of();
    String body = "000000000000000007" + "010000000000000009";
    byte[] seal =
        Build.newDigest()
            .digest(hex.parseHex("" + file.getParent().getFileName() + file.getFileName() + body));
    Files.write(file, hex.parseHex(body + hex.formatHex(seal)));
    assertEquals(
        List.of("PROVED 7", "FAILED 9"),
        new Prover(options())
            .prove(task).stream().map(each -> each.verdict() + " " + each.nanos()).toList());
  }

  @Test
  void otherLimitsOrOtherWantedChecksAreAMiss() {
    prove(task);
    for (ProverOptions other :
        List.of(
            new ProverOptions(999_999, 0, 5, folder),
            new ProverOptions(0, 999_999, 5, folder),
            new ProverOptions(0, 0, 1, folder))) {
      assertFalse(new Prover(other).prove(task).get(0).cached());
    }
    assertFalse(new Prover(options()).prove(task, check -> check == 0).get(0).cached());
    assertEquals(
        Verdict.FAILED, new Prover(options()).prove(task, check -> check == 1).get(0).verdict());
  }

  @Test
  void everyChangedByteAndEveryOtherLengthIsAMiss() throws IOException {
    prove(task);
    Path file = files().get(0);
    byte[] whole = Files.readAllBytes(file);
    CacheEntry entry = new CacheEntry(folder, options(), task, check -> true);
    for (int i = 0; i < whole.length; i++) {
      byte[] changed = whole.clone();
      changed[i] ^= 1;
      for (byte[] damaged :
          List.of(changed, Arrays.copyOf(whole, i), Arrays.copyOf(whole, whole.length + i + 1))) {
        Files.write(file, damaged);
        assertNull(entry.read());
      }
    }
    assertEquals(List.of("PROVED false", "FAILED false"), prove(task));
    assertEquals(List.of("PROVED true", "FAILED true"), prove(task));
  }

  @Test
  void aWholeFileUnderAnotherNameIsAMiss() throws IOException {
    prove(task(unit(List.of(), check(lt(X, add(X, integer(1)))))));
    byte[] proved = Files.readAllBytes(files().get(0));
    Task wrong = task(unit(List.of(), check(lt(X, Y))));
    prove(wrong);
    for (Path file : files()) {
      Files.write(file, proved);
    }
    assertEquals(List.of("FAILED false"), prove(wrong));
  }

  @Test
  void aCacheThatCannotBeWrittenChangesNoVerdict() throws IOException {
    Files.createFile(folder.resolve("v1"));
    assertEquals(List.of("PROVED false", "FAILED false"), prove(task));
  }

  @Test
  void anInterruptedSearchGivesAndKeepsNoVerdict() throws IOException {
    Thread.currentThread().interrupt();
    try {
      assertThrows(CancellationException.class, () -> prove(task));
    } finally {
      assertTrue(Thread.interrupted());
    }
    assertEquals(List.of(), files());
  }

  @Test
  void aBuildIsKnownByItsCodeAlone() throws IOException {
    assertEquals(build("a.jar", 1), build("b.jar", 1));
    assertNotEquals(build("a.jar", 1), build("a.jar", 2));
  }

  private String build(String name, int content) throws IOException {
    Path jar = folder.resolve(name);
    try (ZipOutputStream out = new ZipOutputStream(Files.newOutputStream(jar))) {
      out.putNextEntry(new ZipEntry("A.class"));
      out.write(content);
    }
    MessageDigest digest = Build.newDigest();
    Build.add(jar, digest);
    return HexFormat.of().formatHex(digest.digest());
  }

  private ProverOptions options() {
    return new ProverOptions(0, 0, 5, folder);
  }

  private List<String> prove(Task some) {
    return new Prover(options())
        .prove(some).stream().map(result -> result.verdict() + " " + result.cached()).toList();
  }

  private List<Path> files() throws IOException {
    try (Stream<Path> all = Files.walk(folder)) {
      return all.filter(Files::isRegularFile).toList();
    }
  }
}
