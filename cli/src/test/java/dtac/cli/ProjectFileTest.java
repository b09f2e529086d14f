package dtac.cli;

import static dtac.cli.Run.dtac;
import static dtac.cli.Run.write;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dtac.front.load.Fence;
import dtac.service.library.Archives;
import dtac.service.library.StandardLibrary;
import dtac.service.plan.Plan;
import dtac.service.plan.Planner;
import dtac.service.plan.Request;
import dtac.service.project.ProjectFile;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ProjectFileTest {
  @TempDir Path folder;

  private List<String> filesOf(String project) throws IOException {
    for (String name : List.of("a.dfy", "src/b.dfy", "src/old/c.dfy", "src/notes.txt")) {
      write(folder, name, "");
    }
    return ProjectFile.read(write(folder, "dfyconfig.toml", project)).contents().sources().stream()
        .map(file -> folder.relativize(file).toString())
        .toList();
  }

  @Test
  void takesEveryDafnyFileByDefault() throws IOException {
    assertEquals(List.of("a.dfy", "src/b.dfy", "src/old/c.dfy"), filesOf(""));
  }

  @Test
  void severalProjectsFormOneProgram() throws IOException {
    Path a = write(folder, "one/a.dfy", "");
    Path b = write(folder, "two/b.dfy", "");
    Path one = write(folder, "one/dfyconfig.toml", "[options]\ncores = 1\nerror-limit = 2");
    Path two = write(folder, "two/dfyconfig.toml", "[options]\nerror-limit = 3");
    Plan plan =
        Planner.plan(
            Request.of(one.toString(), two.toString()),
            new StandardLibrary(Map.of()),
            new Archives(),
            Fence.NONE);
    assertEquals(List.of(a, b), plan.roots());
    assertEquals("1", plan.settings().get("cores"));
    assertEquals("3", plan.settings().get("error-limit"));
  }

  @Test
  void followsIncludesAndExcludes() throws IOException {
    assertEquals(List.of("src/b.dfy"), filesOf("includes = ['src/*.dfy']"));
    assertEquals(
        List.of("a.dfy", "src/b.dfy"),
        filesOf("includes = ['src/**/*.dfy', './a.dfy']\nexcludes = ['**/old/*']"));
  }

  @Test
  void overridesItsBase() throws IOException {
    write(folder, "lib/a.dfy", "");
    write(folder, "lib/base.toml", "includes = ['*.dfy']\n[options]\ncores = 1\nerror-limit = 2");
    Path project = write(folder, "p.toml", "base = 'lib/base.toml'\n[options]\nerror-limit = 3");
    ProjectFile read = ProjectFile.read(project);
    assertEquals(List.of(folder.resolve("lib/a.dfy")), read.contents().sources());
    assertEquals(
        Map.of("cores", List.of("1"), "error-limit", List.of("3")), read.settings().values());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
          includes = ['A.DFY', 'SRC/*.dfy']                   | a.dfy src/b.dfy
          includes = ['**.dfy']                               | a.dfy src/b.dfy src/old/c.dfy
          includes = ['src/']                                 | src/b.dfy src/old/c.dfy
          includes = ['src/**']                               | src/b.dfy src/old/c.dfy
          includes = ['src/*']                                | src/b.dfy
          includes = ['src\\old\\*.dfy']                  | src/old/c.dfy
          includes = ['s*c/o*/c.*']                           | src/old/c.dfy
          includes = ['src/../a.dfy', '?.dfy', '[ab].dfy']    | a.dfy
          includes = ['a.dfy', 'src']                         | a.dfy
          includes = ['**/*.dfyi', '**/[v2]/*.dfy']           | ""
          excludes = ['**/old']                               | a.dfy src/b.dfy
          excludes = ['src']                                  | a.dfy
          excludes = ['src/*']                                | a.dfy
          excludes = ['*.dfy']                                | src/b.dfy src/old/c.dfy
          """)
  void readsPatternsAsDafnyDoes(String project, String files) throws IOException {
    assertEquals(files, String.join(" ", filesOf(project)));
  }

  @Test
  void findsOtherSpellingsOfSources() throws IOException {
    write(folder, "x/[v2]/d.dfy", "");
    write(folder, "x/e.dfyi", "");
    assertEquals(
        List.of("x/[v2]/d.dfy", "x/e.dfyi"), filesOf("includes = ['**/*.dfyi', '**/[v2]/*.dfy']"));
  }

  @Test
  void followsLinksToFoldersAndEndsTheirLoops() throws IOException {
    write(folder, "common/bad.dfy", "lemma Bad() ensures false {}");
    Path project = write(folder, "p/dfyconfig.toml", "");
    Files.createSymbolicLink(folder.resolve("p/linked"), Path.of("../common"));
    Files.createSymbolicLink(folder.resolve("p/loop"), Path.of("."));
    assertEquals(
        List.of(folder.resolve("p/linked/bad.dfy")),
        ProjectFile.read(project).contents().sources());
    assertEquals(4, dtac("verify", folder.resolve("p")).exitCode());
  }

  @Test
  void keepsTheExcludesOfItsBaseUnlessItIncludesTheVerySame() throws IOException {
    write(folder, "base.toml", "excludes = ['src/old/*.dfy']");
    assertEquals(List.of("a.dfy", "src/b.dfy"), filesOf("base = 'base.toml'"));
    assertEquals(
        List.of("src/old/c.dfy"), filesOf("base = 'base.toml'\nincludes = ['src/old/*.dfy']"));
  }

  @Test
  void warnsOfWhatMatchesNothingWithoutFailing() throws IOException {
    write(folder, "src/a.dfy", "lemma L() {}");
    Path project =
        write(
            folder,
            "dfyconfig.toml",
            "includes = ['src/*.dfy', 'src']\nexcludes = ['old']\n[options]\ncorse = 1");
    Run run =
        dtac("verify", "--format=json", "--allow-warnings=false", "--filter-symbol=Q", project);
    assertEquals(0, run.exitCode());
    assertEquals(
        List.of(
            project + "(4,0): 'corse' is not an option of Dafny's; did you mean cores?",
            project
                + "(1,0): the pattern 'src' matches no Dafny file; for the files of that folder, write src/**/*.dfy",
            project + "(2,0): the pattern 'old' excludes nothing",
            "--filter-symbol Q matches nothing that is to be verified"),
        run.each("warnings", "message"));
    assertTrue(dtac("goals", project).err().contains("'old' excludes nothing"));
  }

  @Test
  void findsTheNearestProjectThatHasTheFile() throws IOException {
    Path good = write(folder, "src/good.dfy", "lemma Good() {}");
    write(folder, "src/dfyconfig.toml", "includes = ['other.dfy']");
    write(folder, "bad.dfy", "lemma Bad() ensures false {}");
    assertEquals(0, dtac("verify", "--find-project", good).exitCode());
    write(folder, "dfyconfig.toml", "");
    assertEquals(4, dtac("verify", "--find-project", good).exitCode());
    assertEquals(0, dtac("verify", good).exitCode());
  }

  @Test
  void mayChooseAnyFunctionSyntax() throws IOException {
    write(folder, "a.dfy", "predicate P() { true }\nmethod M() { print P(); }");
    for (String syntax :
        List.of(
            "3",
            "4",
            "migration3to4",
            "experimentalDefaultGhost",
            "experimentalDefaultCompiled",
            "experimentalPredicateAlwaysGhost")) {
      Path project =
          write(folder, "dfyconfig.toml", "[options]\nfunction-syntax = '" + syntax + "'");
      assertEquals(
          syntax.equals("4") || syntax.endsWith("Compiled") ? 0 : 2,
          dtac("resolve", project).exitCode(),
          syntax);
    }
  }

  @Test
  void mayGiveOnlyOptions() throws IOException {
    Path file = write(folder, "a.dfy", "function method F(): int { 1 }");
    Path project = write(folder, "dfyconfig.toml", "includes = []\n[options]\nfunction-syntax = 3");
    assertEquals(0, dtac("resolve", project, file).exitCode());
    assertEquals(1, dtac("resolve", project).exitCode());
    assertEquals(0, dtac("resolve", project, project, file).exitCode());
  }

  @Test
  void yieldsToTheCommandLine() throws IOException {
    write(folder, "a.dfy", "function method F(): int { 1 }\nfunction G(): int { 2 }");
    write(folder, "b.dfy", "method M() { print G(); }");
    Path project = write(folder, "dfyconfig.toml", "[options]\nfunction-syntax = 3\ntarget = 'cs'");
    assertEquals(2, dtac("resolve", project).exitCode());
    assertEquals(0, dtac("resolve", "--function-syntax:4", project).exitCode());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
          includes = [                         | dfyconfig.toml(1,
          includes = 3                         | includes
          include = []                         | unknown key 'include'
          includes = ['none/*.dfy']            | has no .dfy file
          base = 'dfyconfig.toml'              | is its own base
          base = 'gone.toml'                   | gone.toml not found
          options = { library = ['x.doo'] }    | x.doo not found
          options = { cache = 'x' }            | only the command line
          options = { referrers = true }       | does not have the option --referrers
          options = { allow-warnings = 'yes' } | toml(1,12): --allow-warnings takes true or false
          """)
  void badProjectIsExplained(String project, String explanation) throws IOException {
    write(folder, "a.dfy", "");
    Run run = dtac("verify", write(folder, "dfyconfig.toml", project));
    assertEquals(1, run.exitCode());
    assertTrue(run.err().contains(explanation), run.err());
  }
}
