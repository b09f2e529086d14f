package dtac.eval.refute;

import dtac.eval.state.Watcher;
import dtac.front.source.Span;
import dtac.front.typed.Stmt;
import java.util.ArrayList;
import java.util.List;

/** Notes the turns of a run. Of a loop it keeps the number of rounds, and the turns of the last. */
final class PathLog implements Watcher {
  private static final int MOST_TURNS = 12;

  private record Entry(Span place, String what, int rounds) {}

  private final List<Entry> entries = new ArrayList<>();

  @Override
  public void tested(Stmt statement, boolean outcome) {
    Span place = statement.span();
    if (statement instanceof Stmt.If) {
      entries.add(new Entry(place, outcome ? "the test is true" : "the test is false", -1));
      return;
    }
    int open = entries.size() - 1;
    while (open >= 0 && !(entries.get(open).rounds >= 0 && entries.get(open).place.equals(place))) {
      open--;
    }
    int rounds = open < 0 ? 0 : entries.get(open).rounds;
    entries.subList(open < 0 ? entries.size() : open, entries.size()).clear();
    entries.add(
        outcome
            ? new Entry(place, "round " + (rounds + 1) + " of the loop", rounds + 1)
            : new Entry(
                place, "the loop ends after " + rounds + (rounds == 1 ? " round" : " rounds"), -1));
  }

  @Override
  public void entered(Span branch) {
    entries.add(new Entry(branch, "this case applies", -1));
  }

  List<Counterexample.Turn> turns() {
    return entries.stream()
        .skip(Math.max(0, entries.size() - MOST_TURNS))
        .map(each -> new Counterexample.Turn(each.place, each.what))
        .toList();
  }
}
