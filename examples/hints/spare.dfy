method Triple(n: nat) returns (sum: int)
  ensures sum == 3 * n
{
  sum := 0;
  for i := 0 to n
    invariant sum >= 0
    invariant sum == 3 * i
  {
    assert sum + 3 == 3 * (i + 1);
    sum := sum + 3;
  }
}
