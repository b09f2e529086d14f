package dtac.service.names;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dtac.service.Service;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class RenamingTest {
  @AutoClose private final Service service = new Service();

  /** From any of the marked places, just those are renamed. */
  @ParameterizedTest
  @ValueSource(
      strings = {
"""
trait T { function $a(): int  method M() { var y := $a(); } }
class C extends T { function $a(): int { 1 } }
class D extends T { function $a(): int { 2 } }
class E { function a(): int { 3 } }
lemma L(c: C, e: E) ensures c.$a() < e.a() {}""",
"""
abstract module A { function $a(x: int): int  lemma L() ensures $a(1) == $a(1) {} }
module B refines A { function $a(x: int): int { x } }
abstract module C { import X : A  const k := X.$a(1) }
module D refines C { import X = B  const j := X.$a(2) }""",
"""
abstract module A { method M<T>($a: int, t: T) returns (r: int) ensures r == $a }
module B refines A { method M<T>($a: int, t: T) returns (r: int) { r := $a; } }
method N() { var a := B.M($a := 1, t := 2); }""",
"""
abstract module A { type $a  function F(x: $a): $a }
module B refines A { type $a = int  function F(x: $a): $a { x } }""",
"""
abstract module A { class $a<T> { } }
module B refines A { class $a<T> ... { var next: $a?<T> } }""",
"""
abstract module A { method M() { var $a: int := *; assert $a == $a; } }
module B refines A { method M() { var $a := 1; } }""",
"""
module I { const k := 1 }
abstract module C { import $a : I }
module D refines C { import $a = I  const j := $a.k }""",
        "datatype D = $a(int) | B  predicate P(d: D) { d.$a? && match d case $a(_) => true case B => D.$a(1) == d }",
        "datatype D = A($a: int) | B($a: int, b: int)  function F(d: D): D { B($a := d.$a, b := 0).($a := 1) }",
"""
module M {
  export provides $a reveals T
  export Wide extends M reveals $a
  type T = int
  function $a(): T { 1 }
}
module N { import opened M`Wide  const k := $a() + M.$a() }""",
        "module M { export $a provides k  export B extends $a  const k := 1 } module N { import M`$a }",
        "module $a { export $a provides k  export B extends $a  const k := 1 } module N { import $a`$a  const j := $a.k }",
        "opaque function $a(n: nat): nat { n }  lemma {:fuel $a, 2} L() { reveal $a(); reveal $a; reveal_$a(); }",
        "lemma {:induction $a} L($a: nat, b: nat) ensures forall a: int {:trigger F(a)} :: F(a) == a {} function F(a: int): int { a }",
        "module $a { const k := 1 } module $a.B { } module C { import opened $a  import Z = $a  import $a.B  const j := $a.k + Z.k }",
        "module $a.B { } module $a.C { } module D { import $a.B }",
        "module M { const k := 1 } module X { import $a = M } module Y { import X.$a  const j := $a.k } module Z { import opened X  const j := $a.k + X.$a.k }",
        "module $a { datatype a = None  const k := 1 } module N { import opened $a  const j: a := if $a.k == 1 then a.None else None }",
        "module a { datatype $a = None  const k := 1 } module N { import opened a  const j: $a := if a.k == 1 then $a.None else None }",
        "least predicate $a(n: nat) { n == 0 || $a(n - 1) }  lemma L(k: ORDINAL) requires $a#[k](0) {}",
        "method M(x: array<int>) { label $a: while true { assert old@$a(x[..]) == x[..]; break $a; } }",
        "class C<$a> { var f: seq<$a>   method M<b>(x: $a, y: b) {} }  method N<a>(x: a) {}",
        "iterator I(n: nat) yields ($y: nat) yield ensures |$ys| > 0 { $y := n; yield; }  method M(i: I) { assert i.$y == i.$ys[0]; }",
        "iterator I($a: nat) yields (y: nat) requires $a > 0 { y := $a; }  method M() { var i := new I($a := 1); assert i.$a == 1; }",
        "class C { var $a: int  constructor Init() { $a := 0; }  method M() modifies `$a {} } // a",
        "module {:note $a} M { const $a := 1 }",
        "abstract module A { class C<$a> { method M(x: $a) } } module B refines A { class C<$a> ... { method M(x: $a) { var y: seq<$a> := [x]; } } }",
        "class C { constructor $a() {} } method M() { var c := new C.$a(); }",
        "const $a := 1  function F(x: int): int { match x case $a => 0 case _ => 1 }",
        "const $a := 1  const b := $a  method M() { missing(); }",
        "function {:extern \"a\"} $a(): int  const k := $a()"
      })
  void renamesWhatMustBeSpelledAlike(String marked) {
    Marked program = Marked.of(service, marked);
    assertEquals(
        !marked.contains("missing"),
        program.workspace().isResolved(),
        () -> program.workspace().diagnostics().toString());
    for (int place : program.places()) {
      Renaming renaming =
          new Renaming(program.plan(), program.workspace(), program.source(), place);
      assertEquals(
          marked.replaceAll("\\$[ay]", "other"), renaming.to("other").after().source().text());
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '#',
      quoteCharacter = '`',
      value = {
        "const $a := 1 # if # 'if' is a keyword",
        "const $a := 1 # bv8 # is a keyword",
        "const $a := 1 # x y # is not a name",
        "const $a := 1 # `` # is not a name",
        "const $a := 1 # _x # is not a name",
        "const $a := 1  const b := 2 # b # would give an error in line 1 of a.dfy",
        "const $a := 1  function F(b: int): int { a + b } # b # would refer to another declaration",
        "const b := 1  function F($a: int): int { a + b } # b # would refer to another declaration",
        "`datatype D = X | Y  function F(d: D): int { match d case $a => 0 }` # X # would refer to another declaration",
        "module M { const b := 1 } module N { import opened M  const $a := 2  const c := b } # b # would refer to another declaration",
        "trait T { function b(): int } class C extends T { function $a(): int { 1 } } # b # would refer to another declaration",
        "datatype D = A($a: int) | B(b: int) # b # would refer to another declaration",
        "abstract module A { const b: int } module B refines A { const $a: int := 1 } # b # would refer to another declaration",
        "method $Main() {} # b # where the program starts",
        "method $a() {} # Main # where the program starts",
        "method {:extern} $a() # b # {:extern}",
        "class {:autocontracts} C { ghost predicate $Valid() { true } } # b # autocontracts",
        "iterator I() {}  method M(i: I) requires i.$Valid() {} # b # is generated",
        "method M(x: array<int>) { print x.$Length; } # b # no name here",
        "const $a := 1  method M() { missing(a); } # b # the program has errors",
        "const $a := 1  method M( {} # b # until the program parses",
        "datatype R = R { predicate $IsFailure() { false } function PropagateFailure(): R { this } } function F(r: R): R { :- r; r } # b # would give an error"
      })
  void refusesWithAReason(String marked, String name, String reason) {
    Marked program = Marked.of(service, marked);
    String message =
        assertThrows(
                RenameRefusal.class,
                () ->
                    new Renaming(
                            program.plan(),
                            program.workspace(),
                            program.source(),
                            program.places().get(0))
                        .to(name))
            .getMessage();
    assertTrue(message.contains(reason), message);
  }
}
