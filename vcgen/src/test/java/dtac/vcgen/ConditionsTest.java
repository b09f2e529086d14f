package dtac.vcgen;

import static dtac.ivl.TermFactory.ONE;
import static dtac.ivl.TermFactory.ZERO;
import static dtac.ivl.TermFactory.eq;
import static dtac.ivl.TermFactory.lt;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import dtac.ivl.Axiom;
import dtac.ivl.Command;
import dtac.ivl.Function;
import dtac.ivl.Procedure;
import dtac.ivl.Provenance;
import dtac.ivl.Sort;
import dtac.ivl.Term;
import dtac.ivl.TermFactory;
import java.util.List;
import org.junit.jupiter.api.Test;

class ConditionsTest {
  private static final Term.Variable X = variable("x");
  private static final Term.Variable Y = variable("y");
  private static final Term.Variable K = variable("k");
  private static final Function F = function("f");
  private static final Function G = function("g");
  private static final Function H = function("h");

  private static Term.Variable variable(String name) {
    return new Term.Variable(name, Sort.Basic.INT);
  }

  private static Function function(String name) {
    return new Function(name, List.of(Sort.Basic.INT), Sort.Basic.INT);
  }

  private static Axiom axiom(String name, Term trigger, Term value) {
    return new Axiom(
        name,
        TermFactory.forall(List.of(K), List.of(List.of(trigger)), eq(trigger, value)),
        List.of());
  }

  private static Command check(Term condition) {
    return new Command.Check(condition, new Provenance(condition), true);
  }

  private static ConditionGenerator conditions(List<Axiom> axioms, Command... commands) {
    Procedure procedure = new Procedure("p", new Command.Sequence(List.of(commands)));
    return new ConditionGenerator(procedure, axioms, function -> false);
  }

  private static String lastFingerprint(Command... commands) {
    ConditionGenerator conditions = conditions(List.of(), commands);
    return conditions.fingerprint(conditions.checks().size() - 1);
  }

  @Test
  void axiomsAreReachedThroughTriggersNeedsAndEachOther() {
    List<Axiom> axioms =
        List.of(
            new Axiom("needs g", eq(G.of(ZERO), ONE), List.of(G)),
            new Axiom("needs g and h", eq(G.of(ONE), ONE), List.of(G, H)),
            axiom("on f", F.of(K), G.of(K)),
            axiom("on h of f", H.of(F.of(K)), K));
    ConditionGenerator conditions =
        conditions(axioms, check(lt(X, F.of(X))), check(lt(X, H.of(X))));
    assertEquals(
        List.of("needs g", "on f"),
        conditions.of(check -> check == 0).axioms().stream().map(Axiom::name).toList());
    assertEquals(axioms, conditions.of(check -> true).axioms());
  }

  @Test
  void fingerprintsIgnoreNames() {
    Term.Variable other = variable("other");
    assertEquals(
        lastFingerprint(
            new Command.Assign(X, F.of(Y)),
            check(TermFactory.forall(List.of(K), List.of(), lt(K, X)))),
        lastFingerprint(
            new Command.Assign(Y, F.of(X)),
            check(TermFactory.forall(List.of(other), List.of(), lt(other, Y)))));
  }

  @Test
  void fingerprintsTellVariablesApart() {
    Command ordered = new Command.Assume(lt(X, Y));
    assertNotEquals(
        lastFingerprint(ordered, check(lt(X, Y))), lastFingerprint(ordered, check(lt(Y, X))));
    Command sameVariable =
        new Command.Choice(List.of(new Command.Assume(lt(ONE, X)), new Command.Assume(lt(ONE, X))));
    Command twoVariables =
        new Command.Choice(List.of(new Command.Assume(lt(ONE, X)), new Command.Assume(lt(ONE, Y))));
    assertNotEquals(
        lastFingerprint(sameVariable, check(lt(ZERO, X))),
        lastFingerprint(twoVariables, check(lt(ZERO, X))));
  }

  @Test
  void fingerprintsIgnoreWhatCannotReachTheCheck() {
    Command claim = check(lt(X, Y));
    Command aside =
        new Command.Aside(
            new Command.Sequence(List.of(new Command.Assign(X, F.of(Y)), check(lt(Y, X)))));
    Command unassumed = new Command.Check(lt(Y, ONE), new Provenance("unassumed"), false);
    assertEquals(lastFingerprint(claim), lastFingerprint(aside, unassumed, claim));
    assertEquals(
        lastFingerprint(claim),
        conditions(List.of(axiom("on f", F.of(K), K)), claim, check(lt(X, F.of(X))))
            .fingerprint(0));
  }

  @Test
  void fingerprintsCoverTheAxiomsReached() {
    Command claim = check(eq(F.of(X), X));
    assertNotEquals(
        conditions(List.of(axiom("on f", F.of(K), K)), claim).fingerprint(0),
        conditions(List.of(axiom("on f", F.of(K), ONE)), claim).fingerprint(0));
  }

  @Test
  void anExitNeedsItsBlock() {
    Command leavesAside = new Command.Block("out", new Command.Aside(new Command.Exit("out")));
    assertThrows(IllegalArgumentException.class, () -> conditions(List.of(), leavesAside));
  }
}
