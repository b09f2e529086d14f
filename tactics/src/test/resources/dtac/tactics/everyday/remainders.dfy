lemma RemainderOfDifference(x: int, y: int, n: int)
  requires n > 0
  ensures (x % n - y % n) % n == (x - y) % n
{
}
