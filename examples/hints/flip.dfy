function Flip(s: seq<int>): seq<int> { if s == [] then [] else Flip(s[1..]) + [s[0]] }

lemma FlipTwice(s: seq<int>)
  ensures Flip(Flip(s)) == s
{
}
