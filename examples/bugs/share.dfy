method {:private} Share(total: int, n: int) returns (each: int)
  requires n >= 0
{
  each := total / n;
}
