package dtac.front.resolve;

import static dtac.front.resolve.Programs.check;

import org.junit.jupiter.api.Test;

class AttributesTest {
  /** Each line has one attribute, in which {@code x} is an integer. */
  private static final String PLACES =
      """
      function {:a #} F(): (x: int)
      method {:a #} M() returns (x: int)
      class C { var {:a #} x: int }
      class K { const {:a #} x: int }
      datatype D = {:a #} D(x: int)
      iterator {:a #} I(x: int)
      method Requires(x: int) requires {:a #} true
      method Modifies(x: int) modifies {:a #} {}
      method Decreases(x: int) decreases {:a #} x
      method Local() { var {:a #} x := 1; }
      method Value(x: int) { var y := 1 {:a #}; }
      method Call(x: int) { Local() {:a #}; }
      method Return(x: int) { return {:a #}; }
      method Loop(x: int) { while {:a #} false {} }
      method Break(x: int) { while false { break {:a #}; } }
      method For() { for {:a #} x := 0 to 1 {} }
      method Guarded() { if case {:a #} x: int :| true => }
      method Match(y: int) { match y case {:a #} x => }
      method Calc(x: int) { calc {:a #} { 1; } }
      method Expect(x: int) { expect {:a #} true; }
      function Case(y: int): int { match y case {:a #} x => 1 }
      ghost predicate All() { forall x: int {:a #} :: true }
      module N { const x := 1  type {:a #} Synonym = int }
      """;

  private static void checkEverywhere(String argument, String error) {
    check(PLACES.replace("#", argument).replace("\n", " // error: " + error + "\n"));
  }

  @Test
  void argumentsSeeTheVariablesOfTheirConstruct() {
    check(PLACES.replace("#", "x + 1"));
  }

  @Test
  void argumentsAreResolved() {
    checkEverywhere("nothing", "unresolved identifier");
  }

  @Test
  void argumentsAreTyped() {
    checkEverywhere("!x", "");
  }

  @Test
  void anUnknownAtAttributeIsAnExpression() {
    check("@Foo method M() {} // error: unresolved identifier: Foo");
    check("method M() { @Induction assert true; } // error: unresolved identifier");
    check("module A {} @Foo import B = A // error: unknown attribute");
    check("datatype Note = Since(year: int)  @Since(2020) method M() {} // error: User-supplied");
  }

  @Test
  void anAtAttributeFitsItsPlace() {
    check("method M() { @Fuel(2) assert true; }");
    check("method M() { @Verify(false) assert false; } // error: cannot be applied");
    check("@Axiom module A {} // error: cannot be applied");
    check("module A { class C { @Transparent method M() } } // error: cannot be applied");
  }

  @Test
  void anAtAttributeTakesItsLiterals() {
    check(
        """
        @TimeLimit(5) @Fuel(high := 3, low := 2) @Compile(false) method A()
        @TimeLimit method B() // error: needs an integer literal
        @Compile(true && true) method C() // error: expects true or false
        @Fuel(1, low := 2) method D() // error: no parameter
        @Verify(false) method E() // error: no parameter
        """);
  }
}
