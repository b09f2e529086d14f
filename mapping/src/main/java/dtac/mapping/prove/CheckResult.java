package dtac.mapping.prove;

import dtac.ivl.Provenance;

/**
 * The verdict on one check.
 *
 * @param index its place in {@link Task#checks()}
 * @param nanos its share of the time of the queries that held it
 * @param cached whether an earlier run has made those queries
 * @param resources its share of their work, in the units of the resource limit; zero if cached
 */
public record CheckResult(
    int index, Provenance origin, Verdict verdict, long nanos, boolean cached, long resources) {
  /** A verdict whose work was not counted. */
  public CheckResult(int index, Provenance origin, Verdict verdict, long nanos, boolean cached) {
    this(index, origin, verdict, nanos, cached, 0);
  }

  /** A verdict that the solver has just given. */
  public CheckResult(int index, Provenance origin, Verdict verdict, long nanos) {
    this(index, origin, verdict, nanos, false);
  }
}
