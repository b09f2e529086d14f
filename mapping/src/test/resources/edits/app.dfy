include "base.dfy"
include "sorting.dfy"

module App {
  import opened Lists
  import Shapes
  import L = LeastNumber
  const Three: Small := 3
  const Twice := Three + Three
  opaque function Half(n: nat, divisor: nat := 2): nat requires divisor > 0 { n / divisor }
  predicate Even(n: nat) { n == 0 || Odd(n - 1) }
  predicate Odd(n: nat) { n != 0 && Even(n - 1) }
  class Circle extends Shapes.Shape {
    function Area(): int ensures Area() >= 0 { Twice }
  }
  method Use(list: List<int>, shape: Shapes.Shape) returns (n: int)
    requires list.Cons?
    ensures n >= 0
  {
    Grows(list.head, list);
    L.Both(1, 2);
    match list { case Cons(first, rest) => assert first == list.head; }
    n := shape.Area() + Half(4);
  }
}

module Inspector {
  import opened Lists`Whole
  lemma Empty() ensures Length(List<int>.Nil) == 0 && Limit == 10 { }
}

lemma Outside() ensures App.Even(2) { }
