datatype Tree = Leaf | Node(left: Tree, key: int, right: Tree)

function Keys(t: Tree): seq<int> {
  match t
  case Leaf => []
  case Node(l, k, r) => Keys(l) + [k] + Keys(r)
}

function Mirror(t: Tree): Tree {
  match t
  case Leaf => Leaf
  case Node(l, k, r) => Node(Mirror(r), k, Mirror(l))
}

function Reverse(s: seq<int>): seq<int> {
  if s == [] then [] else Reverse(s[1..]) + [s[0]]
}

lemma MirrorReverses(t: Tree)
  ensures Keys(Mirror(t)) == Reverse(Keys(t))
{
}
