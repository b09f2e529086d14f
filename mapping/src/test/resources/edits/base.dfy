module Lists {
  export provides Count, Length, Grows, Counter.Next, Counter.count reveals List, Small, Counter
  export Whole reveals *
  type Count = nat
  const Limit := 10
  type Small = x: int | 0 <= x < 10
  datatype List<T> = Nil | Cons(head: T, tail: List<T>)
  function Length<T>(list: List<T>): Count { if list.Nil? then 0 else 1 + Length(list.tail) }
  lemma Grows<T>(x: T, list: List<T>)
    ensures Length(Cons(x, list)) != Length(list)
  { }
  class Counter {
    var count: nat
    constructor () ensures count == 0 { count := 0; }
    method Next() modifies this { count := count + 1; }
  }
}

module Shapes {
  trait {:termination false} Shape {
    function Area(): int ensures Area() >= 0
    lemma Positive() ensures Area() + 1 > 0 { }
  }
  class Square extends Shape {
    const side: nat
    function Area(): int ensures Area() >= 0 { side + side }
  }
}

abstract module Order {
  type T
  predicate Below(a: T, b: T)
  lemma Reflexive(a: T) ensures Below(a, a)
}
