ghost predicate Falling(s: seq<int>) { forall i, j | 0 <= i < j < |s| :: s[i] >= s[j] }

function Join(s: seq<int>, t: seq<int>): seq<int> {
  if s == [] then t
  else if t == [] then s
  else if s[0] >= t[0] then [s[0]] + Join(s[1..], t)
  else [t[0]] + Join(s, t[1..])
}

lemma JoinFalls(s: seq<int>, t: seq<int>)
  requires Falling(s) && Falling(t)
  ensures multiset(Join(s, t)) == multiset(s) + multiset(t)
  ensures Falling(Join(s, t))
{
}
