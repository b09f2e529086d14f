package dtac.ivl;

/**
 * Where a check or a quantifier comes from. Only the front end that made it knows what the source
 * is.
 */
public record Provenance(Object source) {}
