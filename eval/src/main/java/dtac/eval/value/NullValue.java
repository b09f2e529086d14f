package dtac.eval.value;

/** The reference to no object. */
public enum NullValue implements Value {
  NULL
}
