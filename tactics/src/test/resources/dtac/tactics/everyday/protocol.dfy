datatype Ring = Ring(owner: int, inside: seq<bool>)

ghost predicate Start(r: Ring) { r.owner == -1 && forall p | 0 <= p < |r.inside| :: !r.inside[p] }

ghost predicate Enter(r: Ring, r': Ring, p: nat) {
  p < |r.inside| && r.owner == -1 && r' == Ring(p, r.inside[p := true])
}

ghost predicate Leave(r: Ring, r': Ring, p: nat) {
  p < |r.inside| && r.inside[p] && r' == Ring(-1, r.inside[p := false])
}

ghost predicate Step(r: Ring, r': Ring) { exists p: nat :: Enter(r, r', p) || Leave(r, r', p) }

ghost predicate Exclusive(r: Ring) {
  forall p, q | 0 <= p < |r.inside| && 0 <= q < |r.inside| && r.inside[p] && r.inside[q] :: p == q
}

ghost predicate IsTrace(trace: seq<Ring>) {
  |trace| > 0 && Start(trace[0]) && forall i, j | 0 <= i < j < |trace| && j == i + 1 :: Step(trace[i], trace[j])
}

lemma NeverTwo(trace: seq<Ring>, k: nat)
  requires IsTrace(trace) && k < |trace|
  ensures Exclusive(trace[k])
{
}
