package dtac.eval.stop;

/** The end of a run that shows nothing, whatever would come after. */
public final class Abandoned extends RuntimeException {
  private static final long serialVersionUID = 1;
  private final boolean excluded;

  private Abandoned(String reason, boolean excluded) {
    super(reason, null, false, false);
    this.excluded = excluded;
  }

  /** An assumption is false, so the program claims nothing of this run. */
  public static Abandoned excludedBy(String assumption) {
    return new Abandoned(assumption, true);
  }

  public static Abandoned unknown(String reason) {
    return new Abandoned(reason, false);
  }

  public boolean isExcluded() {
    return excluded;
  }

  public String reason() {
    return String.valueOf(getMessage());
  }
}
