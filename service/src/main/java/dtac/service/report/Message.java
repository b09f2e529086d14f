package dtac.service.report;

import dtac.front.obligation.Obligation;
import dtac.front.source.Diagnostic;
import dtac.front.source.Span;
import dtac.mapping.Goal;
import dtac.service.options.Notice;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/**
 * An error or a warning, as it is printed.
 *
 * @param span null if it is about a whole file
 * @param kind the id of a kind of obligation, or of the phase that speaks
 * @param finding what runs have shown of an open goal; null if none were made
 */
public record Message(
    @Nullable Span span,
    String kind,
    String text,
    List<Obligation.Related> related,
    @Nullable Finding finding,
    @Nullable Ending ending) {
  /** The kind of a warning that never fails a run, as Dafny does not have it. */
  public static final String ADVICE = "advice";

  public Message(@Nullable Span span, String kind, String text, List<Obligation.Related> related) {
    this(span, kind, text, related, null);
  }

  public Message(
      @Nullable Span span,
      String kind,
      String text,
      List<Obligation.Related> related,
      @Nullable Finding finding) {
    this(span, kind, text, related, finding, null);
  }

  /** The same for a goal that a search has left open. */
  Message ending(@Nullable Ending why) {
    return new Message(span, kind, text, related, finding, why);
  }

  public static Message of(Notice notice) {
    return aboutFile(notice.level() == Notice.Level.WARNING ? "warning" : ADVICE, notice.text());
  }

  public static Message of(Diagnostic diagnostic) {
    Span span = diagnostic.span().equals(Span.NONE) ? null : diagnostic.span();
    String kind = diagnostic.kind().name().toLowerCase(Locale.ROOT);
    return new Message(span, kind, diagnostic.message(), List.of());
  }

  public static Message of(Goal goal) {
    return of(goal, null);
  }

  public static Message of(Goal goal, @Nullable Finding finding) {
    String timeout = "Verification of '" + goal.member() + "' timed out: ";
    return new Message(
        goal.span(),
        goal.kind().id(),
        (goal.timedOut() ? timeout : "") + goal.message(),
        goal.obligation().related(),
        finding);
  }

  public static Message aboutFile(String kind, String text) {
    return new Message(null, kind, text, List.of());
  }

  /** Its position and its text. */
  public String headline() {
    return span == null ? text : span + ": " + text;
  }

  /** Equal for two messages that a reader could not tell apart. */
  String identity() {
    StringBuilder identity = new StringBuilder().append(span).append(text);
    for (Obligation.Related place : related) {
      identity.append(place.span());
    }
    return identity.toString();
  }
}
