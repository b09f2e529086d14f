package dtac.cli.options;

/** A bad option, project file or library. The message is for the user. */
public final class InputException extends RuntimeException {
  private static final long serialVersionUID = 1L;

  public InputException(String message) {
    super(message);
  }
}
