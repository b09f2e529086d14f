package dtac.cli.mcp.reply;

import dtac.front.source.Span;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** A JSON object, in the order of its parts. Those that are null or empty are left out. */
public final class ToolReply {
  private final Map<String, Object> parts = new LinkedHashMap<>();
  private boolean isFailure;

  /** The reply of a call that has not done what it was asked. */
  public static ToolReply failure(String error) {
    ToolReply reply = new ToolReply().put("error", error);
    reply.isFailure = true;
    return reply;
  }

  public ToolReply put(String name, @Nullable Object value) {
    Object plain = plain(value);
    if (plain != null && !plain.equals("") && !plain.equals(List.of())) {
      parts.put(name, plain);
    }
    return this;
  }

  /** The first few of a list, and how many are left out. */
  public <T> ToolReply putSome(String name, List<T> all, int most, Function<T, ?> form) {
    put(name, all.stream().limit(most).map(form).toList());
    return put(name + "LeftOut", all.size() > most ? all.size() - most : null);
  }

  public ToolReply without(String name) {
    parts.remove(name);
    return this;
  }

  public ToolReply at(@Nullable Span span) {
    return span == null || span.equals(Span.NONE)
        ? this
        : put("file", span.source().name()).put("line", span.line()).put("column", span.column());
  }

  /** What to try next. */
  public ToolReply next(@Nullable String advice) {
    return put("next", advice);
  }

  public boolean isFailure() {
    return isFailure;
  }

  public Map<String, Object> json() {
    return parts;
  }

  private static @Nullable Object plain(@Nullable Object value) {
    return value instanceof ToolReply reply
        ? reply.parts
        : value instanceof List<?> list ? list.stream().map(ToolReply::plain).toList() : value;
  }
}
