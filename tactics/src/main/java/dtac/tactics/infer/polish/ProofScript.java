package dtac.tactics.infer.polish;

import dtac.tactics.infer.trial.Hint;
import dtac.tactics.infer.view.MemberView;
import dtac.tactics.infer.view.Spot;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** The steps that add some hints to a member. */
public final class ProofScript {
  private ProofScript() {}

  /**
   * New lemmas come first, each after those that it calls, and then the later places, so that the
   * lines of the others stay.
   */
  public static List<String> of(MemberView member, List<Hint> hints) {
    List<String> steps = new ArrayList<>();
    List<Hint> lemmas =
        new ArrayList<>(hints.stream().filter(hint -> hint.kind() == Hint.Kind.LEMMA).toList());
    while (!lemmas.isEmpty()) {
      Hint next =
          lemmas.stream()
              .filter(
                  each ->
                      lemmas.stream().noneMatch(other -> !other.equals(each) && each.calls(other)))
              .findFirst()
              .orElse(lemmas.get(0));
      lemmas.remove(next);
      steps.add(insertion(next.text()) + "[?meth := " + member.id + "]");
    }
    Map<Integer, List<Hint>> places = new TreeMap<>(Comparator.reverseOrder());
    hints.stream()
        .filter(hint -> hint.kind() != Hint.Kind.LEMMA)
        .forEach(
            hint -> places.computeIfAbsent(hint.offset(), unused -> new ArrayList<>()).add(hint));
    places.forEach(
        (offset, here) -> {
          here.stream()
              .filter(hint -> hint.kind() != Hint.Kind.STATEMENT)
              .forEach(clause -> steps.add(clause.tactic() + "[" + position(member, clause) + "]"));
          String text =
              here.stream()
                  .filter(hint -> hint.kind() == Hint.Kind.STATEMENT)
                  .map(Hint::text)
                  .collect(Collectors.joining("\n"));
          statements(ProofLayout.of(text))
              .forEach(step -> steps.add(step + "[" + Spot.of(member, offset).position() + "]"));
        });
    return steps;
  }

  /** A clause of a loop may have been found in a version with other lines. */
  private static String position(MemberView member, Hint clause) {
    return member.loops().stream()
        .filter(loop -> loop.body.span().start() == clause.offset())
        .findFirst()
        .map(loop -> Spot.before(member, loop.statement).position())
        .orElse(clause.position());
  }

  /** Each goes before those that are there. */
  private static List<String> statements(String text) {
    List<String> steps = new ArrayList<>();
    for (String line : text.lines().toList()) {
      String step = simple(line);
      if (step == null) {
        return List.of(insertion(text));
      }
      steps.add(0, step);
    }
    return steps;
  }

  private static @Nullable String simple(String line) {
    int open = line.indexOf('(');
    if (line.startsWith("assert ") && line.endsWith(";")) {
      return "assert-I(" + line.substring("assert ".length(), line.length() - 1) + ")";
    } else if (line.startsWith("reveal ") && line.endsWith("();")) {
      return "reveal-I(" + line.substring("reveal ".length(), line.length() - "();".length()) + ")";
    } else if (line.matches("[\\w.']+\\(.*\\);") && !line.contains(").")) {
      return "call-I("
          + line.substring(0, open)
          + (line.startsWith("();", open) ? "" : ", ")
          + line.substring(open + 1, line.length() - 1);
    }
    return null;
  }

  private static String insertion(String text) {
    return "({{ }} ==> {{\n" + ProofLayout.of(text).indent(2) + "}})";
  }
}
