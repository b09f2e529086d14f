include "base.dfy"

module Numbers refines Order {
  type T = int
  predicate Below(a: T, b: T) { a <= b }
  lemma Reflexive(a: T) { }
}

abstract module Least {
  import opened O : Order
  function Min(a: T, b: T): T { if Below(a, b) then a else b }
  lemma Same(a: T) ensures Below(Min(a, a), a) { Reflexive(a); }
}

module LeastNumber refines Least {
  import opened O = Numbers
  lemma Both(a: int, b: int) ensures Min(a, b) <= b { }
}
