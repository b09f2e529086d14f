method {:private} Last(s: string, back: int) returns (c: char)
{
  c := s[|s| - back];
}

method Ending(s: string) returns (c: char)
  requires s != ""
{
  c := Last(s, 1);
}
