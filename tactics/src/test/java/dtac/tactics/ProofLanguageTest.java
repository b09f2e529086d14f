package dtac.tactics;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertInstanceOf;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dtac.front.source.UnsupportedException;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Recursion, tactics as arguments, and what a tactic can learn of the program. */
class ProofLanguageTest {
  private static final String TREES =
      """
    datatype Tree = Leaf | Node(left: Tree, key: int, right: Tree)
    function Sum(t: Tree): int { match t case Leaf => 0 case Node(l, k, r) => Sum(l) + k + Sum(r) }
    predicate Small(t: Tree) { t.Node? ==> t.key < 9 && Small(t.left) }
    lemma {:axiom} Bounded(t: Tree, n: nat) requires Small(t) ensures Sum(t) < 100 + n
    lemma L(t: Tree, key: nat, other: bool)
      requires Small(t) && other
      ensures Sum(t) < 100
    {
    }
    """;

  private static List<String> said(String step) {
    return Steps.apply(Steps.session(TREES, ""), step).said();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '@',
      value = {
        "#type(t.left), #type(key) @ Tree; nat",
        "#constructors(t) @ Leaf; Node(left, key', right)",
        "#fields(t) @ t.left; t.key; t.right",
        "#variables() @ t; key; other",
        "#hypotheses(Sum(t)) @ Small(t)",
        "#claims() @ Sum(t) < 100",
        "#subject(Sum(t)) @ t",
        "#unfold(Sum(Node(t, 1, Leaf))) @ Sum(t) + 1 + Sum(Leaf)",
        "#recursive(Sum(Node(t, 1, Leaf))) @ Sum(t); Sum(Leaf)",
        "#lemmas() @ Bounded; L",
        "#instances(Bounded, _, 0) @ Bounded(t, 0); (t.Node?) ==> Bounded(t.left, 0); (t.Node?) ==> Bounded(t.right, 0)",
        "#guarded(Bounded, t.left, 0) @ (Small(t.left)) ==> Bounded(t.left, 0)",
        "#first(#instances(Bounded)) @ forall n: nat :: Bounded(t, n)",
        "#ensures(Bounded(t, key)) @ Sum(t) < 100 + key",
        "#first(#list(t, key, other)), #rest(#list(1, 2)) @ t; 2"
      })
  void aFunctionReflectsOnTheProgram(String terms, String lines) {
    assertEquals(lines, String.join("; ", said("match {{ }}; say(" + terms + ")")));
  }

  @Test
  void aCaseHasAMarkOfItsOwnAndKnowsItsPattern() {
    assertEquals(
        List.of("Sum(left) + key' + Sum(right)", "left", "key'", "right"),
        said("match-I(t); match {{ }}[@Node]; say(#unfold(Sum(t)), #bound())"));
  }

  @Test
  void aTacticRecursAndRunsItsArgument() {
    Steps.check(
        """
    : down(n, t) := orelse(when ?n = {{ ?m + 1 }} then t; down(?m, t), t)
    : twice(P) := down(0 + 1, assert-I(?P)[@end])
    > twice(x == x)
      method M(x: int) {
    +   assert x == x;
    +   assert x == x;
      }
    """);
  }

  @Test
  void aParameterThatIsNamedLikeATacticStaysCode() {
    Steps.check(
        """
    : old-style(intro) := assert-I(intro)
    > old-style(x == x)
      method M(x: int) {
    +   assert x == x;
      }
    """);
  }

  @Test
  void endlessRecursionIsStopped() {
    String refusal =
        assertThrows(
                UnsupportedException.class,
                () -> Steps.session(TREES, "loop := loop").apply("loop"))
            .getMessage();
    assertTrue(refusal.contains("nests more than 1000 calls"), refusal);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '@',
      value = {
        "use(Bouded) @ no lemma without results is called Bouded here; did you mean Bounded?",
        "use(Bounded, t, 0, 1) @ Bounded takes 2 arguments, not 3",
        "use(Bounded, tree) @ `tree` does not type-check at line 8",
        "match-I(key) @ `key` is of type nat, which is no datatype"
      })
  void aFailureSaysWhatFailedAndOnWhat(String step, String words) {
    String reason =
        assertInstanceOf(Session.Failed.class, Steps.session(TREES, "").apply(step)).reason();
    assertTrue(reason.contains(words), reason);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '@',
      value = {
        "induct(n) @ (n: nat, s: seq<int>, a: set<int>) ensures Down(n, s) == s @ L(n - 1, s + [], a);",
        "induct(s) @ (n: nat, s: seq<int>, a: set<int>) ensures Length(s) == |s| @ L(n, s[1..], a);",
        "induct(a) @ (n: nat, s: seq<int>, a: set<int>) ensures Length(s) == |a| @ L(n, s, a - {element});",
        "induct(Length) @ (n: nat, s: seq<int>, a: set<int>) ensures Length(s) == |s| @ L(n, s[1..], a);"
      })
  void inductionFollowsTheRecursion(String step, String heading, String call) {
    Session session =
        Steps.session(
            """
    function Down(n: nat, s: seq<int>): seq<int> { if n == 0 then s else Down(n - 1, s + []) }
    function Length(s: seq<int>): nat { if s == [] then 0 else 1 + Length(s[1..]) }
    lemma {:induction false} L%s
    {
    }
    """
                .formatted(heading),
            "");
    Steps.apply(session, step);
    assertTrue(session.text().contains(call), session::text);
  }
}
