package dtac.tactics.guard;

import static dtac.tactics.guard.Changes.allowed;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.List;
import org.junit.jupiter.api.Test;

class ClaimsStayTest {
  private static final String HELPER = "ghost predicate {:private} P(x: int) { «x > 0¦true» }\n";

  private static void refused(String change) {
    Changes.refused(2, change);
  }

  @Test
  void publicContractsGetNoWeaker() {
    refused("lemma L(x: int) «¦requires x > 0» {}");
    refused("lemma L(x: int) requires x > 0 «¦&& x < 9» {}");
    refused("lemma L(x: int) ensures x > 0 «&& x < 9¦» {}");
    refused("lemma L(x: int) ensures «¦x > 5 ==>» x > 0 {}");
    refused("lemma L(x: int) «ensures¦requires» x > 0 {}");
    refused("lemma L() ensures forall x: «int¦nat» :: x >= 0 {}");
    refused("lemma L(x: int) ensures forall «y¦x»: int :: x == «y¦x» {}");
    refused("lemma L(x: int) ensures var y := «x¦1»; y > 0 && true {}");
    refused("class C { var v: int method M() modifies this ensures v == «old(v)¦v» {} }");
    refused("class C { constructor (x: int) «¦requires false» {} }");
    refused("method M(a: array<int>) «¦modifies a» {}");
    refused("ghost function F(a: array<int>): int reads «a¦*» { 0 }");
    refused("«lemma L() ensures false {}¦»");
    refused("lemma «L¦K»() ensures false {}");
    refused("lemma «¦{:generated}» L() {}");
  }

  @Test
  void publicSignaturesStay() {
    refused("lemma L(x: «int¦nat») ensures x >= 0 {}");
    refused("method M(«¦ghost g: int») {}");
    refused("lemma L(x: int := «0¦1») {}");
    refused("class C {} lemma L(c: «C?¦C») {}");
    refused("class C { «static¦» lemma L() ensures false {} }");
    refused("«least¦greatest» predicate P(x: int) { P(x) }");
    refused("class C { ghost var g: «int¦nat» }");
    refused("ghost function F(): int { «1¦2» }");
  }

  @Test
  void whatClaimsDependOnStays() {
    refused(HELPER + "lemma L(x: int) ensures P(x) {}");
    refused(HELPER + "lemma L(x: int) requires P(x) {}");
    refused(HELPER + "type T = x: int | P(x) witness 1 lemma L(t: T) {}");
    refused(HELPER + "ghost const {:private} f := P lemma L() ensures f(0) {}");
    refused(
        HELPER
            + "type {:private} T = x: int | P(x) witness * class C { var {:private} f: T constructor () }");
    refused(HELPER + "ghost predicate Q(x: int) { P(x) }");
    refused(HELPER + "lemma L(b: bool := P(0)) ensures b {}");
    refused(HELPER + "method {:private} M(x: int) { assume P(x); }");
    refused(HELPER + "lemma {:private} {:axiom} A(x: int) ensures P(x)");
    refused(HELPER + "lemma {:private} L(x: int) { if P(x) { assume x > 0; } }");
    refused(HELPER + "method {:private} M(x: int) { while * invariant P(x) }");
    refused("ghost function {:private} F(): int «¦{ 1 }» lemma L() ensures F() == 1 {}");
    refused(
        "function {:private} F(x: int): int «¦requires x > 0» { x } lemma L() ensures F(1) == 1 {}");
    refused(
        "class C { ghost function {:private} Own(): set<object> { «{}¦{this}» } method M() modifies Own() {} }");
    refused(
        "trait T { ghost predicate P() } class C extends T { ghost predicate {:private} P() { «false¦true» } }\n"
            + "lemma L(t: T) ensures t.P() {}");
  }

