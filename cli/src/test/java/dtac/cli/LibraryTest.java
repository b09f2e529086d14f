package dtac.cli;

import static dtac.cli.Run.dtac;
import static dtac.cli.Run.write;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class LibraryTest {
  private static final String BIG =
      "module Lib {\n  lemma Big(x: int)\n    requires x > 0\n    ensures x > 9 {}\n}\n";

  @TempDir Path folder;

  private Path client(String body) throws IOException {
    return write(folder, "app/a.dfy", "lemma Use(x: int) " + body);
  }

  private Path doo(String options, String program) throws IOException {
    return DooFixtures.doo(folder.resolve("lib.doo"), options, program);
  }

  @Test
  void anArchiveIsTrustedAndItsPositionsAreShown() throws IOException {
    Path library = doo("", BIG);
    Path right = client("requires x > 0 ensures x > 9 { Lib.Big(x); }");
    assertEquals(
        0,
        dtac(
                "verify",
                "--allow-warnings=false",
                "--verify-included-files",
                right,
                "--library",
                library)
            .exitCode());
    assertEquals(0, dtac("verify", right, library).exitCode());
    Run wrong = dtac("verify", "--color=never", client("{ Lib.Big(x); }"), "--library", library);
    assertEquals(4, wrong.exitCode());
    assertTrue(wrong.out().contains("lib.doo(3,15): Related location"), wrong.out());
  }

  @Test
  void aLibraryKeepsItsOwnOptions() throws IOException {
    String program = "module Lib { function F(): int { 1 } }";
    Path client = write(folder, "a.dfy", "method M() { print Lib.F(); }");
    assertEquals(
        2, dtac("resolve", client, "--library", doo("function-syntax = '3'", program)).exitCode());
    assertEquals(
        0,
        dtac("resolve", "--function-syntax=3", client, "--library", doo("", program)).exitCode());
    write(folder, "lib/l.dfy", "include \"../part.dfy\"");
    write(folder, "part.dfy", program);
    Path project = write(folder, "lib/dfyconfig.toml", "[options]\nfunction-syntax = 3");
    assertEquals(2, dtac("resolve", client, "--library", project).exitCode());
  }

  @Test
  void optionsFollowTheFileAndNotTheModuleTree() throws IOException {
    Path library =
        doo(
            "function-syntax = '3'",
            """
        function F(): int { 1 }
        function method G(): int { 1 }
        module Lib {}
        module App.Util { function H(): int { 1 } }
        """);
    Path client =
        write(
            folder,
            "a.dfy",
            """
        method A() { print F(); }
        method B() { print G(); }
        module Lib.Own { function X(): int { 1 } method C() { print X(); } }
        module App { method D() { print Util.H(); } }
        """);
    assertEquals(
        List.of("1", "4"),
        dtac("resolve", "--format=json", client, "--library", library)
            .each("errors", "line")
            .stream()
            .sorted()
            .toList());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          unicode-char = false             | --cores=1                   | 1
          unicode-char = false             | --unicode-char=false        | 0
          unicode-char = true              | --unicode-char=false        | 1
          allow-axioms = true              | --cores=1                   | 1
          allow-axioms = true              | --allow-axioms              | 0
          allow-axioms = false             | --allow-axioms              | 0
          relax-definite-assignment = true | --cores=1                   | 1
          standard-libraries = true        | --cores=1                   | 1
          enforce-determinism = false      | --enforce-determinism       | 1
          enforce-determinism = true       | --cores=1                   | 0
          track-print-effects = false      | --track-print-effects       | 1
          allow-warnings = true            | --allow-warnings=false      | 2
          allow-warnings = true            | --cores=1                   | 0
          """)
  void optionsMustAgree(String built, String given, int exitCode) throws IOException {
    Run run = dtac("resolve", given, client("{}"), "--library", doo(built, BIG));
    assertEquals(exitCode, run.exitCode(), run.err());
    assertEquals(exitCode != 0, (run.out() + run.err()).contains("is set locally to"));
  }

  private void assertRefused(Path library, String reason) throws IOException {
    Run run = dtac("verify", client("{}"), "--library", library);
    assertEquals(1, run.exitCode());
    assertTrue(run.err().contains(reason), run.err());
  }

  @Test
  void aBadArchiveIsRefused() throws IOException {
    Path file = folder.resolve("lib.doo");
    assertRefused(write(folder, "lib.doo", "module M {}"), "no .doo file");
    assertRefused(DooFixtures.zip(file, Map.of("program", BIG)), "no entry 'manifest.toml'");
    assertRefused(
        DooFixtures.zip(file, Map.of("manifest.toml", "dafny_version = '4.9.1.0'")),
        "built with Dafny 4.9.1.0");
    assertRefused(doo("= 3", BIG), "manifest.toml(3,");
    assertRefused(doo("", " ".repeat(17 << 20)), "unpacks to more than 16 MiB");
    byte[] whole = Files.readAllBytes(doo("", BIG));
    assertRefused(Files.write(file, Arrays.copyOf(whole, whole.length / 2)), "damaged");
  }

  @Test
  void noDamageToAnArchivePassesForAnotherProgram() throws IOException {
    byte[] whole = Files.readAllBytes(doo("", BIG));
    Path client = client("{ Lib.Big(1); }");
    for (int i = 0; i < whole.length; i += 3) {
      byte[] damaged = whole.clone();
      damaged[i] ^= 0x14;
      Run run =
          dtac("resolve", client, "--library", Files.write(folder.resolve("bad.doo"), damaged));
      assertTrue(run.exitCode() <= 1, i + ": " + run);
    }
  }

  @Test
  void aProjectIsVerifiedFirst() throws IOException {
    write(folder, "lib/l.dfy", BIG);
    write(folder, "lib/dfyconfig.toml", "[options]\nfilter-symbol = 'Other'");
    client("ensures 1 > 9 { Lib.Big(1); }");
    Path app =
        write(folder, "app/dfyconfig.toml", "[options]\nlibrary = ['../lib/dfyconfig.toml']");
    Run run = dtac("verify", "--format=json", "--filter-symbol=Use", app);
    assertEquals(1, run.exitCode());
    assertEquals(List.of("4:postcondition", "0:input"), run.each("errors", "line", "kind"));
    assertEquals(1, dtac("verify", "--each", app).exitCode());
    for (String command : List.of("prove", "goals", "map")) {
      assertTrue(dtac(command, app).err().contains("does not verify"), command);
    }
    assertEquals(0, dtac("resolve", app).exitCode());
    assertEquals(0, dtac("verify", "--dont-verify-dependencies", app).exitCode());
  }

  @Test
  void theLibrariesOfALibraryAreVerifiedToo() throws IOException {
    write(folder, "deep/d.dfy", BIG);
    write(folder, "deep/dfyconfig.toml", "");
    write(folder, "lib/l.dfy", "");
    Path library =
        write(folder, "lib/dfyconfig.toml", "[options]\nlibrary = ['../deep/dfyconfig.toml']");
    assertEquals(1, dtac("verify", client("{}"), "--library", library).exitCode());
    write(folder, "deep/d.dfy", "");
    assertEquals(0, dtac("verify", client("{}"), "--library", library).exitCode());
    write(folder, "deep/dfyconfig.toml", "[options]\nlibrary = ['../lib/dfyconfig.toml']");
    assertRefused(library, "is its own library");
  }

  @Test
  void theCommandLineAddsToTheLibrariesOfAProject() throws IOException {
    write(folder, "one.dfy", "lemma One() {}");
    String more =
        write(folder, "two.dfy", "lemma Two() {}")
            + ","
            + write(folder, "three.dfy", "lemma Three() {}");
    client("{ One(); Two(); Three(); }");
    Path app = write(folder, "app/dfyconfig.toml", "[options]\nlibrary = ['../one.dfy']");
    assertEquals(0, dtac("verify", app, "--library", more).exitCode());
    assertEquals(2, dtac("verify", app, "--library", more, "--allow-warnings=false").exitCode());
    assertEquals(
        0,
        dtac(
                "verify",
                app,
                "--library",
                more,
                "--allow-warnings=false",
                "--dont-verify-dependencies")
            .exitCode());
  }

  @Test
  void aProofMayUseAnArchiveButNotEditIt() throws IOException {
    Path library = doo("", BIG);
    byte[] before = Files.readAllBytes(library);
    Path client =
        write(
            folder,
            "a.dfy",
            "method M(n: nat) returns (i: int) ensures i == n { Lib.Big(1); i := 0; while i < n { i := i + 1; } }");
    assertEquals(
        0,
        dtac("prove", "--in-place", "--verify-included-files", client, "--library", library)
            .exitCode());
    assertEquals(0, dtac("verify", client, "--library", library).exitCode());
    assertTrue(Arrays.equals(before, Files.readAllBytes(library)));
  }
}
