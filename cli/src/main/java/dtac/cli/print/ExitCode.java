package dtac.cli.print;

import dtac.service.report.Report;

/** The exit codes, on which scripts depend. */
public final class ExitCode {
  public static final int OK = 0;

  /** A bad command line or an unreadable file. */
  public static final int USAGE = 1;

  /** A syntax or type error. */
  public static final int INVALID = 2;

  /** An unsupported construct, a stated limit or dtac's own fault. */
  public static final int CANNOT_JUDGE = 3;

  /** Goals stay open, or a step is refused. */
  public static final int OPEN = 4;

  private ExitCode() {}

  /** The code of a run made of two: the lower of those that are not {@link #OK}. */
  public static int combine(int first, int second) {
    return first == OK || second == OK ? first + second : Math.min(first, second);
  }

  public static int of(Report report) {
    return switch (report.outcome()) {
      case VERIFIED, RESOLVED -> OK;
      case UNREADABLE -> USAGE;
      case INVALID -> INVALID;
      case UNSUPPORTED, INTERNAL_ERROR -> CANNOT_JUDGE;
      case FAILED -> OPEN;
    };
  }
}
