package dtac.mapping.prove;

import static dtac.ivl.TermFactory.ONE;
import static dtac.ivl.TermFactory.ZERO;
import static dtac.ivl.TermFactory.add;
import static dtac.ivl.TermFactory.eq;
import static dtac.ivl.TermFactory.integer;
import static dtac.ivl.TermFactory.le;
import static dtac.ivl.TermFactory.lt;
import static dtac.mapping.prove.Programs.X;
import static dtac.mapping.prove.Programs.Y;
import static dtac.mapping.prove.Programs.all;
import static dtac.mapping.prove.Programs.assume;
import static dtac.mapping.prove.Programs.branch;
import static dtac.mapping.prove.Programs.check;
import static dtac.mapping.prove.Programs.loop;
import static dtac.mapping.prove.Programs.set;
import static dtac.mapping.prove.Programs.task;
import static dtac.mapping.prove.Programs.unit;
import static dtac.mapping.prove.Programs.verdicts;
import static dtac.mapping.prove.Verdict.FAILED;
import static dtac.mapping.prove.Verdict.NOT_REACHED;
import static dtac.mapping.prove.Verdict.PROVED;
import static dtac.mapping.prove.Verdict.TIMED_OUT;
import static org.junit.jupiter.api.Assertions.assertEquals;

import dtac.ivl.Axiom;
import dtac.ivl.Command;
import dtac.ivl.Function;
import dtac.ivl.Primitive;
import dtac.ivl.Provenance;
import dtac.ivl.Sort;
import dtac.ivl.Term;
import dtac.ivl.TermFactory;
import dtac.ivl.Unit;
import java.util.List;
import org.junit.jupiter.api.Test;

class ProverTest {
  private static final Sort INT = Sort.Basic.INT;
  private static final Function F = new Function("f", List.of(INT), INT);
  private static final Term.Variable K = new Term.Variable("k", INT);
  private static final Axiom POSITIVE = aboutF(lt(ZERO, F.of(K)), 1);

  private static Axiom aboutF(Term body, int weight) {
    Term formula = new Term.Quantifier(true, List.of(K), List.of(List.of(F.of(K))), body, weight);
    return new Axiom("f", formula, List.of());
  }

  @Test
  void aFailedCheckIsAssumedAfterwards() {
    assertEquals(
        List.of(FAILED, PROVED, FAILED),
        verdicts(check(lt(ZERO, X)), check(le(ZERO, X)), check(lt(ONE, X))));
  }

  @Test
  void someChecksTeachNothing() {
    Command unassumed = new Command.Check(lt(ZERO, X), new Provenance("first"), false);
    assertEquals(List.of(FAILED, FAILED), verdicts(unassumed, check(le(ZERO, X))));
    assertEquals(
        List.of(FAILED, FAILED), verdicts(new Command.Aside(check(lt(X, Y))), check(le(X, Y))));
  }

  @Test
  void theErrorLimitKeepsTheEarliestFailures() {
    Unit unit = unit(List.of(), check(lt(ZERO, X)), check(lt(ONE, X)), check(lt(ZERO, Y)));
    assertEquals(List.of(FAILED, FAILED, NOT_REACHED), verdicts(new ProverOptions(0, 0, 2), unit));
    assertEquals(List.of(FAILED, FAILED, FAILED), verdicts(new ProverOptions(0, 0, 0), unit));
  }

  @Test
  void unwantedChecksAreAssumed() {
    Task task = task(unit(List.of(), check(lt(ZERO, X)), check(le(ZERO, X))));
    List<CheckResult> results = new Prover(ProverOptions.DEFAULT).prove(task, check -> check == 1);
    assertEquals(List.of(1), results.stream().map(CheckResult::index).toList());
    assertEquals(PROVED, results.get(0).verdict());
  }

  @Test
  void failuresAreFoundAmongQuantifiers() {
    Unit unit =
        unit(
            List.of(POSITIVE),
            check(lt(ZERO, F.of(X))),
            branch(lt(X, Y), check(lt(ONE, F.of(Y))), check(le(Y, X))),
            check(le(ONE, F.of(Y))),
            check(eq(X, Y)));
    assertEquals(
        List.of(PROVED, FAILED, PROVED, PROVED, FAILED), verdicts(ProverOptions.DEFAULT, unit));
  }

  @Test
  void anUnreadAssignmentStillTriggers() {
    List<Axiom> axioms = List.of(aboutF(eq(F.of(K), K), 1), aboutF(lt(ZERO, F.of(K)), 1));
    Command claim = check(lt(ZERO, X));
    assertEquals(
        List.of(PROVED), verdicts(ProverOptions.DEFAULT, unit(axioms, set(Y, F.of(X)), claim)));
    assertEquals(List.of(FAILED), verdicts(ProverOptions.DEFAULT, unit(axioms, claim)));
  }

  @Test
  void aMatchingLoopCostsOnlyTheCheckThatItReaches() {
    Axiom endless = aboutF(lt(F.of(K), F.of(F.of(K))), 0);
    Unit unit =
        unit(
            List.of(endless),
            new Command.Aside(check(lt(F.of(X), ZERO))),
            check(le(X, add(X, ONE))),
            check(lt(X, Y)));
    assertEquals(
        List.of(TIMED_OUT, PROVED, FAILED), verdicts(new ProverOptions(40000, 0, 5), unit));
  }

