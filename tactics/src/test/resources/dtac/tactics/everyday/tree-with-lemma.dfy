datatype Index = Empty | Fork(low: Index, id: int, high: Index)

ghost function Ids(t: Index): set<int> {
  match t
  case Empty => {}
  case Fork(a, n, b) => {n} + Ids(a) + Ids(b)
}

ghost predicate Ordered(t: Index) {
  match t
  case Empty => true
  case Fork(a, n, b) =>
    (forall m | m in Ids(a) :: m < n) && (forall m | m in Ids(b) :: m > n) && Ordered(a) && Ordered(b)
}

function Add(t: Index, n: int): Index {
  match t
  case Empty => Fork(Empty, n, Empty)
  case Fork(a, m, b) =>
    if n == m then t else if n < m then Fork(Add(a, n), m, b) else Fork(a, m, Add(b, n))
}

lemma AddIds(t: Index, n: int)
  ensures Ids(Add(t, n)) == Ids(t) + {n}
{
}

lemma AddKeepsOrder(t: Index, n: int)
  requires Ordered(t)
  ensures Ordered(Add(t, n))
{
}
