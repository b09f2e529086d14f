package dtac.tactics.infer.polish;

import static java.util.Objects.requireNonNull;

import dtac.front.term.TermParts;
import dtac.front.typed.Expr;
import dtac.front.typed.Id;
import dtac.mapping.prove.ProverOptions;
import dtac.tactics.infer.Deadline;
import dtac.tactics.infer.goal.Attempt;
import dtac.tactics.infer.goal.GoalMark;
import dtac.tactics.infer.goal.Patched;
import dtac.tactics.infer.goal.Steadiness;
import dtac.tactics.infer.goal.Subgoal;
import dtac.tactics.infer.trial.Hint;
import dtac.tactics.infer.view.MemberView;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Shortens the hints of one member. For one thread at a time, with a large stack. */
public final class Polish {
  private static final long RESOURCES = 5_000_000;
  private static final long MILLIS = 700;

  private final MemberView member;
  private final Predicate<GoalMark> proved;
  private final boolean isDelicate;
  private final Set<String> tried = new HashSet<>();

  /** Always a proof, so that it can be taken while an edit is being tried. */
  private volatile List<Hint> hints;

  /** The hints prove these checks of the member. */
  public Polish(MemberView member, Predicate<GoalMark> proved, List<Hint> found) {
    this.member = member;
    this.proved = proved;
    this.hints = joined(found);
    this.isDelicate = Steadiness.isNeeded(member);
  }

  /** The statements at each place as one hint. */
  private static List<Hint> joined(List<Hint> found) {
    List<Hint> all = new ArrayList<>();
    for (Hint hint : found) {
      int at =
          IntStream.range(0, all.size())
              .filter(
                  i ->
                      all.get(i).offset() == hint.offset()
                          && all.get(i).kind() == Hint.Kind.STATEMENT)
              .findFirst()
              .orElse(-1);
      if (at < 0 || hint.kind() != Hint.Kind.STATEMENT) {
        all.add(hint);
      } else {
        all.set(at, all.get(at).saying(all.get(at).text() + "\n" + hint.text()));
      }
    }
    return all;
  }

  public List<Hint> hints() {
    return hints.stream()
        .map(hint -> hint.saying(hint.text().replace(Subgoal.RESTATED, "")))
        .toList();
  }

  /**
   * Takes out the assertions that only restate goals, which is most of what there is to gain: all,
   * or else those that stand alone.
   */
  public void dropRestatements(Deadline deadline) {
    for (boolean all : List.of(true, false)) {
      List<Hint> without =
          hints.stream().map(hint -> hint.saying(withoutRestatements(hint.text(), all))).toList();
      if (hints.stream().anyMatch(hint -> hint.text().contains(Subgoal.RESTATED))
          && !deadline.isPast()) {
        keepIfProof(without, deadline);
      }
    }
    hints = hints();
  }

  private static String withoutRestatements(String text, boolean all) {
    List<String> lines = text.lines().filter(line -> !line.isBlank()).toList();
    return IntStream.range(0, lines.size())
        .filter(
            i ->
                !lines.get(i).endsWith(Subgoal.RESTATED)
                    || !(all
                        || i == 0
                        || lines.get(i - 1).endsWith("{")
                        || lines.get(i - 1).endsWith("=>")))
        .mapToObj(lines::get)
        .collect(Collectors.joining("\n"));
  }

  public void shorten(Deadline deadline) {
    boolean hasChanged = true;
    while (hasChanged && !deadline.isPast()) {
      Patched patched = Patched.of(member.workspace, hints);
      hasChanged =
          patched != null
              && Tidyings.of(patched, members(patched)).stream()
                  .anyMatch(each -> !deadline.isPast() && keep(patched, each, deadline));
    }
  }

  /** A lemma of plain arithmetic keeps every step, as the solver could bridge one only by luck. */
  private List<Id> members(Patched patched) {
    return Stream.concat(
            Stream.of(member.id),
            hints.stream()
                .filter(hint -> hint.kind() == Hint.Kind.LEMMA)
                .map(hint -> requireNonNull(hint.callee()))
                .filter(
                    id ->
                        !TermParts.find(
                                patched.version().unplacedProgram().declaration(id), Expr.class)
                            .stream()
                            .allMatch(
                                each ->
                                    !(each instanceof Expr.Call)
                                        && (member.terms.isInteger(each)
                                            || member.terms.isTruth(each)))))
        .toList();
  }

  private boolean keep(Patched patched, Tidyings.Tidying tidying, Deadline deadline) {
    List<Hint> edited = new ArrayList<>(patched.hints());
    Hint old = edited.get(tidying.hint());
    edited.set(tidying.hint(), old.edited(tidying.from(), tidying.to(), tidying.replacement()));
    // Edits go from the end, so the text before one tells it from its like.
    String edit =
        old.offset()
            + old.text().substring(0, tidying.to())
            + (tidying.to() - tidying.from())
            + tidying.replacement();
    return tried.add(edit) && keepIfProof(edited, deadline);
  }

  private boolean keepIfProof(List<Hint> edited, Deadline deadline) {
    List<Hint> used =
        withoutIdleLemmas(edited.stream().filter(hint -> !hint.text().isBlank()).toList());
    Attempt attempt =
        Attempt.of(
            member.workspace,
            member.id,
            proved,
            used,
            new ProverOptions(RESOURCES, deadline.millis(MILLIS), 1, null, false));
    boolean holds =
        attempt != null
            && attempt.open().isEmpty()
            && (!isDelicate || Steadiness.holds(member, proved, used, deadline));
    if (holds) {
      hints = used;
    }
    return holds;
  }

  private static List<Hint> withoutIdleLemmas(List<Hint> all) {
    List<Hint> used =
        all.stream()
            .filter(
                hint ->
                    hint.kind() != Hint.Kind.LEMMA
                        || all.stream().anyMatch(other -> !other.equals(hint) && other.calls(hint)))
            .toList();
    return used.size() == all.size() ? all : withoutIdleLemmas(used);
  }
}
