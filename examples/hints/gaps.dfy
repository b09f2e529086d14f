method Gaps(n: nat) returns (sum: int)
{
  sum := 0;
  var slow, fast := 0, 0;
  for i := 0 to n
    invariant sum >= 0
  {
    sum := sum + (fast - slow);
    slow, fast := slow + 1, fast + 2;
  }
}
