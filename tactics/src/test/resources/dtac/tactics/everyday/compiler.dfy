datatype Formula = Atom(name: nat) | Not(inner: Formula) | And(p: Formula, q: Formula) | Or(p: Formula, q: Formula)
datatype Gate = Read(name: nat) | Flip | Both | Either

function Holds(f: Formula, on: set<nat>): bool {
  match f
  case Atom(n) => n in on
  case Not(g) => !Holds(g, on)
  case And(g, h) => Holds(g, on) && Holds(h, on)
  case Or(g, h) => Holds(g, on) || Holds(h, on)
}

function Fire(gate: Gate, on: set<nat>, wires: seq<bool>): seq<bool> {
  match gate
  case Read(n) => [n in on] + wires
  case Flip => if |wires| < 1 then wires else [!wires[0]] + wires[1..]
  case Both => if |wires| < 2 then wires else [wires[1] && wires[0]] + wires[2..]
  case Either => if |wires| < 2 then wires else [wires[1] || wires[0]] + wires[2..]
}

function FireAll(gates: seq<Gate>, on: set<nat>, wires: seq<bool>): seq<bool> {
  if gates == [] then wires else FireAll(gates[1..], on, Fire(gates[0], on, wires))
}

function Gates(f: Formula): seq<Gate> {
  match f
  case Atom(n) => [Read(n)]
  case Not(g) => Gates(g) + [Flip]
  case And(g, h) => Gates(g) + Gates(h) + [Both]
  case Or(g, h) => Gates(g) + Gates(h) + [Either]
}

lemma GatesAreRight(f: Formula, on: set<nat>, wires: seq<bool>)
  ensures FireAll(Gates(f), on, wires) == [Holds(f, on)] + wires
{
}
