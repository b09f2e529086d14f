package dtac.eval.value;

/** A truth value. */
public enum BoolValue implements Value {
  FALSE,
  TRUE;

  public static BoolValue of(boolean truth) {
    return truth ? TRUE : FALSE;
  }
}
