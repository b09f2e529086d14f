package dtac.mapping;

import dtac.front.obligation.Obligation;
import dtac.front.source.Span;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Moves the VCs of an unaffected declaration into the text and trees of a later snapshot. */
final class Relocation {
  private final List<Correspondence> correspondences;
  private final Anchors current;
  private boolean lost;

  /** Spans that the {@code current} version can place stay as they are. */
  Relocation(List<Correspondence> correspondences, Anchors current) {
    this.correspondences = correspondences;
    this.current = current;
  }

  /** Null if some position has no counterpart. */
  @Nullable List<Vc> move(List<Vc> vcs) {
    List<Vc> moved = new ArrayList<>();
    for (Vc vc : vcs) {
      Obligation obligation = (Obligation) Objects.requireNonNull(image(vc.obligation()));
      moved.add(
          new Vc(obligation, vc.batch(), vc.verdict(), vc.nanos(), vc.resources(), vc.procedure()));
    }
    return lost ? null : List.copyOf(moved);
  }

  private @Nullable Object image(@Nullable Object part) {
    if (part == null || Correspondence.isPositionFree(part)) {
      return part;
    }
    if (!(part instanceof Record node)) {
      return Records.mapParts(part, this::image);
    }
    for (Correspondence correspondence : correspondences) {
      Object image = correspondence.image(node);
      if (image != null) {
        return image;
      }
    }
    if (node instanceof Span span) {
      lost |= !span.equals(Span.NONE) && !current.knows(span);
      return span;
    }
    return Records.mapParts(node, this::image);
  }
}
