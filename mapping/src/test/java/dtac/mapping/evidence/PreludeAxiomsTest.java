package dtac.mapping.evidence;

import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dtac.front.lower.theory.Theory;
import dtac.ivl.Axiom;
import dtac.ivl.Sort;
import dtac.ivl.Term;
import dtac.ivl.TermFactory;
import dtac.ivl.Unit;
import dtac.ivl.print.BoogiePrinter;
import dtac.mapping.Checks;
import dtac.mapping.LargePrograms;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/**
 * The prelude's axioms are true of concrete values. The programs are lowered, not verified; they
 * only ask for axioms. As {@link Meanings} expects, their constructors are in alphabetical order
 * and their fields end in their positions.
 */
class PreludeAxiomsTest {
  private static final String COLLECTIONS =
      """
      lemma Sequences(s: seq<E>, t: seq<E>, x: E) decreases s {
        assert s + t == [x] + s[1..2][0 := x] && s <= t && x in s;
        Sequences(s[1..], t, x);
      }
      lemma Sets(a: set<E>, b: iset<E>, x: E) {
        assert |a + {x}| == |a * a - a| && a !! a && b + iset{x} <= b;
      }
      lemma Multisets(a: multiset<E>, s: seq<E>, t: set<E>, x: E) {
        assert a[x := 2] == multiset(s) + multiset(t);
      }
      lemma Maps(m: map<E, E>, n: imap<E, E>, x: E) {
        assert m[x := x] == m + m - {x} && |m.Values| == |m.Items|;
        assert n - {x} == n && x in n.Values && (x, x) in n.Items;
      }
      """;

  @Test
  void collections() {
    for (String element : List.of("nat", "bool")) {
      check(
          "type E = " + element + "\n" + COLLECTIONS,
          "seq.",
          "set.",
          "multiset.",
          "bag.",
          "map.",
          "imap.",
          "rank.");
    }
  }

  @Test
  void numbers() {
    check(
        """
        type Natural = n: int | 0 <= n
        lemma Numbers(s: seq<int>, c: char, b: bv4, n: Natural, o: ORDINAL) {
          assert forall i, j {:trigger s[i + j], s[i - j], s[i * j], s[i / j], s[i % j]} ::
            s[i + j] == s[i - j] + s[i * j] + s[i / j] + s[i % j];
          assert c as int == b as int && n as char == 'a';
          assert o + 1 < o - 1 && o.IsNat;
        }
        """,
        "arithmetic", "char.", "bits.", "is.constrained", "ordinal.");
  }

  @Test
  void datatypes() {
    check(
        """
        datatype List<T> = Empty | More(head0: T, tail1: List<T>)
        datatype Tree = Bud | Fork(parts0: seq<Tree>) | Heap(set<Tree>, multiset<Tree>) | Index(map<Tree, Tree>)
        datatype Shared = Left(both0: int) | Right(both0: int, own1: set<int>)
        lemma Data<T(00)>(l: List<T>, n: List<nat>, t: Tree, s: Shared, p: (int, bool)) {
          assert l == l.tail1 && n == More(1, Empty) && t == t.parts0[0] && s == Left(p.0);
        }
        function Last(l: List<int>): int { if l.Empty? then 0 else Last(l.tail1) }
        lemma Computes() { assert Last(More(1, Empty)) == 0; }
        """,
        "datatype.",
        "datatype.literal",
        "literal",
        "rank.datatype",
        "rank.element",
        "is.parts");
  }

  @Test
  void longDisplaysAndWideDatatypes() {
    check(
        LargePrograms.expanded(
            33,
            """
        datatype Wide = Wide(«f@: int¦, », on33: bool)
        datatype Many = %s
        lemma Displays(x: int) {
          assert multiset([«x¦, »]) == multiset{«@¦, »} && |{«@¦, », 0}| == |map[«@ := x¦, », 0 := 1]|;
        }
        lemma Data(w: Wide, m: Many) { assert w.(f1 := 2, on33 := true) == w && m.C10?; }
        """
                .formatted(
                    IntStream.range(10, 43)
                        .mapToObj(i -> "C" + i)
                        .collect(Collectors.joining(" | ")))),
        "display.seq.search",
        "display.seq.multiset",
        "display.set",
        "display.size",
        "display.map.last",
        "datatype.with",
        "datatype.halves");
  }

  @Test
  void heaps() {
    check(
        """
        trait Shape {}
        trait ShapeRound extends Shape {}
        class ShapeRoundDisc extends ShapeRound { var size: nat var link: object? }
        datatype Holder = Holder(held0: object?)
        method Objects(d: ShapeRoundDisc, r: ShapeRound, s: seq<object?>, m: map<int, object?>, h: Holder) modifies d {
          d.size, d.link := d.size + 1, d.link;
          var e := new ShapeRoundDisc;
          assert unchanged(r);
        }
        method Arrays(a: array<nat>, b: array2<nat>) modifies a {
          a[0] := b[0, 1];
          assert a[..] == [a[1]];
        }
        """,
        "heap.",
        "cell.",
        "box",
        "field",
        "element",
        "array.",
        "allocated.",
        "type",
        "trait.",
        "seq.ofArray");
  }

  @Test
  void functionValues() {
    check(
        """
        method Functions(f: int -> int, g: int --> int, h: int ~> int, k: int ~> object?, a: array<nat>)
          modifies a
        {
          a[0] := 1;
          assert seq(2, f) == [g(0), h(0)] && k(0) == a;
        }
        """,
        "is.arrow",
        "arrow.frame",
        "allocated.frame",
        "allocated.result",
        "seq.generate");
  }

  @Test
  void aFalseAxiomAndAnUnknownFunctionAreNoticed() {
    Evaluator evaluator = new Evaluator(new Unit("none", List.of(), List.of()));
    Term x = new Term.Variable("x", Sort.Basic.INT);
    for (Map.Entry<String, String> wrong :
        Map.of("Lit#INT", "is false", "Unknown", "no meaning").entrySet()) {
      Term applied = Theory.function(wrong.getKey(), Sort.Basic.INT, Sort.Basic.INT).of(x);
      Axiom axiom =
          new Axiom(
              "wrong",
              Theory.forAll(TermFactory.le(TermFactory.ZERO, applied), applied),
              List.of());
      assertTrue(
          String.valueOf(
                  assertThrows(AssertionError.class, () -> evaluator.check(axiom)).getMessage())
              .contains(wrong.getValue()));
    }
  }

  /** Checks every axiom of the program; some must have names that begin in each of these ways. */
  private static void check(String program, String... families) {
    Set<Axiom> checked = new HashSet<>();
    for (Unit unit : Checks.open(program).lower()) {
      Evaluator evaluator = new Evaluator(unit);
      for (Axiom axiom : unit.axioms()) {
        // What defines a function of the program is no part of the prelude.
        if (!BoogiePrinter.print(axiom.formula()).contains(".Last") && checked.add(axiom)) {

          evaluator.check(axiom);
        }
      }
    }
    for (String family : families) {
      assertTrue(checked.stream().anyMatch(axiom -> axiom.name().startsWith(family)), family);
    }
  }
}
