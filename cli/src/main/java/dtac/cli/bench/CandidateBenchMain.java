package dtac.cli.bench;

import dtac.benchmarks.candidates.CandidateBenchmark;
import dtac.cli.print.ExitCode;

/** The program behind {@code benchmarks/candidates}. */
public final class CandidateBenchMain {
  private static final int ROUNDS = 3;

  private CandidateBenchMain() {}

  public static void main(String[] arguments) {
    System.exit(
        CandidateBenchmark.run(Integer.MAX_VALUE, ROUNDS, System.out::println)
            ? ExitCode.OK
            : ExitCode.OPEN);
  }
}
