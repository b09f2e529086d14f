package dtac.mapping.session;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertInstanceOf;

import dtac.mapping.Options;
import dtac.mapping.Workspace;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class ProofSessionTest {
  private static final long RESOURCES = 1_000_000;
  private static final long MILLIS = 20_000;

  /** Each line that ends in {@code //?} is a candidate. */
  private static ProofSession open(String member, String text) {
    Workspace version = Workspace.of("a.dfy", text, Options.DEFAULT);
    List<Region> regions = new ArrayList<>();
    for (int end = text.indexOf("//?"); end >= 0; end = text.indexOf("//?", end + 1)) {
      regions.add(new Region(version.source().name(), text.lastIndexOf('\n', end), end));
    }
    return new ProofSession(version, version.named(member), regions, check -> true);
  }

  private static BitSet on(int... numbers) {
    BitSet set = new BitSet();
    IntStream.of(numbers).forEach(set::set);
    return set;
  }

  private static ProofSession.Outcome askGoals(ProofSession session, BitSet on) {
    return session.ask(on, check -> session.ownerOf(check) < 0, RESOURCES, MILLIS);
  }

  private static BitSet core(ProofSession.Outcome outcome) {
    return assertInstanceOf(ProofSession.Holds.class, outcome).core();
  }

  private static int failing(ProofSession session, BitSet on) {
    return session.ownerOf(
        assertInstanceOf(
                ProofSession.Fails.class, session.ask(on, check -> true, RESOURCES, MILLIS))
            .check());
  }

  @Test
  void theCoreNamesTheStatementsThatAGoalNeeds() {
    try (ProofSession session =
        open(
            "M",
            """
        function F(x: int): int
        opaque function G(x: int): int { F(x) + 1 }
        lemma {:axiom} Positive(x: int) requires x > 0 ensures F(x) > 0
        lemma M(y: nat) ensures G(y + 1) > 1 {
          Positive(y); //?
          Positive(y + 1); //?
          reveal G(); //?
        }
        """)) {
      assertEquals(on(1, 2), core(askGoals(session, on(0, 1, 2))));
      assertInstanceOf(ProofSession.Fails.class, askGoals(session, on(0, 1)));
      assertInstanceOf(ProofSession.Fails.class, askGoals(session, on(0, 2)));
      assertEquals(0, failing(session, on(0, 1, 2)));
    }
  }

  @Test
  void anInvariantThatIsOffIsNeitherCheckedNorAssumed() {
    try (ProofSession session =
        open(
            "M",
            """
        method M(n: nat) returns (r: int) ensures r == 2 * n {
          r := 0;
          for i := 0 to n
            invariant r == 2 * i //?
            invariant r == 0 //?
          { r := r + 2; }
        }
        """)) {
      assertEquals(1, failing(session, on(1, 0)));
      assertEquals(on(0), core(session.ask(on(0), check -> true, RESOURCES, MILLIS)));
      assertEquals(-1, failing(session, on()));
    }
  }

  @Test
  void theClausesOfACalleeAreSwitchedInItsCaller() {
    try (ProofSession session =
        open(
            "Caller",
            """
        method Callee(x: int) returns (r: int)
          requires x > 5 //?
          ensures r == x //?
        { r := x; }
        method Caller() { var r := Callee(1); assert r == 1; }
        """)) {
      assertEquals(0, failing(session, on(0, 1)));
      assertEquals(on(1), core(session.ask(on(1), check -> true, RESOURCES, MILLIS)));
    }
  }

  @Test
  void aStatementThatIsOffLeavesTheHeapAlone() {
    try (ProofSession session =
        open(
            "M",
            """
        function F(x: int): int
        lemma {:axiom} Positive(x: int) requires x > 0 ensures F(x) > 0
        method M(a: array<int>) requires a.Length > 1 && a[1] == 2 modifies a {
          a[0] := 1;
          if a[1] > 0 { Positive(a[1]); } //?
          forall x | x > 2 ensures F(x) > 0 { Positive(x); } //?
          if a[0] > 0 { Positive(a[0]); } //?
          assert a[1] == 2 && F(a[0]) > 0;
        }
        """)) {
      assertEquals(on(2), core(askGoals(session, on(2))));
      assertEquals(on(2), core(askGoals(session, on(0, 1, 2))));
    }
  }

  @Test
  void aTypeOfTheProgramIsNotTakenForASwitch() {
    try (ProofSession session =
        open(
            "M",
            """
        datatype switch = On | Off
        lemma M(s: switch) requires s != On {
          assert s == Off; //?
        }
        """)) {
      assertInstanceOf(
          ProofSession.Holds.class, session.ask(on(0), check -> true, RESOURCES, MILLIS));
    }
  }
}
