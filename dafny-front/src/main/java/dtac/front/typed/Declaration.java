package dtac.front.typed;

import dtac.front.source.Span;
import java.util.List;

/** A type or a member. Its span is the whole declaration, centred on its name. */
public sealed interface Declaration permits TypeDecl, Member {
  Span span();

  Id id();

  List<Attribute> attributes();

  /**
   * Its own type parameters, those filled in for {@code seq} or {@code List} without arguments
   * included.
   */
  List<TypeParameter> typeParameters();
}
