package dtac.benchmarks.slurm;

import dtac.benchmarks.results.BenchException;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * The array of one folder of results. The nodes must share this machine's files. While the array
 * may be in the queue, the folder holds its id and its copy of dtac.
 */
public final class Slurm {
  private final Path folder;
  private final Path code;

  /** It is made empty before a submission, so that of two commands only one submits. */
  private final Path claim;

  public Slurm(Path folder) {
    this.folder = folder;
    this.code = folder.resolve("slurm-dtac");
    this.claim = folder.resolve("slurm-job");
  }

  public static boolean isInstalled() {
    try {
      return SlurmReply.to(List.of("sbatch", "--version"), "").status() == 0;
    } catch (BenchException missing) {
      return false;
    }
  }

  /** The array whose end no command has seen yet, if any. */
  public @Nullable JobArray earlier() {
    try {
      return JobArray.parse(Files.readString(claim, StandardCharsets.ISO_8859_1));
    } catch (IOException none) {
      return null;
    }
  }

  /** The notes tell the user where Slurm gave less than was asked. */
  public JobArray submit(ArrayRequest request, Consumer<String> notes) {
    try {
      Files.createFile(claim);
      JobArray array = null;
      try {
        CodeCopy.delete(code);
        array = request.running(CodeCopy.of(request.command(), code)).submit(folder, notes);
        Files.writeString(claim, array.parsable() + "\n");
        return array;
      } finally {
        if (array == null) {
          release();
        }
      }
    } catch (FileAlreadyExistsException e) {
      throw new BenchException(
          "another run is submitting an array; if there is none, delete " + claim);
    } catch (IOException e) {
      throw new BenchException("cannot write to " + folder, e);
    }
  }

  /** Returns when no task waits or runs. Until then, it runs {@code tick} now and then. */
  public void await(JobArray array, Runnable tick) {
    try {
      array.await(tick);
      // Another command may have seen the end first, and submitted again.
      if (array.equals(earlier())) {
        release();
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new CancellationException("interrupted");
    } catch (IOException e) {
      throw new BenchException("cannot write to " + folder, e);
    }
  }

  private void release() throws IOException {
    CodeCopy.delete(code);
    Files.deleteIfExists(claim);
  }
}
