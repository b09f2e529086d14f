package dtac.benchmarks.programs;

/** A kind of module that the generator writes. */
public enum ProgramShape {
  /** Methods that each call the one before, from module to module, and towers of lemmas. */
  CHAINS,
  /** Hundreds of small declarations side by side. */
  WIDE,
  /** Methods with scores of statements. */
  LONG,
  LOOPS,
  /** Classes and arrays. */
  HEAP
}
