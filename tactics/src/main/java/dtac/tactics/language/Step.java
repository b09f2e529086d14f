package dtac.tactics.language;

import dtac.front.source.Span;

/** A tactic expression, with the library that its names are from. */
public record Step(Span span, Tactic tactic, Library library) {
  public String text() {
    return span.text().replace("\r\n", "\n");
  }
}
