package dtac.front.rules;

import org.junit.jupiter.api.Test;

/** The shapes of assignments, returns and updates. */
class UpdatesTest {

  @Test
  void effectsStandAlone() {
    Marked.check(
        """
        class C { constructor () { } method Init(o: object) modifies o { } }
        class D { method Own() modifies this { } method Other(o: object) modifies o { } }
        method One() returns (x: int)
        method Stores() returns (x: int) { x := One(); return x; }
        method Calls() returns (x: int) { return One(); } // error: method call in return
        method Own() returns (d: D) { return new D.Own(); }
        method Other(o: object) returns (d: D) { return new D.Other(o); } // error: at most 'this'
        method Plain() { var a, b := new D, 1; }
        method Built() { var a, b := new C(), 1; } // error: just one RHS
        """);
  }

  @Test
  void targetsAndOperands() {
    Marked.check(
        """
        method Two() returns (x: int, y: int) { x, y :| x == y; assert assigned(x); }
        method Same() returns (x: int) { x, x :| x == 0; } // error: more than once
        method Sum(x: int) { assert assigned(x + 1); } // error: name of a variable
        datatype D = A(x: int, y: int) | B(z: int, int)
        function F(d: D): D { d.(x := 1) }
        function G(d: D): D { d.(z := 1) } // error: anonymous parameter
        function H<V(==)>(m: map<int, V>): int { |m.Values| }
        function I<V>(m: map<int, V>): int { |m.Values| } // error: does not support equality
        """);
  }
}
