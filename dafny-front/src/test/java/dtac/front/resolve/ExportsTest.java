package dtac.front.resolve;

import static dtac.front.resolve.Programs.check;

import org.junit.jupiter.api.Test;

class ExportsTest {
  @Test
  void anAbstractImportShowsAllMembersOfItsTypes() {
    check(
        """
        abstract module Core {
          export reveals Result
          datatype Result = Done { function Rest(): int { 0 } }
        }
        abstract module Good { import P: Core function F(r: P.Result): int { r.Rest() } }
        abstract module Bad { import P = Core function F(r: P.Result): int { r.Rest() } } // error: Rest
        """);
  }

  @Test
  void eachImportHasItsOwnNamesButDefinitionsAddUp() {
    check(
        """
        module L { export Name provides T  export Full reveals T, c  type T = int  const c := 1 }
        module Both { import N = L`Name  import F = L`Full  const x: N.T := F.c + 1 }
        module One { import L`Name  const x: L.T := 1 } // error: value type is 'int'
        """);
    check(
        """
        module L { export A provides a  export B provides b  const a := 1  const b := a + 1 }
        module M { import opened L`{A, B}  const x := a + b }
        module N { import X = L`A  import Y = L`B  const x := X.b } // error: unresolved identifier: b
        """);
  }

  @Test
  void aSetNamesOnlyWhatCanBeExportedThatWay() {
    check(
        """
        module L {
          export A reveals M // error: cannot be revealed
          export B provides C, C.x // error: without revealing
          export D provides C.k // error: without providing
          export E extends E // error: cycle
          export F ... // error: does not refine
          method M()
          class C { var x: int  const k := 1 }
        }
        """);
  }

  @Test
  void aSetThatNobodyImportsMustBeConsistentToo() {
    check("module L { export Odd provides F  type T  function F(t: T): int } // error: not");
  }

  @Test
  void aPathFollowsDefaultSets() {
    check(
        """
        module L { export provides Open  module Open {}  module Closed {} }
        module M { import L.Open }
        module N { import L.Closed } // error: does not exist
        """);
  }

  @Test
  void aProvidedFunctionCannotBeRevealed() {
    check(
        """
        module L { export provides F  opaque function F(): int { 1 } }
        module M { import L  lemma P() { reveal L.F(); } } // error: only provides
        """);
  }

  @Test
  void aHiddenBodyStillImplementsItsTraitMember() {
    check(
        """
        module L { export reveals T provides T.F, T.M  trait T { function F(): int { 1 }  method M() {} } }
        module M { import L  @AssumeCrossModuleTermination class C extends L.T {} }
        """);
  }

  @Test
  void anAbstractImportIsNotItsModule() {
    check(
        """
        abstract module I { type T }
        abstract module M { import A : I  import B : I  function F(a: A.T): B.T { a } } // error: mismatch
        """);
    check("abstract module I { import Self : I } // error: cycle");
  }

  @Test
  void onlyAReplaceableModuleIsReplaced() {
    check(
        """
        replaceable module R { function F(): int }
        module User { import R  const x := R.F() }
        module One replaces R { function F(): int { 1 } }
        module Two replaces R {} // error: only be replaced once
        module Three replaces User {} // error: only a replaceable
        """);
  }

  @Test
  void aRefinementRepeatsTypesAndMayMakeAFieldGhost() {
    check(
        "module A { class C { var x: int, y: int } } module B refines A { class C ... { ghost var y: (int) } }");
    check(
        """
        module A { method M(s: string) }
        module B refines A { method M(s: seq<char>) {} } // error: must be written as
        """);
  }

  @Test
  void anInheritedFunctionKeepsItsSyntax() {
    check(
        """
        module {:options "--function-syntax=3"} A { function F(): int { 1 }  function method G(): int { 1 } }
        module B refines A {
          method M() { print G(); }
          method N() { print F(); } // error: ghost
        }
        """);
  }

  @Test
  void theNameOfAHiddenConstructorIsAVariable() {
    check(
        """
        module L { export provides D  datatype D = C | E }
        module M { import L  function F(d: L.D): L.D { match d case C => C } }
        """);
    check(
        """
        module L { export provides T reveals D  datatype D = C | E  type T = D }
        module M {
          import L
          function F(t: L.T): int { match t case C => 1 case _ => 2 } // error: a synonym hides
        }
        """);
  }

  @Test
  void aRevealedBodyMatchesOnlyRevealedConstructors() {
    check(
        """
        module L {
          export provides D reveals F // error: not consistent
          datatype D = C | E
          function F(d: D): int { match d case C => 1 case _ => 2 } // error: not exported
        }
        """);
  }

  @Test
  void aCompiledSynonymNeedsComparableArguments() {
    check(
        """
        type Pair<X(==)> = (int, X)
        method Ghostly(ghost p: Pair<int -> int>) {}
        method Compiled(p: Pair<int -> int>) {} // error: must support equality
        """);
  }
}
