package dtac.tactics.guard;

import static dtac.tactics.guard.Changes.allowed;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.List;
import org.junit.jupiter.api.Test;

class ProgramStaysTest {
  private static void refused(String change) {
    Changes.refused(1, change);
  }

  @Test
  void compiledStatementsStay() {
    refused("method {:private} M() returns (r: int) { r := «1¦2»; }");
    refused("method {:generated} M() { «¦print 1;» }");
    refused("method M() { «print 1; print 2;¦print 2; print 1;» }");
    refused("method M() { «¦var x := 1; assert x > 0;» }");
    refused("method M() { «¦ghost» var x := 1; }");
    refused("method M() { var «x¦y» := 1; print «x¦y»; }");
    refused("method M(b: bool) { «¦if b { return; }» print 1; }");
    refused("method M(b: bool) { if b { print 1; «} ¦» print 2; «¦}» }");
    refused("method M(n: nat) { for i := 0 to n { print i; «break¦continue»; } }");
    refused("method M(n: nat) { for i := «0 to n¦n downto 0» { print i; } }");
    refused("method M(b: bool) { expect b«¦, \"why\"»; }");
    refused("method M() { var x: int := «*¦0»; }");
    refused("method M() «¦{ }»");
  }

  @Test
  void namesAndTypesKeepTheirMeaning() {
    refused("method M() { var x := 1; { «¦var» x := 2; } print x; }");
    refused("method M() { var x := 1; «{ var x := 2; print x; }¦{ var x := 2; } print x;» }");
    refused("method M() { var x := 200; «¦ghost var y: bv8 := x;» print x + x; }");
    refused(
        "module A { const c := 1 } module B { const c := 2 } module C { import opened «A¦B» method M() { print c; } }");
    refused("method M() { var x: «nat¦int» := 1; print x; }");
    refused("type T = «int¦real» method {:private} M(x: T) { print x; }");
    refused(
        "method M(a: int, b: int) { print a; } method N() { M(«a := 1, b := 2¦b := 1, a := 2»); }");
  }

  @Test
  void compiledDeclarationsStay() {
    refused("«¦function F(): int { 1 }»");
    refused("«method {:private} M() {}¦»");
    refused("«¦ghost» function {:private} F(): int { 1 }");
    refused("function {:private} F(x: int := «1¦2»): int { x }");
    refused("const {:private} c := «1¦2»");
    refused("class C { var x: int «¦var y: int» }");
    refused("datatype D = A «¦| B»");
    refused("newtype {:private} N = x | 0 <= x < «256¦512»");
    refused("type T = x: int | x > 0 witness «1¦2»");
    refused("trait T {} class C «¦extends T» {}");
    refused("function F(): int { 1 } by method { return «1¦2 - 1»; }");
    refused("method «{:extern \"m\"}¦» M() {}");
    refused("«abstract¦» module A { method M() {} }");
  }

  @Test
  void ghostCodeIsFree() {
    allowed("method M(b: bool) { «¦if b { assert b; } else { assert !b; }» print b; }");
    allowed("method M(b: bool) { if b { print 1; } «¦else { assert !b; }» }");
    allowed("method M(b: bool, c: bool) { if b { print 1; } «¦else if c { assert c; }» }");
    allowed(
        "datatype D = A | B(n: int) method M(d: D) { «¦match d { case A => case B(n) => assert d.n == n; }» }");
    allowed("ghost function G(): int { 1 } method M() { «¦var g := G();» var x := 1; print x; }");
    allowed("method M() returns (r: int) { «¦ghost var g := 0;» r«¦, g» := 1«¦, 2»; }");
    allowed("method M(n: nat) { «¦ghost var i := 0; while i < n { i := i + 1; }» print n; }");
    allowed(
        "method M(a: array<int>) modifies a requires a.Length > 0 { «¦label L:» a[0] := 1; «¦assert old@L(a.Length) > 0;» }");
    allowed(
        "method M(n: nat) { var i := 0; while i < n «¦invariant i <= n decreases n - i» { i := i + 1; } }");
    allowed("function F(x: nat): int { «¦assert x >= 0; ghost var y := x;» x + 1 }");
    allowed(
        "class C { var x: int «¦ghost var g: int» method M() modifies this { x := 1; «¦g := 2;» } }");
    allowed("class C { var x: int constructor () { x := 1; «¦new; assert x == 1;» } }");
    allowed(
        "method {:private} P(x: int«¦, ghost g: int») returns (r: int«¦, ghost h: int») { r := x; «¦h := g;» }\n"
            + "method M() { var a«¦, b» := P(1«¦, 2»); print a; }");
    allowed(
        "function F(n: nat): int { n } method M(n: nat) { var i := n; var s := [i]; «¦assert i > -1 && F(i) == n;» print s; }");
    allowed("method P() {} method M() { P()«;¦ by { assert true; }» }");
    allowed("method M(a: int) { print «(a + 0x10)¦a + 16»; }");
    allowed("«method A() {} method B() {}¦method B() {} method A() {}»");
  }

  @Test
  void aRefusalNamesThePlace() {
    Refusal refusal =
        Changes.judge("method M() {\n  print 1;\n  print «2¦3»;\n}", Visibility.AS_MARKED).get(0);
    assertEquals(
        "test.dfy(3,8): refused by rule 1 (the program stays): the compiled code of M changes",
        refusal.toString());
  }

  @Test
  void anIteratorKeepsItsCode() {
    Changes.refused(1, "iterator I() yields (x: int) { yield «1¦2»; }");
    Changes.refused(1, "iterator I() { yield; «¦yield;» }");
    Changes.allowed("iterator I() yields (x: int) { yield 1; «¦assert x == 1;» }");
  }

  @Test
  void typesThatAreWrittenOrChooseAValueStay() {
    String generics =
        "function Same<T>(t: T): T { t } method Any<T(0)>() returns (t: T) { t := *; } datatype Box<T> = Empty class K<T> { static method M() {} } ";
    for (String statement :
        List.of(
            "print Same<«int¦nat»>(1);",
            "var f := Same<«int¦nat»>;",
            "var x := Any<«int¦nat»>();",
            "var s := Any<seq<«int¦nat»>>();",
            "K<«int¦nat»>.M();",
            "print Box<«int¦nat»>.Empty;",
            "print seq<«int¦nat»>(1, _ => 1);")) {
      Changes.refused(1, generics + "method M() { " + statement + " }");
    }
  }
}
