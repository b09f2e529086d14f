datatype List = Nil | Cons(head: int, tail: List)

function Size(list: List): nat {
  if list.Nil? then 0 else 1 + Size(list.tail)
}

method Count(list: List) returns (n: nat)
  ensures n == Size(list)
{
  n := 0;
  var rest := list;
  while rest.Cons? {
    n, rest := n + 1, rest.tail;
  }
}
