package dtac.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.google.gson.JsonElement;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** {@code guard}, {@code tactics}, and the steps that {@code goals} offers. */
class TacticCommandsTest {
  @Test
  void guardNamesTheRuleAndThePlace(@TempDir Path folder) throws IOException {
    Path old = Run.write(folder, "old.dfy", "lemma L(n: int)\n  ensures n > 0\n{}\nlemma K() {}");
    Path stronger =
        Run.write(
            folder,
            "new.dfy",
            "lemma L(n: int)\n  requires n > 0\n  ensures n > 0\n{}\nlemma K() {}");
    Run refused = Run.dtac("guard", old, stronger);
    assertEquals(4, refused.exitCode());
    assertTrue(
        refused
            .out()
            .contains(
                "new.dfy(2,13): Error: refused by rule 2 (public claims stay): the public L gains a precondition"),
        refused.out());
    assertEquals(
        List.of("rule-2:2"),
        Run.dtac("guard", "--format=json", old, stronger).each("errors", "kind", "line"));
    assertEquals("allowed", Run.dtac("guard", "--format=json", stronger, old).verdict());
    assertEquals(0, Run.dtac("guard", "--public", "K", old, stronger).exitCode());
  }

  @Test
  void guardNeedsTwoProgramsThatResolve(@TempDir Path folder) throws IOException {
    Path good = Run.write(folder, "good.dfy", "lemma L() {}");
    assertEquals(
        2, Run.dtac("guard", good, Run.write(folder, "bad.dfy", "lemma L() { K(); }")).exitCode());
    assertEquals(1, Run.dtac("guard", good, folder.resolve("missing.dfy")).exitCode());
    assertEquals(1, Run.dtac("guard", good).exitCode());
    assertEquals(1, Run.dtac("guard", good, good, good, good).exitCode());
  }

  @Test
  void tacticsListsShowsAndSuggests(@TempDir Path folder) throws IOException {
    Path own = Run.write(folder, "own.dtac", "// Mine.\nmine := assert-E");
    List<String> listed =
        Run.dtac("tactics", "--tactics", own, "--format=json").jsonLines().stream()
            .map(json -> json.get("name").getAsString())
            .toList();
    assertEquals("assert-I", listed.get(0));
    assertEquals("mine", listed.get(listed.size() - 1));
    assertFalse(listed.contains("the-assertion"));
    assertTrue(Run.dtac("tactics", "assert-E").out().contains("  -   assert r > n;"));
    Run unknown = Run.dtac("tactics", "assert-upp");
    assertEquals(1, unknown.exitCode());
    assertTrue(unknown.err().contains("did you mean assert-up?"));
    assertEquals(
        2,
        Run.dtac("tactics", "--tactics", Run.write(folder, "bad.dtac", "loop := lop")).exitCode());
  }

  @Test
  void eachStepThatGoalsOffersAppliesToItsGoal(@TempDir Path folder) throws IOException {
    Path file =
        Run.write(
            folder,
            "a.dfy",
            "class C { var v: int }\nmethod M(c: C?, d: C?) {\n  print c.v + d.v;\n}\n");
    List<JsonElement> goals =
        Run.dtac("goals", "--format=json", file).json().getAsJsonArray("goals").asList();
    assertEquals(
        List.of("null-to-assert", "null-to-assert[goal(2)]"),
        goals.stream()
            .map(goal -> goal.getAsJsonObject().getAsJsonArray("steps").get(0).getAsString())
            .toList());
    assertTrue(
        Run.dtac("apply", file, "-t", "null-to-assert[goal(2)]")
            .out()
            .contains("+  assert d != null;"));
  }
}
