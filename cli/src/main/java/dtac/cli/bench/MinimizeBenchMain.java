package dtac.cli.bench;

import dtac.benchmarks.MinimizeBenchmark;
import dtac.cli.print.ExitCode;
import dtac.service.files.InputPaths;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;

/** The program behind {@code benchmarks/minimize}, which checks the arguments. */
public final class MinimizeBenchMain {
  private MinimizeBenchMain() {}

  /** Takes a folder, how many of its programs to draw, the seed, and the minutes. */
  public static void main(String[] arguments) {
    List<Path> files = new ArrayList<>(InputPaths.withoutFolders(List.of(arguments[0])));
    Collections.sort(files);
    Collections.shuffle(files, new Random(Long.parseLong(arguments[2])));
    boolean good =
        MinimizeBenchmark.run(
            files.subList(0, Math.min(files.size(), Integer.parseInt(arguments[1]))),
            Duration.ofMinutes(Long.parseLong(arguments[3])),
            System.out::println);
    System.exit(good ? ExitCode.OK : ExitCode.OPEN);
  }
}
