package dtac.front.term;

import static org.junit.jupiter.api.Assertions.assertNotNull;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dtac.front.LanguageOptions;
import dtac.front.load.Loaded;
import dtac.front.load.Loader;
import dtac.front.resolve.Resolution;
import dtac.front.resolve.Revision;
import dtac.front.source.Diagnostic;
import dtac.front.typed.Expr;
import dtac.front.typed.Formal;
import dtac.front.typed.Id;
import dtac.front.typed.Member;
import dtac.front.typed.Program;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Resolves expressions as the bodies of functions of one module, which imports another. */
final class Scene {
  private static final String TEXT =
      """
      module Lib {
        export reveals List, Len, Small, Empty, Pick provides Hidden, limit
        datatype List<T> = Nil | Cons(head: T, tail: List<T>)
        type Small = n: int | 0 <= n < 9
        const limit: int
        function Len<T>(l: List<T>): nat
        function Hidden(n: nat): int
        function Empty<T>(): seq<T> { [] }
        function Pick(a: int, b: int := 1, nameonly c: int := 2): int
      }
      module Main {
        import L = Lib
        function F(n: int): int
        class C {
          var count: int
          const size: int
          %s
        }
      }
      """;
  private static final String HEAD =
      "twostate function E%d(x: int, y: int, n: nat, p: bool, q: bool, s: seq<int>, t: set<int>, m: map<int, int>, l: L.List<int>, a: array<int>, f: int -> int, b: bv8, r: real, c: C?): bool { %s }\n";

  final Program program;
  private final Revision revision;

  Scene(List<String> formulas) {
    String text =
        TEXT.formatted(
            IntStream.range(0, formulas.size())
                .mapToObj(i -> HEAD.formatted(i, formulas.get(i)))
                .collect(Collectors.joining()));
    Loaded loaded = Loader.loadText("test.dfy", text, LanguageOptions.DEFAULT);
    assertTrue(loaded.complete(), () -> quoted(loaded.diagnostics()));
    Resolution resolution = Resolution.of(loaded, LanguageOptions.DEFAULT);
    revision = resolution.revision();
    assertNotNull(revision, () -> quoted(resolution.diagnostics()));
    program = revision.program();
  }

  private static String quoted(List<Diagnostic> diagnostics) {
    return diagnostics.stream()
        .filter(each -> each.kind() != Diagnostic.Kind.WARNING)
        .map(
            each ->
                each.message()
                    + " at "
                    + each.span().text()
                    + " in "
                    + each.span().source().text().lines().toList().get(each.span().line() - 1))
        .limit(3)
        .toList()
        .toString();
  }

  private Member.Function function(int index) {
    return (Member.Function) program.member(new Id("Main", "C", "E" + index));
  }

  Expr.Var parameter(String name) {
    return Formula.use(
        function(0).parameters().stream()
            .map(Formal::variable)
            .filter(each -> each.name().equals(name))
            .findFirst()
            .orElseThrow());
  }

  /** A formula, on the parameters of the first. */
  Expr term(int index) {
    List<Expr> first =
        function(0).parameters().stream().<Expr>map(each -> Formula.use(each.variable())).toList();
    return Instantiation.at(program, new TermBuilder(program).own(function(index)), first)
        .apply(Rewriting.plain(function(index).body()));
  }

  String print(Expr term) {
    Id id = function(0).id();
    return TermWriter.in(program, id, variables -> revision.namesIn(id, variables)).print(term);
  }
}
