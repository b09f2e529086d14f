package dtac.eval.refute;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What the runs of one member have shown.
 *
 * @param found at most one for each check; some may be of the member's callees
 * @param passed the number of distinct inputs on which no check failed
 * @param undecided why some check or some run was not decided; null if all were
 */
public record Refutation(List<Counterexample> found, int passed, @Nullable String undecided) {}
