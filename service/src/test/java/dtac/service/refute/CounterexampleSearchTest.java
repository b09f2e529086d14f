package dtac.service.refute;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertInstanceOf;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dtac.eval.refute.Counterexample;
import dtac.mapping.Goal;
import dtac.mapping.TextEdit;
import dtac.service.Output;
import dtac.service.Project;
import dtac.service.Service;
import dtac.service.call.CallEvent;
import dtac.service.call.Control;
import dtac.service.plan.Request;
import dtac.service.report.Finding;
import dtac.service.report.Message;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ConcurrentHashMap;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class CounterexampleSearchTest {
  @AutoClose private final Service service = new Service();
  @TempDir private Path folder;

  private Project open(String text) throws IOException {
    Path file = Files.writeString(folder.resolve("a.dfy"), text);
    return service.open(Request.of(file.toString()), new Control());
  }

  private static List<Finding> findings(Project project) {
    List<Goal> goals = project.workspace().goals();
    return goals.stream().map(project.refute(goals, new Control())::get).toList();
  }

  private static Counterexample confirmed(Finding finding) {
    return assertInstanceOf(Finding.Confirmed.class, finding).counterexample();
  }

  @Test
  void eachGoalGetsItsOwnCounterexample() throws IOException {
    List<Finding> findings =
        findings(
            open(
                """
        method M(x: int) returns (r: int)
          ensures r != 1
          ensures r != 2
        {
          r := x;
          assert x != 3;
        }
        """));
    assertEquals(
        List.of("1", "2", "3"),
        findings.stream().map(each -> confirmed(each).inputs().get("x")).toList());
    assertTrue(findings.stream().allMatch(each -> ((Finding.Confirmed) each).isOfGoal()));
  }

  @Test
  void theSolverSuggestsWhatChanceWouldMiss() throws IOException {
    Project project =
        open("lemma L(x: int, y: int) ensures x + y != 70001 || x - 2 * y != 30008 {}");
    assertEquals(Map.of(), project.quickCounterexamples(new Control()));
    assertEquals(Map.of("x", "56670", "y", "13331"), confirmed(findings(project).get(0)).inputs());
  }

  @Test
  void aCallerIsNotBlamedForItsCallee() throws IOException {
    List<Finding> findings =
        findings(
            open(
                """
        method Callee(x: int) returns (y: int) { y := 1 / x; }
        method Caller() { var y := Callee(0); assert y == 0; }
        """));
    assertEquals(Map.of("x", "0"), confirmed(findings.get(0)).inputs());
    assertEquals(new Finding.Unconfirmed(0, "a failure in Callee", false, null), findings.get(1));
  }

  @Test
  void aFailureOfAnotherCheckIsMarked() throws IOException {
    Project project = open("method M(x: int) {\n assert x != 1;\n var y := 1 / x;\n }");
    Goal assertion = project.workspace().goals().get(0);
    Counterexample division = confirmed(findings(project).get(1));
    assertEquals(
        Map.of(assertion, new Finding.Confirmed(division, false)),
        GoalMatching.of(List.of(assertion), List.of(division)));
  }

  @Test
  void placesFollowAnEdit() throws IOException {
    Project project = open("method A() {}\nmethod M(x: int) { assert x != 1; }");
    project.verify(new Control());
    project.edit(List.of(TextEdit.insert(project.workspace().source(), 0, "\n\n")), new Control());
    assertEquals(4, confirmed(findings(project).get(0)).place().line());
  }

  @Test
  void itTellsOfEachDeclarationAndCanBeCancelled() throws IOException {
    Project project = open("method M(x: int) { assert x != 1; }");
    List<Goal> goals = project.workspace().goals();
    List<CallEvent> events = new ArrayList<>();
    Control control = new Control(events::add);
    project.refute(goals, control);
    assertEquals(List.of(new CallEvent.Tried(goals.get(0).member())), events);
    control.cancel();
    assertThrows(CancellationException.class, () -> project.refute(goals, control));
  }

  @ParameterizedTest
  @ValueSource(strings = {"guess", "best-first"})
  void proveSkipsAWrongMemberAndProvesTheNext(String strategy) throws IOException {
    Project project =
        open(
            """
        method Wrong(n: nat) returns (i: int) ensures i == n {
          i := 0;
          while i <= n { i := i + 1; }
        }
        method Right(n: nat) returns (i: int) ensures i == n {
          i := 0;
          while i < n { i := i + 1; }
        }
        """);
    Set<String> searched = ConcurrentHashMap.newKeySet();
    Control control =
        new Control(
            event -> {
              if (event instanceof CallEvent.Searching searching) {
                searched.add(searching.member().name());
              }
            });
    List<Message> errors =
        project.prove(strategy, Duration.ofMinutes(1), Output.NONE, control).report().errors();
    assertFalse(searched.contains("Wrong"));
    assertEquals(1, errors.size());
    assertEquals(Map.of("n", "0"), confirmed(errors.get(0).finding()).inputs());
  }

  @Test
  void proveStillMendsAPrivateMember() throws IOException {
    Project project =
        open(
            """
        class C { var v: int }
        method {:private} Get(c: C?) returns (v: int) { v := c.v; }
        method Use(c: C) { var v := Get(c); }
        """);
    assertEquals(Map.of("c", "null"), confirmed(findings(project).get(0)).inputs());
    assertTrue(
        project
            .prove("guess", Duration.ofMinutes(1), Output.NONE, new Control())
            .report()
            .isGood());
  }
}
