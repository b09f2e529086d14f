package dtac.mapping;

import dtac.front.obligation.Obligation;
import dtac.front.source.Source;
import dtac.front.source.Span;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Moves the VCs of an unaffected declaration into the text and trees of a later snapshot. */
final class Relocation {
  private final List<Correspondence> correspondences;
  private final Set<Source> current;
  private boolean lost;

  /** Spans in the {@code current} sources stay as they are. */
  Relocation(List<Correspondence> correspondences, Set<Source> current) {
    this.correspondences = correspondences;
    this.current = current;
  }

  /** Null if some position has no counterpart. */
  @Nullable List<Vc> move(List<Vc> vcs) {
    List<Vc> moved = new ArrayList<>();
    for (Vc vc : vcs) {
      Obligation obligation = (Obligation) Objects.requireNonNull(image(vc.obligation()));
      moved.add(new Vc(obligation, vc.batch(), vc.verdict(), vc.nanos()));
    }
    return lost ? null : List.copyOf(moved);
  }

  private @Nullable Object image(@Nullable Object part) {
    if (part instanceof List<?> list) {
      return list.stream().map(this::image).toList();
    }
    if (part instanceof Map<?, ?> map) {
      Map<@Nullable Object, @Nullable Object> moved = new LinkedHashMap<>();
      map.forEach((key, value) -> moved.put(image(key), image(value)));
      return Collections.unmodifiableMap(moved);
    }
    if (!(part instanceof Record node) || Correspondence.isPositionFree(part)) {
      return part;
    }
    for (Correspondence correspondence : correspondences) {
      Object image = correspondence.image(node);
      if (image != null) {
        return image;
      }
    }
    if (node instanceof Span span) {
      lost |= !span.equals(Span.NONE) && !current.contains(span.source());
      return span;
    }
    @Nullable Object[] components = Records.components(node);
    for (int i = 0; i < components.length; i++) {
      components[i] = image(components[i]);
    }
    return Records.rebuild(node, components);
  }
}
