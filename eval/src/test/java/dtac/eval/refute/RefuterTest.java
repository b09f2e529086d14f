package dtac.eval.refute;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertInstanceOf;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dtac.eval.Interpreter;
import dtac.eval.Outcome;
import dtac.eval.Programs;
import dtac.eval.state.Chooser;
import dtac.eval.state.Heap;
import dtac.eval.state.RunState;
import dtac.eval.state.Violation;
import dtac.eval.state.Watcher;
import dtac.eval.text.InputReader;
import dtac.front.obligation.Obligation;
import dtac.front.obligation.ObligationKind;
import dtac.front.source.Span;
import dtac.front.typed.Member;
import dtac.front.typed.Stmt;
import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

class RefuterTest {
  private static Refutation search(String program, String member) {
    return new Refuter(Programs.interpreter(program), Programs.id(member))
        .search(Refuter.USUAL_STEPS, Collections.emptyIterator(), found -> !found.isEmpty());
  }

  static Stream<Arguments> wrongPrograms() {
    return Stream.of(
        Arguments.of("method M(n: nat, b: bool) { assert n < 100 || b; }", "M", "{n=100, b=false}"),
        Arguments.of(
            "method M(a: array<int>) requires forall i, j :: 0 <= i < j < a.Length ==> 0 <= a[i] < a[j] { assert a.Length < 3; }",
            "M",
            "{a=[0, 1, 2]}"),
        Arguments.of(
            "method M(a: array<int>, b: array<int>) requires a.Length > 0 && b.Length > 0 modifies a { a[0] := b[0] + 1; assert a[0] > b[0]; }",
            "M",
            "{a=[0], b=a}"),
        Arguments.of(
            "method M(g: array2<bool>) requires g.Length0 == 0 { assert g.Length1 == 0; }",
            "M",
            "{g=new _[0, 1]}"),
        Arguments.of(
            "lemma M(s: string, r: real) requires 0.0 < r < 1.0 ensures s != \"\\\"\\n\" { }",
            "M",
            "{s=\"\\\"\\n\", r=0.5}"),
        Arguments.of(
            "datatype T = Leaf | Fork(l: T, r: T) lemma M(t: T) ensures t.Fork? ==> t.r.Leaf? { }",
            "M",
            "{t=Fork(Leaf, Fork(Leaf, Leaf))}"),
        Arguments.of(
            "lemma M<K>(m: map<K, bool>, s: multiset<K>) requires |m| == 1 && m.Keys == set k | k in s ensures |s| == 1 { }",
            "M",
            "{m=map[0 := false], s=multiset{0, 0}}"),
        Arguments.of(
            "method M(a: array<int>, i: nat) requires 1 < a.Length && i < a.Length { assert a[i] != 100 || a.Length - i != 1; }",
            "M",
            "{a=[0, 100], i=1}"),
        Arguments.of(
            "lemma M(f: int -> bool) ensures f(1) ==> f(2) { }",
            "M",
            "{f=x => if x == 2 then false else true}"),
        Arguments.of(
            "method M() { var a := new nat[1]; if * { assert a[0] != 2; } }", "M", "{*1=1, *2=2}"),
        Arguments.of(
            "class C { var n: int var idle: int var next: C? method M() requires next != null && next != this { assert next.n <= n; } }",
            "C.M",
            "{this=new C, this.n=0, this.next=new C, this.next.n=1}"));
  }

  @ParameterizedTest
  @MethodSource("wrongPrograms")
  void theSmallestInputsFailAgainFromTheirText(String program, String member, String inputs) {
    Counterexample found = search(program, member).found().get(0);
    assertEquals(inputs, found.inputs().toString());
    Interpreter fresh = Programs.interpreter(program);
    Heap heap = new Heap();
    InputReader reader = new InputReader(fresh.types(), found.inputs(), heap, Chooser.NONE);
    Violation again =
        assertInstanceOf(
                Outcome.Failed.class,
                fresh.run(
                    reader.inputs(Programs.id(member)),
                    new RunState(heap, reader, Watcher.NONE, 10_000)))
            .violation();
    assertEquals(found.kind(), again.kind());
    assertEquals(found.place().centre(), again.place().centre());
  }

