package dtac.service.report;

import dtac.front.source.Diagnostic;
import dtac.mapping.Filter;
import dtac.mapping.Goal;
import dtac.mapping.Verification;
import dtac.mapping.VerificationFault;
import dtac.mapping.Workspace;
import dtac.service.options.InputException;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.BiFunction;
import java.util.function.BooleanSupplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What dtac has to say about one program.
 *
 * @param summary the closing line of the text form; may be empty
 */
public record Report(
    String file,
    Outcome outcome,
    List<Message> errors,
    List<Message> warnings,
    String summary,
    long millis) {
  /** How a run ends. */
  public enum Outcome {
    VERIFIED("verified"),
    RESOLVED("resolved"),
    UNREADABLE("invalid"),
    INVALID("invalid"),
    UNSUPPORTED("unsupported"),
    INTERNAL_ERROR("internal-error"),
    FAILED("failed");

    private final String verdict;

    Outcome(String verdict) {
      this.verdict = verdict;
    }

    public String verdict() {
      return verdict;
    }
  }

  /** Whether nothing stands against the program, as far as it was checked. */
  public boolean isGood() {
    return outcome == Outcome.VERIFIED || outcome == Outcome.RESOLVED;
  }

  /** What parsing and resolving found. */
  public static Report of(String file, Workspace workspace) {
    List<Message> errors = new ArrayList<>();
    List<Message> warnings = new ArrayList<>();
    List<String> unreadable = workspace.isParsed() ? List.of() : workspace.loaded().unreadable();
    for (String problem : unreadable) {
      errors.add(Message.aboutFile("input", problem));
    }
    int invalid = 0;
    for (Diagnostic diagnostic : workspace.diagnostics()) {
      Diagnostic.Kind kind = diagnostic.kind();
      (kind == Diagnostic.Kind.WARNING ? warnings : errors).add(Message.of(diagnostic));
      invalid += kind == Diagnostic.Kind.SYNTAX || kind == Diagnostic.Kind.RESOLUTION ? 1 : 0;
    }
    if (!unreadable.isEmpty()) {
      return new Report(file, Outcome.UNREADABLE, errors, warnings, "", 0);
    }
    if (invalid > 0) {
      String phase = workspace.isParsed() ? " resolution/type" : " parse";
      String summary = invalid + phase + " errors detected in " + file;
      return new Report(file, Outcome.INVALID, errors, warnings, summary, 0);
    }
    if (!workspace.isResolved()) {
      return new Report(file, Outcome.UNSUPPORTED, errors, warnings, cannotJudge(file), 0);
    }
    return resolved(
        file, warnings, workspace.options().filter(), () -> workspace.members().isEmpty());
  }

  /** That of a program without errors. */
  public static Report resolved(
      String file, List<Message> found, Filter filter, BooleanSupplier hasNoMembers) {
    List<Message> warnings = new ArrayList<>(found);
    if ((!filter.symbol().isEmpty() || filter.lines() != null) && hasNoMembers.getAsBoolean()) {
      String symbol = filter.symbol().isEmpty() ? "" : "--filter-symbol " + filter.symbol();
      String position =
          filter.lines() == null ? "" : (symbol.isEmpty() ? "" : " with ") + "--filter-position";
      warnings.add(
          Message.aboutFile(
              Message.ADVICE, symbol + position + " matches nothing that is to be verified"));
    }
    String summary = "Dafny program verifier did not attempt verification";
    return new Report(file, Outcome.RESOLVED, List.of(), warnings, summary, 0);
  }

  /** The report on a resolved program, with its verdicts added. */
  public Report with(Verification verification) {
    return with(verification, Map.of());
  }

  /** The same, with what runs have shown of some of its goals. */
  public Report with(Verification verification, Map<Goal, Finding> findings) {
    return with(verification, findings, (goal, finding) -> null);
  }

  /** The same, with why a search has left each goal open. */
  public Report with(
      Verification verification,
      Map<Goal, Finding> findings,
      BiFunction<Goal, @Nullable Finding, @Nullable Ending> endings) {
    return with(
        MemberReport.of(
                verification,
                goal ->
                    Message.of(goal, findings.get(goal))
                        .ending(endings.apply(goal, findings.get(goal))))
            .values());
  }

  /** The report on a resolved program, with those on its declarations, in source order. */
  public Report with(Collection<MemberReport> members) {
    List<Message> found = new ArrayList<>();
    Map<String, Integer> seen = new HashMap<>();
    int timeouts = 0;
    for (MemberReport.Failure goal :
        members.stream().flatMap(member -> member.failures().stream()).toList()) {
      Message message = goal.message();
      Integer twin = seen.putIfAbsent(message.identity(), found.size());
      if (twin == null) {
        found.add(message);
        timeouts += goal.timedOut() ? 1 : 0;
      } else if (message.finding() instanceof Finding.Confirmed
          && !(found.get(twin).finding() instanceof Finding.Confirmed)) {
        found.set(twin, message);
      }
    }
    List<Message> unsupported =
        members.stream()
            .map(MemberReport::unsupported)
            .filter(Objects::nonNull)
            .distinct()
            .toList();
    if (!unsupported.isEmpty()) {
      found.addAll(0, unsupported);
      return new Report(file, Outcome.UNSUPPORTED, found, warnings, cannotJudge(file), 0);
    }
    String counts =
        "Dafny program verifier finished with "
            + members.stream().mapToInt(MemberReport::verifiedBatches).sum()
            + " verified, "
            + Phrasing.count(found.size() - timeouts, "error")
            + (timeouts == 0 ? "" : ", " + Phrasing.count(timeouts, "time out"));
    Outcome verdict =
        members.stream().allMatch(MemberReport::isVerified) ? Outcome.VERIFIED : Outcome.FAILED;
    return new Report(file, verdict, found, warnings, counts, 0);
  }

  /** The report under {@code --allow-warnings=false}. */
  public Report refusingWarnings() {
    if (warnings.stream().allMatch(warning -> warning.kind().equals(Message.ADVICE)) || !isGood()) {
      return this;
    }
    String why = "Compilation failed because warnings were found and --allow-warnings is false";
    return new Report(
        file,
        Outcome.INVALID,
        List.of(Message.aboutFile("warning", why)),
        warnings,
        summary,
        millis);
  }

  /** The same, with these warnings first. */
  public Report warnedOf(List<Message> first) {
    return new Report(
        file,
        outcome,
        errors,
        Stream.concat(first.stream(), warnings.stream()).toList(),
        summary,
        millis);
  }

  public Report taking(long millis) {
    return new Report(file, outcome, errors, warnings, summary, millis);
  }

  /** The report on a program that dtac did not get through. */
  public static Report of(String file, Throwable fault) {
    if (fault instanceof Rejection rejection) {
      return rejection.report();
    }
    if (fault instanceof InputException) {
      return about(file, Outcome.UNREADABLE, "input", String.valueOf(fault.getMessage()));
    }
    if (fault instanceof OutOfMemoryError) {
      return about(file, Outcome.UNSUPPORTED, "limit", Faults.describe(fault));
    }
    Message message =
        new Message(
            fault instanceof VerificationFault at ? at.span() : null,
            "internal-error",
            Faults.describe(fault),
            List.of());
    return new Report(file, Outcome.INTERNAL_ERROR, List.of(message), List.of(), "", 0);
  }

  /** The report on an error in a tactic, or on a limit that it has passed. */
  public static Report of(String file, Diagnostic diagnostic) {
    Outcome outcome =
        diagnostic.kind() == Diagnostic.Kind.UNSUPPORTED ? Outcome.UNSUPPORTED : Outcome.INVALID;
    return new Report(file, outcome, List.of(Message.of(diagnostic)), List.of(), "", 0);
  }

  public static Report about(String file, Outcome outcome, String kind, String text) {
    return new Report(file, outcome, List.of(Message.aboutFile(kind, text)), List.of(), "", 0);
  }

  private static String cannotJudge(String file) {
    return "dtac cannot judge " + file;
  }
}
