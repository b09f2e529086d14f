package dtac.tactics.edit;

import dtac.front.source.Source;
import dtac.mapping.Workspace;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** A key that is equal for equal texts. Hashing whole files at each step would cost too much. */
public record SameText(List<Source> sources) {
  /** That of the files which a step may edit. */
  public static SameText of(Workspace workspace) {
    return new SameText(workspace.editableSources());
  }

  /**
   * That of all its files. One that has not changed keeps its source, so none of its text is read.
   */
  public static SameText ofAll(Workspace workspace) {
    return new SameText(List.copyOf(workspace.sources()));
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof SameText that
        && sources.size() == that.sources.size()
        && IntStream.range(0, sources.size())
            .allMatch(i -> areSame(sources.get(i), that.sources.get(i)));
  }

  private static boolean areSame(Source one, Source other) {
    return one.equals(other) || (one.length() == other.length() && one.text().equals(other.text()));
  }

  @Override
  public int hashCode() {
    return sources.stream().mapToInt(Source::length).sum();
  }
}
