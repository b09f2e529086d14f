package dtac.cli.print;

import dtac.eval.refute.BrokenInvariant;
import dtac.eval.refute.Counterexample;
import dtac.front.source.Span;
import dtac.service.report.Finding;
import dtac.service.report.Phrasing;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** A finding in words: a sentence, and then indented rows. */
public final class FindingText {
  /** Values share a row up to this width. */
  private static final int WIDTH = 80;

  private static final int LONGEST_CLAIM = 160;

  private final List<String> lines = new ArrayList<>();
  private final @Nullable Span home;

  private FindingText(@Nullable Span home) {
    this.home = home;
  }

  /** Places in the file of {@code home} are given by their lines alone. */
  public static List<String> lines(Finding finding, @Nullable Span home) {
    FindingText text = new FindingText(home);
    if (finding instanceof Finding.Confirmed confirmed) {
      text.confirmed(confirmed);
    } else if (finding instanceof Finding.Unconfirmed runs) {
      text.unconfirmed(runs);
    }
    return text.lines;
  }

  /** Such as "a run fails on n = 0". */
  public static String brief(Counterexample run) {
    return "a run fails"
        + (run.inputs().isEmpty() ? "" : " on " + String.join(", ", equations(run.inputs())));
  }

  private void confirmed(Finding.Confirmed confirmed) {
    Counterexample run = confirmed.counterexample();
    lines.add(
        "Confirmed counterexample: "
            + run.member()
            + " is wrong as written. A run fails "
            + (confirmed.isOfGoal() ? "this check." : "another of its checks instead."));
    rows("inputs", run.inputs().isEmpty() ? List.of("none") : equations(run.inputs()));
    rows(
        "path", run.path().stream().map(turn -> place(turn.place()) + ": " + turn.what()).toList());
    Span claim = run.claim();
    String check = run.kind().id() + " at " + place(run.place());
    boolean isApart = claim != null && !place(claim).equals(place(run.place()));
    rows(
        "fails",
        List.of(
            claim == null
                ? check
                : check + ": " + oneLine(claim) + (isApart ? " (" + place(claim) + ")" : "")));
    Map<String, String> values = new LinkedHashMap<>(run.values());
    values.entrySet().removeAll(run.inputs().entrySet());
    rows("where", equations(values));
  }

  private void unconfirmed(Finding.Unconfirmed runs) {
    String passed = Phrasing.count(runs.passed(), "input") + " passed";
    if (runs.failsElsewhere()) {
      lines.add("No counterexample to this check, but the one to another may hide it.");
    } else if (runs.passed() > 0) {
      lines.add("No counterexample: " + passed + ", so a hint may be missing.");
    } else {
      lines.add("No counterexample, but no input passed either, so the runs tell nothing.");
    }
    BrokenInvariant broken = runs.broken();
    if (broken != null) {
      lines.add(
          "  One round breaks the invariant from this state, which no run was seen to reach.");
      lines.add("  A further invariant may rule it out.");
      rows("before", equations(broken.state()));
      rows("after", equations(broken.values()));
    }
    if (runs.undecided() != null) {
      lines.add("  not decided: " + runs.undecided().replaceAll("\\s+", " "));
    }
  }

  private void rows(String label, List<String> rows) {
    for (int i = 0; i < rows.size(); i++) {
      lines.add("  %-8s%s".formatted(i == 0 ? label + ":" : "", rows.get(i)));
    }
  }

  private static List<String> equations(Map<String, String> values) {
    List<String> rows = new ArrayList<>();
    values.forEach(
        (name, value) -> {
          String equation = name + " = " + value;
          int last = rows.size() - 1;
          if (last >= 0 && rows.get(last).length() + equation.length() < WIDTH) {
            rows.set(last, rows.get(last) + ", " + equation);
          } else {
            rows.add(equation);
          }
        });
    return rows;
  }

  private String place(Span span) {
    boolean isHome = home != null && home.source().name().equals(span.source().name());
    return (isHome ? "" : span.source().name() + " ") + "line " + span.line();
  }

  private static String oneLine(Span span) {
    String text = span.text().replaceAll("\\s+", " ");
    return text.codePointCount(0, text.length()) <= LONGEST_CLAIM
        ? text
        : text.substring(0, text.offsetByCodePoints(0, LONGEST_CLAIM)) + "...";
  }
}
