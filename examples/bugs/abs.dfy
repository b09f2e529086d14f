predicate Small(n: int) { -9 < n && n < 9 }

method Abs(x: int) returns (r: int)
  requires Small(x)
  ensures Small(r)
{
  if x < 0 {
    r := -x;
  } else {
    r := x + 1;
  }
}
