package dtac.mapping;

import dtac.front.compare.Correspondence;
import dtac.front.compare.Records;
import dtac.front.obligation.Obligation;
import dtac.front.source.Span;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Moves the VCs of an unaffected declaration into the text and trees of a later snapshot. */
final class Relocation {
  private final List<Correspondence> correspondences;
  private final Placement current;
  private boolean lost;

  /** Spans that the {@code current} version can place stay as they are. */
  Relocation(List<Correspondence> correspondences, Placement current) {
    this.correspondences = correspondences;
    this.current = current;
  }

  List<Vc> move(List<Vc> vcs) {
    List<Vc> moved = new ArrayList<>();
    for (Vc vc : vcs) {
      Obligation obligation = (Obligation) Objects.requireNonNull(image(vc.obligation()));
      moved.add(
          new Vc(obligation, vc.batch(), vc.verdict(), vc.nanos(), vc.resources(), vc.procedure()));
    }
    return List.copyOf(moved);
  }

  /** Whether some position had no counterpart, and was left as it was. */
  boolean hasLostAny() {
    return lost;
  }

  private @Nullable Object image(@Nullable Object part) {
    if (part == null || Correspondence.isPositionFree(part)) {
      return part;
    }
    if (!(part instanceof Record node)) {
      return Records.mapParts(part, this::image);
    }
    if (node instanceof Span span && current.knows(span)) {
      return span;
    }
    for (Correspondence correspondence : correspondences) {
      Object image = correspondence.image(node);
      if (image != null) {
        return image;
      }
    }
    if (node instanceof Span span) {
      lost |= !span.equals(Span.NONE);
      return span;
    }
    return Records.mapParts(node, this::image);
  }
}
