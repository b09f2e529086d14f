function Total(s: seq<int>): int {
  if s == [] then 0 else Total(s[..|s| - 1]) + s[|s| - 1]
}

method Sum(s: seq<int>) returns (sum: int)
  ensures sum == Total(s)
{
  sum := 0;
  for i := 0 to |s| {
    sum := sum + s[i];
  }
}
