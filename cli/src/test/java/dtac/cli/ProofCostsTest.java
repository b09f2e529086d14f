package dtac.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.google.gson.JsonObject;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ProofCostsTest {
  private static final String SQUARES =
      """
      function Pow(b: int, e: nat): int { if e == 0 then 1 else b * Pow(b, e - 1) }

      lemma PowSquare(x: int, k: nat)
        ensures Pow(x * x, k) == Pow(x, 2 * k)
      {
        if k > 0 {
          PowSquare(x, k - 1);
        }
      }
      """;

  private static final String LOOP =
      """
      function f(x: int): int
      lemma Loop(x: int)
        requires forall y {:trigger f(y)} :: f(y) < f(y + 1)
        ensures f(x) == 0
      {
      }
      """;

  @TempDir Path folder;

  @Test
  void profileNamesAMatchingLoopByItsPlace() throws IOException {
    Path file = Run.write(folder, "a.dfy", LOOP);
    Run run = Run.dtac("profile", file);
    assertEquals(0, run.exitCode());
    assertTrue(run.out().matches("(?s).*Matching loops.*a.dfy\\(3,11\\): forall y .*"), run.out());
    JsonObject member =
        Run.dtac("profile", file, "--format", "json")
            .json()
            .getAsJsonArray("members")
            .get(0)
            .getAsJsonObject();
    assertFalse(member.get("proved").getAsBoolean());
    assertEquals(
        "written",
        member.getAsJsonArray("quantifiers").get(0).getAsJsonObject().get("kind").getAsString());
    assertEquals(1, member.getAsJsonArray("loops").size());
  }

  @Test
  void profileListsTheCostliestMembersFirst() throws IOException {
    Path file = Run.write(folder, "a.dfy", SQUARES);
    assertEquals(
        List.of("PowSquare", "Pow"),
        Run.dtac("profile", file, "--format", "json").each("members", "member"));
    assertEquals(
        List.of("PowSquare"),
        Run.dtac("profile", file, "--format", "json", "--top", 1).each("members", "member"));
  }

  @Test
  void theSolverWritesNothingToTheProcessStreams() throws IOException, InterruptedException {
    Path file = Run.write(folder, "a.dfy", LOOP);
    Process process =
        new ProcessBuilder(Run.command("profile", file, "--format", "json"))
            .redirectErrorStream(true)
            .start();
    List<String> lines =
        new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8)
            .lines()
            .toList();
    assertEquals(0, process.waitFor());
    assertEquals(1, lines.size(), lines::toString);
  }

  @Test
  void stabilizeOffersARemedyAndWritesItOnlyIfAsked() throws IOException {
    Path file = Run.write(folder, "a.dfy", SQUARES);
    Run offer = Run.dtac("stabilize", file, "--resource-limit", 100_000);
    assertEquals(0, offer.exitCode());
    assertTrue(
        offer.out().contains("  write {:induction false}\n  then proved under 5 of 5 seeds"),
        offer.out());
    assertEquals(SQUARES, Files.readString(file));

    Run applied =
        Run.dtac("stabilize", file, "--resource-limit", 100_000, "--in-place", "--format", "json");
    assertEquals(List.of("PowSquare"), applied.each("brittle", "member"));
    assertEquals("verified", applied.verdict());
    assertEquals(SQUARES.replace("lemma ", "lemma {:induction false} "), Files.readString(file));
    assertEquals(
        List.of(), Run.dtac("stabilize", file, "--format", "json").each("brittle", "member"));
  }

  @Test
  void aWrongMemberIsNotBrittleAndStaysOpen() throws IOException {
    Run run =
        Run.dtac("stabilize", Run.write(folder, "a.dfy", "lemma Wrong(x: int) ensures x > 0 {}"));
    assertEquals(4, run.exitCode());
    assertTrue(run.out().contains("0 brittle.\nWrong is proved under no seed."), run.out());
  }

  @Test
  void saysWhenTheTimeRanOut() throws IOException {
    Run run =
        Run.dtac(
            "stabilize", Run.write(folder, "a.dfy", SQUARES), "--budget", 0, "--format", "json");
    assertFalse(run.json().get("complete").getAsBoolean());
  }

  @Test
  void refusesBadInput() throws IOException {
    Path file = Run.write(folder, "a.dfy", SQUARES);
    assertEquals(1, Run.dtac("stabilize", file, "--seeds", 1).exitCode());
    assertEquals(1, Run.dtac("profile", file, "--top", 0).exitCode());
    Path broken = Run.write(folder, "b.dfy", "lemma {");
    assertEquals(2, Run.dtac("stabilize", broken).exitCode());
    assertEquals(2, Run.dtac("profile", broken).exitCode());
  }
}
