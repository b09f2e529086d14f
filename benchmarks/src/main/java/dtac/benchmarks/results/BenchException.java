package dtac.benchmarks.results;

/** A benchmark cannot go on. The message is for the user. */
public final class BenchException extends RuntimeException {
  private static final long serialVersionUID = 1L;

  public BenchException(String message) {
    super(message);
  }

  /** A file's fault. The cause says why, as its own message is often just a path. */
  public BenchException(String message, Exception cause) {
    super(message, cause);
  }
}
