package dtac.ivl;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * An uninterpreted function or constant, declared by its use. Within a unit its name identifies it.
 */
public record Function(String name, List<Sort> parameters, Sort result) implements Applicable {
  public Term of(Term... arguments) {
    return of(List.of(arguments));
  }

  public Term of(List<? extends Term> arguments) {
    return new Term.Apply(this, List.copyOf(arguments), result);
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Function that && name.equals(that.name);
  }

  @Override
  public int hashCode() {
    return name.hashCode();
  }
}
