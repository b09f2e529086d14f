package dtac.cli.cost;

import dtac.front.source.Span;
import java.util.Locale;

/** Numbers and places as the reports on costs write them. */
final class Figures {
  private Figures() {}

  static String grouped(long number) {
    return String.format(Locale.ROOT, "%,d", number);
  }

  /** As in the messages of {@code dtac verify}. */
  static String place(Span span) {
    return span.source().name() + "(" + span.line() + "," + span.column() + ")";
  }
}
