package dtac.mapping.model;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dtac.mapping.Checks;
import dtac.mapping.Goal;
import dtac.mapping.Options;
import dtac.mapping.Workspace;
import dtac.mapping.runtime.ProofRuntime;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.CancellationException;
import org.junit.jupiter.api.Test;

/** In most of these programs just one input fails, so the test need not know the solver's whims. */
class ModelInputsTest {
  private static List<Map<String, String>> candidates(String program) {
    Workspace workspace = Checks.open(program);
    assertEquals(1, workspace.goals().size(), () -> workspace.goals().toString());
    return candidates(workspace);
  }

  private static List<Map<String, String>> candidates(Workspace workspace) {
    List<Map<String, String>> all = new ArrayList<>();
    ModelInputs.of(workspace, workspace.goals().get(0)).forEachRemaining(all::add);
    return all;
  }

  private static void assertFirst(String expected, String program) {
    assertEquals(expected, candidates(program).get(0).toString());
  }

  private static void assertAmong(String expected, String program) {
    List<String> all = candidates(program).stream().map(Object::toString).toList();
    assertTrue(all.contains(expected), all::toString);
  }

  @Test
  void solvesEquations() {
    assertFirst("{x=41152}", "method M(x: int) { if x * 3 == 123456 { assert false; } }");
    assertFirst(
        "{x=-505, y=495, z=205}",
        """
        newtype byte = x: int | 0 <= x < 256
        method M(x: int, y: nat, z: byte)
          requires y - x == 1000 && x + y == -10 && z as int == y - 290
        { assert false; }
        """);
  }

  @Test
  void spellsSimpleValues() {
    assertFirst(
        "{r=1.0 / 3.0, q=-1.5, w=2.0, c='\\'', d='\\U{3BB}', b=true, v=1553}",
        """
        method M(r: real, q: real, w: real, c: char, d: char, b: bool, v: bv16)
          requires 3.0 * r == 1.0 && 2.0 * q == -3.0 && w == 2.0
          requires c as int == 39 && d as int == 955 && b
        { assert v * 3 + 1 != 0x1234; }
        """);
  }

  @Test
  void prefersSmallValues() {
    Map<String, String> inputs =
        candidates("method M(n: int, s: seq<int>) { assert n < 3 || |s| < n; }").get(0);
    assertEquals("3", inputs.get("n"));
    assertTrue(inputs.get("s").matches("\\[-?[0-3], -?[0-3], -?[0-3]]"), inputs::toString);
  }

  @Test
  void fillsInWhatQuantifiersSay() {
    assertFirst(
        "{s=[0, 100, 200, 300, 400], g=[[0, 1], [10, 11]]}",
        """
        method M(s: seq<int>, g: array2<int>)
          requires |s| == 5 && forall i :: 0 <= i < |s| ==> s[i] == 100 * i
          requires g.Length0 == 2 == g.Length1
          requires forall i, j :: 0 <= i < 2 && 0 <= j < 2 ==> g[i, j] == 10 * i + j
        { assert false; }
        """);
  }

  @Test
  void readsStrings() {
    assertFirst("{s=['d', 't', 'a', 'c']}", "method M(s: string) { assert s != \"dtac\"; }");
  }

  @Test
  void readsArraysOnEntryAndTheirAliases() {
    assertFirst(
        "{a=[5, 77], b=a}",
        """
        method M(a: array<int>, b: array<int>)
          requires a[..] == [5, 77] && b.Length == 2
          modifies a
        { a[0] := 1; var seen := b[0]; a[0] := 2; assert seen == b[0]; }
        """);
  }

  @Test
  void readsTheDatatypesOfAFunction() {
    assertFirst(
        "{l=Cons(5, Cons(6, Cons(70, Nil))), p=(9, true)}",
        """
        datatype List<T> = Nil | Cons(head: T, tail: List<T>)
        function F(l: List<int>, p: (int, bool)): int requires p.1 && p.0 == 9 {
          if l == Cons(5, Cons(6, Cons(70, Nil))) then 1 / 0 else 0
        }
        """);
  }

  @Test
  void readsSetsAndMaps() {
    Map<String, String> inputs =
        candidates(
                """
                method M(s: set<int>, b: multiset<int>, m: map<int, bool>)
                  requires |s| == 2 && forall x :: x in s ==> 40 <= x <= 41
                  requires b[7] == 2 == |b| && m.Keys == {99} && m[99]
                { assert false; }
                """)
            .get(0);
    assertTrue(Set.of("{40, 41}", "{41, 40}").contains(inputs.get("s")), inputs::toString);
    assertEquals("multiset{7, 7}", inputs.get("b"));
    assertEquals("map[99 := true]", inputs.get("m"));
  }

  @Test
  void followsFields() {
    assertFirst(
        "{this=new Node, this.value=4000, this.next=new Node, this.next.value=7,"
            + " this.next.next=this, this.Repr={this.next}, this.next.Repr={}}",
        """
        class Node {
          ghost var Repr: set<object>
          var value: int
          var next: Node?
          method M()
            requires next != null && next.next == this && Repr == {next} && next.Repr == {}
          { assert value != 4000 || next.value != 7; }
        }
        """);
  }

