package dtac.front.obligation;

/** The kinds of check. Programs match the id; people read the failure, which is Dafny's. */
public enum ObligationKind {
  ASSERTION("assertion", "assertion might not hold"),
  POSTCONDITION("postcondition", "a postcondition could not be proved on this return path"),
  PRECONDITION("precondition", "a precondition for this call could not be proved"),
  FUNCTION_PRECONDITION("function-precondition", "function precondition could not be proved"),
  INVARIANT_ENTRY("invariant-entry", "this loop invariant could not be proved on entry"),
  INVARIANT_MAINTAINED(
      "invariant-maintained", "this invariant could not be proved to be maintained by the loop"),
  NULL_TARGET("null-target", "%s"),
  INDEX("index-range", "index %sout of range"),
  MAP_DOMAIN("map-domain", "element might not be in domain"),
  ZERO_DIVISOR("zero-divisor", "possible division by zero");

  private final String id;
  private final String template;

  ObligationKind(String id, String template) {
    this.id = id;
    this.template = template;
  }

  public String id() {
    return id;
  }

  /** The message of a failure, given the details that this kind names. */
  public String failure(Object... details) {
    return details.length == 0 ? template : template.formatted(details);
  }
}
