package dtac.smt;

import static java.util.Objects.requireNonNull;

import dtac.ivl.Term;
import dtac.smt.trace.InstanceLog;
import dtac.smt.trace.Instances;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.function.Function;

/**
 * A search that is made only to see what its quantifiers cost. Z3's own summary would go to the
 * process's standard error, so this reads the log that a context can write to a file.
 */
public final class SearchTrace {
  private SearchTrace() {}

  /**
   * The instances that a search of these formulas makes within the limits. The quantifiers are the
   * very objects in the formulas; of several that Z3 takes for one, it is the first. The log goes
   * to a temporary file.
   *
   * @throws UncheckedIOException if there is no room for a temporary file
   */
  public static <Q> Instances<Q> of(
      SolverPool pool,
      SolverSettings settings,
      List<Term> formulas,
      long resources,
      long millis,
      Function<Term.Quantifier, Q> name) {
    NativeLibrary.load();
    try {
      Path log = Files.createTempFile("dtac-trace", ".log");
      try {
        Z3Solver solver = new Z3Solver(settings, pool, log);
        try (solver) {
          formulas.forEach(solver::add);
          solver.check(resources, millis);
        }
        try (BufferedReader lines = Files.newBufferedReader(log, StandardCharsets.ISO_8859_1)) {
          Map<String, Term.Quantifier> quantifiers = solver.quantifiersById();
          return InstanceLog.read(lines, quantifiers.keySet())
              .renamed(id -> name.apply(requireNonNull(quantifiers.get(id))));
        }
      } finally {
        Files.deleteIfExists(log);
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
