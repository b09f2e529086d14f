package dtac.front.obligation;

import dtac.front.source.Span;

/** Something that a program asks its proof to assume. */
public record Premise(Kind kind, Span span) {
  /** How it is written. */
  public enum Kind {
    REQUIRES,
    ASSUME,
    ASSERT_BY
  }
}
