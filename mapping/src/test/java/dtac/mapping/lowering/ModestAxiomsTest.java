package dtac.mapping.lowering;

import static dtac.mapping.Checks.check;
import static dtac.mapping.lowering.Refusals.refused;

import org.junit.jupiter.api.Test;

/** What the lowering must not take for granted of types and names. */
class ModestAxiomsTest {
  @Test
  void anUnknownTypeHasAnUnknownOrder() {
    check(
        """
        lemma Strict<T>(t: T) ensures !(t decreases to t) && (t, 1 decreases to t, 0) {}
        lemma Unordered<T>(s: T, t: T) ensures !(s decreases to t) {} // error: postcondition
        lemma Antisymmetric<T>(s: T, t: T) requires s nonincreases to t ensures s == t {} // error: postcondition
        """);
  }

  @Test
  void onlyACountableTypeHasFinitelyManyValuesBelowOne() {
    String program =
        """
        datatype Tree = Tip(%s) | Fork(Tree, Tree)
        ghost function Smaller(t: Tree): set<Tree> { set s: Tree | s < t }
        """;
    check(program.formatted("int"));
    refused("must be finite", program.formatted("iset<int>"));
  }

  @Test
  void aConstraintThatObservesItsArgumentDoesNotVary() {
    String program =
        """
        type Part<*E(!new)> = s: iset<E> | %s witness *
        datatype Wrap<*E(!new)> = Wrap(ghost part: Part<E>)
        ghost function Widen(w: Wrap<nat>): Wrap<int> { w } %s
        """;
    check(program.formatted("s != iset{}", ""));
    check(program.formatted("forall e: E :: e in s", "// error: instance"));
  }

  @Test
  void anAbstractTypeVariesOnlyAsDeclared() {
    check(
        """
        abstract module M {
          type Taker<-T>
          function Narrow(t: Taker<int>): Taker<nat> { t }
          function Widen(t: Taker<nat>): Taker<int> { t } // error: instance
        }
        """);
  }

  @Test
  void whatATriggerMentionsIsUsed() {
    String tag = "ghost predicate Tag(a: int, b: int) { true }\n";
    refused("cycle", tag + "const n: nat := assert forall i {:trigger Tag(i, n)} :: Tag(i, 0); -1");
    refused(
        "be nonempty",
        tag
            + """
        type Empty = i: int | i != i witness *
        ghost function Some<T(00)>(): T
        lemma L() { assert forall i {:trigger Tag(i, Some<Empty>())} :: Tag(i, 0); }
        """);
  }

  @Test
  void aLabelInsideAnExpressionNamesNoState() {
    refused(
        "names no state",
        "class C { var n: int } method M(c: C) ensures assert L: true; unchanged@L(c) {}");
  }

  @Test
  void aLambdaDoesNotCaptureTheHeapOfItsNamesake() {
    check(
        """
        class C { var n: int }
        module Inner { function Wrap(n: int, f: int -> int := (i: int) => n): int { f(0) } }
        function Wrap(c: C, unused: int): int ~> int { (i: int) reads c => Inner.Wrap(c.n) }
        method M(c: C) modifies c {
          var f := Wrap(c, 0);
          var before := f(0);
          c.n := c.n + 1;
          assert f(0) == before; // error: assertion
        }
        """);
  }

  @Test
  void aLambdaThatIsNeverEvaluatedNeedNotKeepToItsFrame() {
    check(
        """
        class Cell { var value: int }
        method Dead(cell: Cell, none: set<Cell>) requires none == {} modifies cell {
          cell.value := 1;
          ghost var before := map c | c in none :: (() reads none => cell.value)();
          cell.value := 2;
          ghost var after := map c | c in none :: (() reads none => cell.value)();
          assert before == after;
          assert false; // error: assertion
        }
        method Live(cell: Cell, other: Cell) requires cell != other modifies other {
          var get := () reads cell => cell.value;
          other.value := 2;
          assert get.reads() == {cell} && get() == old(get());
        }
        """);
  }
}
