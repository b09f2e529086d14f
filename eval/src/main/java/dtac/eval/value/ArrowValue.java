package dtac.eval.value;

/** A function. The state of a run knows how to apply it. */
public non-sealed interface ArrowValue extends Value {}
