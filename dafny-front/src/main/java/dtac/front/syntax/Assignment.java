package dtac.front.syntax;

import dtac.front.source.Span;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** An assignment operator, which is the centre, with what stands right of it. */
public sealed interface Assignment extends Node {
  /** {@code := a, b}. */
  record Values(Span span, List<RightSide> values) implements Assignment {

    @Override
    public List<@Nullable Object> parts() {
      return Parts.of(values);
    }
  }

  /** {@code :| constraint} or {@code :| assume {:attribute} constraint}. */
  record SuchThat(Span span, boolean assumed, List<Attr> attributes, Expression constraint)
      implements Assignment {

    @Override
    public List<@Nullable Object> parts() {
      return Parts.of(assumed, attributes, constraint);
    }
  }

  /** {@code :- a, b}; the attributes follow the keyword. */
  record OrFail(Span span, OnFailure onFailure, List<Attr> attributes, List<RightSide> values)
      implements Assignment {

    @Override
    public List<@Nullable Object> parts() {
      return Parts.of(onFailure, attributes, values);
    }
  }

  /** The keyword after {@code :-}; {@code RETURN} if there is none. */
  enum OnFailure {
    RETURN,
    EXPECT,
    ASSERT,
    ASSUME
  }
}
