package dtac.cli.logs;

import dtac.front.source.Span;
import dtac.mapping.MemberResult;
import dtac.mapping.Vc;
import dtac.mapping.prove.Verdict;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;

/**
 * One body or specification, which Dafny's logs call an assertion batch. It holds only plain
 * values, so that a worker process can send it.
 *
 * @param ofBody whether it is about statements, not the well-formedness of a declaration
 * @param resources in the units of the resource limit
 */
public record LogEntry(
    String member,
    boolean ofBody,
    Outcome outcome,
    long nanos,
    long resources,
    List<Check> checks) {
  /** One VC. Lines and columns count from 1. */
  public record Check(String file, int line, int column, String description) {}

  /** What became of it, with Dafny's words for a batch, a scope and a line of progress. */
  public enum Outcome {
    PROVED("Valid", "Correct", "verified successfully"),
    FAILED("Invalid", "Errors", "could not be verified"),
    TIMED_OUT("TimeOut", "TimedOut", "timed out"),
    UNSUPPORTED("Undetermined", "Inconclusive", "was inconclusive");

    final String ofBatch;
    final String ofScope;
    final String phrase;

    Outcome(String ofBatch, String ofScope, String phrase) {
      this.ofBatch = ofBatch;
      this.ofScope = ofScope;
      this.phrase = phrase;
    }
  }

  /** Those of a declaration. One that could not be checked must not be missing from a log. */
  public static List<LogEntry> of(MemberResult result) {
    String member = result.id().toString();
    if (result.unsupported() != null) {
      Check reason = check(result.unsupported().span(), result.unsupported().message());
      return List.of(new LogEntry(member, true, Outcome.UNSUPPORTED, 0, 0, List.of(reason)));
    }
    Map<Boolean, List<Vc>> parts = new LinkedHashMap<>();
    for (Vc vc : result.vcs()) {
      boolean ofBody = vc.procedure().endsWith("(body)") || vc.procedure().endsWith("(method)");
      parts.computeIfAbsent(ofBody, key -> new ArrayList<>()).add(vc);
    }
    List<LogEntry> scopes = new ArrayList<>();
    parts.forEach((ofBody, vcs) -> scopes.add(of(member, ofBody, vcs)));
    return scopes;
  }

  private static LogEntry of(String member, boolean ofBody, List<Vc> vcs) {
    List<Verdict> verdicts = vcs.stream().map(Vc::verdict).toList();
    Outcome open = verdicts.contains(Verdict.FAILED) ? Outcome.FAILED : Outcome.TIMED_OUT;
    return new LogEntry(
        member,
        ofBody,
        verdicts.stream().allMatch(Verdict.PROVED::equals) ? Outcome.PROVED : open,
        vcs.stream().mapToLong(Vc::nanos).sum(),
        vcs.stream().mapToLong(Vc::resources).sum(),
        vcs.stream()
            .map(vc -> check(vc.obligation().span(), vc.obligation().kind().id()))
            .toList());
  }

  private static Check check(Span span, String description) {
    return new Check(span.source().name(), span.line(), span.column() + 1, description);
  }

  String name() {
    return member + (ofBody ? " (correctness)" : " (well-formedness)");
  }

  String testOutcome() {
    return outcome == Outcome.PROVED ? "Passed" : "Failed";
  }

  /** As .NET prints a span of time. */
  String duration() {
    long seconds = nanos / 1_000_000_000;
    return String.format(
        Locale.ROOT,
        "%02d:%02d:%02d.%07d",
        seconds / 3600,
        seconds / 60 % 60,
        seconds % 60,
        nanos % 1_000_000_000 / 100);
  }
}
