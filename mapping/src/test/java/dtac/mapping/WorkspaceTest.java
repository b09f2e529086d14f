package dtac.mapping;

import static dtac.mapping.Checks.open;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dtac.front.typed.Id;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class WorkspaceTest {
  private static final String PROGRAM =
      """
      const Step := 2
      type Small = n: int | 0 <= n < 10
      function Twice(x: int): int { Step * x }
      function Often(x: int): int { Twice(Twice(x)) }
      method Callee(x: int) returns (y: int)
        requires x > 0
        ensures y > x
      {
        y := x + 1;
      }
      method Caller() {
        var z := Callee(3);
        assert z > 3;
      }
      method Outer(k: int) {
        Caller();
        assert k < k + 5;
      }
      lemma Uses(s: Small) {
        assert Often(s) < 40;
      }
      """;

  private static Workspace verified(String program) {
    Workspace workspace = open(program);
    assertEquals(List.of(), workspace.goals());
    return workspace;
  }

  private static Workspace replace(Workspace workspace, String old, String text) {
    int at = workspace.source().text().indexOf(old);
    return workspace.edit(List.of(new TextEdit(workspace.source(), at, at + old.length(), text)));
  }

  private static List<String> lowered(Workspace workspace) {
    return workspace.verify().loweredMembers().stream().map(Id::toString).toList();
  }

  private static List<String> goals(Workspace workspace) {
    return workspace.goals().stream()
        .map(goal -> goal.member() + " " + goal.kind().id() + " " + goal.span().line())
        .toList();
  }

  @Test
  void bodyEditTouchesNoOtherMember() {
    Workspace edited = replace(verified(PROGRAM), "x + 1", "x - 1");
    assertEquals(List.of("Callee"), lowered(edited));
    assertEquals(List.of("Callee postcondition 8"), goals(edited));
  }

  @Test
  void contractEditTouchesTheMemberAndItsCallers() {
    Workspace edited = replace(verified(PROGRAM), "y > x", "y >= x");
    assertEquals(List.of("Callee", "Caller"), lowered(edited));
    assertEquals(List.of("Caller assertion 13"), goals(edited));
  }

  @Test
  void definitionsCountThroughAnyNumberOfCalls() {
    Workspace before = verified(PROGRAM);
    assertEquals(List.of("Uses assertion 20"), goals(replace(before, "Step := 2", "Step := 3")));
    assertEquals(List.of("Uses assertion 20"), goals(replace(before, "n < 10", "n < 11")));
  }

  @Test
  void bodyEditThatClosesACycleTouchesTheOthersInIt() {
    Workspace before = verified("method A(n: nat) { B(n); }\nmethod B(n: nat) { }");
    Workspace cyclic = replace(before, "{ }", "{ if n > 0 { A(n - 1); } }");
    assertEquals(List.of("A"), cyclic.goals().stream().map(g -> g.member().name()).toList());
    assertEquals(List.of(), cyclic.withText(before.source().text()).goals());
  }

  @Test
  void commentChecksNothingAndMovesTheGoals() {
    Workspace before = open(PROGRAM.replace("Callee(3)", "Callee(0)").replace("z > 3", "z > 0"));
    int vcs = before.verify().checked();
    Workspace after = replace(replace(before, "const", "// One\nconst"), "x > 0", "\n x  > 0");
    assertEquals(List.of(), lowered(after));
    assertEquals(0, after.verify().checked());
    assertEquals(vcs, after.verify().reused());
    assertEquals(List.of("Caller precondition 14"), goals(after));
    assertEquals(after.fresh().goals().get(0).property(), after.goals().get(0).property());
    assertEquals(8, after.goals().get(0).obligation().related().get(0).span().line());
    assertEquals(after.source(), after.goals().get(0).span().source());
  }

  @Test
  void editedMemberKeepsTheVerdictsBeforeTheEdit() {
    Workspace edited = replace(verified(PROGRAM), "z > 3;", "z > 3; assert z > 2;");
    assertEquals(1, edited.verify().checked());
  }

  @Test
  void longMethodKeepsTheVerdictsFarFromAnEdit() {
    Workspace before =
        verified(
            LargePrograms.expanded(
                300,
                """
        method Long(x: nat) {
          var v0 := x;
          «var v@+ := v@ + 1; assert v@+ > x;¦ »
        }
        """));
    for (String edit : List.of("v1 := v0 + 2;", "v1 := v0 + 1; assert v1 > 0;")) {
      Verification after = replace(before, "v1 := v0 + 1;", edit).verify();
      assertTrue(after.isVerified());
      assertTrue(after.checked() <= 50, () -> after.checked() + " of 300 were proved again");
    }
    assertFalse(replace(before, "v1 := v0 + 1;", "v1 := v0;").verify().isVerified());
    assertFalse(replace(before, "v200 := v199 + 1;", "v200 := v199 - 199;").verify().isVerified());
  }

  @Test
  void syntaxErrorLosesNothing() {
    Workspace broken = replace(verified(PROGRAM), "y := x", "y := := x");
    assertFalse(broken.isResolved());
    assertThrows(IllegalStateException.class, broken::goals);
    assertEquals(List.of(), lowered(replace(broken, ":= :=", ":=")));
  }

  @Test
  void oldVersionIsUntouchedByEdits() {
    Workspace before = verified(PROGRAM);
    assertFalse(replace(before, "z > 3", "z > 4").verify().isVerified());
    assertTrue(before.verify().isVerified());
    assertEquals(PROGRAM, before.source().text());
  }

  @Test
  void editsMustFitTheVersion() {
    Workspace before = open(PROGRAM);
    TextEdit edit = new TextEdit(before.source(), 0, 5, "ghost const");
    assertThrows(IllegalArgumentException.class, () -> before.edit(List.of(edit, edit)));
    Workspace after = before.edit(List.of(edit));
    assertThrows(IllegalArgumentException.class, () -> after.edit(List.of(edit)));
  }

  @Test
  void includedFileChangesOnlyOnReload(@TempDir Path folder) throws IOException {
    Path library = Files.writeString(folder.resolve("library.dfy"), "const N := 1");
    Path main = folder.resolve("main.dfy");
    Files.writeString(main, "include \"library.dfy\"\nlemma L() { assert N == 1; }");
    Workspace before = Workspace.open(List.of(main), Options.DEFAULT);
    assertEquals(List.of(), goals(before));
    Files.writeString(library, "const N := 2");
    assertEquals(List.of(), goals(replace(before, "L()", "M()")));
    assertEquals(List.of("L assertion 2"), goals(before.reload()));
  }

  @Test
  void attributesChooseWhatIsVerified() {
    String off = "method {:verify false} A() { assert false; }\nmethod B() { assert false; }";
    assertEquals(List.of("B assertion 2"), goals(open(off)));
    assertEquals(List.of("A assertion 1"), goals(open(off.replace("verify false", "only"))));
  }

  @Test
  void incrementalEqualsFresh() {
    List<List<String>> swaps =
        List.of(
            List.of("Step := 2", "Step := 3"),
            List.of("n < 10", "n < 12"),
            List.of("Step * x }", "Step + x }"),
            List.of("function Twice", "opaque function Twice"),
            List.of("requires x > 0", "requires x > 3"),
            List.of("ensures y > x", "ensures y >= x"),
            List.of("x + 1;", "x; Outer(x);"),
            List.of("Caller();", "assert k > 0;"),
            List.of("method Caller", "\n\nmethod  Caller"),
            List.of("s: Small", "s: nat"),
            List.of("lemma Uses", "lemma Renamed"),
            List.of("var z", "var var z"));
    Random random = new Random(1);
    boolean[] swapped = new boolean[swaps.size()];
    Workspace workspace = verified(PROGRAM);
    for (int step = 0; step < 80; step++) {
      int i = workspace.isResolved() ? random.nextInt(swaps.size()) : swaps.size() - 1;
      List<String> swap = swaps.get(i);
      workspace = replace(workspace, swap.get(swapped[i] ? 1 : 0), swap.get(swapped[i] ? 0 : 1));
      swapped[i] = !swapped[i];
      if (workspace.isResolved() && random.nextInt(4) > 0) {
        assertEquals(verdicts(workspace.fresh()), verdicts(workspace), workspace.source().text());
      }
    }
  }

  private static List<String> verdicts(Workspace workspace) {
    List<String> verdicts = new ArrayList<>();
    for (MemberResult member : workspace.verify().members()) {
      for (Vc vc : member.vcs()) {
        verdicts.add(vc.obligation().span() + " " + vc.obligation().related() + " " + vc.verdict());
      }
    }
    return verdicts;
  }
}
