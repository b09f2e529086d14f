lemma SomebodyVotesTwice(voters: set<string>, ayes: set<string>, noes: set<string>)
  requires ayes <= voters && noes <= voters
  requires |ayes| + |noes| > |voters|
  ensures exists v :: v in ayes && v in noes
{
}
