package dtac.mapping.lowering;

import static dtac.mapping.LargePrograms.expanded;

import dtac.mapping.Checks;
import org.junit.jupiter.api.Test;

/** The encodings of what is large in one dimension prove true claims, and no false one. */
class GrowthTest {
  private static final int SIZE = 60;

  private static void check(String text) {
    Checks.check(expanded(SIZE, text));
  }

  @Test
  void sequences() {
    check(
        """
        const T := [«@+¦, »]
        const S := "«a¦»b"
        lemma Holds(x: int) {
          assert |T| == 60 && T[0] == 1 && T[59] == 60 && T[3..][0] == 4 && 1 in T && 0 !in T;
          assert forall i | 0 <= i < |T| :: T[i] == i + 1;
          assert multiset(T)[1] == 1 && [x, «@¦, »][0] == x;
          assert S == "«a¦»" + "b" && S != "b«a¦»" && S[0] == 'a';
        }
        lemma Index() { assert T[31] == 31; } // error: assertion
        lemma All() { assert forall i | 0 <= i < |T| :: T[i] < 60; } // error: assertion
        lemma Member() { assert 61 in T; } // error: assertion
        lemma Same() { assert S == "«a¦»c"; } // error: assertion
        lemma Beyond() { var x := T[60]; } // error: index-range
        """);
  }

  @Test
  void setsAndMultisets() {
    check(
        """
        const T := {«@¦, », 0}
        const M := multiset{«@¦, », 0}
        lemma Holds(x: int) {
          assert (x in T <==> 0 <= x < 60) && |T| == 60 && T != {};
          assert M[0] == 2 && M[1] == 1 && 60 !in M && |M| == 61;
        }
        lemma AtLeast(x: int) { assert |{x, «@¦, »}| >= 60; }
        lemma Twice() { assert |T| == 61; } // error: assertion
        lemma Unknown(x: int) { assert |{«@¦, », x}| == 61; } // error: assertion
        lemma Sum() { assert |{«@¦, », 1 + 1}| == 61; } // error: assertion
        lemma Member(x: int) requires x in T { assert x > 0; } // error: assertion
        lemma Count() { assert M[0] == 1; } // error: assertion
        """);
  }

  @Test
  void maps() {
    check(
        """
        const T := map[«@ := @+¦, »]
        const Names := map[«"key@" := @¦, »]
        const Twice := map[«@ := @+¦, », 0 := 7]
        lemma Holds(k: int) {
          assert |T| == 60 && 60 !in T && (k in T ==> T[k] == k + 1);
          assert Names["key1"] == 1 && "key" !in Names;
          assert Twice[0] == 7 && |Twice| == 60 && map[«@ := @+¦, », k := 0][k] == 0;
        }
        lemma Earlier() { assert Twice[0] == 1; } // error: assertion
        lemma Hidden(k: int) { assert map[«@ := @+¦, », k := 0][0] == 1; } // error: assertion
        lemma Value() { assert Names["key1"] == 2; } // error: assertion
        """);
  }

  @Test
  void wideRecords() {
    check(
        """
        datatype R = R(«f@: int¦, », count: nat, on: bool, next: seq<R>)
        method Holds(r: R) {
          var s := r;
          «s := s.(f@ := s.f@ + 1);¦ »
          assert s.f0 == r.f0 + 1 && s.on == r.on && s.count >= 0;
        }
        lemma Whole(r: R) { assert r.(f1 := r.f1) == r && r.(on := true, f2 := 1) == r.(f2 := 1).(on := true); }
        function Depth(r: R): nat { if r.next == [] then 0 else Depth(r.next[0]) }
        method Later(r: R) {
          var s := r;
          «s := s.(f@ := @);¦ » s := s.(f0 := 1);
          assert s.f0 == 0; // error: assertion
        }
        lemma Changed(r: R) { assert r.(f1 := 0) == r; } // error: assertion
        lemma Negative(r: R) { var s := r.(count := -1); } // error: subset-type
        """);
  }

  @Test
  void wideRecordsOfPlainFields() {
    check(
        """
        datatype R = R(«f@: int¦, »)
        ghost function Any(r: R): int
        lemma Given(r: R) { assert Any(r.(f1 := 1).(f2 := 2)) == Any(r.(f2 := 2).(f1 := 1)); }
        lemma Held(r: R, all: set<R>) requires r in all { assert r.(f0 := r.f0) in all; }
        lemma Other(r: R) { assert Any(r.(f1 := 1)) == Any(r.(f2 := 1)); } // error: assertion
        """);
  }

  @Test
  void manyConstructors() {
    check(
        """
        datatype D = «C@(n@: nat)¦ | »
        function F(d: D): int { match d case C7(0) => -1 «case C@(n) => n + @¦ » }
        lemma Holds(d: D) { assert F(d) >= -1 && F(C59(1)) == 60 && F(C7(0)) == -1 && F(C7(1)) == 8; }
        lemma First(d: D) { assert F(d) >= 0; } // error: assertion
        lemma Last(d: D) { assert F(d) > 100 || !d.C59?; } // error: assertion
        method Order(d: D) {
          match d case C7(0) => «case C@(n) => assert d != C7(0);¦ »
        }
        method Reached(x: int) {
          match x «case @ =>¦ » case 0 => assert false; case _ => assert x == 60; // error: assertion
        }
        """);
  }

