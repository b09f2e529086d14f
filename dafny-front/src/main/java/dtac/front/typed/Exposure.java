package dtac.front.typed;

/** How much of a declaration the export sets leave to the proofs of some module. */
public enum Exposure {
  REVEALED,
  /** Its definition is hidden. */
  HIDDEN,
  /** That too, and it is a type that promises a value, but no compiled one. */
  WITHOUT_DEFAULT,
  /** That too, and it is a type that promises no value at all. */
  MAYBE_EMPTY
}
