package dtac.tactics.infer.loops;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dtac.mapping.Options;
import dtac.mapping.Workspace;
import dtac.tactics.infer.Deadline;
import dtac.tactics.infer.Inference;
import dtac.tactics.infer.trial.Hint;
import dtac.tactics.infer.view.MemberView;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.function.UnaryOperator;
import org.junit.jupiter.api.Test;

class InvariantSearchTest {
  private static List<List<String>> offers(String program) {
    Workspace workspace = Workspace.of("a.dfy", program, Options.DEFAULT);
    InvariantSearch search =
        new InvariantSearch(MemberView.of(workspace, workspace.named("M")), Inference.PROOF);
    Deadline deadline = Deadline.after(Duration.ofMinutes(5), () -> false);
    List<List<String>> offers = new ArrayList<>();
    for (List<Hint> offer = search.next(deadline); offer != null; offer = search.next(deadline)) {
      if (!offer.isEmpty()) {
        offers.add(offer.stream().map(Hint::text).toList());
      }
    }
    return offers;
  }

  @Test
  void aProofHasOnlyWhatItNeeds() {
    assertEquals(
        List.of("invariant r == 2 * i"),
        offers(
                """
      method M(n: nat) returns (r: int) ensures r == 2 * n {
        r := 0;
        var other := 7;
        for i := 0 to n { r, other := r + 2, other + 3; }
      }
      """)
            .get(0));
  }

  @Test
  void anInvariantThatNeedsALemmaIsOfferedAllTheSame() {
    List<String> offer =
        offers(
                """
      function Least(s: seq<int>): int requires s != [] {
        if |s| == 1 || s[0] < Least(s[1..]) then s[0] else Least(s[1..])
      }
      method M(s: seq<int>) returns (r: int) requires s != [] ensures r == Least(s) {
        r := s[0];
        for i := 1 to |s| { if s[i] < r { r := s[i]; } }
      }
      """)
            .get(0);
    assertTrue(offer.contains("invariant r == Least(s[..i])"), offer::toString);
  }

  @Test
  void namesDoNotMatter() {
    String program =
        """
      method M(row: array<int>, key: int) returns (found: bool)
        ensures found <==> key in row[..]
      {
        found := false;
        var at := 0;
        while at < row.Length && !found { found, at := row[at] == key, at + 1; }
      }
      """;
    UnaryOperator<String> renamed =
        text ->
            text.replace("row", "z")
                .replace("key", "sought")
                .replace("found", "a")
                .replaceAll("\\bat\\b", "position");
    List<String> offer = offers(program).get(0);
    assertEquals(offer.stream().map(renamed).toList(), offers(renamed.apply(program)).get(0));
  }

  @Test
  void aGoalAtTheEndOfTheBodyGetsWhatTheLoopHasDone() {
    List<String> offer =
        offers(
                """
      predicate Alike(s: seq<int>, t: seq<int>)
      method M(s: seq<int>) returns (r: seq<int>) ensures Alike(r, s) {
        r := [];
        for i := 0 to |s| { r := r + [s[i] + 1]; }
      }
      """)
            .stream()
            .flatMap(List::stream)
            .toList();
    assertTrue(
        offer.contains("invariant forall k :: 0 <= k < i ==> r[k] == s[k] + 1"), offer::toString);
  }
}
