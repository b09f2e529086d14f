package dtac.front.source;

/** Abandons the construct at hand after its error was reported. */
public final class Rejected extends RuntimeException {
  private static final long serialVersionUID = 1L;

  public Rejected() {
    super(null, null, false, false);
  }
}
