package dtac.mapping;

import dtac.front.compare.Correspondence;
import dtac.front.compare.Records;
import dtac.front.source.Span;
import dtac.front.typed.Attribute;
import dtac.front.typed.Declaration;
import dtac.front.typed.Id;
import dtac.front.typed.Program;
import dtac.front.typed.ProgramView;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Translates trees that were parsed from earlier texts into the positions of one version. Only what
 * somebody looks at is translated, each node once.
 */
final class Placement {
  private final ProgramText text;
  private final boolean unmoved;
  private final IdentityHashMap<Object, Object> done = new IdentityHashMap<>();

  Placement(ProgramText text) {
    this.text = text;
    this.unmoved = text.isInPlace();
  }

  /** Whether the span is in a tree of this version. */
  boolean knows(Span span) {
    return text.place(span) != null;
  }

  Program program(Program unplaced) {
    return unmoved
        ? unplaced
        : new ProgramView(unplaced) {
          @Override
          public Declaration declaration(Id id) {
            return now(viewed.declaration(id), Declaration.class);
          }

          @Override
          public List<Attribute> moduleAttributes(String module) {
            return viewed.moduleAttributes(module).stream()
                .map(each -> now(each, Attribute.class))
                .toList();
          }
        };
  }

  synchronized <T> T now(T tree, Class<T> type) {
    return unmoved ? tree : type.cast(Objects.requireNonNull(image(tree)));
  }

  private @Nullable Object image(@Nullable Object part) {
    if (part instanceof Span span) {
      return Objects.requireNonNullElse(text.place(span), span);
    }
    Object known = done.get(part);
    if (known != null || part == null || Correspondence.isPositionFree(part)) {
      return known == null ? part : known;
    }
    Object image = Records.mapParts(part, this::image);
    if (part instanceof Record) {
      done.put(part, image);
    }
    return image;
  }
}
