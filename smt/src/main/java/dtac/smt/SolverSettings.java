package dtac.smt;

import java.util.Collections;
import java.util.SortedMap;
import java.util.TreeMap;

/** Z3's options, by name. A value is a boolean, a whole number or a decimal. */
public record SolverSettings(SortedMap<String, String> options) {
  /**
   * Dafny's: instances by triggers alone, and case splits in program order. Z3's complete procedure
   * for nonlinear reals is off, because neither limits nor interrupts stop it. So are the Hermite
   * cuts of its new arithmetic solver, whose work it does not count.
   */
  public static final SolverSettings STANDARD =
      new SolverSettings(new TreeMap<>())
          .with("auto_config", "false")
          .with("rewriter.sort_disjunctions", "false")
          .with("smt.arith.enable_hnf", "false")
          .with("smt.arith.nl.nra", "false")
          .with("smt.mbqi", "false")
          .with("smt.case_split", "3")
          .with("smt.delay_units", "true")
          .with("smt.qi.eager_threshold", "44.0")
          .with("smt.random_seed", "0");

  public SolverSettings with(String name, String value) {
    SortedMap<String, String> changed = new TreeMap<>(options);
    changed.put(name, value);
    return new SolverSettings(Collections.unmodifiableSortedMap(changed));
  }
}
