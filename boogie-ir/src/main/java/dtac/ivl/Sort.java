package dtac.ivl;

/** The sort of a term. */
public sealed interface Sort {
  enum Basic implements Sort {
    BOOL,
    INT,
    REAL
  }

  /** Bit-vectors of a width of at least 1. */
  record Bits(int width) implements Sort {}

  /** An uninterpreted sort. Any text may be a name; printers escape it. */
  record Named(String name) implements Sort {}
}
