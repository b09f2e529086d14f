method {:private} Find(s: seq<int>, key: int) returns (at: int)
{
  for i := 0 to |s| {
    if s[i] == key { return i; }
  }
  return -1;
}

method Lookup(keys: seq<int>, values: seq<string>, key: int) returns (value: string)
  requires |keys| == |values|
{
  var at := Find(keys, key);
  value := if at == -1 then "" else values[at];
}
