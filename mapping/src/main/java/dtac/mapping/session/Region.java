package dtac.mapping.session;

import dtac.front.source.Span;

/** The text of one candidate in a file: some whole statements, or a clause. */
public record Region(String file, int start, int end) {
  public boolean holds(Span span) {
    return start <= span.centre() && span.centre() < end && span.source().name().equals(file);
  }
}
