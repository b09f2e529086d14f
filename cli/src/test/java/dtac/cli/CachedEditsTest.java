package dtac.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashSet;
import java.util.Map;
import java.util.PrimitiveIterator;
import java.util.Random;
import java.util.Set;
import java.util.TreeMap;
import java.util.regex.Pattern;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Whatever the edits, a run with a cache prints what one without it does. */
class CachedEditsTest {
  /** Each {@code «a|b»} stands for one of its texts, at first the first. */
  private static final Map<String, String> FILES =
      new TreeMap<>(
          Map.of(
              "base.dfy",
                  """
      «|// a comment\n|\n\n»module Base {
        export provides Limit, Grow, Hidden «reveals|provides» Seen reveals Small, Result, Result.IsFailure, Result.PropagateFailure, Result.Extract, Shape provides Shape.Area, Touch, Wrap
        const Limit := «10|20»
        function Hidden(x: int): int { x + «1|2» }
        function Seen(x: int): int «|requires x > 0» { x + «1|0» }
        type Small = x: int | 0 <= x < «5|50»
        datatype Result<T> = Ok(value: T) | No {
          predicate IsFailure() { «No?|true» }
          function PropagateFailure<U>(): Result<U> { No }
          function Extract(): T requires Ok? { value }
        }
        function Wrap(x: int): (r: Result<int>) ensures r.Ok? «|==> r.value == x» { Ok(x) }
        lemma Grow(x: int) «ensures Hidden(x) > x|» { «|assert false;|assume x > 0;|Grow(x);|assert nope;|var y := 1;;» }
        trait {:termination false} Shape { function Area(): int ensures Area() >= «0|-1» }
        function Touch(s: Shape): int { s.Area() }
        «|lemma Extra() ensures false {}|lemma {:only} Extra() {}»
      }
      """,
              "shapes.dfy",
                  """
      include "base.dfy"
      module Shapes {
        import opened Base
        «|function Seen(x: int): int { x }»
        class Square extends Shape {
          const side: nat
          constructor (n: nat) «ensures side == n|» { side := «n|0»; }
          function Area(): int ensures Area() >= 0 { «4|5» }
        }
        class Box {
          var n: int
          method Set() modifies this ensures n == «1|2» { n := «1|2»; «|assert forall i: int :: i + n > i;» }
        }
        function Even(n: nat): bool { «|Back(n);» n == 0 || !Even(n - 1) }
        lemma Back(n: nat) { «|var e := Even(n);|Forth(n);» }
        trait Walker { method Walk(n: nat) decreases n }
            class Pacer extends Walker { method Walk(n: nat) decreases n { «Step(this, n);|» } }
            method Step(w: Walker, n: nat) { «|w.Walk(n);» }
            lemma Forth(n: nat) { «|Back(n);» }
        method Use() returns (r: Result<int>) {
          var s := new Square(3);
          assert s.side == 3;
          var t: Shape := s;
          assert t.Area() == 4;
          var x :- Wrap(2);
          var small: Small := «4|7»;
          assert Seen(1) == 2;
          r := Ok(x);
        }
      }
      """,
              "plans.dfy",
                  """
      abstract module Plan {
        datatype Colour = Red | Blue
        function Size(): nat
        lemma Known(c: Colour) ensures Size() >= «0|1» { «|match c { case Large => }|assert Size() > 7;» }
        method Step() returns (n: nat) «|ensures n > 0»
      }
      module Done refines Plan {
        «|const Large := Red»
        function Size(): nat { «3|0» }
        method Step() returns (n: nat) { n := «Size()|0|Size() - 4»; }
      }
      module Auto {
        class {:autocontracts} Counter {
          var n: int
          ghost predicate Valid() { n >= «0|1» }
          constructor () { n := 0; }
          method Get() returns (r: int) { «|n := n + 1;» r := n; }
        }
        method Client() { var c := new Counter(); var m := c.n; var r := c.Get(); assert c.n == m; }
        function Half(x: int): int requires x > «0|5» { x / 2 }
        function {:autoReq} Outer(x: int): int { Half(x) }
        method Caller() { var y := Outer(3); }
      }
      """,
              "main.dfy",
                  """
      include "shapes.dfy"
      «include "plans.dfy"|include "./plans.dfy"|»
      module Main {
        import «B = Base|opened B = Base»
        import Shapes
        method Run(b: Shapes.Box) modifies b {
          b.Set();
          assert b.n == 1;«|\n\n»
          B.Grow(1);
          assert B.Hidden(1) > 1;
          assert Shapes.Even(2);
        }
        method «Wrong|{:verify false} Wrong|Other»(x: int) ensures x > 0 { «|assume {:axiom} x > 0;» }
      }
      """));

  private static final Pattern CHOICE = Pattern.compile("«([^»]*)»");

  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource({"1, main.dfy, 1/1", "2, ., 1/1", "3, ., 2/2", "4, ., 1/1"})
  void cachedAndFreshRunsAgree(long seed, String root, String shard) throws IOException {
    Random random = new Random(seed + Long.getLong("dtac.seed", 0));
    Path sources = Files.createDirectories(folder.resolve("src"));
    long[] choices =
        new long
            [(int) FILES.values().stream().flatMap(text -> CHOICE.matcher(text).results()).count()];
    Set<Integer> exitCodes = new HashSet<>();
    long[] resolving = choices.clone();
    for (int edit = 0; edit < Integer.getInteger("dtac.edits", 30); edit++) {
      write(sources, choices);
      Files.deleteIfExists(sources.resolve("more.dfy"));
      if (edit % 10 > 6) {
        Files.writeString(
            sources.resolve("more.dfy"), "module Base.More { lemma L() ensures false {} }");
      }
      Run fresh = Run.dtac("verify", "--shard", shard, sources.resolve(root).normalize());
      Run cached =
          Run.dtac(
              "verify",
              "--shard",
              shard,
              sources.resolve(root).normalize(),
              "--cache",
              folder.resolve("cache"));
      assertEquals(
          fresh,
          cached,
          "after " + Arrays.toString(resolving) + " comes " + Arrays.toString(choices));
      exitCodes.add(fresh.exitCode());
      resolving = fresh.exitCode() == 2 ? resolving : choices;
      choices = resolving.clone();
      for (int left = random.nextInt(4) == 0 ? 2 : 1; left > 0; left--) {
        choices[random.nextInt(choices.length)] += 1 + 2 * random.nextInt(3);
      }
    }
    assertTrue(exitCodes.contains(4), exitCodes.toString());
  }

  private static void write(Path sources, long[] choices) throws IOException {
    PrimitiveIterator.OfLong next = Arrays.stream(choices).iterator();
    for (Map.Entry<String, String> file : FILES.entrySet()) {
      Files.writeString(
          sources.resolve(file.getKey()),
          CHOICE
              .matcher(file.getValue())
              .replaceAll(
                  choice -> {
                    String[] texts = choice.group(1).split("[|]", -1);
                    return texts[(int) (next.nextLong() % texts.length)];
                  }));
    }
  }
}
