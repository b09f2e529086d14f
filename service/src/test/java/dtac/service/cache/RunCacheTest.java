package dtac.service.cache;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dtac.service.Service;
import dtac.service.cache.store.Shelf;
import dtac.service.call.CallEvent;
import dtac.service.call.Control;
import dtac.service.options.Settings;
import dtac.service.plan.Plan;
import dtac.service.plan.Request;
import dtac.service.plan.Share;
import dtac.service.report.Report;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** How much work a run does after each kind of edit. */
class RunCacheTest {
  private static final String BASE =
      """
      module Base {
        function Twice(x: int): int { 2 * x }
        lemma Even(x: int) ensures Twice(x) % 2 == 0 { }
        method Apart(x: int) { assert x > 0; }
      }
      """;
  private static final String CLIENT =
      """
      include "base.dfy"
      module Client {
        import Base
        function ?(): int { 1 }
        method Use() { Base.Even(3); }
        method Other() { assert ?() < 2; }
      }
      """;

  @TempDir Path folder;

  /** What a run has resolved and verified, by simple names, and its report. */
  private record Work(List<String> resolved, List<String> verified, Report report) {}

  @BeforeEach
  void fill() throws IOException {
    Files.writeString(folder.resolve("client.dfy"), CLIENT);
    assertEquals(List.of("Twice", "Even", "Apart", "?", "Use", "Other"), after(BASE).verified);
  }

  @Test
  void nothingIsResolvedIfOnlyCommentsMove() throws IOException {
    assertEquals(List.of(), after(BASE).resolved);
    Work work = after("// moved\n" + BASE);
    assertEquals(List.of(), work.resolved);
    assertEquals(5, work.report.errors().get(0).span().line());
  }

  @Test
  void aBodyCostsItsMemberAndWhatThatNames() throws IOException {
    Work work = after(BASE.replace("{ }", "{ assert x > 1; }"));
    assertEquals(List.of("Twice", "Even"), work.resolved);
    assertEquals(List.of("Even"), work.verified);
    assertEquals(2, work.report.errors().size());
  }

  @Test
  void aFunctionCostsWhatCanSeeIt() throws IOException {
    Work work = after(BASE.replace("2 * x", "3 * x"));
    assertEquals(List.of("Twice", "Even", "Use"), work.resolved);
    assertEquals(work.resolved, work.verified);
  }

  @Test
  void aNameIsFoundHoweverItIsSpelled() throws IOException {
    String odd =
        """
        module Odd {
          function 'a'b(): int { 1 }
          function '''(): int { 1 }
          lemma Quoted() ensures 'a'b() == 1 {}
          lemma Ticks() ensures '''() == 1 {}
          lemma Needs() requires 1 == 1 {}
          method AfterNumber(i: int) { while i < 0x1FNeeds(); }
        }
        """;
    int errors = after(BASE + odd).report.errors().size();
    String edited = odd.replace("{ 1 }", "{ 2 }").replace("1 == 1", "1 == 2");
    assertEquals(errors + 3, after(BASE + edited).report.errors().size());
  }

  @Test
  void aNewDeclarationIsVerifiedAloneInTheWholeProgram() throws IOException {
    Work work = after(BASE.replace("lemma", "lemma New() {}\n  lemma"));
    assertEquals(7, work.resolved.size());
    assertEquals(List.of("New"), work.verified);
  }

  @Test
  void soIsANewFile() throws IOException {
    Path more =
        Files.writeString(
            folder.resolve("more.dfy"), "module More { lemma New() { assert false; } }");
    assertEquals(List.of("New"), after(BASE).verified);
    Files.delete(more);
    Work work = after(BASE);
    assertEquals(List.of(), work.verified);
    assertEquals(1, work.report.errors().size());
  }

  @Test
  void aKnotThatAnEditClosesThroughOtherModulesIsFound() throws IOException {
    Files.writeString(folder.resolve("client.dfy"), CLIENT + KNOT);
    assertEquals(Report.Outcome.FAILED, after(BASE).report.outcome());
    Files.writeString(
        folder.resolve("client.dfy"), CLIENT + KNOT.replace("/*", "").replace("*/", ""));
    Report report = after(BASE).report;
    assertEquals(Report.Outcome.INVALID, report.outcome());
    assertTrue(
        report.errors().get(0).text().contains("finds and applies itself"), report.toString());
  }

  private static final String KNOT =
      """
      module Cells {
        class Cell<T> { var held: T  constructor (x: T) { held := x; } }
        function Run(c: Cell<() ~> int>): int reads c, c.held.reads requires c.held.requires() { c.held() }
      }
      module Tie {
        import opened Cells
        method M(c: Cell<() ~> int>) { /* var f := () reads c, c.held.reads requires c.held.requires() => c.held() + 1; */ }
      }
      """;

  @Test
  void aCycleThatAnEditClosesThroughAnUnnamedOverrideIsFound() throws IOException {
    String heirs =
        """
      module Heirs {
        trait T { lemma Absurd() ensures false decreases 1 }
        class C extends T { lemma Absurd() ensures false decreases 1 { Via(this); } }
        lemma Via(t: T) ensures false { assume {:axiom} false; }
      }
      """;
    assertEquals(1, after(BASE + heirs).report.errors().size());
    assertTrue(
        after(BASE + heirs.replace("assume {:axiom} false;", "t.Absurd();")).report.errors().size()
            > 1);
  }

  @Test
  void aLinkThatLeadsElsewhereIsAnotherProgram() throws IOException {
    Path link = Files.createSymbolicLink(folder.resolve("link.dfy"), folder.resolve("base.dfy"));
    Files.writeString(folder.resolve("client.dfy"), "include \"link.dfy\"\n" + CLIENT);
    assertEquals(Report.Outcome.FAILED, after(BASE).report.outcome());
    Files.delete(link);
    Files.writeString(link, BASE);
    assertEquals(Report.Outcome.INVALID, after(BASE).report.outcome());
  }

  @Test
  void aDamagedEntryIsAMissAndIsReplaced() throws IOException {
    String summary = after(BASE).report.summary();
    List<Path> entries;
    try (Stream<Path> all = Files.walk(folder.resolve("cache").resolve(Shelf.FORMAT))) {
      entries = all.filter(Files::isRegularFile).toList();
    }
    for (Path entry : entries) {
      byte[] bytes = Files.readAllBytes(entry);
      bytes[bytes.length / 2] ^= 1;
      Files.write(entry, bytes);
    }
    Work work = after(BASE);
    assertEquals(6, work.verified.size());
    assertEquals(summary, work.report.summary());
    assertEquals(List.of("Even"), after(BASE.replace("{ }", "{ assert true; }")).verified);
  }

  private Work after(String base) throws IOException {
    Files.writeString(folder.resolve("base.dfy"), base);
    Path cache = folder.resolve("cache");
    List<String> resolved = new ArrayList<>();
    List<String> verified = new ArrayList<>();
    Control control =
        new Control(
            event -> {
              if (event instanceof CallEvent.Verifying begun) {
                begun.version().program().declarations().forEach(id -> resolved.add(id.name()));
                begun.members().forEach(id -> verified.add(id.name()));
              }
            });
    try (Service service = new Service()) {
      Plan plan =
          service.plan(
              new Request(List.of(folder.toString()), Settings.NONE, cache, Request.Reuse.MEMBERS));
      return new Work(
          resolved,
          verified,
          service.verify("it", plan, Share.WHOLE, new RunCache(cache, service.runtime()), control));
    }
  }
}
