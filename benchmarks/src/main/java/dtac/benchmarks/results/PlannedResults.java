package dtac.benchmarks.results;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.gson.Gson;
import dtac.service.files.UserFiles;
import java.io.BufferedReader;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;

/** The list of all results that the latest command for a folder wanted, over all its shards. */
public final class PlannedResults {
  private static final String NAME = "planned.json";

  private PlannedResults() {}

  /** Each is a {@link Result#key}. */
  public static void write(Path folder, List<List<String>> keys) {
    UserFiles.makeFolder(folder);
    UserFiles.write(folder.resolve(NAME), (new Gson().toJson(keys) + "\n").getBytes(UTF_8));
  }

  /** Says how many are not among the results, if any; nothing if the folder has no list. */
  public static List<String> warnings(Path folder, List<Result> results) {
    Path file = folder.resolve(NAME);
    if (!Files.exists(file)) {
      return List.of();
    }
    Set<List<String>> missing = new LinkedHashSet<>();
    try (BufferedReader text = Files.newBufferedReader(file)) {
      for (String[] key : new Gson().fromJson(text, String[][].class)) {
        missing.add(List.of(key[0], key[1]));
      }
    } catch (IOException | RuntimeException damaged) {
      return List.of(file + " is damaged, so results may be missing without a warning");
    }
    int planned = missing.size();
    results.forEach(result -> missing.remove(result.key()));
    return missing.stream()
        .limit(1)
        .map(
            first ->
                "results missing: "
                    + missing.size()
                    + " of "
                    + planned
                    + ", such as "
                    + first.get(1)
                    + " on "
                    + first.get(0)
                    + "; the run's command fills them in")
        .toList();
  }
}