  @Test
  void aValidListIsBuiltForItsMethod() {
    Refutation runs =
        search(
            """
    class Node {
      var value: int
      var next: Node?
      ghost var List: seq<int>
      ghost var Repr: set<object>
      ghost predicate Valid() reads this, Repr {
        this in Repr &&
        if next == null then List == [value]
        else next in Repr && next.Repr <= Repr && this !in next.Repr && next.Valid() && List == [value] + next.List
      }
      lemma Short() requires Valid() ensures |List| < 3 { }
    }
    """,
            "Node.Short");
    assertEquals("[0, 0, 0]", runs.found().get(0).inputs().get("this.List"));
  }

  @Test
  void thePathAndThePartsOfTheClaimAreShown() {
    Counterexample found =
        search(
                """
    predicate Below(s: seq<int>, n: int) { forall k :: 0 <= k < |s| ==> s[k] < n }
    method M(n: nat) returns (s: seq<int>) ensures Below(s, 2) {
      s := [];
      for i := 0 to n { if i > 0 { s := s + [i]; } }
    }
    """,
                "M")
            .found()
            .get(0);
    assertEquals(Map.of("n", "3"), found.inputs());
    assertEquals(
        List.of("the loop ends after 3 rounds"),
        found.path().stream().map(Counterexample.Turn::what).toList());
    assertEquals("s[k] < n", found.claim().text());
    assertEquals("{s[k]=2, n=2, s=[1, 2], k=1}", found.values().toString());
  }

  @Test
  void aCalleeIsRefutedByItself() {
    Counterexample found =
        search("function F(x: int): nat { 7 - x } method M() { var y := F(9); }", "M")
            .found()
            .get(0);
    assertEquals("F {x=8}", found.member() + " " + found.inputs());
  }

  @Test
  void aRightProgramPassesOnDistinctInputs() {
    assertEquals(
        new Refutation(List.of(), 4, null),
        search("lemma M(a: bool, b: bool) ensures a && b ==> a { }", "M"));
  }

  @Test
  void aPostconditionNamesTheResultOfAGenericFunction() {
    assertEquals(
        List.of(),
        search(
                "function F<T>(s: seq<T>): seq<T> decreases s ensures F(s) == [] { if s == [] then s else F(s[1..]) }",
                "F")
            .found());
  }

  @Test
  void onlyAWrittenSubsetTypeIsRefuted() {
    String program = "method M(n: nat) { var k%s := n; while k >= 0 { k := k - 5; } }";
    assertEquals(Map.of("n", "0"), search(program.formatted(": nat"), "M").found().get(0).inputs());
    Refutation inferred = search(program.formatted(""), "M");
    assertEquals(List.of(), inferred.found());
    assertEquals(
        "a value outside nat, the type that is inferred for k; write its type",
        inferred.undecided());
  }

  @Test
  void aGuessedMeasureIsNeverRefuted() {
    Refutation runs = search("method M(n: int) { var i := n; while i != 0 { i := i - 1; } }", "M");
    assertEquals(List.of(), runs.found());
    assertEquals("the limit on steps", runs.undecided());
  }

  @Test
  void aSuggestionIsRunBeforeItCounts() {
    Iterator<Map<String, String>> suggestions =
        List.of(Map.of("x", "nonsense("), Map.of("x", "5"), Map.of("x", "41152")).iterator();
    Refutation runs =
        new Refuter(
                Programs.interpreter("lemma M(x: int) ensures x * 3 != 123456 { }"),
                Programs.id("M"))
            .search(Refuter.USUAL_STEPS, suggestions, found -> !found.isEmpty());
    assertEquals(Map.of("x", "41152"), runs.found().get(0).inputs());
  }

  @Test
  void anInvariantThatIsNotInductiveIsShownAStateThatBreaksIt() {
    Interpreter interpreter =
        Programs.interpreter(
            "method M(n: nat) { var sum, step := 0, 1; while sum < n invariant sum >= 0 { sum := sum + step; step := step * 2; } }");
    Stmt.While loop =
        (Stmt.While)
            ((Member.Method) interpreter.program().member(Programs.id("M")))
                .body()
                .statements()
                .get(1);
    Span invariant = loop.head().invariants().get(0).condition().span();
    BrokenInvariant broken =
        new InductionBreaker(interpreter, Programs.id("M"))
            .search(
                new Obligation(
                    ObligationKind.INVARIANT_MAINTAINED, "", invariant, List.of(), null));
    int sum = Integer.parseInt(broken.state().get("sum"));
    int after = sum + Integer.parseInt(broken.state().get("step"));
    assertTrue(sum >= 0 && after < 0, broken::toString);
    assertEquals(Map.of("sum", Integer.toString(after)), broken.values());
  }
}
