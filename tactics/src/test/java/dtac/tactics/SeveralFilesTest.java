package dtac.tactics;

import static java.util.Objects.requireNonNull;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dtac.front.LanguageOptions;
import dtac.front.load.LibraryFile;
import dtac.front.source.Source;
import dtac.mapping.Filter;
import dtac.mapping.Options;
import dtac.mapping.Workspace;
import dtac.tactics.guard.Visibility;
import dtac.tactics.language.Library;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class SeveralFilesTest {
  private static final String LOW =
      """
      module Low {
        method {:private} Get() returns (r: int)
        {
          r := 1;
        }
        lemma Same() { }
      }
      """;
  private static final String HIGH =
      """
      module High {
        import Low
        method Main() {
          var x := Low.Get();
          assert x > 0;
        }
        lemma Same() { }
      }
      """;

  @TempDir Path folder;

  @BeforeEach
  void write() throws IOException {
    Files.writeString(folder.resolve("low.dfy"), LOW);
    Files.writeString(folder.resolve("high.dfy"), HIGH);
    Files.writeString(folder.resolve("main.dfy"), "include \"low.dfy\"\n" + HIGH);
  }

  private Session open(Filter filter, String... roots) {
    Options usual = Options.DEFAULT;
    Options options = new Options(usual.language(), usual.prover(), 1, filter, false, true, true);
    Workspace workspace = Workspace.open(Stream.of(roots).map(folder::resolve).toList(), options);
    return new Session(workspace, Library.standard(), Visibility.AS_MARKED);
  }

  private Source source(Session session, String file) {
    return requireNonNull(session.workspace().source(folder.resolve(file).toString()));
  }

  private String refusal(Session session, String step) {
    return ((Session.Failed) session.apply(step))
        .reason()
        .replace(folder + folder.getFileSystem().getSeparator(), "");
  }

  @Test
  void oneStepEditsTwoFiles() {
    Session session = open(Filter.ROOTS, "high.dfy", "low.dfy");
    Steps.apply(session, "assert-to-post");
    assertEquals(HIGH.replace("    assert x > 0;\n", ""), source(session, "high.dfy").text());
    assertEquals(
        LOW.replace("int)\n", "int)\n    ensures r > 0\n"), source(session, "low.dfy").text());
    assertEquals(List.of(), session.goals());
  }

  @Test
  void aMarkStaysInItsFileWhileAnotherIsEdited() {
    Session session = open(Filter.ROOTS, "high.dfy", "low.dfy");
    Steps.apply(session, "case-I(true)[line(\"high.dfy\", 5)]");
    Steps.apply(session, "assert-I(1 < 2)[line(4), ?meth := Get]");
    Steps.apply(session, "assert-I(2 < 3)[@case2]");
    assertTrue(source(session, "high.dfy").text().contains("} else {\n      assert 2 < 3;\n"));
    assertTrue(
        session
            .textWithMarks(source(session, "low.dfy"))
            .contains("assert 1 < 2; /*@ass*/\n    r := 1;"));
  }

  @Test
  void aPlaceMustSayWhichFileItIsIn() {
    Session session = open(Filter.ROOTS, "high.dfy", "low.dfy");
    assertEquals(
        "the program has several files, so name one, as in line(\"high.dfy\", 4)",
        refusal(session, "assert-I(true)[line(4)]"));
    assertTrue(
        refusal(session, "assert-I(true)[line(\"ow.dfy\", 4)]")
            .startsWith("the program has no file ow.dfy"));
    assertEquals(
        "low.dfy has no line 40", refusal(session, "assert-I(true)[line(\"low.dfy\", 40)]"));
    assertEquals(
        "Same could be High.Same or Low.Same", refusal(session, "post-I(true)[?meth := Same]"));
  }

  @Test
  void onlyWhatIsVerifiedMayBeEdited() {
    String step = "post-I(r > 0)[?meth := Low.Get]";
    assertEquals(
        "Low.Get may not be edited: its file low.dfy is only included, and so is not verified (in post-I)",
        refusal(open(Filter.ROOTS, "main.dfy"), step));
    assertEquals(
        "Low.Get may not be edited: its file low.dfy is a library (in post-I)",
        refusal(
            open(new Filter(true, "", null, List.of(folder.resolve("low.dfy"))), "main.dfy"),
            step));
    Session session = open(new Filter(true, "", null, List.of()), "main.dfy");
    Steps.apply(session, step);
    assertEquals(List.of(), session.goals());
  }

  @Test
  void aStepMayCallALemmaOfALibraryModuleThatIsNotLoadedYet() throws IOException {
    Files.writeString(folder.resolve("client.dfy"), "module Client { import Lib lemma L() { } }");
    String packed = "module Lib { module Facts { lemma Known() { } } }";
    LibraryFile library =
        new LibraryFile(folder.resolve("lib.doo"), packed, LanguageOptions.DEFAULT, true);
    Session session = open(new Filter(false, "", null, List.of(), List.of(library)), "client.dfy");
    Steps.apply(session, "call-I(Lib.Facts.Known)[?meth := L]");
    assertTrue(session.text().contains("Lib.Facts.Known();"));
    assertTrue(refusal(session, "post-I(true)[?meth := Known]").contains("lib.doo is a library"));
  }

  @Test
  void aMemberThatTheFilterLeavesOutMustProveWhatAStepAdds() {
    Session session = open(new Filter(false, "High.", null, List.of()), "high.dfy", "low.dfy");
    Steps.apply(session, "post-I(false)[?meth := Get]");
    assertEquals(
        List.of("Low.Get"),
        session.goals().stream().map(goal -> goal.member().toString()).toList());
    Steps.apply(
        open(new Filter(false, "Low", null, List.of()), "high.dfy", "low.dfy"),
        "post-I(r > 0)[?meth := Get]");
  }

  @Test
  void aLargeProjectGetsStepsForItsFirstGoalsOnly() throws IOException {
    Files.writeString(
        folder.resolve("long.dfy"),
        "// " + "x".repeat(1_000_000) + "\nlemma L() { assert false; }");
    Session session = open(Filter.ROOTS, "high.dfy", "low.dfy", "long.dfy");
    assertEquals(List.of(false, true), session.suggestions().stream().map(List::isEmpty).toList());
    assertEquals(List.of("assert-E[goal(2)]", "contradiction[goal(2)]"), session.suggestions(2));
  }

  @Test
  void theGuardSeesClaimsInOtherFiles() throws IOException {
    Files.writeString(
        folder.resolve("p.dfy"), "module P { ghost predicate {:private} Good() { false } }");
    Files.writeString(
        folder.resolve("q.dfy"), "module Q { import P lemma L() ensures P.Good() { } }");
    String reason =
        refusal(
            open(Filter.ROOTS, "q.dfy", "p.dfy"), "({{ false }} ==> {{ true }})[?meth := Good]");
    assertTrue(
        reason.contains("what Q.L claims or assumes depends on it, at line 1 of p.dfy"), reason);
  }
}
