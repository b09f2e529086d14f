package dtac.service.options;

/** Something to tell the user about the options or the files, which does not stop the run. */
public record Notice(Level level, String text) {
  /** How much it weighs. */
  public enum Level {
    /** What dtac does not do. It is no part of the report. */
    NOTE,
    /** A warning that Dafny does not count, so it never fails a run. */
    ADVICE,
    /** One that fails a run under {@code --allow-warnings=false}. */
    WARNING
  }

  public static Notice note(String text) {
    return new Notice(Level.NOTE, text);
  }

  public static Notice advice(String text) {
    return new Notice(Level.ADVICE, text);
  }

  public static Notice warning(String text) {
    return new Notice(Level.WARNING, text);
  }
}
