package dtac.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dtac.benchmarks.results.Result;
import dtac.benchmarks.results.Results;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class BenchMembersTest {
  private static final String LIBRARY =
      """
      module Lib {
        function Twice(n: nat): nat { if n == 0 then 0 else Twice(n - 1) + 2 }
        lemma Doubles(n: nat) ensures Twice(n) == 2 * n { if n > 0 { Doubles(n - 1); } }
      }
      """;

  private static final String CLIENT =
      """
      lemma {:induction false} Even(n: nat) ensures Lib.Twice(n) % 2 == 0 { Lib.Doubles(n); }
      lemma NotEven(n: nat) ensures n % 2 == 0 { assert n >= 0; }
      method Count(n: nat) returns (sum: int) ensures sum == 3 * n {
        sum := 0;
        for i := 0 to n invariant sum == 3 * i { sum := sum + 3; }
      }
      method Typed() { var s := []; assert s == [1][1..]; }
      """;

  @TempDir Path folder;

  private Run bench(Object... options) throws IOException {
    if (!Files.exists(folder.resolve("in"))) {
      Run.write(folder, "in/dfyconfig.toml", "includes = [\"src/*.dfy\"]\n");
      Run.write(folder, "in/src/lib.dfy", LIBRARY);
      Run.write(folder, "in/src/client.dfy", CLIENT);
    }
    return Run.dtac(
        Stream.concat(
                Stream.of(
                    "bench",
                    folder.resolve("in/dfyconfig.toml"),
                    "--each-member",
                    "--jobs=1",
                    "--out-dir",
                    folder.resolve("out")),
                Stream.of(options))
            .toArray());
  }

  private List<Result> results() {
    return Results.in(folder.resolve("out")).all();
  }

  @Test
  void eachMemberIsSearchedWithoutItsProof() throws IOException {
    Run run = bench("--strategy=guess");
    assertEquals(0, run.exitCode(), run.err());
    assertEquals(
        List.of(
            "src/client.dfy:Count NEEDED verified",
            "src/client.dfy:Even NEEDED verified",
            "src/client.dfy:NotEven UNVERIFIED failed",
            "src/client.dfy:Typed UNRESOLVED invalid",
            "src/lib.dfy:Lib.Doubles NEEDLESS verified"),
        results().stream().map(r -> r.file() + " " + r.proof() + " " + r.verdict()).toList());
    assertTrue(run.out().replaceAll(" +", " ").contains("\nguess 5 2/2 1 1 1 0\n"), run.out());
    Result count = results().get(0);
    assertTrue(count.diff().contains("invariant sum == 3 * i"), count.diff());
    assertTrue(
        count.rules().stream().anyMatch(work -> work.used() && work.pieces() > 0),
        count.toString());
    // The goal of NotEven, whose name ends in this one, is none of its own.
    assertEquals(1, results().get(1).goalsBefore());
    assertEquals(CLIENT, Files.readString(folder.resolve("in/src/client.dfy")));
    assertEquals(LIBRARY, Files.readString(folder.resolve("in/src/lib.dfy")));
    assertTrue(
        Files.readString(folder.resolve("out/report.csv"))
            .contains(",\"Lib.Doubles\",\"needless\"\r\n"));
  }

  @Test
  void shardsDivideASampleAndALargerOneResumesIt() throws IOException {
    bench("--strategy=verify", "--sample=2", "--seed=7", "--shard=1/2");
    assertEquals(1, results().size());
    bench("--strategy=verify", "--sample=2", "--seed=7", "--shard=2/2");
    assertEquals(2, results().size());
    Run run = bench("--strategy=verify", "--sample=3", "--seed=7");
    assertTrue(run.err().contains("2 of 3 results stand"), run.err());
  }

  @Test
  void theFilterChoosesTheMembersAndAChangeToAnyFileRedoesThem() throws IOException {
    bench("--strategy=verify", "--filter-symbol=Cou");
    assertEquals(
        List.of("Count failed"),
        results().stream().map(r -> r.member() + " " + r.verdict()).toList());
    assertTrue(
        bench("--strategy=verify", "--filter-symbol=Cou").err().contains("1 of 1 results stand"));
    String digest = results().get(0).digest();
    Run.write(folder, "in/src/lib.dfy", LIBRARY + "lemma More() {}\n");
    bench("--strategy=verify", "--filter-symbol=Cou");
    assertNotEquals(digest, results().get(0).digest());
  }

  @Test
  void badInputIsExplained() throws IOException {
    assertTrue(bench("--filter-symbol=Twice").err().contains("has a proof to take out"));
    assertTrue(bench("--filter-symbol=None").err().contains("is to be verified"));
    assertTrue(bench("--seed=2").err().contains("--seed goes with --sample"));
    assertEquals(1, bench("--sample=0").exitCode());
    Run.write(folder, "in/src/lib.dfy", "module Lib {");
    Run run = bench();
    assertEquals(2, run.exitCode());
    assertTrue((run.out() + run.err()).contains("lib.dfy(1,"), run.out() + run.err());
    assertFalse(Files.exists(folder.resolve("out")));
  }
}
