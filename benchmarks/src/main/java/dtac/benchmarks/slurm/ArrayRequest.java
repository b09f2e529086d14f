package dtac.benchmarks.slurm;

import dtac.benchmarks.results.BenchException;
import dtac.benchmarks.run.Shard;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.StringJoiner;
import java.util.function.Consumer;

/**
 * What to ask of {@code sbatch}.
 *
 * @param command runs a shard, once {@code --shard=K/N} is put before its last two arguments
 * @param megabytes for each task
 * @param options the user's; they override those that are set here
 */
public record ArrayRequest(
    List<Shard> shards, List<String> command, int cores, long megabytes, List<String> options) {
  ArrayRequest running(List<String> other) {
    return new ArrayRequest(shards, other, cores, megabytes, options);
  }

  /**
   * Slurm's limits differ between clusters and partitions, so it asks for less when it is refused.
   */
  JobArray submit(Path folder, Consumer<String> notes) {
    int tasks = shards.size();
    boolean asksMemory = !userAsksMemory();
    while (true) {
      SlurmReply reply = SlurmReply.to(sbatch(folder, tasks, asksMemory), script(tasks));
      JobArray array = reply.status() == 0 ? JobArray.parse(reply.text()) : null;
      if (array != null) {
        if (tasks < shards.size()) {
          notes.accept(
              "Slurm takes no array of "
                  + shards.size()
                  + " tasks, so the shards share "
                  + tasks
                  + ".");
        }
        return array;
      } else if (tasks > 1 && reply.complains("Invalid job array specification")) {
        tasks = (tasks + 1) / 2;
      } else if (asksMemory
          && (reply.complains("Memory specification") || reply.complains("Memory required"))) {
        notes.accept(
            "Slurm cannot give a task "
                + megabytes
                + " MB, so it gets the default; see --memory-limit.");
        asksMemory = false;
      } else {
        throw new BenchException("Slurm did not take the job: " + reply.text().strip());
      }
    }
  }

  /** Slurm refuses two ways of asking for it. */
  private boolean userAsksMemory() {
    return options.stream().anyMatch(option -> option.matches("--mem(=.*|-per-.*)?"))
        || System.getenv().keySet().stream().anyMatch(name -> name.startsWith("SBATCH_MEM_PER_"));
  }

  private List<String> sbatch(Path folder, int tasks, boolean asksMemory) {
    List<String> words =
        new ArrayList<>(
            List.of(
                "sbatch",
                "--parsable",
                "--job-name=dtac-bench",
                "--cpus-per-task=" + cores,
                "--array=1-" + tasks,
                "--output="
                    + folder.toAbsolutePath().toString().replace("%", "%%")
                    + "/slurm-%A-%a.log"));
    if (asksMemory) {
      words.add("--mem=" + megabytes + "M");
    }
    words.addAll(options);
    return words;
  }

  /** The shards are dealt out to the tasks in turn. */
  private String script(int tasks) {
    StringBuilder cases = new StringBuilder();
    for (int task = 0; task < tasks; task++) {
      StringJoiner own = new StringJoiner(" ", "  " + (task + 1) + ") shards='", "' ;;\n");
      for (int i = task; i < shards.size(); i += tasks) {
        own.add(Integer.toString(shards.get(i).number()));
      }
      cases.append(own);
    }
    List<String> words =
        new ArrayList<>(
            command.stream().map(word -> "'" + word.replace("'", "'\\''") + "'").toList());
    words.add(words.size() - 2, "--shard=\"$shard\"/" + shards.get(0).count());
    return """
   #!/bin/sh
   case $SLURM_ARRAY_TASK_ID in
   %s  *) shards= ;;
   esac
   status=0
   for shard in $shards; do
     %s || status=$?
   done
   exit $status
   """
        .formatted(cases, String.join(" ", words));
  }
}
