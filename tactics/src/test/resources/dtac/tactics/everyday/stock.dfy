function Count(shelves: seq<int>): int { if shelves == [] then 0 else shelves[0] + Count(shelves[1..]) }

method Move(shelves: seq<int>, source: nat, target: nat, items: int) returns (after: seq<int>)
  requires source < |shelves| && target < |shelves|
  ensures |after| == |shelves| && Count(after) == Count(shelves)
{
  after := shelves[source := shelves[source] - items];
  after := after[target := after[target] + items];
}
