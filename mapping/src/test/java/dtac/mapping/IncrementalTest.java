package dtac.mapping;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dtac.front.typed.Id;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** After any edits, a workspace says what a fresh one says of the same text. */
class IncrementalTest {
  /** Each line has alternatives, between bars; the first ones make a program that verifies. */
  private static final String PROGRAM =
      """
       | // heading | /* one /* two */ */ | /* open
      module A { const K := 1 } module B { const K := 2 }
      import opened A | import opened B | import A |
      type Small = int | type Small = nat
      const Limit := 10 | const Limit := -1 | const Bound := 10 |
      function F(x: int): int | function F(y: int): int | ghost function F(x: int): int | opaque function F(x: int): int
       | requires x > 0 | requires x > 0; | ensures F(x) > x | reads {}
      { x + K } | { x - 1 } | { 1 / x } | { if x > 0 then F(x - 1) + 1 else 1 } | { G(x) } | { x + } | | { true }
       | // between | lemma New() { assert false; } | }
      function G(x: int): int { | function H(x: int): int {
        F(x) + 1 | x + 2 | F(x + 1) | var f: int -> int := F; f(x) + 1 | G(x)
      }
      lemma L(n: nat)
       | requires n > 0 | decreases n
        ensures G(n) > n | ensures G(n) > n + Limit | ensures false | ensures G(n) > n ensures n < 0 |
      { } | { L(n); } | { if n > 0 { L(n - 1); } } | { Other(n); } | { assume false; } | | { // }
      lemma Other(n: nat) { } | lemma Other(n: nat) ensures false { L(n); }
      class C {
        var v: int | var v: nat | const v: int
        method Set(s: Small)
          modifies this | | modifies this decreases *
          ensures v == s | ensures v > s | requires s > 5 ensures v == s |
        { v := s; } | { v := s - 1; } | { ghost var g := s; v := g; } | { v := s; assert v < Limit; } | { Set(s); }
      }
      method Main(c: C) modifies c {
         | // note | assert F(1) > 1; | L(0); | var u: int; print u; | assume {:axiom} false;
        c.Set(3); | c.Set(-3); | c.Set(true); |
        assert c.v == 3; | assert c.v == Limit; | L(3); assert G(3) > 3; |
      }
      """;

  private final List<String[]> lines = PROGRAM.lines().map(line -> line.split("\\|", -1)).toList();

  @Test
  void overRandomEdits() {
    Random random = new Random(5);
    int[] chosen = new int[lines.size()];
    Workspace workspace = Workspace.of("test.dfy", text(chosen), Options.DEFAULT);
    assertTrue(workspace.verify().isVerified());
    int inPlace = 0;
    int resolved = 0;
    for (int round = 0; round < 400; round++) {
      int[] next = chosen.clone();
      for (int changes = 1 + random.nextInt(4) / 3; changes > 0; changes--) {
        int line = random.nextInt(next.length);
        next[line] = random.nextInt(3) == 0 ? 0 : random.nextInt(lines.get(line).length);
      }
      Workspace before = workspace;
      workspace = workspace.withText(text(next));
      // Some versions are never looked at, and most broken ones are mended at once.
      if (random.nextInt(6) > 0) {
        assertEquals(answers(workspace.fresh()), answers(workspace), text(next));
      }
      if (workspace.fresh().isResolved()) {
        chosen = next;
        resolved++;
        inPlace += before.isResolved() && workspace.changedSince(before) != null ? 1 : 0;
      }
    }
    assertTrue(
        resolved > 200 && inPlace > 100, resolved + " resolved, " + inPlace + " of them in place");
  }

  @Test
  void anEditInsideAMemberResolvesThatMemberAlone() {
    Workspace before = Workspace.of("test.dfy", text(new int[lines.size()]), Options.DEFAULT);
    Workspace after = before.withText(before.source().text().replace("v := s;", "v := s + 0;"));
    assertEquals(Set.of(new Id("", "C", "Set")), after.changedSince(before).keySet());
    assertEquals(
        Map.of(), before.withText(before.source().text() + "// note").changedSince(before));
  }

  @Test
  void aNewTextThatChangesSeveralMembersResolvesThoseAlone() {
    Workspace before = Workspace.of("test.dfy", text(new int[lines.size()]), Options.DEFAULT);
    Workspace after =
        before.withText(
            before.source().text().replace("x + K", "K + x").replace("c.Set(3)", "c.Set(1 + 2)"));
    assertEquals(
        Set.of(new Id("", "", "F"), new Id("", "", "Main")), after.changedSince(before).keySet());
    assertTrue(after.verify().isVerified());
  }

  @Test
  void anEditToAnIncludedFileReachesItsUsersAlone(@TempDir Path folder) throws IOException {
    Path library = Files.writeString(folder.resolve("library.dfy"), "function F(): int { 1 }");
    Path main =
        Files.writeString(
            folder.resolve("main.dfy"),
            "include \"library.dfy\"\nlemma A() { assert F() == 1; }\nlemma B() { assert 1 < 2; }");
    Workspace before = Workspace.open(List.of(main), Options.DEFAULT);
    assertTrue(before.verify().isVerified());
    Files.writeString(library, "function F(): int { 2 }");
    Workspace after = before.reload();
    assertEquals(Set.of(new Id("", "", "F")), after.changedSince(before).keySet());
    assertEquals(List.of(new Id("", "", "A")), after.verify().loweredMembers());
    assertEquals(2, after.goals().get(0).span().line());
  }

  @Test
  void onlyAStepKeepsTheCallersOfAMethodThatPromisesMore() {
    Workspace before =
        Checks.open(
            "method A() returns (r: int) ensures r > 0 { r := 5; }\nmethod B() { var x := A(); assert x > 0; }");
    assertTrue(before.verify().isVerified());
    List<TextEdit> more =
        List.of(
            TextEdit.insert(
                before.source(), before.source().text().indexOf('{'), "ensures r > 1 "));
    Id callee = new Id("", "", "A");
    assertEquals(List.of(callee), before.step(more).verify().loweredMembers());
    assertEquals(List.of(callee, new Id("", "", "B")), before.edit(more).verify().loweredMembers());
    Workspace weaker =
        before.step(
            List.of(
                TextEdit.insert(before.source(), before.source().text().indexOf('{'), "|| true ")));
    assertEquals(2, weaker.goals().get(0).span().line());
  }

  private String text(int[] chosen) {
    return IntStream.range(0, chosen.length)
        .mapToObj(line -> lines.get(line)[chosen[line]])
        .collect(Collectors.joining("\n"));
  }

  private static Set<String> answers(Workspace workspace) {
    Set<String> all = new TreeSet<>();
    workspace.diagnostics().forEach(found -> all.add(found.span() + found.message()));
    if (workspace.isResolved()) {
      for (Goal goal : workspace.goals()) {
        assertTrue(workspace.sources().contains(goal.span().source()));
        all.add(
            goal
                + " "
                + goal.span().text()
                + " "
                + goal.property()
                + " "
                + goal.obligation().related());
      }
      all.add("verified: " + workspace.verify().isVerified());
      workspace.members().forEach(id -> all.add(workspace.program().declaration(id).span().text()));
    }
    return all;
  }
}
