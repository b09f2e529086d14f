method Position(s: seq<int>, key: int) returns (i: nat)
  requires key in s
  ensures i < |s| && s[i] == key
{
  i := 0;
  while s[i] != key {
    i := i + 1;
  }
}
