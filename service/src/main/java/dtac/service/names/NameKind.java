package dtac.service.names;

/** What a name stands for, as far as a reader cares. */
public enum NameKind {
  MODULE,
  CLASS,
  TRAIT,
  DATATYPE,
  /** A newtype, subset type, synonym or abstract type. */
  TYPE,
  CONSTRUCTOR,
  CLASS_CONSTRUCTOR,
  FUNCTION,
  METHOD,
  CONSTANT,
  FIELD
}
