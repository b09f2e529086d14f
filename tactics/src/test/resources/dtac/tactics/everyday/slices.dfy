lemma Halves(s: seq<int>, from: nat, middle: nat, to: nat)
  requires from <= middle <= to <= |s|
  ensures multiset(s[from..to]) == multiset(s[middle..to]) + multiset(s[from..middle])
{
}
