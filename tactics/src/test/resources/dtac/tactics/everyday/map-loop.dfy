method Owners(pets: map<string, nat>) returns (owners: map<nat, string>)
  ensures forall name | name in pets :: pets[name] in owners
  ensures forall pet | pet in owners :: owners[pet] in pets && pets[owners[pet]] == pet
{
  owners := map[];
  var names := pets.Keys;
  while names != {}
  {
    var name :| name in names;
    names := names - {name};
    owners := owners[pets[name] := name];
  }
}
