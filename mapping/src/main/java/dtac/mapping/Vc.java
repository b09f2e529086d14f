package dtac.mapping;

import dtac.front.obligation.Obligation;
import dtac.mapping.prove.Verdict;

/**
 * One verification condition and what became of it.
 *
 * @param batch which of its declaration's procedures it is in, from 0
 * @param nanos its share of the solver's time, when it was last checked
 * @param resources its share of the solver's work then, in the units of the resource limit
 * @param procedure the name of that procedure, such as {@code M.Sort (body)}
 */
public record Vc(
    Obligation obligation,
    int batch,
    Verdict verdict,
    long nanos,
    long resources,
    String procedure) {
  /** One of which only the time is known. */
  public Vc(Obligation obligation, int batch, Verdict verdict, long nanos) {
    this(obligation, batch, verdict, nanos, 0, "");
  }

  /** Whether the solver tried it in vain. */
  public boolean isOpen() {
    return verdict == Verdict.FAILED || verdict == Verdict.TIMED_OUT;
  }
}
