package dtac.tactics.code;

/** Ends one attempt of a tactic, with the reason. Other attempts go on. */
public final class Inapplicable extends RuntimeException {
  private static final long serialVersionUID = 1L;

  public Inapplicable(String reason) {
    super(reason, null, false, false);
  }

  public String reason() {
    return String.valueOf(getMessage());
  }
}
