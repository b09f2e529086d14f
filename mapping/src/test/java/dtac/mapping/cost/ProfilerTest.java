package dtac.mapping.cost;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dtac.front.typed.Id;
import dtac.mapping.Checks;
import dtac.mapping.Workspace;
import dtac.mapping.prove.ProverOptions;
import dtac.mapping.prove.Verdict;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class ProfilerTest {
  private static MemberProfile profile(String program, String name) {
    Workspace version = Checks.open(program).under(new ProverOptions(200_000, 0, 5));
    Id member = version.named(name);
    return new Profiler(version)
        .of(member, new SeedRuns(version, member).run(0, Long.MAX_VALUE), 20);
  }

  private static List<String> names(Stream<QuantifierSite> sites) {
    return sites.map(site -> site.kind() + " " + site.name()).sorted().toList();
  }

  @Test
  void namesTheSlowCheckAndBothQuantifiersOfALoop() {
    MemberProfile profile =
        profile(
            """
        function f(x: int): int
        function g(x: int): int
        lemma Loop(x: nat)
          requires forall y {:trigger f(y)} :: f(y) < g(y + 1)
          requires forall z {:trigger g(z)} :: g(z) < f(z + 1)
        {
          assert x >= 0;
          assert f(x) == 0;
        }
        """,
            "Loop");
    assertEquals(8, profile.checks().get(0).check().span().line());
    assertNotEquals(Verdict.PROVED, profile.checks().get(0).verdict());
    assertEquals(1, profile.loops().size());
    assertEquals(
        Set.of(4, 5),
        profile.loops().get(0).quantifiers().stream()
            .map(site -> site.span().line())
            .collect(Collectors.toSet()));
  }

  @Test
  void namesFunctionsAndBuiltInAxioms() {
    MemberProfile profile =
        profile(
            """
        module A { function Twice(s: seq<int>): seq<int> { s + s } }
        module B { function Twice(s: seq<int>): seq<int> { s } }
        lemma Size(s: seq<int>) ensures |A.Twice(s)| == 2 * |s| {}
        """,
            "Size");
    List<String> names =
        names(profile.quantifiers().stream().map(MemberProfile.QuantifierCost::site));
    assertTrue(
        names.containsAll(List.of("FUNCTION A.Twice", "BUILT_IN seq.concat.size")),
        names::toString);
    assertFalse(names.contains("FUNCTION B.Twice"));
    assertEquals(List.of(), profile.loops());
  }
}
