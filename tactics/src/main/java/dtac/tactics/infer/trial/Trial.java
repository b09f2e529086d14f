package dtac.tactics.infer.trial;

import static java.util.Objects.requireNonNull;

import dtac.front.source.Diagnostic;
import dtac.front.source.Span;
import dtac.front.typed.Id;
import dtac.mapping.Goal;
import dtac.mapping.TextEdit;
import dtac.mapping.Verification;
import dtac.mapping.Workspace;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Function;

/**
 * What came of verifying members with some hints.
 *
 * @param refuted the hints that do not type-check, are not well-formed or could not be proved
 * @param open the goals that belong to no hint
 */
public record Trial(Set<Hint> refuted, List<Goal> open, boolean verified) {
  public static Trial run(Workspace base, List<Id> members, List<Hint> hints) {
    return run(base, members, hints, Hint::trialText);
  }

  /** With the text that the proof will have, as the solver may fare differently on that. */
  public static Trial asWritten(Workspace base, List<Id> members, List<Hint> hints) {
    return run(base, members, hints, Hint::text);
  }

  public static boolean verifiesAsWritten(Workspace base, List<Id> members, List<Hint> hints) {
    return asWritten(base, members, hints).verified();
  }

  private static Trial run(
      Workspace base, List<Id> members, List<Hint> hints, Function<Hint, String> wording) {
    List<Hint> ordered = new ArrayList<>(hints);
    ordered.sort(Comparator.comparingInt(Hint::offset));

    List<TextEdit> edits = new ArrayList<>();
    Map<String, TreeMap<Integer, Hint>> byStart = new HashMap<>();
    Map<String, Integer> added = new HashMap<>();
    for (Hint hint : ordered) {
      String text = "\n" + wording.apply(hint) + "\n";
      edits.add(TextEdit.insert(requireNonNull(base.source(hint.file())), hint.offset(), text));
      byStart
          .computeIfAbsent(hint.file(), file -> new TreeMap<>())
          .put(hint.offset() + added.getOrDefault(hint.file(), 0) + 1, hint);
      added.merge(hint.file(), text.length(), Integer::sum);
    }
    Workspace tried = base.step(edits);
    Set<Hint> refuted = new HashSet<>();
    List<Goal> open = new ArrayList<>();
    if (!tried.isResolved()) {
      tried.diagnostics().stream()
          .filter(found -> found.kind() != Diagnostic.Kind.WARNING)
          .forEach(error -> blame(byStart, error.span(), refuted));
      return new Trial(refuted, open, false);
    }
    Verification verification = tried.verifyOnly(members);
    for (Goal goal : verification.goals()) {
      if (!blame(byStart, goal.span(), refuted)
          && goal.obligation().related().stream()
              .noneMatch(clause -> blame(byStart, clause.span(), refuted))) {
        open.add(goal);
      }
    }
    return new Trial(refuted, open, verification.isVerified());
  }

  /** Whether the hints hold, so that the open goals are all that is left. */
  public boolean isConclusive() {
    return refuted.isEmpty() && (verified || !open.isEmpty());
  }

  private static boolean blame(
      Map<String, TreeMap<Integer, Hint>> byStart, Span place, Set<Hint> refuted) {
    TreeMap<Integer, Hint> inFile = byStart.get(place.source().name());
    Map.Entry<Integer, Hint> before = inFile == null ? null : inFile.floorEntry(place.centre());
    boolean inside =
        before != null && place.centre() < before.getKey() + before.getValue().trialText().length();
    if (before != null && inside) {
      refuted.add(before.getValue());
    }
    return inside;
  }
}
