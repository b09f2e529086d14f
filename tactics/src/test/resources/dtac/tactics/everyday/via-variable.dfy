function Price(item: nat): int
lemma {:axiom} NothingIsFree(item: nat) ensures Price(item) > 0

method Bill(item: nat) returns (due: int)
  ensures due > 0
{
  var one := Price(item + 1);
  due := one;
}
