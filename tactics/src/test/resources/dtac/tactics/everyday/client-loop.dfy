class Journal {
  ghost var Lines: seq<string>
  ghost var Repr: set<object>
  var pages: seq<string>

  ghost predicate Valid()
    reads this, Repr
    ensures Valid() ==> this in Repr
  {
    this in Repr && pages == Lines
  }

  constructor ()
    ensures Valid() && fresh(Repr) && Lines == []
  {
    pages, Lines, Repr := [], [], {this};
  }

  method Note(line: string)
    requires Valid()
    modifies Repr
    ensures Valid() && fresh(Repr - old(Repr)) && Lines == old(Lines) + [line]
  {
    pages, Lines := pages + [line], Lines + [line];
  }
}

method Copy(lines: seq<string>) returns (j: Journal)
  ensures j.Valid() && fresh(j.Repr) && j.Lines == lines
{
  j := new Journal();
  for n := 0 to |lines|
  {
    j.Note(lines[n]);
  }
}
