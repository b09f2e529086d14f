package dtac.eval.value;

/** Stands in a variable or field whose value could not be decided. Reading it is undecided too. */
public record UnknownValue(String reason) implements Value {}
