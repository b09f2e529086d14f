package dtac.smt;

import java.util.concurrent.atomic.AtomicLong;

/** What all solvers share, whoever owns them: Z3 has one heap for the process. */
public final class Z3Process {
  /** Set for good by a search that is left behind, or that fills the memory. */
  static volatile boolean strained;

  private static final AtomicLong SHORTAGES = new AtomicLong();

  private Z3Process() {}

  /**
   * Whether a search has taken memory or a core from the others, so that they may give up early.
   */
  public static boolean isStrained() {
    return strained;
  }

  /** How often a search has run out of memory. */
  public static long shortages() {
    return SHORTAGES.get();
  }

  static void noteShortage() {
    SHORTAGES.incrementAndGet();
    strained = true;
  }
}
