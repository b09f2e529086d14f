package dtac.front.lower.check.code;

/** The result of a visitor that only emits commands. */
public enum Done {
  DONE
}
