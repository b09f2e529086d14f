package dtac.mapping;

import static org.junit.jupiter.api.Assertions.assertEquals;

import dtac.front.source.Source;
import dtac.front.typed.Id;
import java.util.List;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;

class FilteredStepTest {
  /** The version after a step that makes each change {@code «old¦new»}. */
  private static Workspace step(String symbol, int line, String change) {
    Filter.Lines lines = line == 0 ? null : new Filter.Lines("a.dfy", line, line);
    Options usual = Options.DEFAULT;
    Options options =
        new Options(
            usual.language(),
            usual.prover(),
            1,
            new Filter(false, symbol, lines, List.of()),
            false,
            true,
            true);
    String sides = "«([^¦]*)¦([^»]*)»";
    Workspace before = Workspace.of("a.dfy", change.replaceAll(sides, "$1"), options);
    before.verify();
    Source source = before.source();
    return before.step(List.of(TextEdit.replaceAll(source, change.replaceAll(sides, "$2"))));
  }

  private static void verifies(String members, String change) {
    Workspace after = step("Aim.", 0, "lemma Aim() {}\n" + change);
    for (Workspace version : List.of(after, after.fresh())) {
      assertEquals(
          members,
          version.verify().members().stream()
              .map(MemberResult::id)
              .map(Id::toString)
              .sorted()
              .collect(Collectors.joining(" ")),
          change);
    }
  }

  private static List<Integer> openLines(Workspace version) {
    return version.fresh().goals().stream().map(goal -> goal.span().line()).toList();
  }

  @Test
  void whatIsNewOrChangedIsVerified() {
    verifies("Aim New", "lemma Old() {} «¦lemma New() ensures false {}»");
    verifies("Aim L", "lemma L() «¦ensures false» {} lemma User() { L(); }");
    verifies("Aim C C.New", "class C { «¦lemma New() {}» } lemma User(c: C) {}");
  }

  @Test
  void soIsWhatHasMoreToProve() {
    String users = " lemma User() { L(0); } lemma Further() { User(); }";
    verifies("Aim L User", "lemma L(x: int) «¦requires x > 0» {}" + users);
    verifies("Aim L User", "lemma L(x: int) «ensures x > 0¦» {}" + users);
    verifies(
        "Aim Caller L P Q",
        "predicate P() { «true¦false» } predicate Q() { P() } lemma L() requires Q() {} lemma Caller() { L(); }");
    verifies(
        "Aim C.M T.M",
        "trait T { method M() «¦ensures false» } class C extends T { method M() {} }");
  }

  @Test
  void proofInsideAFunctionGivesItsUsersNothingToProve() {
    verifies(
        "Aim F",
        "function F(): int «¦ensures F() > 0» { «¦assert forall i: nat :: i >= 0;» var x := 1; x } lemma User() ensures F() == 1 {}");
  }

  @Test
  void aCycleIsVerifiedWhenItGrowsOrAMeasureChanges() {
    verifies(
        "A Aim B C",
        "lemma A() { «¦B();» } lemma B() { C(); } lemma C() { A(); } lemma D() { A(); }");
    verifies("A Aim B", "lemma A(n: nat) decreases «n¦0» { B(n); } lemma B(n: nat) { A(n); }");
    verifies("A Aim", "lemma A(n: nat) { «¦assert true;» B(n); } lemma B(n: nat) { A(n); }");
  }

  @Test
  void aFilterOnLinesFollowsThem() {
    String failing = "lemma M(x: int) {\n  assert x > 0;\n  assert x > 5;\n}\n";
    assertEquals(
        List.of(9), openLines(step("", 4, "lemma L() {«¦\n\n\n\n\n assert true;» }\n" + failing)));
    assertEquals(List.of(), openLines(step("", 1, "lemma L() { «¦assert true;» }\n" + failing)));
  }

  @Test
  void aChangedMemberIsVerifiedOnAllItsLines() {
    assertEquals(
        List.of(3), openLines(step("", 2, "lemma M(x: int) {\n«¦assert true;\n»assert x > 0;\n}")));
    assertEquals(
        List.of(2),
        openLines(step("", 3, "lemma M(x: int) {\n«¦assert false;»\nassert x > 0;\n}")));
  }
}
