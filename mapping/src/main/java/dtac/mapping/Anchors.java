package dtac.mapping;

import dtac.front.LanguageOptions;
import dtac.front.source.Span;
import dtac.front.typed.Attribute;
import dtac.front.typed.Declaration;
import dtac.front.typed.Id;
import dtac.front.typed.Program;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Translates trees that were parsed from earlier texts, or from a member's own, into the positions
 * of one version. Only what somebody looks at is translated, each node once.
 */
final class Anchors {
  private final Contents contents;
  private final Parts parts;
  private final boolean unmoved;
  private final IdentityHashMap<Object, Object> done = new IdentityHashMap<>();

  Anchors(Contents contents) {
    this.contents = contents;
    this.parts = contents.parts;
    this.unmoved = contents.isOriginal();
  }

  /** Whether the span is in a tree of this version or of one that it can be compared with. */
  boolean knows(Span span) {
    return parts.fileOf(span.source()) >= 0 || parts.fragments.containsKey(span.source());
  }

  Program program(Program anchored) {
    if (unmoved) {
      return anchored;
    }
    return new Program() {
      @Override
      public List<Id> declarations() {
        return anchored.declarations();
      }

      @Override
      public Declaration declaration(Id id) {
        return now(anchored.declaration(id), Declaration.class);
      }

      @Override
      public List<Attribute> moduleAttributes(String module) {
        return anchored.moduleAttributes(module).stream()
            .map(each -> now(each, Attribute.class))
            .toList();
      }

      @Override
      public LanguageOptions options(String module) {
        return anchored.options(module);
      }
    };
  }

  synchronized <T> T now(T tree, Class<T> type) {
    return unmoved ? tree : type.cast(Objects.requireNonNull(image(tree)));
  }

  private @Nullable Object image(@Nullable Object part) {
    if (part instanceof Span span) {
      return span(span);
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

  private Span span(Span span) {
    int file = parts.fileOf(span.source());
    if (file >= 0) {
      return new Span(
          contents.sources().get(file),
          offset(file, span.start(), false),
          offset(file, span.end(), span.end() > span.start()),
          offset(file, span.centre(), false));
    }
    Integer part = parts.fragments.get(span.source());
    if (part == null) {
      return span;
    }
    int start = contents.start(part);
    return new Span(
        contents.source(part), start + span.start(), start + span.end(), start + span.centre());
  }

  /** A part's header keeps its distance from its start; what lies between parts, from their end. */
  private int offset(int file, int offset, boolean isEnd) {
    int part = parts.before(parts.starts, file, isEnd ? offset - 1 : offset);
    if (part < 0) {
      return offset;
    }
    int end = parts.all.get(part).syntax().span().end();
    return offset < end
        ? contents.start(part) + offset - parts.starts[part]
        : contents.end(part) + offset - end;
  }
}
