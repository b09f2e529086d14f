package dtac.benchmarks.slurm;

import static java.nio.charset.StandardCharsets.UTF_8;

import dtac.benchmarks.results.BenchException;
import java.io.IOException;
import java.io.OutputStream;
import java.util.List;

/** What one of Slurm's commands has printed, on both streams. */
record SlurmReply(int status, String text) {
  static SlurmReply to(List<String> command, String input) {
    ProcessBuilder builder = new ProcessBuilder(command).redirectErrorStream(true);
    // The first would hide jobs from squeue; the second would keep sbatch from answering.
    builder
        .environment()
        .keySet()
        .removeIf(name -> name.startsWith("SQUEUE_") || name.equals("SBATCH_WAIT"));
    try {
      Process process = builder.start();
      try (OutputStream in = process.getOutputStream()) {
        in.write(input.getBytes(UTF_8));
      } catch (IOException ignored) {
        // It has refused its options without reading, and says so below.
      }
      String text = new String(process.getInputStream().readAllBytes(), UTF_8);
      return new SlurmReply(process.onExit().join().exitValue(), text);
    } catch (IOException e) {
      throw new BenchException("cannot run " + command.get(0) + ": " + e.getMessage());
    }
  }

  /** Whether it has failed, and has said these words. */
  boolean complains(String words) {
    return status != 0 && text.contains(words);
  }
}
