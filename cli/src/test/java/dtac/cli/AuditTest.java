package dtac.cli;

import static dtac.cli.Run.dtac;
import static dtac.cli.Run.write;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class AuditTest {
  @TempDir Path folder;

  private List<String> findings(String program, Object... options) throws IOException {
    List<Object> arguments =
        new ArrayList<>(List.of("audit", write(folder, "a.dfy", program), "--format", "json"));
    arguments.addAll(List.of(options));
    Run run = dtac(arguments.toArray());
    assertEquals(0, run.exitCode(), run::toString);
    return run.each("assumptions", "line", "kind", "member");
  }

  @Test
  void everyKindOfTrustInADeclarationIsListed() throws IOException {
    assertEquals(
        List.of(
            "1:axiom:A",
            "2:no-body:B",
            "3:extern:C",
            "4:verify-false:D",
            "5:assume:E",
            "6:assume:F",
            "7:bodiless-loop:G",
            "8:bodiless-forall:H",
            "9:only:I",
            "10:selective-checking:J",
            "11:may-not-end:K",
            "12:termination:T"),
        findings(
            """
            lemma {:axiom} A() ensures false
            function B(): int
            method {:extern} C()
            lemma {:verify false} D() {}
            function E(): int { assume false; 0 }
            method F() { var x: int :| assume x < x; }
            method G() { var i := 0; while i < 1 }
            lemma H() { forall i: int ensures i < i }
            lemma I() { assert {:only} true; }
            method {:selective_checking} J() {}
            method K() decreases * {}
            trait {:termination false} T {}
            """));
  }

  @Test
  void aBodyThatOthersSupplyIsNotTrusted() throws IOException {
    String base =
        """
        trait T { function Size(): nat }
        abstract module A { lemma L() ensures 1 < 2 }
        """;
    assertEquals(List.of(), findings(base + "module B refines A { lemma L() {} }"));
    assertEquals(List.of("2:no-body:B.L"), findings(base + "module B refines A {}"));
  }

  @Test
  void includedFilesAndFiltersAreListed() throws IOException {
    write(folder, "b.dfy", "lemma {:axiom} Far()");
    String program = "include \"b.dfy\" lemma Near() {}";
    assertEquals(List.of("0:unverified-file:"), findings(program));
    assertEquals(List.of("1:axiom:Far"), findings(program, "--verify-included-files"));
    assertEquals(List.of("0:filter:"), findings("lemma Near() {}", "--filter-symbol", "Near"));
  }

  @Test
  void aNameInTheTableStaysText() throws IOException {
    Path file = write(folder, "[x](y).dfy", "lemma a_b_c()");
    String table = dtac("audit", file, "--format", "markdown").out();
    assertTrue(table.contains("\\[x\\](y).dfy(1,6) | a\\_b\\_c | no-body |"), table);
  }

  @Test
  void aProgramThatDoesNotResolveGetsItsErrors() throws IOException {
    assertEquals(2, dtac("audit", write(folder, "a.dfy", "lemma L() { M(); }")).exitCode());
  }
}
