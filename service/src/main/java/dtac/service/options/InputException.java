package dtac.service.options;

/**
 * A bad option, path, project file or library, or a file that cannot be written. The message is for
 * the user.
 */
public final class InputException extends RuntimeException {
  private static final long serialVersionUID = 1L;

  public InputException(String message) {
    super(message);
  }
}
