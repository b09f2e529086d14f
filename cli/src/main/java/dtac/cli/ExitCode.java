package dtac.cli;

/** The exit codes, on which scripts depend. */
final class ExitCode {
  static final int OK = 0;

  /** A bad command line or an unreadable file. */
  static final int USAGE = 1;

  /** A syntax or type error. */
  static final int INVALID = 2;

  /** An unsupported construct, a stated limit or dtac's own fault. */
  static final int CANNOT_JUDGE = 3;

  /** Goals stay open, or a step is refused. */
  static final int OPEN = 4;

  private ExitCode() {}

  /** The code of a run made of two: the lower of those that are not {@link #OK}. */
  static int combine(int first, int second) {
    return first == OK || second == OK ? first + second : Math.min(first, second);
  }
}