  @Test
  void writesAndAllocations() {
    check(
        """
        class C { var x: int constructor (v: int) ensures x == v { x := v; } }
        method Holds(a: array<int>) requires a.Length == 60 modifies a {
          «var c@ := new C(@); a[@] := @;¦ »
          assert c0.x == 0 && c0 != c59 && a[0] == 0;
        }
        method Filled(a: array<int>) requires a.Length == 61 modifies a {
          «a[@] := 0;¦ » «a[@] := @;¦ »
          assert a[60] == old(a[60]) && forall i | 0 <= i < 60 :: a[i] == i;
        }
        method Rest(a: array<int>, i: nat) requires i < a.Length == 61 modifies a {
          «a[@] := @;¦ »
          assert a[i] == i; // error: assertion
        }
        method Aliased(a: array<int>, b: array<int>) requires a.Length == b.Length == 60 modifies a, b {
          «a[@] := @;¦ » b[58] := 1;
          assert a[0] == 0;
          assert a[58] == 58; // error: assertion
        }
        method Anywhere(a: array<int>, i: nat) requires i < a.Length == 60 modifies a {
          «a[@] := @;¦ » a[i] := -1;
          assert a[58] == 58; // error: assertion
        }
        """);
  }

  @Test
  void branches() {
    check(
        """
        method Count(b: seq<bool>, x: int) requires |b| == 60 {
          var up, down := x, 0;
          «if b[@] { up := up + 1; } down := down - (if b[@] then 2 else 0);¦ »
          assert x <= up <= x + 60 && -120 <= down <= 0;
        }
        method Most(x: int) {
          var r := 0;
          «if x > @ { r := r + 1; }¦ »
          assert r < 60; // error: assertion
          assert r > 0; // error: assertion
        }
        method Chain(x: int) {
          var r;
          «if x == @ { r := @+; } else¦ » { r := 0; }
          assert 0 <= x < 60 ==> r == x + 1;
          assert r != 40; // error: assertion
        }
        """);
  }

  @Test
  void branchesThatChangeFieldsAndLengths() {
    Checks.check(
        expanded(
                24,
                """
        class C { var n: int }
        method Holds(c: C, b: seq<bool>) requires |b| == 24 modifies c {
          var s := [];
          «if b[@] { c.n := c.n + 1; s := s + [@]; }¦ »
          assert old(c.n) <= c.n <= old(c.n) + 24 && |s| <= 24;
        }
        method Length(x: int) {
          var s := [];
          «if x > @ { s := s + [@]; }¦ »
          assert |s| < 24; // error: assertion
        }
        """)
            + expanded(
                9,
                """
        method Aliased(c: C, d: C, x: int) modifies c, d {
          «if x > @ { c.n := c.n + 1; }¦ » d.n := d.n - 1;
          assert c.n >= old(c.n); // error: assertion
        }
        """));
  }

  @Test
  void chainsOfFunctionsAndDeepInstances() {
    Checks.check(
        expanded(
            24,
            """
        function F0(x: int): int { x }
        «function F@+(x: int): (r: int) ensures r > x { F@(x) + 1 }¦ »
        lemma Far(x: int) { assert F24(x) == x + 24; }
        lemma Wrong(x: int) { assert F24(x) == x + 23; } // error: assertion
        datatype Box<T> = Box(v: T)
        function W<T>(x: T): Box<T> { Box(x) }
        lemma Deep(x: int) { assert «W(¦»x«)¦»«.v¦» == x; }
        lemma Other(x: int) { assert «W(¦»x«)¦»«.v¦» == 0; } // error: assertion
        """));
  }

  @Test
  void wideChoices() {
    Checks.check(
        expanded(
            80,
            """
        datatype D = «C@(n@: nat)¦ | »
        function F(d: D): int { match d «case C@(n) => n + @¦ » }
        method Holds(d: D) returns (r: int) ensures r == F(d) { match d «case C@(n) => r := n + @;¦ » }
        method OneCase(d: D) {
          var r;
          match d { «case C@(n) => r := @;¦ » }
          assert r != 50; // error: assertion
        }
        """));
  }

  @Test
  void longRowsOfOperators() {
    check(
        """
        predicate Holds(s: seq<int>) { |s| == 60 && «s[@] > 0¦ && » }
        predicate Short(s: seq<int>) { |s| == 59 && «s[@] > 0¦ && » } // error: index-range
        predicate Either(s: seq<int>) { «|s| <= @ || s[@] > 0¦ || » }
        predicate Late(s: seq<int>) { «|s| == @¦ || » || s[60] > 0 } // error: index-range
        const Joined := «[@]¦ + »
        lemma Parts() { assert Joined[0] == 0 && Joined[31] == 31 && |Joined| == 60; }
        lemma Swapped() { assert Joined[30] == 0; } // error: assertion
        """);
  }

  @Test
  void longMethods() {
    Checks.check(
        expanded(
            150,
            """
        method Long(x: nat, y: int) {
          var v0, far := x, y + 1;
          «var v@+ := v@ + 1; assert v@+ > x;¦ »
          assert far > y;
          assert v150 > x + 150; // error: assertion
        }
        """));
  }
}
