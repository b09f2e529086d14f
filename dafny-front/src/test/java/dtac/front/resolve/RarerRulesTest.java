package dtac.front.resolve;

import static dtac.front.resolve.Programs.check;
import static dtac.front.resolve.Programs.locals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;

import dtac.front.LanguageOptions;
import dtac.front.load.Loader;
import java.util.List;
import org.junit.jupiter.api.Test;

class RarerRulesTest {
  @Test
  void aRotationIsAFunctionValue() {
    assertEquals("f: int --> bv8", locals("method M(b: bv8) { var f := b.RotateLeft; }"));
  }

  @Test
  void theReceiverOfAStaticMemberIsStillChecked() {
    check(
        """
        class C { static const k := 1 static method S(x: int) {} }
        method M(s: seq<C>) { s[0].S(s[1].k); }
        method N(s: seq<C>) { var k := s[true].k; } // error: incorrect type for selection
        """);
  }

  @Test
  void onlyAnInferredTypeArgumentMayDifferByASubsetType() {
    check(
        """
        datatype Box<T> = Box(T)
        method Any(b: Box<int>)
        method Natural(b: Box<nat>)
        method Inferred() { var b := Box(1); Any(b); Natural(b); }
        method Written(b: Box<int>) { Natural(b); } // error: incorrect argument type
        """);
  }

  @Test
  void parametersSayHowTheyCanBePassed() {
    check(
        """
        method A(nameonly x: int, y: int := 0, nameonly z: int)
        method B(nameonly x: int, y: int) // error: must be nameonly
        datatype D = D(x: int := 1, int) // error: never used
        """);
  }

  @Test
  void aLeftHandSideBindsSomething() {
    check("datatype D = N method M(d: D) { var N() := d; } // error: at least one variable");
  }

  @Test
  void aBoundedForLoopHasNoMeasure() {
    check("method M() { for i := 0 to 3 decreases 3 - i {} } // error: only if its end is '*'");
  }

  @Test
  void aStarStandsAlone() {
    for (String text :
        List.of("function F(o: object): int reads o, *", "method M() decreases * decreases 1")) {
      assertFalse(
          Loader.loadText("test.dfy", text, LanguageOptions.DEFAULT).diagnostics().isEmpty(), text);
    }
  }

  @Test
  void anImportedClassNeedsAConstructor() {
    check(
        """
        module A { class C {} method M() { var c := new C; } }
        method M() { var c := new A.C; } // error: imported type 'C'
        """);
  }

  @Test
  void aTypeAndTheModuleThatItHidesDoNotShareAName() {
    check(
        """
        module O { const a := 1 const b := 1 datatype O = X { static const a := 2 } }
        module B {
          import opened O
          const fine := (O.X, O.b)
          const either := O.a // error: ambiguous
        }
        """);
  }

  @Test
  void equalityIsNotInferredForAProvidedType() {
    check(
        """
        module A { export reveals T datatype T<X> = T(set<X>) }
        module B { export provides T datatype T<X> = T(s: set<X>) } // error: must support equality
        """);
  }

  @Test
  void aCompiledModuleDoesNotUseAnAbstractOne() {
    check("abstract module A { const x := 1 }\nconst y := A.x // error: abstract module");
    check("abstract module A { type T }\nmethod M(t: A.T) // error: abstract module");
  }

  @Test
  void anAddedJumpStaysInsideTheAddition() {
    check(
        """
        module A { method M() { while true {} } }
        module B refines A { method M... { while ... { while false { break; } } } }
        module C refines A { method M... { while ... { break; } } } // error: not allowed to leave
        """);
  }

  @Test
  void predicatesCanAlwaysBeGhost() {
    check(
        """
        module {:options "--function-syntax:experimentalPredicateAlwaysGhost"} A {
          predicate P() { true }
          function F(): bool { true }
          method M() { print F(); }
          method N() { print P(); } // error: ghost predicate
        }
        """);
  }

  @Test
  void newNamesItsClassDirectly() {
    check("class C {} type S = C method M() { var c := new S; } // error: synonym");
  }

  @Test
  void aSynonymPassesItsDemandForEqualityOn() {
    check("type S<A(==)> = seq<A> predicate P(s: S) { s == s }");
  }

  @Test
  void aSubsetTypeWithoutWitnessPromisesNoMoreThanItsBase() {
    check("type E = x: int | false witness * type S(00) = e: E | true // error: be nonempty");
  }

  @Test
  void aChosenVariableIsNotGhostUnlessItSaysSo() {
    check(
        """
        function F(ghost m: int): int { ghost var d :| d == m; 0 }
        function G(ghost m: int): int { var d :| d == m; 0 } // error: ghost variables such as m
        """);
  }

  @Test
  void onlyALetLearnsItsSourceTypeFromThePattern() {
    check(
        """
        datatype D = D(n: int)
        method M() { var d; var D(n) := d; }
        method N() { var c; match c case true => case false => } // error: type of the source
        """);
  }

  @Test
  void framesTakeOnlySomeForms() {
    check(
        """
        class C { var next: C? }
        ghost function One(): object?
        ghost function F(): int reads One // error: collection of objects
        twostate function G(c: C): int reads c, old(c.next) // error: old expressions
        method M(m: multiset<C>) ensures fresh(m) // error: multiset
        """);
  }

  @Test
  void aRangeFitsItsNativeType() {
    check(
        """
        newtype {:nativeType "byte"} A = x | 0 <= x < 256
        newtype {:nativeType "int", "byte"} B = x | 0 <= x <= 256 // error: failed to confirm 'byte'
        """);
  }
}
