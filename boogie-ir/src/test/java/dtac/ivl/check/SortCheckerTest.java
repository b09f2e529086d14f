package dtac.ivl.check;

import static org.junit.jupiter.api.Assertions.assertEquals;

import dtac.ivl.Axiom;
import dtac.ivl.Command;
import dtac.ivl.Function;
import dtac.ivl.Procedure;
import dtac.ivl.Sort;
import dtac.ivl.Term;
import dtac.ivl.TermFactory;
import dtac.ivl.Unit;
import java.util.List;
import org.junit.jupiter.api.Test;

class SortCheckerTest {
  private static final Term.Variable X = new Term.Variable("x", Sort.Basic.INT);
  private static final Function P = new Function("P", List.of(Sort.Basic.INT), Sort.Basic.BOOL);

  private static List<String> complaints(Command body) {
    return SortChecker.check(new Unit("u", List.of(), List.of(new Procedure("p", body))));
  }

  private static List<String> complaints(Term assumed) {
    return complaints(new Command.Assume(assumed));
  }

  @Test
  void namesTheTermAtFault() {
    assertEquals(List.of(), complaints(P.of(X)));
    assertEquals(
        List.of("procedure p: P is (INT) -> BOOL but is used as (BOOL) -> BOOL: P(P(x))"),
        complaints(P.of(P.of(X))));
    assertEquals(
        List.of("procedure p: EQ cannot be used as (INT, BOOL) -> BOOL: EQ(x, true)"),
        complaints(TermFactory.eq(X, TermFactory.TRUE)));
    assertEquals(
        List.of("procedure p, assigning x: expected INT but found BOOL: P(x)"),
        complaints(new Command.Assign(X, P.of(X))));
  }

  @Test
  void aNameHasOneSignature() {
    Function other = new Function("P", List.of(), Sort.Basic.BOOL);
    assertEquals(
        List.of("procedure p: P is both (INT) -> BOOL and () -> BOOL: P()"),
        complaints(TermFactory.and(P.of(X), other.of())));
  }

  @Test
  void checksTriggersAndScopes() {
    assertEquals(
        List.of("procedure p: a trigger does not mention x: forall x :: {P(0)} P(x)"),
        complaints(
            TermFactory.forall(List.of(X), List.of(List.of(P.of(TermFactory.ZERO))), P.of(X))));
    assertEquals(
        List.of("procedure p: x is bound here and free elsewhere: exists x :: P(x)"),
        complaints(TermFactory.and(P.of(X), TermFactory.exists(List.of(X), List.of(), P.of(X)))));
    assertEquals(
        List.of("axiom open: the variable x is not bound: P(x)"),
        SortChecker.check(
            new Unit("u", List.of(new Axiom("open", P.of(X), List.of(P))), List.of())));
    assertEquals(
        List.of("procedure p: no block to exit is labelled out"),
        complaints(new Command.Block("out", new Command.Aside(new Command.Exit("out")))));
  }
}
