package dtac.eval.value;

import org.jspecify.annotations.Nullable;

/**
 * An {@code iset} or {@code imap} whose members cannot be listed. One that can is a finite value.
 */
public non-sealed interface InfiniteValue extends Value {
  /** Null unless it has the key; for a set, any other value. */
  @Nullable Value find(Value key);
}