  @Test
  void checksApartHaveNoErrorLimit() {
    Task task = task(unit(List.of(), check(lt(ZERO, X)), check(le(ZERO, X)), check(lt(ZERO, Y))));
    assertEquals(
        List.of(FAILED, PROVED, FAILED),
        new Prover(new ProverOptions(0, 0, 1))
            .proveApart(task, check -> true).stream().map(CheckResult::verdict).toList());
  }

  @Test
  void aDoubtedRefutationIsTriedWithDeeperInstances() {
    Command doubted = assume(lt(ZERO, TermFactory.apply(Primitive.MUL, INT, X, Y)));
    Command claim = check(lt(ZERO, F.of(X)));
    for (int weight : List.of(50, 100)) {
      assertEquals(
          List.of(weight == 50 ? PROVED : FAILED),
          verdicts(
              ProverOptions.DEFAULT,
              unit(List.of(aboutF(lt(ZERO, F.of(K)), weight)), doubted, claim)));
    }
  }

  @Test
  void fewerTriggersLeaveThoseThatAreMatchedAllAlong() {
    List<Term> single = List.of(F.of(K));
    List<Term> pair = List.of(F.of(K), F.of(X));
    List<Term> other = List.of(F.of(K), F.of(Y));
    Term body = lt(ZERO, F.of(K));
    assertEquals(
        TermFactory.forall(List.of(K), List.of(single), body),
        new FewerTriggers().rewrite(TermFactory.forall(List.of(K), List.of(pair, single), body)));
    assertEquals(
        TermFactory.forall(List.of(K), List.of(pair), body),
        new FewerTriggers().rewrite(TermFactory.forall(List.of(K), List.of(pair, other), body)));
  }

  @Test
  void nonlinearClaimsAreDecided() {
    Term product = TermFactory.apply(Primitive.MUL, INT, X, Y);
    assertEquals(
        List.of(PROVED, FAILED),
        verdicts(
            assume(TermFactory.and(lt(ZERO, X), lt(ZERO, Y))),
            check(le(X, product)),
            check(lt(X, product))));
  }

  @Test
  void loopsKeepConstantBoundsAndNoRelations() {
    Command count =
        loop(lt(X, integer(10)), List.of(), all(set(X, add(X, ONE)), set(Y, add(Y, ONE))));
    assertEquals(
        List.of(PROVED, PROVED, FAILED),
        verdicts(
            set(X, ZERO),
            set(Y, ZERO),
            count,
            check(eq(X, integer(10))),
            check(le(ZERO, Y)),
            check(eq(X, Y))));
  }

  @Test
  void boundsComeThroughLiteralMarksButNotFromTypes() {
    Function lit = new Function("Lit#int", List.of(INT), INT);
    Axiom identity =
        new Axiom(
            "lit",
            TermFactory.forall(List.of(K), List.of(List.of(lit.of(K))), eq(lit.of(K), K)),
            List.of());
    Command count = loop(lt(X, Y), List.of(), set(X, add(X, lit.of(ONE))));
    Command claim = check(le(ZERO, X));
    Term ofType = TermFactory.apply(Primitive.NOT, Sort.Basic.BOOL, TermFactory.not(le(ZERO, X)));
    assertEquals(
        List.of(PROVED),
        verdicts(
            ProverOptions.DEFAULT, unit(List.of(identity), assume(le(ZERO, X)), count, claim)));
    assertEquals(
        List.of(FAILED),
        verdicts(ProverOptions.DEFAULT, unit(List.of(identity), assume(ofType), count, claim)));
  }

  @Test
  void whatIsSetOnlyOnTheWayOutSurvivesALoop() {
    Command leave = all(check(eq(X, F.of(ZERO))), set(X, ZERO), new Command.Exit("loop"));
    Command body = branch(lt(Y, ONE), leave, set(Y, F.of(Y)));
    assertEquals(List.of(PROVED), verdicts(set(X, F.of(ZERO)), loop(lt(ZERO, Y), List.of(), body)));
  }

  @Test
  void anInvariantIsCheckedOnEntryAndAfterTheBody() {
    List<Command.Invariant> invariants =
        List.of(
            new Command.Invariant(le(X, Y), new Provenance("entry"), new Provenance("maintained")),
            new Command.Invariant(le(X, Y), null, null));
    Command step = loop(lt(X, Y), invariants, set(X, add(X, ONE)));
    Command leap = loop(lt(X, Y), invariants, set(X, add(X, integer(2))));
    assertEquals(List.of(FAILED, PROVED, PROVED), verdicts(step, check(eq(X, Y))));
    assertEquals(List.of(PROVED, FAILED), verdicts(assume(lt(X, Y)), leap));
  }

  @Test
  void sharedTermsAndJoinsStaySmall() {
    Term doubled = X;
    Command diamonds = all();
    for (int i = 0; i < 60; i++) {
      doubled = TermFactory.ite(lt(doubled, ZERO), F.of(doubled), F.of(F.of(doubled)));
      diamonds = all(diamonds, branch(lt(Y, integer(i)), set(Y, F.of(Y)), all()));
    }
    Task task =
        task(
            unit(
                List.of(POSITIVE),
                diamonds,
                check(TermFactory.ne(doubled, ZERO)),
                check(le(Y, Y))));
    assertEquals(32, task.fingerprint(0).length());
    assertEquals(0, task.smtLib().length() / 100_000);
  }
}
