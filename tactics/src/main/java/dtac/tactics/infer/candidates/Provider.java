package dtac.tactics.infer.candidates;

import org.jspecify.annotations.Nullable;

/** A schema, and how an instance of it is written. */
public interface Provider {
  Schema schema();

  /** What its instances cost beyond their terms. */
  int cost();

  /** Null if the instance is plainly of no use. */
  @Nullable Candidate instance(SchemaInstance instance);
}
