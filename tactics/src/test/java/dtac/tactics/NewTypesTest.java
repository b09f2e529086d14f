package dtac.tactics;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dtac.front.LanguageOptions;
import dtac.front.LanguageOptions.Switch;
import dtac.mapping.Options;
import dtac.mapping.Workspace;
import dtac.tactics.guard.ProofState;
import dtac.tactics.guard.Visibility;
import dtac.tactics.language.Library;
import java.util.List;
import org.junit.jupiter.api.Test;

/** The guard and the tactics under the refreshed type system. */
class NewTypesTest {
  private static final Options NEW =
      Options.of(
          LanguageOptions.DEFAULT
              .with(Switch.TYPE_SYSTEM_REFRESH, true)
              .with(Switch.GENERAL_NEWTYPES, true)
              .with("general-traits", "full"));
  private static final String PROGRAM =
      """
      trait Shape {}
      trait Named {}
      datatype Square extends Shape = Square(side: int)
      newtype Stack = s: seq<int> | |s| <= 10
      method {:private} Side(t: Shape) returns (n: int) {
        n := (t as Square).side;
      }
      method Push(s: Stack) returns (r: Stack) requires |s| < 10 { r := s + [1]; }
      """;

  private static Session open() {
    return new Session(
        Workspace.of("test.dfy", PROGRAM, NEW), Library.standard(), Visibility.AS_MARKED);
  }

  private static boolean allows(String from, String to) {
    return ProofState.initial(Workspace.of("old.dfy", PROGRAM, NEW), Visibility.AS_MARKED)
        .propose(Workspace.of("new.dfy", PROGRAM.replace(from, to), NEW))
        .refusals()
        .isEmpty();
  }

  @Test
  void theGoalOfACastBecomesAPrecondition() {
    Session session = open();
    assertEquals("t is Square", session.goals().get(0).property());
    session.apply("goal-to-assert");
    session.apply("assert-to-pre");
    assertEquals(List.of(), session.goals());
  }

  @Test
  void theGuardAllowsAProofAboutANewtype() {
    assertTrue(allows("r := s + [1];", "assert s + [1] != []; r := s + [1];"));
  }

  @Test
  void theGuardKeepsWhatATypeExtendsAndIsBasedOn() {
    assertFalse(allows("extends Shape =", "extends Shape, Named ="));
    assertFalse(allows("trait Named {}", "trait Named extends object {}"));
    assertFalse(allows("<= 10", "<= 11"));
  }
}
