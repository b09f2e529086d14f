package dtac.front.resolve.model;

import dtac.front.source.Source;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * The part of a program in which to look for a name.
 *
 * @param holders the declarations with these names, and those that use them; empty for all
 * @param file the name of the only file; null for all
 */
public record NameReach(Set<String> holders, @Nullable String file) {
  public static final NameReach EVERYWHERE = new NameReach(Set.of(), null);

  public NameReach within(Source source) {
    return new NameReach(holders, source.name());
  }
}
