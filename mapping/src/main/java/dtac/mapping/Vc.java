package dtac.mapping;

import dtac.front.obligation.Obligation;
import dtac.mapping.prove.Verdict;

/**
 * One verification condition and what became of it.
 *
 * @param batch which of its declaration's procedures it is in, from 0
 * @param nanos its share of the solver's time, when it was last checked
 */
public record Vc(Obligation obligation, int batch, Verdict verdict, long nanos) {
  /** Whether the solver tried it in vain. */
  public boolean isOpen() {
    return verdict == Verdict.FAILED || verdict == Verdict.TIMED_OUT;
  }
}
