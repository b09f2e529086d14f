class Link {
  ghost var Words: seq<string>
  ghost var Repr: set<object>
  var word: string
  var rest: Link?

  ghost predicate Valid()
    reads this, Repr
    ensures Valid() ==> this in Repr
  {
    && this in Repr
    && (rest == null ==> Words == [word])
    && (rest != null ==>
          rest in Repr && rest.Repr <= Repr && this !in rest.Repr && rest.Valid() && Words == [word] + rest.Words)
  }

  constructor (w: string)
    ensures Valid() && fresh(Repr) && Words == [w]
  {
    word, rest, Words, Repr := w, null, [w], {this};
  }

  method End(w: string)
    requires Valid()
    modifies Repr
    ensures Valid() && fresh(Repr - old(Repr)) && Words == old(Words) + [w]
  {
    if rest != null {
      rest.End(w);
    } else {
      rest := new Link(w);
    }
    Words, Repr := Words + [w], Repr + rest.Repr;
  }
}
