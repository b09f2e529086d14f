package dtac.tactics.guard;

import static dtac.tactics.guard.Changes.allowed;

import org.junit.jupiter.api.Test;

class GhostValuesStayTest {
  private static final String METER =
      "class C { ghost var {:private} cost: int ghost var {:private} note: int constructor () {} method Work() modifies this ensures cost <= old(cost) %s } ";
  private static final String ASSUMES = "method {:private} A(ghost g: int) { assume g == 1; } ";

  private static void refused(String change) {
    Changes.refused(2, change);
  }

  @Test
  void aResultThatAPublicContractReads() {
    refused("method M() returns (ghost g: int) ensures g == 0 { g := «1¦0»; }");
    refused("method M() returns (ghost g: int) ensures g == 0 { g := 1; «¦g := 0;» }");
    refused("method M() returns (ghost g: int) ensures g == 0 { ghost var h := «1¦0»; return h; }");
    refused(
        "method M(b: bool) returns (ghost g: int) ensures g == 0 { g := 0; ghost var c := «b¦false»; if c { g := 1; } }");
    refused("ghost method M() returns (g: int) ensures g == 0 { g := 0; «¦return;» g := 1; }");
    String user = " method M() returns (ghost g: int) ensures g == 0 { g := H(); }";
    refused("method {:private} H() returns (ghost h: int) { h := «1¦0»; }" + user);
    refused("ghost function {:private} H(): int { «1¦0» }" + user);
    refused(
        "method {:private} Id(ghost x: int) returns (ghost y: int) { y := x; } method M() returns (ghost g: int) ensures g == 0 { g := Id(«1¦0»); }");
    refused(
        "trait T { method M() returns (ghost g: int) ensures g == 0 } class C extends T { method {:private} M() returns (ghost h: int) { h := «1¦0»; } }");
  }

  @Test
  void aFieldThatAPublicContractReads() {
    refused(METER.formatted("{ «cost := cost + 1;¦» }"));
    refused(METER.formatted("{ note := «1¦0»; cost := cost + note; }"));
    refused(
        METER.formatted(
            "{ Add(1); } method {:private} Add(ghost n: int) modifies this { cost := cost «+¦-» n; }"));
    refused(
        METER.formatted(
            "{ Add(«1¦0»); } method {:private} Add(ghost n: int) modifies this { cost := cost + n; }"));
    refused(
        METER.formatted(
            "{ «Add();¦» } ghost method {:private} Add() modifies this { cost := cost + 1; }"));
    refused(
        METER.formatted(
            "{ cost := cost + 1; «¦Undo();» } «¦ghost method {:private} Undo() modifies this { cost := cost - 1; }»"));
    refused("class C { ghost const k: int constructor () ensures k == 0 { k := «1¦0»; } }");
  }

  @Test
  void aGhostPartOfADatatypeThatAPublicContractReads() {
    String type = "datatype D = D(value: int, ghost cost: int) ";
    refused(type + "method M() returns (d: D) ensures d.cost == 0 { d := D(5, «1¦0»); }");
    refused(
        type
            + "function {:private} F(): D { D(5, «1¦0») } method M() returns (d: D) ensures d.cost == 0 { d := F(); }");
    refused(
        type
            + "function {:private} F(): D { D(5, «1¦0») } method M() returns (ghost g: int) ensures g == 0 { g := F().cost; }");
    refused("method M() returns (p: (int, ghost int)) ensures p.1 == 0 { p := (5, ghost «1¦0»); }");
    allowed(type + "lemma L(d: D) { «¦var e := D(1, 2);» }");
  }

  @Test
  void whatAnAssumptionReads() {
    refused(ASSUMES + "method M() { A(«1¦2»); }");
    refused(
        ASSUMES
            + "method {:private} B(ghost h: int) { A(h); } method M() { ghost var k := «1¦2»; B(k); }");
    refused(
        ASSUMES
            + "method {:private} B(«ghost h: int, ghost k: int¦ghost k: int, ghost h: int») { A(h); }");
    refused(ASSUMES + "ghost const {:private} k := «1¦2» method M() { A(k); }");
    refused(
        "function {:private} F(ghost g: int): int { assume g == 1; 0 } method M() { print F(«1¦2»); }");
    refused(
        "method {:private} G() returns (ghost g: int) { g := «1¦2»; } method {:private} H() returns (ghost h: int) { h := G(); } method M() { var h := H(); assume h == 1; }");
    refused(
        "class C { ghost var g: int method Set() modifies this { g := «1¦2»; } method M() modifies this { Set(); assume g == 1; } }");
    refused(
        "trait T { method M(ghost g: int) } class C extends T { method M(ghost g: int) { assume g == 1; } } method U(t: T) { t.M(«1¦2»); }");
  }

  @Test
  void otherGhostCodeIsFree() {
    allowed(
        "method M() returns (ghost g: int, ghost h: int) ensures g == 1 { g := 1; h := «1¦2»; «¦ghost var k := g; if k > 0 { assert g > 0; }» }");
    allowed("lemma L() returns (w: int) ensures w > 3 { w := «0¦4»; }");
    allowed("method {:private} M() returns (ghost g: int) ensures g == 0 { g := «1¦0»; }");
    allowed(METER.formatted("{ cost := cost - 1; «¦note := 3; label here: assert true;» }"));
    allowed(ASSUMES + "method {:private} B(ghost g: int) {} method M() { B(«1¦2»); }");
  }
}
