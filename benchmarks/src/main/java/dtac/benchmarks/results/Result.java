package dtac.benchmarks.results;

import static java.util.Objects.requireNonNull;

import com.google.gson.Gson;
import com.google.gson.GsonBuilder;
import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.lang.reflect.RecordComponent;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What one strategy made of one program, or of one member without its proof.
 *
 * @param file relative to the folder of the programs, with slashes. For a member, a colon and its
 *     name follow
 * @param digest of the program and the user's tactics, so that a stale result is made again
 * @param verdict as that of {@code verify}
 * @param message why there is no judgement; otherwise empty
 * @param millis the whole time: loading, the search, and the check of its proof from scratch
 * @param loadMillis the time to parse, resolve and verify the program as it was given
 * @param searchMillis the time of the strategy
 * @param goalsBefore how many goals the given program has
 * @param goals how many are left
 * @param solverCalls like the next three, in loading and in the search
 * @param peakBytes the most memory that the worker process held; 0 if that is unknown
 * @param lost the worker ended without an answer, so a resumed run tries again
 * @param finished in milliseconds since 1970; of two results for one job, the later counts
 * @param member its qualified name; null for a whole program
 * @param proof null for a whole program, and if the worker did not get to an answer
 * @param rules in the order of their names; the first release wrote none
 */
public record Result(
    String file,
    String strategy,
    String digest,
    int lines,
    String verdict,
    String message,
    long millis,
    long loadMillis,
    long searchMillis,
    int goalsBefore,
    int goals,
    List<String> steps,
    long solverCalls,
    long solverMillis,
    long checked,
    long reused,
    long peakBytes,
    String diff,
    boolean lost,
    long finished,
    @Nullable String member,
    @Nullable ProofNeed proof,
    List<RuleWork> rules) {
  private static final Gson GSON = new GsonBuilder().disableHtmlEscaping().create();

  public Result {
    requireNonNull(file);
    requireNonNull(strategy);
    requireNonNull(digest);
    requireNonNull(verdict);
    requireNonNull(message);
    requireNonNull(diff);
    steps = List.copyOf(steps);
    rules = rules == null ? List.of() : List.copyOf(rules);
  }

  /** Null unless the line is a whole result. */
  public static @Nullable Result parse(String line) {
    try {
      JsonObject fields = JsonParser.parseString(line).getAsJsonObject();
      return isWhole(fields) ? GSON.fromJson(fields, Result.class) : null;
    } catch (RuntimeException damaged) {
      return null;
    }
  }

  /** A figure that is missing would be read as 0, and one that is too large would wrap around. */
  private static boolean isWhole(JsonObject fields) {
    for (RecordComponent field : Result.class.getRecordComponents()) {
      JsonElement value = fields.get(field.getName());
      if (field.getType().isPrimitive()
          && (value == null
              || (field.getType() != boolean.class && !isCount(value, field.getType())))) {
        return false;
      }
    }
    return true;
  }

  private static boolean isCount(JsonElement value, Class<?> type) {
    long count = value.getAsBigDecimal().longValueExact();
    return count >= 0 && (type == long.class || count <= Integer.MAX_VALUE);
  }

  public String toJson() {
    return GSON.toJson(this);
  }

  public boolean isVerified() {
    return verdict.equals("verified");
  }

  /** Whether it ends verified, and did not begin so. */
  public boolean isSolvedBySearch() {
    return isVerified() && !steps.isEmpty();
  }

  /** Equal for two results of one strategy on one file. */
  public List<String> key() {
    return List.of(file, strategy);
  }
}
