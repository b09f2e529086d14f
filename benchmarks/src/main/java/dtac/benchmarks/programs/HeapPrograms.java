package dtac.benchmarks.programs;

import java.util.List;
import java.util.Map;

/** Classes with their clients, and methods that write arrays. */
record HeapPrograms(Listing listing, Dice dice) {
  void write() {
    dice.runOneOf(this::store, this::counter, this::fill, this::update, this::copy);
  }

  private void store() {
    int most = dice.between(100, 900);
    StringBuilder calls = new StringBuilder();
    int held = 0;
    for (int left = dice.between(2, 5); left > 0; left--) {
      int amount = dice.between(1, 20);
      boolean takes = amount <= held && dice.between(0, 1) == 0;
      calls.append("  store.%s(%d);\n".formatted(takes ? "Take" : "Put", amount));
      held += takes ? -amount : amount;
    }
    listing.add(
        Map.of("most", most, "held", held),
        """
        class $Store {
          var held: int
          var free: int

          ghost predicate Valid()
            reads this
          {
            0 <= held && 0 <= free && held + free == $most
          }

          constructor ()
            ensures Valid() && held == 0
          {
            held, free := 0, $most;
          }

          method Put(n: nat)
            requires Valid() && n <= free
            modifies this
            ensures Valid() && held == old(held) + n
          {
            held, free := held + n, free - n;
          }

          method Take(n: nat)
            requires Valid() && n <= held
            modifies this
            ensures Valid() && held == old(held) - n
          {
            held, free := held - n, free + n;
          }
        }

        method $Use() returns (r: int)
          ensures r == $held
        {
          var store := new $Store();
        %s  r := store.held;
        }
        """
            .formatted(calls));
  }

  private void counter() {
    listing.add(
        Map.of("k", dice.between(2, 9), "op", dice.oneOf(List.of("+", "-"))),
        """
        class $Meter {
          var reading: int

          method Advance(n: nat)
            modifies this
            ensures reading == old(reading) $op $k * n
          {
            for i := 0 to n
              ?invariant reading == old(reading) $op $k * i
            {
              reading := reading $op $k;
            }
          }
        }
        """);
  }

  private void fill() {
    listing.add(
        Map.of("up", dice.growth()),
        """
        method $Fill(a: array<int>)
          modifies a
          ensures forall k :: 0 <= k < a.Length ==> a[k] == $up<k>
        {
          for i := 0 to a.Length
            ?invariant forall k :: 0 <= k < i ==> a[k] == $up<k>
          {
            a[i] := $up<i>;
          }
        }
        """);
  }

  private void update() {
    listing.add(
        Map.of("k", dice.between(2, 99), "op", dice.oneOf(List.of("+", "-"))),
        """
        method $Shift(a: array<int>)
          modifies a
          ensures forall k :: 0 <= k < a.Length ==> a[k] == old(a[k]) $op $k
        {
          var i := 0;
          while i < a.Length
            invariant 0 <= i <= a.Length
            ?invariant forall k :: 0 <= k < i ==> a[k] == old(a[k]) $op $k
            ?invariant forall k :: i <= k < a.Length ==> a[k] == old(a[k])
          {
            a[i] := a[i] $op $k;
            i := i + 1;
          }
        }
        """);
  }

  private void copy() {
    listing.add(
        Map.of("up", dice.growth()),
        """
        method $Copy(a: array<int>) returns (b: array<int>)
          ensures fresh(b) && b.Length == a.Length
          ensures forall k :: 0 <= k < a.Length ==> b[k] == $up<a[k]>
        {
          b := new int[a.Length];
          for i := 0 to a.Length
            ?invariant forall k :: 0 <= k < i ==> b[k] == $up<a[k]>
          {
            b[i] := $up<a[i]>;
          }
        }
        """);
  }
}
