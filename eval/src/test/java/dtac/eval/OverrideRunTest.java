package dtac.eval;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertInstanceOf;

import dtac.eval.state.Violation;
import dtac.eval.state.Watcher;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** A call through a trait holds the override to the trait's contract. */
class OverrideRunTest {
  private static Outcome run(String function, String method) {
    String text =
        """
      class Other { var n: int }
      trait Counter {
        var n: int
        const other: Other?
        function Get(k: int): (r: int) requires k >= 0 reads this ensures r >= k
        method Add(k: nat) returns (r: int) modifies this ensures n >= old(n) && r == k
      }
      class Own extends Counter {
        constructor (o: Other) { n, other := 0, o; }
        function Get(k: int): (r: int) %s
        method Add(k: nat) returns (r: int) %s
      }
      method Main() {
        var o := new Other;
        var c: Counter := new Own(o);
        var r := c.Add(1);
        var g := c.Get(0);
      }
      """
            .formatted(function, method);
    return Programs.interpreter(text).run(Programs.id("Main"), Watcher.NONE);
  }

  @Test
  void anOverrideThatKeepsItPasses() {
    assertEquals(
        new Outcome.Passed(null),
        run("reads this { k + n }", "modifies this { n, r := n + k, k; }"));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '#',
      value = {
        "postcondition # Get # { k - 1 } # { r := k; }",
        "precondition # Get # requires k > 0 { k } # { r := k; }",
        "reads # Get # reads other { k } # { r := k; }",
        "postcondition # Add # { k } # modifies this { n, r := -1, k; }",
        "postcondition # Add # { k } # { r := 0; }",
        "precondition # Add # { k } # requires k > 1 { r := k; }",
        "frame-subset # Add # { k } # modifies other { r := k; }"
      })
  void oneThatBreaksItIsBlamed(String kind, String member, String function, String method) {
    Violation violation = assertInstanceOf(Outcome.Failed.class, run(function, method)).violation();
    assertEquals(kind, violation.kind().id());
    assertEquals(Programs.id("Own." + member), violation.blamed().declaration.id());
  }
}
