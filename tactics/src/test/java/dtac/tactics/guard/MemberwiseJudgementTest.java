package dtac.tactics.guard;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dtac.mapping.Options;
import dtac.mapping.Workspace;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** Judging only the members that an edit has changed gives what judging the whole program gives. */
class MemberwiseJudgementTest {
  /** Every other piece lists the alternatives for one place. */
  private static final List<String> PIECES =
      List.of(
          """
          ghost predicate {:private} P(x: int) { «x > 0¦x > 1¦assert true; x > 0» }
          function {:private} F(x: int): int «requires x > 0¦requires x > 1» { «x¦x + 0» }
          ghost predicate Ok(x: int) { «F.requires(x)¦x > 0» }
          lemma {:private} L(x: int) «¦ensures P(x)¦ensures false» { «¦assume x > 0;¦assert {:only} true;» }
          method {:private} A(ghost g: int) «¦requires g > 0» { «¦assume g == 1;¦L(g);» }
          method {:private} G() returns (ghost g: int) «¦ensures g > 0» { g := «1¦2»; }
          method {:verify false} U() { «¦A(1);» }
          class C {
            ghost var {:private} n: int
            method Step() modifies this «¦ensures n > 0¦ensures P(n)» { «¦n := 1;¦n := G();» }
          }
          method M(c: C) returns (ghost r: int) modifies c «¦ensures r > 0¦requires P(0)» {
            r := «0¦G()»; «¦A(1);¦A(r);¦print 1;» «¦c.n := 2;¦assert {:split_here} true;»
          }
          """
              .split("[«»]", -1));

  private static String pick(int piece, Random random) {
    String[] alternatives = PIECES.get(piece).split("¦", -1);
    return alternatives[random.nextInt(alternatives.length)];
  }

  private static Workspace whole(List<String> pieces) {
    return Workspace.of("test.dfy", String.join("", pieces), Options.DEFAULT);
  }

  private static List<String> refusals(ProofState.Judgement judgement) {
    return judgement.refusals().stream()
        .map(refusal -> refusal.span().line() + " " + refusal.rule())
        .sorted()
        .toList();
  }

  @Test
  void alongARandomWalk() {
    Random random = new Random(1);
    List<String> pieces = IntStream.range(0, PIECES.size()).mapToObj(i -> pick(i, random)).toList();
    ProofState state = ProofState.initial(whole(pieces), Visibility.AS_MARKED);
    int memberwise = 0;
    int refused = 0;
    for (int round = 0; round < 300; round++) {
      List<String> changed = new ArrayList<>(pieces);
      for (int i = 0; i < 3; i++) {
        int place = 2 * random.nextInt(PIECES.size() / 2) + 1;
        changed.set(place, pick(place, random));
      }
      Workspace edited = state.workspace().withText(String.join("", changed));
      ProofState.Judgement judgement = state.propose(edited);
      assertEquals(
          refusals(ProofState.initial(whole(pieces), Visibility.AS_MARKED).propose(whole(changed))),
          refusals(judgement),
          String.join("", pieces) + edited.source().text());
      memberwise += edited.changedSince(state.workspace()) == null ? 0 : 1;
      refused += judgement.next() == null ? 1 : 0;
      state = judgement.next() == null ? state.given(edited) : judgement.next();
      pieces = changed;
    }
    assertTrue(memberwise > 200 && refused > 50 && refused < 250, memberwise + " " + refused);
  }
}
