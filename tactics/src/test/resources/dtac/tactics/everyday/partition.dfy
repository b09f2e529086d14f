method Sift(a: array<int>, limit: int) returns (end: nat)
  modifies a
  ensures end <= a.Length
  ensures forall k | 0 <= k < end :: a[k] > limit
  ensures forall k | end <= k < a.Length :: a[k] <= limit
  ensures multiset(a[..]) == old(multiset(a[..]))
{
  end := 0;
  for next := 0 to a.Length
  {
    if a[next] > limit {
      a[end], a[next] := a[next], a[end];
      end := end + 1;
    }
  }
}