  @Test
  void typeParametersAreNumbers() {
    assertFirst(
        "{s=[0, 1], x=1}",
        "method M<T>(s: seq<T>, x: T) requires |s| == 2 && s[0] != s[1] { assert s[1] != x; }");
  }

  @Test
  void leavesOutWhatHasNoText() {
    assertFirst("{x=12}", "method M(f: int -> int, o: ORDINAL, x: int) { assert x != 12; }");
    assertEquals(List.of(), candidates("method M() { assert false; }"));
    assertEquals(List.of(), candidates("const c: nat := -1"));
  }

  @Test
  void unrollsLoops() {
    assertAmong(
        "{x=1000, n=3}",
        """
        method M(x: int, n: nat) {
          var i, s := 0, x;
          while i < n { s, i := 2 * s + 1, i + 1; }
          assert n == 3 ==> s != 8007;
        }
        """);
    assertAmong(
        "{x=1000}",
        "method M(x: int) { var s := x; for i := 0 to 12 { s := s + i; } assert s != 1066; }");
  }

  @Test
  void inlinesCalls() {
    assertAmong(
        "{x=1234}",
        """
        method Twice(x: int) returns (y: int) { if x < 0 { return 0; } y := 2 * x; }
        method M(x: int) { var y := Twice(x); y := Twice(y); assert y != 4936; }
        """);
    assertAmong(
        "{x=1234}",
        """
        class Cell {
          var value: int
          constructor (v: int) { value := 2 * v; }
          method Bump() modifies this { value := value + 1; }
        }
        method M(x: int) { var c := new Cell(x); c.Bump(); assert c.value != 2469; }
        """);
  }

  @Test
  void inlinesABodyThatUsesWhatItsModuleHides() {
    assertAmong(
        "{x=600}",
        """
        module A {
          export provides Box, Next
          datatype Box = Box(value: int)
          method Next(x: int) returns (y: int) { match Box(x) case Box(v) => y := v + 1; }
        }
        method M(x: int) { var y := A.Next(x); assert y != 601; }
        """);
  }

  @Test
  void aRecursiveCalleeKeepsItsLocalsApart() {
    assertAmong(
        "{x=1000}",
        """
        method Sum(n: nat, x: int) returns (r: int) {
          var mine := x + n;
          if n == 0 { return mine; }
          r := Sum(n - 1, x);
          r := r + mine;
        }
        method M(x: int) { var r := Sum(2, x); assert r != 3003; }
        """);
  }

  @Test
  void unfoldsFunctionsThatTheProofDoesNot() {
    assertAmong(
        "{x=1001}",
        "opaque function F(x: int): int { 7 * x }\nlemma L(x: int) { assert F(x) != 7007; }");
    assertAmong(
        "{n=3, x=125}",
        """
        function F(n: nat, x: int): int { if n == 0 then x else 2 * F(n - 1, x) }
        lemma L(n: nat, x: int) requires 2 < n < 4 { assert F(n, x) != 1000; }
        """);
  }

  @Test
  void findsAGoalThatAnEditHasMoved() {
    String program = "method M(x: int) returns (y: int) ensures y != 99 { y := x + 1; }";
    Workspace before = Checks.open(program);
    assertEquals(1, before.goals().size());
    Workspace after = before.withText("method First() {}\n" + program);
    assertEquals(List.of(Map.of("x", "98")), candidates(after));
  }

  @Test
  void searchesOnlyOnDemand() {
    try (ProofRuntime runtime = new ProofRuntime()) {
      Path file = Path.of("test.dfy");
      String program =
          "method M(x: int) { var s := x; for i := 0 to 2 { s := s + 1; } assert s != 2; }";
      Workspace workspace =
          Workspace.open(List.of(file), Map.of(file, program), Options.DEFAULT, runtime);
      Goal goal = workspace.goals().get(0);
      long verified = runtime.effort().solverCalls();
      Iterator<Map<String, String>> inputs = ModelInputs.of(workspace, goal);
      assertEquals(verified, runtime.effort().solverCalls());
      assertEquals(Set.of("x"), inputs.next().keySet());
      long first = runtime.effort().solverCalls();
      inputs.forEachRemaining(later -> assertEquals(Map.of("x", "0"), later));
      assertTrue(verified < first && first < runtime.effort().solverCalls());
    }
  }

  @Test
  void anInterruptCancels() {
    Workspace workspace = Checks.open("method M(x: int) { assert x != 1; }");
    Iterator<Map<String, String>> inputs = ModelInputs.of(workspace, workspace.goals().get(0));
    Thread.currentThread().interrupt();
    try {
      assertThrows(CancellationException.class, inputs::hasNext);
    } finally {
      assertTrue(Thread.interrupted());
    }
  }
}
