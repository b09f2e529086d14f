package dtac.tactics;

import static dtac.tactics.Steps.check;
import static dtac.tactics.Steps.fails;
import static dtac.tactics.Steps.proves;

import org.junit.jupiter.api.Test;

/** The tactics that move claims between contracts and bodies, on programs unlike the paper's. */
class ContractTacticsTest {
  @Test
  void assertToPostMapsSeveralResultsAcrossModules() {
    proves(
        """
        > assert-to-post
          module Lib {
            method {:private} Split<T>(s: seq<T>, at: nat) returns (left: seq<T>, right: seq<T>)
              requires at <= |s|
        +     ensures |left| + |right| == |s|
            {
              left, right := s[..at], s[at..];
            }
          }
          module App {
            import Lib
            method Split(a: seq<int>) {
              for i := 0 to |a| {
                var x, y := Lib.Split(at := i, s := a + a);
        -       assert |x| + |y| == |a + a|;
              }
            }
          }
        """);
  }

  @Test
  void assertToPostReachesAConstructor() {
    proves(
        """
        > assert-to-post
          class Box {
            var v: int
            constructor (start: int)
        +     ensures this.v == start
            {
              v := start;
            }
          }
          method Use(n: int) {
            var box := new Box(n + 1);
        -   assert box.v == n + 1;
          }
        """);
  }

  @Test
  void assertToPostReachesAFunction() {
    proves(
        """
        > assert-to-post
          opaque function Next(a: int): int
        +   ensures Next(a) > a
          { a + 1 }
          method Use(x: int) {
            var y := Next(x);
        -   assert y > x;
          }
        """);
  }

  @Test
  void assertToPostDoesNotMistakeALocalForAParameter() {
    fails(
        "is empty",
        """
        > assert-to-post
          method {:private} Next(a: int) returns (r: int) { r := a + 1; }
          method Use(x: int, a: int) {
            var y := Next(x);
            assert y > a;
          }
        """);
    fails(
        "is empty",
        """
        > assert-to-post
          class C {
            var v: int
            method {:private} Get() returns (r: int) { r := v; }
            method Use(other: C) {
              var y := other.Get();
              assert y == v;
            }
          }
        """);
  }

  @Test
  void anArgumentThatTheCallOverwritesIsNotMapped() {
    check(
        """
        > assert-to-post
          method {:private} Abs(a: int) returns (r: int)
        +   ensures r + 1 > 0
          { r := if a < 0 then -a else a; }
          method Use(n: int) {
            var x := n;
            x := Abs(x + 1);
        -   assert x + 1 > 0;
          }
        """);
  }

  @Test
  void aMemberWithoutABodyGetsNoPostcondition() {
    fails(
        "does not match",
        """
        > assert-to-post
          method {:private} {:axiom} Read() returns (r: int)
          method Use() { var y := Read(); assert y > 0; }
        """);
  }

  @Test
  void assertToPreNeedsTheStartOfTheBody() {
    fails(
        "does not match",
        """
        > assert-I(true)[@end]; assert-to-pre
          method {:private} M(n: int) { print n; assert n > 0; }
        """);
  }

  @Test
  void contractTacticsWorkOnFunctions() {
    proves(
        """
        > goal-to-assert
        > assert-to-pre
        > post-I(Head(s) in s)[?meth := Head]
        > post-I(Empty(s) ==> s == [])[?meth := Empty]
        > post-E[?P := Head(s) in s]
          function {:private} Head<T>(s: seq<T>): T
        +   requires 0 <= 0 < |s|
          {
            s[0]
          }
          predicate Empty(s: seq<int>)
        +   ensures Empty(s) ==> s == []
          { |s| == 0 }
        """);
  }

  @Test
  void postToAssertTakesTheFailingClauseToEachExit() {
    check(
        """
        > post-to-assert
          datatype Option = None | Some(v: int)
          method Find(s: seq<int>, o: Option) returns (i: int, found: bool)
            ensures true
            ensures found ==> i > 0
          {
            for k := 0 to |s| {
              if s[k] == 0 {
        +       assert true ==> k > 0;
                return k, true;
              }
            }
            match o
            case None =>
              i, found := 0, false;
        +     assert found ==> i > 0;
            case Some(v) =>
              i, found := v, true;
        +     assert found ==> i > 0;
              return;
          }
        """);
  }

  @Test
  void postToAssertSpeaksOfEachValueOfAFunction() {
    check(
        """
        > post-to-assert
          function Abs(n: int): (r: int)
            ensures r > 0
          {
        -   if n < 0 then -n else n
        +   if n < 0 then assert -n > 0; -n else assert n > 0; n
          }
        """);
  }

  @Test
  void postToAssertFinishesAConstructor() {
    check(
        """
        > post-to-assert
          class C {
            var v: int
            constructor ()
              ensures v > 0
            {
              v := 0;
        +     new;
        +     assert v > 0;
            }
          }
        """);
  }

  @Test
  void preToAssertSpeaksOfTheReceiver() {
    check(
        """
        > pre-to-assert
          class Stack {
            var size: nat
            method Pop(n: nat) requires n <= size {}
          }
          method Use(s: Stack) {
            while * decreases 0 {
        +     assert 2 <= s.size;
              s.Pop(2);
              break;
            }
          }
        """);
  }

  @Test
  void postEIsNotForPublicMembers() {
    fails("is not public", "> post-E\n  lemma L() ensures false {}");
  }

  @Test
  void conjIGivesLocalsAndTypesTheirDeclarations() {
    proves(
        """
        > conj-I
          class C {
            static method M<T(==), U>(s: seq<T>, u: U)
              requires |s| > 0
            {
              var n := |s|;
        +     M_1(s);
        +     M_2(n);
              assert s[0] in s && n * n >= 0;
            }
        +
        +   static lemma {:generated} M_1<T(==)>(s: seq<T>)
        +     requires |s| > 0
        +     ensures s[0] in s
        +   {
        +   }
        +
        +   static lemma {:generated} M_2(n: int)
        +     ensures n * n >= 0
        +   {
        +   }
          }
        """);
  }

  @Test
  void callIRefusesACompiledMethod() {
    fails("is ghost", "> call-I(A)[?meth := B]\n  method A() {}\n  method B() {}");
  }

  @Test
  void nullSafetyLeavesTheUsersAssertions() {
    proves(
        """
        > null-safety
          class C { var v: int }
          method {:private} M(c: C?, d: C, b: bool)
        +   requires c != null
          {
            assert d.v == d.v;
            var e := c;
            if b {
              print e.v;
            }
          }
        """);
  }
}
