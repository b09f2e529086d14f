// Units comes from the library units.doo, which `dafny build -t:lib units.dfy` has made.

lemma TwiceGrows(m: Units.Metres)
  ensures Units.Length(m) <= Units.Length(Units.Double(Units.Double(m)))
{
  Units.DoubleGrows(m);
  Units.DoubleGrows(Units.Double(m));
}
