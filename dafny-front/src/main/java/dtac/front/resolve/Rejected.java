package dtac.front.resolve;

/** Abandons the construct at hand after its error was reported. */
final class Rejected extends RuntimeException {
  private static final long serialVersionUID = 1L;

  Rejected() {
    super(null, null, false, false);
  }
}