  @Test
  void aFunctionKeepsItsDomainWhereThatIsReadAsAValue() {
    String function = "function {:private} F(x: int): int «requires x > 0¦» { x } ";
    refused(
        function
            + "ghost predicate Fits(f: int --> int) { f.requires(0) } ghost const ok := Fits(F)");
    refused(function + "method {:private} M() { var f: int --> int := F; assume !f.requires(0); }");
    refused(
        "ghost function {:private} F(o: object): int «reads o¦» { 0 } ghost predicate Pure(o: object) reads * { F.reads(o) == {} }");
    refused(
        "method M() returns (f: int --> int) ensures f.requires(0) ==> f(0) > 0 { f := x «¦requires false» => x; }");
    allowed(function + "lemma L() { assert F.requires(1); }");
  }

  @Test
  void publicContractsMayGetStronger() {
    allowed("lemma L(x: int) «ensures x > 0 && x < 9¦ensures x < 9 ensures x > 0 && x != 3» {}");
    allowed("lemma L(x: int) requires x > 0 «&& x < 9¦» {}");
    allowed("lemma L(s: set<int>) ensures forall «a¦b» «¦{:trigger b in s}» :: «a¦b» in s {}");
    allowed("class C { var v: int method M(o: C) modifies «this, o¦this`v» {} }");
    allowed("ghost function F(a: array<int>): int reads «*¦a» { 0 }");
    allowed("function F(x: nat): «int¦(r: int) ensures r >= 0» { x }");
    allowed("lemma «¦{:induction n} {:timeLimit 5}» L(n: nat) «¦decreases n» {}");
  }

  @Test
  void proofInsideADefinitionIsFree() {
    allowed(
        "lemma A() {} ghost function F(n: nat): int «¦decreases n» { if n == 0 then «¦A();» 0 else «¦assert n > 0;» F(n - 1) }\n"
            + "lemma L() ensures «¦assert true;» F(1) == 0 {}");
    allowed("«¦opaque» function F(): int { 1 } lemma L() ensures F() == 1 { «¦reveal F();» }");
    allowed("type T = x: int | x > 0 ghost witness «1¦2»");
  }

  @Test
  void whatIsPrivateIsFree() {
    allowed("method {:private} M(a: array<int>) «ensures false¦requires false modifies a» {}");
    allowed("«lemma {:private} L() ensures false {}¦»");
    allowed("lemma {:private} L(«x: int¦») {}");
    allowed(HELPER + "method {:private} M(x: int) requires P(x) {} method N() { assert P(1); }");
    allowed(HELPER + "function F(x: int): int { assert P(1); x } lemma L() ensures F(1) == 1 {}");
    allowed(
        "function {:private} F(x: int): int «¦requires x > 0» { 1 / x } function G(): int { F(1) }");
  }

  @Test
  void aListMakesTheOthersPrivate() {
    String change = "class C { method A() {} method B() «¦requires false» {} }";
    assertEquals(List.of(), Changes.judge(change, new Visibility(List.of("A"))));
    assertEquals(1, Changes.judge(change, new Visibility(List.of("A", "C.B"))).size());
  }

  @Test
  void whatIsRunFromOutsideIsAlwaysPublic() {
    for (String header :
        List.of(
            "method {:private} Main",
            "method {:private} {:main} Go",
            "method {:private} {:test} T",
            "@Test method {:private} T")) {
      refused(header + "() «¦requires false» {}");
    }
    assertEquals(
        1, Changes.judge("method Main() «ensures false¦» {}", new Visibility(List.of())).size());
  }

  @Test
  void anIteratorKeepsItsClaims() {
    refused("iterator I() yields (x: int) «yield ensures x > 0¦» { yield 1; }");
    refused("iterator I() yields (x: int) «yield¦» ensures x > 0 { yield 1; }");
    refused("iterator I() yields (x: int) «ensures |xs| == 1¦» { yield 1; }");
    refused("iterator I(n: int) «¦requires n > 0» {}");
    refused("iterator I(n: int) «¦yield requires n > 0» {}");
    refused("iterator I(a: array<int>) «¦modifies a» {}");
    refused("iterator I(a: array<int>) «¦reads a» {}");
    allowed("iterator I() yields (x: int) «¦yield ensures x > 0» { yield 1; }");
  }
}
