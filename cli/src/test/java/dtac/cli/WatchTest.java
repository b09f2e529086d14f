package dtac.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.nio.file.StandardCopyOption.ATOMIC_MOVE;
import static java.nio.file.StandardOpenOption.APPEND;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.fail;

import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.PrintStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class WatchTest {
  private static final String FIRST = "method A(x: nat) { assert x + 1 > 0; }\n";
  private static final String SECOND = "method B(x: nat) { assert x + 2 > 0; }\n";

  @TempDir Path folder;
  private final ByteArrayOutputStream out = new ByteArrayOutputStream();
  private Thread watcher = new Thread();
  private int seen;

  @AfterEach
  void stop() throws InterruptedException {
    watcher.interrupt();
    watcher.join();
  }

  @Test
  void savesInPlaceAndByRenamingAreSeen() throws Exception {
    Path file = save("a.dfy", FIRST + SECOND);
    watch(file);
    assertEquals("verified: 2 checked, 0 reused", next());
    save("a.dfy", FIRST + SECOND.replace('>', '<'));
    assertEquals("failed: 1 checked, 1 reused", next());
    Files.writeString(file, "method C() { assert 1 < 2; }\n", APPEND);
    assertEquals("failed: 1 checked, 2 reused", next());
  }

  @Test
  void aFileThatIsBrokenOrMissingForAWhileLosesNoVerdict() throws Exception {
    Path file = save("a.dfy", FIRST + SECOND);
    watch(file);
    next();
    save("a.dfy", FIRST + "method B(");
    assertEquals("invalid: 0 checked, 0 reused", next());
    Files.delete(file);
    assertEquals("invalid: 0 checked, 0 reused", next());
    save("a.dfy", FIRST + SECOND.replace("x + 2", "y"));
    assertEquals("invalid: 0 checked, 0 reused", next());
    save("a.dfy", FIRST + "\n" + SECOND);
    assertEquals("verified: 0 checked, 2 reused", next());
  }

  @Test
  void anIncludedFileIsWatchedBeforeItExists() throws Exception {
    watch(save("a.dfy", "include \"lib/b.dfy\"\nmethod A() { assert N > 0; }\n"));
    assertEquals("invalid: 0 checked, 0 reused", next());
    save("lib/b.dfy", "const N := 1\n");
    assertEquals("verified: 1 checked, 0 reused", next());
    save("lib/b.dfy", "const N := 0\n");
    assertEquals("failed: 1 checked, 0 reused", next());
    save("lib/b.dfy", "const N :=\n");
    assertEquals("invalid: 0 checked, 0 reused", next());
    save("lib/b.dfy", "const N := 2\n");
    assertEquals("verified: 1 checked, 0 reused", next());
  }

  @Test
  void aFolderGainsAndLosesFiles() throws Exception {
    save("a.dfy", FIRST);
    watch(folder);
    assertEquals("verified: 1 checked, 0 reused", next());
    Path added = save("b.dfy", SECOND.replace('>', '<'));
    assertEquals("failed: 2 checked, 0 reused", next());
    Files.delete(added);
    assertEquals("verified: 0 checked, 1 reused", next());
  }

  @Test
  void aBadCommandLineEndsAtOnce() {
    assertEquals(1, Run.dtac("verify", "--watch", "--each", "a.dfy").exitCode());
    assertEquals(1, Run.dtac("verify", "--watch", "--cores=0", "a.dfy").exitCode());
  }

  private Path save(String name, String text) throws IOException {
    return Files.move(Run.write(folder, name + "~", text), folder.resolve(name), ATOMIC_MOVE);
  }

  private void watch(Path path) {
    PrintStream stream = new PrintStream(out, true, UTF_8);
    List<String> arguments = List.of("verify", "--watch", "--format=json", path.toString());
    watcher = new Thread(() -> Main.run(arguments, stream, stream));
    watcher.start();
  }

  private String next() throws InterruptedException {
    for (int tries = 0; out.toString(UTF_8).indexOf('\n', seen) < 0; tries++) {
      if (tries > 6000) {
        fail("no report after:\n" + out.toString(UTF_8));
      }
      Thread.sleep(10);
    }
    String all = out.toString(UTF_8);
    int end = all.indexOf('\n', seen);
    JsonObject report = JsonParser.parseString(all.substring(seen, end)).getAsJsonObject();
    seen = end + 1;
    return report.get("verdict").getAsString() + ": " + ReplTest.work(report);
  }
}
