package dtac.front.lower.check.code;

/** The result of a visitor that only emits commands. */
public enum Done {
  DONE;

  public static Done after(Runnable commands) {
    commands.run();
    return DONE;
  }
}
