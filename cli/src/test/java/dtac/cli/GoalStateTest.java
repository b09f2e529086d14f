package dtac.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.google.gson.JsonArray;
import com.google.gson.JsonObject;
import java.io.IOException;
import java.nio.file.Path;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class GoalStateTest {
  private static final String ABS =
      """
      predicate Small(n: int) { -9 < n && n < 9 }
      method Abs(x: int) returns (r: int)
        requires Small(x)
        ensures Small(r)
      {
        if x < 0 {
          r := -x;
        } else {
          r := x + 1;
        }
      }
      """;

  @TempDir Path folder;

  private Run goals(String program, String option) throws IOException {
    return Run.dtac("goals", option, Run.write(folder, "a.dfy", program));
  }

  private JsonObject firstGoal(String program) throws IOException {
    return first(goals(program, "--format=json").jsonLines().get(0), "goals");
  }

  private static JsonObject first(JsonObject whole, String field) {
    return whole.getAsJsonArray(field).get(0).getAsJsonObject();
  }

  @Test
  void textHasTheStateAndThePathThatFails() throws IOException {
    String text = goals(ABS, "--format=text").out();
    assertTrue(
        text.contains(
            """
          variables: x: int, r: int
          known:
            Small(x)  // precondition, line 3
          to prove: Small(r)
          failing part: r < 9  // line 1
          open on 1 of 2 paths:
            x >= 0; ends at line 10
              r == x + 1  // assignment, line 9
        """),
        text);
  }

  @Test
  void jsonHasTheSame() throws IOException {
    JsonObject goal = firstGoal(ABS);
    assertEquals("{\"name\":\"x\",\"type\":\"int\"}", first(goal, "variables").toString());
    assertEquals("precondition", first(goal, "hypotheses").get("origin").getAsString());
    assertEquals("r < 9", goal.getAsJsonObject("conjunct").get("text").getAsString());
    assertEquals(2, goal.get("pathCount").getAsInt());
    JsonObject path = first(goal, "failingPaths");
    assertEquals(10, path.get("line").getAsInt());
    assertEquals("x >= 0", first(path, "path").get("text").getAsString());
    assertEquals("r == x + 1", first(path, "hypotheses").get("text").getAsString());
  }

  @Test
  void textCutsLongListsAndJsonDoesNot() throws IOException {
    String program =
        IntStream.range(0, 30)
            .mapToObj(i -> "var v" + i + " := " + i + ";\n")
            .collect(Collectors.joining("", "method M() {\n", "assert v0 > 0; }"));
    String text = goals(program, "--format=text").out();
    assertTrue(text.contains("v3: int, (18 variables left out), v22: int"), text);
    assertTrue(text.contains("line 5\n    (18 rows left out)\n    v22 == 22"), text);
    assertEquals(30, firstGoal(program).getAsJsonArray("hypotheses").size());
  }

  @Test
  void stepThatClosesTheGoalIsFirstAndOneThatDeletesItLast() throws IOException {
    String program = "method {:private} M(x: int) {\n  assert x > 0;\n}\n";
    JsonObject goal = firstGoal(program);
    JsonArray steps = goal.getAsJsonArray("steps");
    assertEquals("assert-to-pre", steps.get(0).getAsString());
    assertEquals("assert-E", steps.get(steps.size() - 1).getAsString());
    assertEquals("[\"assert-to-pre\"]", goal.get("closingSteps").toString());
    assertTrue(goals(program, "--format=text").out().contains("assert-to-pre  // closes the goal"));
  }

  @Test
  void stepThatHandsTheGoalToACallerDoesNotCloseIt() throws IOException {
    JsonObject goal =
        firstGoal("method {:private} M(x: int) {\n  assert x > 0;\n}\nmethod C() { M(0); }\n");
    assertTrue(goal.get("steps").toString().contains("assert-to-pre"));
    assertEquals("[]", goal.get("closingSteps").toString());
  }

  @Test
  void eachStepOfApplyHasItsOwnDiff() throws IOException {
    JsonArray steps =
        Run.dtac(
                "apply",
                "--format=json",
                Run.write(folder, "a.dfy", ABS),
                "-t",
                "assert-I(x < 9)[@start]",
                "-t",
                "assert-I(x < 10)[@start]")
            .jsonLines()
            .get(0)
            .getAsJsonArray("steps");
    String second = steps.get(1).getAsJsonObject().get("diff").getAsString();
    assertTrue(
        second.contains("+  assert x < 10;") && !second.contains("+  assert x < 9;"), second);
  }
}
