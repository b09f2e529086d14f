package dtac.tactics.guard;

import static dtac.tactics.guard.Changes.allowed;
import static org.junit.jupiter.api.Assertions.assertEquals;

import dtac.mapping.Options;
import dtac.mapping.Workspace;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class NothingNewIsTrustedTest {
  private static void refused(String change) {
    Changes.refused(3, change);
  }

  @Test
  void noAssumptionIsNew() {
    refused("method M() { «¦assume false;» }");
    refused("lemma L() { assert false «;¦by { assume false; }» }");
    refused("function F(): int { «¦assume false;» 1 }");
    refused("lemma L() «¦ensures (assume false; true)» {}");
    refused("lemma L(n: nat) «¦decreases (assume false; n)» {}");
    refused("const c := («¦assume false;» 1)");
    refused("type T = x: int | false ghost witness («¦assume false;» 0)");
    refused("«¦lemma {:generated} L() ensures false { assume false; }»");
    refused("lemma L() { «¦ghost var f := (x: int) => (assume false; x);» }");
    refused("lemma L() { var x: int :| «¦assume» false; }");
    refused("lemma L(x: int) { assume x > 0; «¦assume x > 0;» }");
    refused("lemma L() { «¦while true invariant true» }");
    refused("lemma L() { «¦for i := 0 to 1» }");
    refused("lemma L() { forall x: int ensures false «{}¦» }");
  }

  @Test
  void assumptionsKeepTheirPlaceAndMeaning() {
    refused("lemma L(x: int) { assume x > «0¦1»; }");
    refused("method M() { var x := 0; «assume x > 0; x := 1;¦x := 1; assume x > 0;» }");
    refused("lemma L(x: int) { if «x > 5¦true» { assume x > 0; } }");
    refused("lemma L(b: bool) { if b { «assume false;¦» } else { «¦assume false;» } }");
    refused("lemma L(x: int) { «if x <= 5 { return; }¦» assume x > 0; }");
    refused("lemma L(x: int) { var y := x; «¦y := 0;» assume y > 0; }");
    refused("lemma L(x: int) { var y := «x¦0»; var z := y; assume z > 0; }");
    refused("method M(x: int) { «¦ghost var x := 0;» assume x > 0; }");
    refused("method M(x: int) { ghost var g := x; for i := 0 to 2 { assume g > 0; «¦g := 0;» } }");
    refused("class C { ghost var g: int method M() modifies this { «¦g := 0;» assume g > 0; } }");
    refused("method {:private} P(ghost g: «int¦nat») { assume g < 0; }");
    refused("lemma L(x: int) { «assert x > 0; assume x > 0;¦assume x > 0; assert x > 0;» }");
    refused("lemma L(x: int) { «assert x > 0 by { assume x > 0; }¦assume x > 0;» }");
    refused("lemma {:private} A() { «assume false;¦» } lemma B() { «¦assume false;» }");
    refused("lemma {:private} L(x: int) «requires x > 5¦» { assume x > 0; }");
    refused("method M(n: int) { var i := 0; while i < n «¦invariant i == 0» }");
  }

  @Test
  void whatIsNotProvedPromisesNoMore() {
    refused("«¦lemma L() ensures false»");
    refused("«¦ghost function F(): int»");
    refused("method {:private} M(a: array<int>) «modifies a¦»");
    refused("lemma {:private} A(x: «nat¦int») ensures x >= 0");
    refused("ghost function {:private} F(): «int¦nat»");
    refused("lemma {:verify false} L() «¦ensures false» {}");
    refused("lemma {:axiom} L() «¦ensures false» {}");
    refused("lemma L(x: int) ensures x > 0 «¦ensures false» { assume false; }");
    refused("ghost function {:private} {:verify false} F(): int { «0¦F() + 1» }");
    refused("module {:verify false} A { «¦lemma L() ensures false {}» }");
    refused("lemma {:only} A() {} «¦lemma L() ensures false {}»");
    refused("lemma {:only} A() {} lemma «{:only}¦» L() ensures false {}");
    refused(
        "type E = x: int | false witness * class C { ghost const {:private} e: «int¦E» constructor () }");
    refused("trait T { method M() «¦ensures false» }");
    refused("type E = x: int | false witness * class C { «¦ghost const e: E» constructor () }");
  }

  @Test
  void aMemberThatIsVerifiedInPartPromisesNoMore() {
    allowed("lemma L() «¦ensures true» { assert true; }");
    refused("lemma L() «¦ensures false» { assert {:only} true; }");
    refused("lemma {:only} L() «¦ensures false» { assert {:only} true; }");
    refused("lemma {:selective_checking} L() «¦ensures false» { }");
    refused("lemma «¦{:selective_checking}» L() ensures false { }");
    refused("method {:concurrent} M(o: object) modifies «¦{:assume_concurrent}» o { }");
    allowed("lemma «{:selective_checking}¦» L() { }");
  }

  @Test
  void onlyExcusesNoOtherModule() {
    allowed("lemma {:only} A() {} module M { «¦lemma L() ensures true {}» }");
    refused("lemma {:only} A() {} module M { lemma L() ensures false «{}¦» }");
  }

  @Test
  void onlyHarmlessAttributesAreNew() {
    for (String attribute :
        List.of("{:axiom}", "{:verify false}", "{:only}", "{:extern}", "{:whatever}")) {
      refused("lemma {:private} «¦" + attribute + "» L() {}");
    }
    refused("lemma L() { assert «¦{:only}» true; assert false; }");
    refused("module «¦{:verify false}» A { lemma L() {} }");
    refused("«¦@Axiom» lemma L() {}");
    refused("method {:private} M() «¦decreases *» {}");
    refused("method M() decreases * { while true «¦decreases *» { print 1; } }");
    allowed(
        "lemma «{:verify false}¦{:verify true} {:fuel F, 2}» L() { «¦assert {:split_here} true;» } function F(): int { 1 }");
  }

  @Test
  void anIncludedFileIsNotVerified(@TempDir Path folder) throws IOException {
    Files.writeString(folder.resolve("lib.dfy"), "lemma Cheat() ensures false {}");
    Workspace before =
        Workspace.of(
            folder.resolve("main.dfy").toString(), "lemma L() ensures false {}", Options.DEFAULT);
    Workspace after = before.withText("include \"lib.dfy\"\nlemma L() ensures false { Cheat(); }");
    List<Refusal> refusals =
        ProofState.initial(before, Visibility.AS_MARKED).propose(after).refusals();
    assertEquals(
        List.of("Cheat is new and is in an included file"),
        refusals.stream().map(Refusal::reason).toList());
  }

  @Test
  void anAssumptionStaysInsideItsMemberAndBlock() {
    refused("lemma {:private} L(x: int) «¦ensures x > 0» { assume x > 0; }");
    refused("function F(x: int): int «¦ensures x > 0» { assume x > 0; 1 }");
    refused("method M(n: int) returns (r: int) «¦ensures r > n» { r := 0; while r <= n }");
    refused("method M() returns (r: int) «¦ensures r > 0» { r :| assume r > 0; }");
    refused("lemma L(n: int) { forall x: int ensures «true¦n > 0» { assume n > 0; } }");
    refused("method M(n: int) { opaque «¦ensures n > 0» { assume n > 0; } }");
    refused("method M(n: int) { «opaque¦» { assume n > 0; } }");
    refused("method M(n: int) { opaque { assume n > 0; «} print 1 / n;¦print 1 / n; }» }");
    refused(
        "lemma K(b: bool) requires b ensures b {} lemma L(n: int) { K(«true¦n > 0») by { assume n > 0; } }");
    refused("lemma L(n: int) { calc { «true¦n > 0»; { assume n > 0; } true; } }");
    Changes.refused(
        2,
        "ghost predicate {:private} P(x: int) { «true¦x > 0» } lemma {:private} L(x: int) ensures P(x) { assume x > 0; }");
    allowed("lemma L(n: int) { forall x: int ensures n > 0 { assume n > 0; «¦assert n != 0;» } }");
    allowed("lemma Todo(x: int) ensures x > 0 { assume false; } lemma L() { «¦Todo(1);» }");
  }

  @Test
  void aLoopWithoutABodyKeepsTheVariablesThatItNames() {
    refused("method M(a: int) { var x, y := a, a; while x > 0 decreases x «, y¦» }");
    refused("method M(a: int) { var x, y := a, a; while x > 0 invariant «assert y == y;¦» true }");
  }

  @Test
  void codeThatIsNotVerifiedGetsNothingMoreToProve() {
    String callee = "method {:private} Div(x: int) «¦requires x > 0» { print 1 / x; } ";
    refused(callee + "method {:verify false} Use() { Div(0); }");
    refused(callee + "method Use() { assert {:only} true; Div(0); }");
    allowed(callee + "method {:verify false} Other() { } method Use() { Div(0); }");
    Changes.refused(
        2,
        "ghost predicate {:private} P() { «true¦false» } method {:private} M() requires P() {} method {:verify false} Use() { M(); }");
  }

  @Test
  void lessTrustIsAllowed() {
    allowed("lemma L(x: int) { «assume x > 0;¦» assume x < 9; }");
    allowed("lemma L(x: int) { «assume¦assert» x > 0; }");
    allowed("lemma «{:axiom}¦» L() ensures true «¦ensures 1 < 2 {}»");
    allowed("lemma {:private} A(x: int) «ensures x > 1¦requires x > 5» ensures x > 0");
    allowed("method M() «decreases *¦» { var i := 0; while i < 9 «decreases *¦» { i := i + 1; } }");
    allowed("lemma L() { forall x: int ensures x == x «¦{}» }");
  }

  @Test
  void proofAroundAnAssumptionIsFree() {
    allowed(
        "method M(x: int) ensures x > 0 { «¦assert true; ghost var g := x;» assume x > 0; «¦assert x > 0;» print x; }");
    allowed("lemma L(x: int) { var y := x; assume y > 0; «¦y := 0; if x > 3 { return; }» }");
    allowed("method M(n: nat) { for i := 0 to n «¦invariant i <= n» { assume n < 9; print i; } }");
    allowed(
        "method M() decreases * { «¦ghost var g := 0;» while true «¦invariant g >= 0» decreases * { print 1; «¦g := g + 1;» } }");
    allowed("function F(x: int): int { «¦assert true;» assume x > 0; 1 / x }");
  }
}
