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

method Has(t: Index, n: int) returns (yes: bool)
  requires Ordered(t)
  ensures yes == (n in Ids(t))
{
  var at := t;
  while at.Fork?
  {
    if at.id == n { return true; }
    at := if at.id < n then at.high else at.low;
  }
  yes := false;
}
