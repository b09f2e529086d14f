package dtac.cli;

import static dtac.cli.Run.dtac;
import static dtac.cli.Run.example;
import static dtac.cli.Run.write;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class VerifyTest {
  private static final String GOOD = "method Good(x: nat) { assert x + 1 > 0; }\n";
  private static final String BAD = "method Bad(x: int) { assert x > 0; }\n";

  @TempDir Path folder;

  @Test
  void provedSaferVerifies() {
    Run run = dtac("verify", example("safer-proved.dfy"));
    assertEquals(0, run.exitCode(), run.out());
    assertTrue(run.out().endsWith(" verified, 0 errors\n"), run.out());
  }

  @Test
  void saferFailsOnDafnysLines() {
    Run run = dtac("verify", "--format", "json", example("safer.dfy"));
    assertEquals(4, run.exitCode());
    assertEquals("failed", run.verdict());
    assertEquals(
        List.of("29", "65", "70", "82", "83", "84", "91", "113"),
        run.each("errors", "line").stream().distinct().toList());
  }

  @Test
  void textHasDafnysForm() {
    Path file = example("lemma-length.dfy");
    assertEquals(
        """
        FILE(13,0): Error: a postcondition could not be proved on this return path
           |
        13 | {
           | ^

        FILE(12,10): Related location: this is the postcondition that could not be proved
           |
        12 |   ensures exists xs :: length(xs) == n
           |           ^^^^^^^^^^^^^^^^^^^^^^^^^^^^

        Dafny program verifier finished with N verified, 1 error
        """,
        dtac("verify", "--color=never", file)
            .out()
            .replace(file.toString(), "FILE")
            .replaceAll("\\d+ verified", "N verified"));
  }

  @Test
  void jsonHasKindsAndRelatedPlaces() {
    Run run = dtac("verify", "--format=json", example("lemma-length.dfy"));
    assertEquals(List.of("13:0:postcondition"), run.each("errors", "line", "column", "kind"));
    assertTrue(run.out().contains("\"line\":12,\"column\":10,\"message\":\"this is the post"));
  }

  @Test
  void colourAndSnippetsCanBeChosen() throws IOException {
    Path file = write(folder, "a.dfy", BAD);
    assertTrue(dtac("verify", "--color=always", file).out().contains("\033[1;31mError:\033[0m"));
    assertFalse(dtac("verify", "--show-snippets:false", file).out().contains("^"));
  }

  @Test
  void resolveDoesNotVerify() throws IOException {
    Run run = dtac("resolve", "--format=json", write(folder, "a.dfy", BAD));
    assertEquals(0, run.exitCode());
    assertEquals("resolved", run.verdict());
  }

  @Test
  void includedFilesAreVerifiedOnlyOnRequest() throws IOException {
    Path library = write(folder, "library.dfy", BAD);
    Path main = write(folder, "main.dfy", "include \"library.dfy\"\n" + GOOD);
    assertEquals(0, dtac("verify", main).exitCode());
    assertEquals(4, dtac("verify", "--verify-included-files", main).exitCode());
    assertEquals(4, dtac("verify", main, library).exitCode());
  }

  @Test
  void filterChoosesMembers() throws IOException {
    Path file = write(folder, "a.dfy", GOOD + BAD);
    assertEquals(0, dtac("verify", "--filter-symbol", "Goo", file).exitCode());
    assertEquals(4, dtac("verify", "--filter-symbol", "Bad.", file).exitCode());
  }

  @Test
  void errorLimitHoldsUnlessChecksAreIsolated() throws IOException {
    String three = "method M(x: int) { assert x > 0; assert x > 1; assert x > 2; }";
    Path file = write(folder, "a.dfy", three);
    assertEquals(3, errors(file, "--error-limit=0"));
    assertEquals(2, errors(file, "--error-limit=2"));
    Run isolated = dtac("verify", "--format=json", "--error-limit=1", "--isolate-assertions", file);
    assertEquals(3, isolated.each("errors", "line").size());
  }

  private static int errors(Path file, String option) {
    return dtac("verify", "--format=json", option, file).each("errors", "line").size();
  }

  @Test
  void runningOutOfResourcesIsAFailure() throws IOException {
    Run run = dtac("verify", "--resource-limit=1", write(folder, "a.dfy", GOOD));
    assertEquals(4, run.exitCode());
    assertTrue(run.out().contains("0 errors, 1 time out"), run.out());
  }

  @Test
  void warningsFailOnlyOnRequest() throws IOException {
    Path file = write(folder, "a.dfy", "method M(x: int) requires x > 0; { }");
    assertEquals(0, dtac("verify", file).exitCode());
    assertEquals(2, dtac("verify", "--allow-warnings=false", file).exitCode());
  }

  @Test
  void dialectOneMakesReferencesNullable() throws IOException {
    Path file = write(folder, "a.dfy", "method M(a: array<int>) { var n := a.Length; }");
    assertEquals(0, dtac("verify", file).exitCode());
    assertEquals(4, dtac("verify", "--dialect", "1", file).exitCode());
  }

  @Test
  void eachFileIsAProgramOfItsOwn() throws IOException {
    write(folder, "a.dfy", GOOD);
    write(folder, "b b.dfy", GOOD + BAD);
    write(folder, "deeper/c.DFY", "method {");
    Run run = dtac("verify", "--each", "--format=json", folder, folder.resolve("missing.dfy"));
    Map<String, String> verdicts = new TreeMap<>();
    run.jsonLines()
        .forEach(
            line ->
                verdicts.put(
                    Path.of(line.get("file").getAsString()).getFileName().toString(),
                    line.get("verdict").getAsString()));
    assertEquals(
        "{a.dfy=verified, b b.dfy=failed, c.DFY=invalid, missing.dfy=invalid}",
        verdicts.toString());
    assertEquals(1, run.exitCode());
  }

  @Test
  void eachPassesItsOptionsOn() throws IOException {
    Path file = write(folder, "a.dfy", GOOD + BAD);
    Run run = dtac("verify", "--each", "--color=never", "--filter-symbol=Good", file);
    assertEquals(new Run(0, file + ": verified\n", ""), run);
  }

  @Test
  void goalsHaveMembersAndProperties() throws IOException {
    Path file = write(folder, "a.dfy", "method Share(n: int) { var each := 6 / (n - 1); }");
    Run run = dtac("goals", "--format=json", file);
    assertEquals(0, run.exitCode());
    assertEquals(
        List.of("Share:zero-divisor:n - 1 != 0"), run.each("goals", "member", "kind", "property"));
    assertTrue(dtac("goals", "--color=never", file).out().contains("  to prove: n - 1 != 0\n"));
  }

  @Test
  void emitPrintsBoogieOrSmtLib() throws IOException {
    Path file = write(folder, "a.dfy", BAD);
    assertTrue(dtac("emit", "--boogie", file).out().contains("procedure "));
    assertTrue(dtac("emit", "--smt", file).out().contains("(check-sat)"));
    assertEquals(1, dtac("emit", file).exitCode());
  }
}
