package dtac.benchmarks.run;

import static java.nio.charset.StandardCharsets.UTF_8;

import dtac.benchmarks.results.ProofNeed;
import dtac.benchmarks.results.Result;
import dtac.benchmarks.results.Results;
import dtac.front.load.Encoding;
import dtac.front.load.Loader;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * One strategy on one program, or on one of its members.
 *
 * @param file the task's name in the results
 * @param digest of all that the user can edit and that the result depends on
 * @param lines the size of the task
 * @param member the qualified name of the one whose proof is taken out; null for a whole program
 * @param loadedLines the size of what the worker has to load
 */
public record Job(
    Path path,
    String file,
    String strategy,
    String digest,
    int lines,
    @Nullable String member,
    int loadedLines) {
  /** {@code tactics} is the text of the user's tactics. A file that cannot be read has no lines. */
  public static Job of(Path path, String file, String strategy, String tactics) {
    byte[] bytes;
    try (InputStream in = Files.newInputStream(path)) {
      bytes = in.readNBytes(Loader.MAX_BYTES + 1);
    } catch (IOException reportedByTheWorker) {
      bytes = new byte[0];
    }
    int lines = (int) Encoding.of(bytes).decode(bytes).lines().count();
    return new Job(path, file, strategy, digest(bytes, tactics), lines, null, lines);
  }

  static String digest(byte[] first, String then) {
    try {
      MessageDigest digest = MessageDigest.getInstance("SHA-256");
      digest.update(first);
      return HexFormat.of().formatHex(digest.digest(then.getBytes(UTF_8)), 0, 8);
    } catch (NoSuchAlgorithmException e) {
      throw new IllegalStateException("every JDK has SHA-256", e);
    }
  }

  /** All but its path, for a worker's command line. */
  public List<String> words() {
    return Stream.of(
            file, strategy, digest, Integer.toString(lines), Integer.toString(loadedLines), member)
        .filter(Objects::nonNull)
        .toList();
  }

  /** The job that has these {@link #words()}. */
  public static Job ofWords(Path path, List<String> words) {
    return new Job(
        path,
        words.get(0),
        words.get(1),
        words.get(2),
        Integer.parseInt(words.get(3)),
        words.size() > 5 ? words.get(5) : null,
        Integer.parseInt(words.get(4)));
  }

  /** Those of the jobs that have no result, or only a lost or stale one. */
  public static List<Job> pending(List<Job> jobs, Results results) {
    Map<List<String>, String> done = new HashMap<>();
    results.all().stream()
        .filter(result -> !result.lost())
        .forEach(result -> done.put(result.key(), result.digest()));
    return jobs.stream().filter(job -> !job.digest.equals(done.get(job.key()))).toList();
  }

  /** That of its result. */
  public List<String> key() {
    return List.of(file, strategy);
  }

  /** The result of a job that did not get to a judgement. */
  public Result unjudged(
      String verdict, String message, long millis, long peakBytes, boolean lost) {
    return unjudged(verdict, message, millis, peakBytes, lost, null);
  }

  Result unjudged(
      String verdict,
      String message,
      long millis,
      long peakBytes,
      boolean lost,
      @Nullable ProofNeed proof) {
    return new Result(
        file,
        strategy,
        digest,
        lines,
        verdict,
        message,
        millis,
        0,
        0,
        0,
        0,
        List.of(),
        0,
        0,
        0,
        0,
        peakBytes,
        "",
        lost,
        System.currentTimeMillis(),
        member,
        proof,
        List.of());
  }
}
