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

  method Size() returns (size: nat)
    requires Valid()
    ensures size == |Words|
  {
    size := 0;
    var at: Link? := this;
    while at != null
    {
      at, size := at.rest, size + 1;
    }
  }
}
