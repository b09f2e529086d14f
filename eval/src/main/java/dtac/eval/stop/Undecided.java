package dtac.eval.stop;

/** A value that the interpreter cannot know. The run goes on if it can do without it. */
public final class Undecided extends RuntimeException {
  private static final long serialVersionUID = 1;

  /** The reason completes "unknown, because of …". */
  public Undecided(String reason) {
    super(reason, null, false, false);
  }

  public String reason() {
    return String.valueOf(getMessage());
  }
}
