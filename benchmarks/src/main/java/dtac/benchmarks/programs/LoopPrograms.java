package dtac.benchmarks.programs;

import java.util.List;
import java.util.Map;

/** Methods with loops over numbers and sequences. */
record LoopPrograms(Listing listing, Dice dice) {
  void write() {
    dice.runOneOf(
        this::multiple, this::recurrence, this::search, this::extreme, this::drain, this::table);
  }

  private void multiple() {
    listing.add(
        Map.of("k", dice.between(2, 9), "c", dice.between(1, 99)),
        """
        method $Repeat(n: nat) returns (r: int)
          ensures r == $k * n + $c
        {
          r := $c;
          var i := 0;
          while i < n
            ?invariant 0 <= i <= n
            ?invariant r == $k * i + $c
          {
            r := r + $k;
            i := i + 1;
          }
        }
        """);
  }

  private void recurrence() {
    listing.add(
        Map.of("up", dice.growth(), "c", dice.between(0, 20), "op", dice.oneOf(List.of("+", "-"))),
        """
        function $Series(n: nat): int
        {
          if n == 0 then $c else $Series(n - 1) $op ($up<n>)
        }

        method $Sum(n: nat) returns (r: int)
          ensures r == $Series(n)
        {
          r := $c;
          var i := 0;
          while i < n
            ?invariant 0 <= i <= n
            ?invariant r == $Series(i)
          {
            i := i + 1;
            r := r $op ($up<i>);
          }
        }
        """);
  }

  private void search() {
    listing.add(
        Map.of("test", dice.test()),
        """
        method $Find(s: seq<int>) returns (i: nat)
          ensures i < |s| ==> $test<s[i]>
          ensures i >= |s| ==> forall k :: 0 <= k < |s| ==> !($test<s[k]>)
        {
          i := 0;
          while i < |s|
            ?invariant forall k :: 0 <= k < i && k < |s| ==> !($test<s[k]>)
          {
            if $test<s[i]> {
              return;
            }
            i := i + 1;
          }
        }
        """);
  }

  private void extreme() {
    listing.add(
        Map.of(
            "order",
            dice.oneOf(List.of("<=", ">=")),
            "type",
            dice.oneOf(List.of("int", "nat", "real"))),
        """
        method $Best(s: seq<$type>) returns (best: $type)
          requires |s| > 0
          ensures best in s
          ensures forall k :: 0 <= k < |s| ==> best $order s[k]
        {
          best := s[0];
          for i := 1 to |s|
            ?invariant best in s
            ?invariant forall k :: 0 <= k < i ==> best $order s[k]
          {
            if s[i] $order best {
              best := s[i];
            }
          }
        }
        """);
  }

  private void drain() {
    listing.add(
        Map.of("k", dice.between(1, 9), "c", dice.between(1, 9)),
        """
        method $Drain(m: nat, n: nat) returns (cost: nat)
        {
          var left: nat, right: nat := m, n;
          cost := 0;
          while left > 0 || right > 0
            ?decreases left + right
          {
            if left > right {
              left, cost := left - 1, cost + $k;
            } else {
              right, cost := right - 1, cost + $c;
            }
          }
        }
        """);
  }

  private void table() {
    listing.add(
        Map.of("up", dice.growth()),
        """
        method $Tabulate(n: nat) returns (s: seq<int>)
          ensures |s| == n
          ensures forall k :: 0 <= k < n ==> s[k] == $up<k>
        {
          s := [];
          for i := 0 to n
            invariant |s| == i
            ?invariant forall k :: 0 <= k < i ==> s[k] == $up<k>
          {
            s := s + [$up<i>];
          }
        }
        """);
  }
}
