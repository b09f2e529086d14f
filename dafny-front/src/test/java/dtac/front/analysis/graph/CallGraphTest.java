package dtac.front.analysis.graph;

import static dtac.front.analysis.Programs.id;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dtac.front.analysis.Programs;
import java.util.List;
import org.junit.jupiter.api.Test;

class CallGraphTest {
  private static CallGraph graph(String text) {
    return CallGraph.of(Programs.of(text));
  }

  @Test
  void everyClauseLinks() {
    for (String use :
        List.of(
            "requires G() { true }",
            "ensures G() { true }",
            "decreases G() { true }",
            "reads if G() then {} else {o} { true }",
            "{ assert true by { var g := G(); } true }",
            "{ (() => G())() }")) {
      CallGraph graph =
          graph(
              "ghost predicate G() { F(null) } ghost predicate H() { G() }"
                  + "ghost predicate F(o: object?) "
                  + use);
      assertTrue(graph.sameCycle(id("F"), id("G")), use);
      assertFalse(graph.sameCycle(id("H"), id("G")), use);
      assertFalse(graph.isRecursive(id("H")), use);
    }
  }

  @Test
  void defaultValuesLink() {
    CallGraph graph =
        graph(
            """
            datatype D = D(x: int := F())
            function F(): int { D().x }
            function G(x: int := H()): int { x }
            function H(): int { G() }
            """);
    assertTrue(graph.isRecursive(id("F")));
    assertTrue(graph.sameCycle(id("G"), id("H")));
  }

  @Test
  void ownResultIsNoRecursion() {
    CallGraph graph =
        graph(
            """
            function Own(n: int): int ensures Own(n) == n { n }
            function Other(n: int): int ensures Other(n - 1) < n { n }
            """);
    assertFalse(graph.isRecursive(id("Own")));
    assertTrue(graph.isRecursive(id("Other")));
  }

  @Test
  void traitMemberReachesItsOverrides() {
    CallGraph graph =
        graph(
            """
            trait T { function F(t: T): int }
            class C extends T { function F(t: T): int { t.F(t) } }
            """);
    assertTrue(graph.sameCycle(id("T").member("F"), id("C").member("F")));
  }

  @Test
  void onlyCompiledCallsReachTheMethodOfAFunction() {
    CallGraph graph =
        graph(
            """
            function F(): int { 1 } by method { Spec(); var r := Code(); return r; }
            method Spec() { assert F() == 1; }
            method Code() returns (r: int) { r := F(); }
            """);
    assertFalse(graph.isRecursive(id("F")));
    assertFalse(graph.sameCycle(CallGraph.byMethod(id("F")), id("Spec")));
    assertTrue(graph.sameCycle(CallGraph.byMethod(id("F")), id("Code")));
  }
}
