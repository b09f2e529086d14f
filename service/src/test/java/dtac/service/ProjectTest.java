package dtac.service;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertSame;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dtac.mapping.TextEdit;
import dtac.service.call.CallEvent;
import dtac.service.call.Control;
import dtac.service.files.Destination;
import dtac.service.plan.Request;
import dtac.service.report.Rejection;
import dtac.service.report.Report;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicReference;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ProjectTest {
  private static final String PROGRAM =
      """
      method {:private} Share(x: int) returns (y: int) {
        y := 10 / x;
      }
      lemma Other(y: int) ensures y + 1 > y {}
      """;
  private static final String LOOP =
      """
      method Count(n: nat) returns (i: int)
        ensures i == n
      {
        i := 0;
        while i < n {
          i := i + 1;
        }
      }
      """;
  private static final Duration AMPLE = Duration.ofMinutes(2);
  private static final String STEP = "pre-I(x > 0)[?meth := Share]";

  @AutoClose private final Service service = new Service();
  private final Control control = new Control();
  @TempDir private Path folder;

  private Path file() {
    return folder.resolve("a.dfy");
  }

  private Project open(String text) throws IOException {
    return service.open(Request.of(Files.writeString(file(), text).toString()), control);
  }

  @Test
  void aProgramWithErrorsIsRejectedWithItsReport() {
    Report report = assertThrows(Rejection.class, () -> open("method M() { x := 1; }")).report();
    assertEquals(Report.Outcome.INVALID, report.outcome());
    assertEquals(1, report.errors().get(0).span().line());
  }

  @Test
  void aStepThatIsTriedShowsItsResultAndChangesNothing() throws IOException {
    Project project = open(PROGRAM);
    assertEquals(1, project.goals(control).size());
    StepOutcome.Applied tried = (StepOutcome.Applied) project.attempt(STEP, AMPLE, control);
    assertTrue(tried.verification().isVerified());
    assertTrue(tried.diff().contains("requires x > 0"), tried.diff());
    assertSame(project.original(), project.workspace());
    assertEquals(List.of(), project.steps());
  }

  @Test
  void whatIsWrittenAndVerifiedHasBeenCheckedFromScratch() throws IOException {
    Project project = open(PROGRAM);
    Output inPlace = Output.to(new Destination.InPlace());
    assertFalse(project.write(inPlace, control).fromScratch());
    assertTrue(((StepOutcome.Applied) project.apply(STEP, control)).reused() > 0);
    assertFalse(project.isSaved());
    Conclusion conclusion = project.write(inPlace, control);
    assertTrue(conclusion.fromScratch() && conclusion.report().isGood() && project.isSaved());
    assertEquals(0, conclusion.verification().reused());
    assertEquals(project.workspace().source().text(), Files.readString(file()));
    assertFalse(project.reload(control));
  }

  @Test
  void aProofOfAFileThatHasChangedSinceIsNotVerified() throws IOException {
    Project project = open(PROGRAM);
    project.apply(STEP, control);
    Files.writeString(file(), PROGRAM + "lemma Wrong() ensures false {}");
    Conclusion conclusion = project.write(Output.NONE, control);
    assertEquals(Report.Outcome.FAILED, conclusion.report().outcome());
    assertEquals(file().toString(), conclusion.changedFile());
  }

  @Test
  void anEditThatDoesNotResolveAndAMisspeltStepChangeNothing() throws IOException {
    Project project = open(PROGRAM);
    TextEdit broken = TextEdit.insert(project.workspace().source(), 0, "const c := nothing\n");
    assertThrows(Rejection.class, () -> project.edit(List.of(broken), control));
    assertThrows(Rejection.class, () -> project.apply("no-such-tactic", control));
    assertFalse(project.undo());
  }

  @ParameterizedTest
  @ValueSource(strings = {"guess", "best-first"})
  void aSearchBuildsOnTheEditsBeforeIt(String strategy) throws IOException {
    Project project = open("");
    project.edit(List.of(TextEdit.insert(project.workspace().source(), 0, LOOP)), control);
    Conclusion proof = project.prove(strategy, AMPLE, Output.NONE, control);
    assertTrue(proof.fromScratch() && proof.report().isGood());
    assertTrue(project.workspace().source().text().contains("invariant"));
  }

  @Test
  void aCancelledSearchChangesNothingAndLeavesNoInterrupt() throws IOException {
    Project project = open(LOOP);
    AtomicReference<Control> own = new AtomicReference<>();
    own.set(
        new Control(
            event -> {
              if (event instanceof CallEvent.Searching) {
                own.get().cancel();
              }
            }));
    Output inPlace = Output.to(new Destination.InPlace());
    assertThrows(
        CancellationException.class, () -> project.prove("guess", AMPLE, inPlace, own.get()));
    assertThrows(CancellationException.class, () -> project.verify(own.get()));
    assertFalse(Thread.currentThread().isInterrupted());
    assertSame(project.original(), project.workspace());
    assertEquals(LOOP, Files.readString(file()));
    assertTrue(project.prove("guess", AMPLE, inPlace, control).report().isGood());
  }

  @Test
  void aVerificationTellsOfEachMemberAndCanBeCancelledAndResumed() throws IOException {
    List<String> told = new CopyOnWriteArrayList<>();
    Project project = open(PROGRAM);
    project.verify(
        new Control(event -> told.add(((CallEvent.Verified) event).member().id().toString())));
    assertEquals(List.of("Other", "Share"), told.stream().sorted().toList());

    AtomicReference<Control> own = new AtomicReference<>();
    own.set(new Control(event -> own.get().cancel()));
    Project second = open(PROGRAM);
    assertThrows(CancellationException.class, () -> second.verify(own.get()));
    assertEquals(1, second.verify(control).goals().size());
  }

  @Test
  void aVersionFromBeforeAReloadThatDroppedAFileCanBeWritten() throws IOException {
    Files.writeString(file(), PROGRAM);
    Path dropped = Files.writeString(folder.resolve("b.dfy"), "lemma B() {}");
    Project project = service.open(Request.of(folder.toString()), control);
    project.apply(STEP, control);
    Files.delete(dropped);
    assertTrue(project.reload(control) && project.undo());
    assertEquals(
        List.of(file()), project.write(Output.to(new Destination.InPlace()), control).written());
  }
}
