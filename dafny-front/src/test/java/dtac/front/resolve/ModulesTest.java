package dtac.front.resolve;

import static dtac.front.resolve.Programs.body;
import static dtac.front.resolve.Programs.check;
import static dtac.front.resolve.Programs.declaration;
import static dtac.front.resolve.Programs.program;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotNull;
import static org.junit.jupiter.api.Assertions.assertNull;

import dtac.front.lower.ModuleView;
import dtac.front.typed.Contract;
import dtac.front.typed.Id;
import dtac.front.typed.Member;
import dtac.front.typed.Program;
import java.util.List;
import org.junit.jupiter.api.Test;

class ModulesTest {
  private static List<String> kinds(Program program, String method) {
    return body(program, method).stream().map(s -> s.getClass().getSimpleName()).toList();
  }

  @Test
  void aRefinementInheritsContractsAndFillsTypesIn() {
    Program program =
        program(
            """
            abstract module A { type T  method M(t: T) returns (r: T) ensures r == t }
            module B refines A { type T = int  method M... ensures r >= t { r := t; } }
            """);
    Member.Method method = (Member.Method) declaration(program, "B.M");
    assertEquals(2, method.contract().ensures().size());
    assertEquals("int", method.results().get(0).type().toString());
  }

  @Test
  void aRefinedChoiceIsAsserted() {
    Program program =
        program(
            """
            abstract module A { method M() { var x: int :| x > 0; assume {:axiom} x < 9; print x; } }
            module B refines A { method M... { var x := 5; assert ...; } }
            """);
    assertEquals(List.of("Declare", "Assert", "Assert", "Print"), kinds(program, "B.M"));
  }

  @Test
  void aRefinementKeepsItsPromises() {
    check(
        """
        abstract module A { method M(x: int) }
        module B refines A { method M(x: int) requires x > 0 {} } // error: add preconditions
        """);
    check(
        """
        abstract module A { type T(==) }
        module B refines A { type T = int -> int } // error: must support equality
        """);
  }

  @Test
  void aRefinementCannotGiveUpTermination() {
    check(
        """
        abstract module A { method M() method N() decreases * }
        module B refines A {
          method M() decreases * {} // error: cannot add 'decreases *'
          method N() decreases * {}
        }
        """);
  }

  @Test
  void aSynonymsArgumentsMustHaveWhatItDemands() {
    check(
        """
        type Empty = x: int | false witness *
        class C {}
        type Some<T(00)> = T
        type Pure<T(!new)> = seq<T>
        method Good<X(00, !new)>(s: Some<int>, p: Pure<X>) {}
        method NoValue(s: Some<Empty>) {} // error: must be nonempty
        method Objects() { var p: Pure<C> := []; } // error: must contain no references
        """);
  }

  @Test
  void aGenericSynonymMustHaveItsCharacteristics() {
    check(
        """
        type Good(==)<X(==)> = seq<X>
        type Bad(==)<X> = seq<X> // error: must support equality
        """);
  }

  @Test
  void anExportSetHidesNamesAndDefinitions() {
    String library =
        "module L { export provides T, F  type T = int  function F(): T { 1 }  const c := 2 }\n";
    check(library + "module U { import L  const x := L.c } // error: unresolved identifier: c");
    check(library + "module U { import L  const x: int := L.F() } // error: value type is 'T'");
    Program program = program(library + "module U { import L }");
    Id f = new Id("L", "", "F");
    assertNull(((Member.Function) new ModuleView(program, "U").member(f)).body());
    assertNotNull(((Member.Function) new ModuleView(program, "L").member(f)).body());
  }

  @Test
  void anExportSetMustMakeSenseAlone() {
    check(
        """
        module L {
          export reveals F // error: not consistent
          const c := 2
          function F(): int { c } // error: unresolved
        }
        """);
  }

  @Test
  void autocontractsTellsMutatorsFromQueries() {
    Program program =
        program(
            """
            class {:autocontracts} C {
              var a: array<int>
              ghost predicate Valid() { a.Length > 0 }
              constructor() { a := new int[1]; }
              method Grow() { a := new int[2]; }
              method Size() returns (n: int) { n := a.Length; }
            }
            """);
    Contract grow = ((Member.Method) declaration(program, "C.Grow")).contract();
    Contract size = ((Member.Method) declaration(program, "C.Size")).contract();
    assertEquals(
        List.of(1, 1, 2),
        List.of(grow.requires().size(), grow.modifies().size(), grow.ensures().size()));
    assertEquals(
        List.of(1, 0, 0),
        List.of(size.requires().size(), size.modifies().size(), size.ensures().size()));
    assertEquals(
        List.of("Assign", "FinishConstruction", "Assign", "If"), kinds(program, "C._ctor"));
  }

  @Test
  void aHiddenTypeHasOnlyItsDeclaredCharacteristics() {
    check(
        """
        module L { export provides T, U  type T = int  type U(==) = int }
        module M {
          import L
          predicate Same(a: L.U, b: L.U) { a == b }
          predicate Alike(a: L.T, b: L.T) { a == b } // error: support equality
        }
        """);
  }

  @Test
  void aModuleThatExportsSeesOnlyExportsToo() {
    check(
        """
        module L { export reveals K provides K.a  class K { var a: int  var b: int } }
        module M {
          import L
          export provides Get
          method Get() { var k: L.K := *; print k.a, k.b; } // error: member 'b' does not exist
        }
        """);
  }

  @Test
  void aProvidedClassCannotBeMade() {
    check(
        """
        module L { export provides K  class K {} }
        module M { import L  method Make() { var k := new L.K; } } // error: only to class types
        """);
  }
}
