lemma AllLighter(heavy: seq<real>, light: seq<real>)
  requires |heavy| > 0 && forall a, b :: a in heavy && b in light ==> b < a
  ensures forall b :: b in light ==> b < heavy[0]
{
}
