package dtac.mapping.prove;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The file that keeps the results of one proof search between runs.
 *
 * <p>Its name is a digest of all that they depend on. It holds a verdict and a time for each wanted
 * check, and then a digest of its name and those, so that a damaged or misplaced file is a miss.
 * The checks of a search share its limits, so they are kept together: a hit is what the search
 * would give.
 */
final class CacheEntry {
  /** Names the subfolder, and is part of each key. To be changed with the layout of the files. */
  private static final String FORMAT = "v1";

  private static final int RESULT_BYTES = 1 + Long.BYTES;

  private final Task task;
  private final int[] checks;
  private final byte[] key;
  private final Path file;

  CacheEntry(Path folder, ProverOptions options, Task task, IntPredicate wanted) {
    this.task = task;
    this.checks = IntStream.range(0, task.checks().size()).filter(wanted).toArray();
    StringBuilder facts = new StringBuilder(FORMAT).append(' ').append(Build.id());
    facts.append(' ').append(options.resourceLimit());
    facts.append(' ').append(options.timeLimitMillis());
    facts.append(' ').append(options.errorLimit());
    facts.append(' ').append(options.retries());
    facts.append(' ').append(task.isLinear()).append(' ').append(task.conditions().fingerprint());
    facts.append(' ').append(Arrays.toString(checks));
    this.key = Build.newDigest().digest(facts.toString().getBytes(UTF_8));
    String name = HexFormat.of().formatHex(key);
    this.file = folder.resolve(FORMAT).resolve(name.substring(0, 2)).resolve(name.substring(2));
  }

  /** Null unless the file is there and whole. */
  @Nullable List<CheckResult> read() {
    int size = checks.length * RESULT_BYTES;
    byte[] bytes;
    try (InputStream in = Files.newInputStream(file)) {
      bytes = in.readNBytes(size + key.length + 1);
    } catch (IOException e) {
      return null;
    }
    if (!Arrays.equals(bytes, sealed(Arrays.copyOf(bytes, size)))) {
      return null;
    }
    ByteBuffer body = ByteBuffer.wrap(bytes);
    Verdict[] verdicts = Verdict.values();
    List<CheckResult> results = new ArrayList<>();
    for (int check : checks) {
      Verdict verdict = verdicts[body.get()];
      results.add(new CheckResult(check, task.checks().get(check), verdict, body.getLong(), true));
    }
    return results;
  }

  void write(List<CheckResult> results) {
    List<Verdict> verdicts = List.of(Verdict.values());
    ByteBuffer body = ByteBuffer.allocate(checks.length * RESULT_BYTES);
    for (CheckResult result : results) {
      body.put((byte) verdicts.indexOf(result.verdict())).putLong(result.nanos());
    }
    CacheFiles.replace(file, sealed(body.array()));
  }

  private byte[] sealed(byte[] body) {
    byte[] named = ByteBuffer.allocate(key.length + body.length).put(key).put(body).array();
    byte[] seal = Build.newDigest().digest(named);
    return ByteBuffer.allocate(body.length + seal.length).put(body).put(seal).array();
  }
}
