package dtac.front.analysis.ghost;

import static org.junit.jupiter.api.Assertions.assertEquals;

import dtac.front.analysis.Programs;
import dtac.front.typed.Expr;
import dtac.front.typed.Id;
import dtac.front.typed.Member;
import dtac.front.typed.Program;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.junit.jupiter.api.Test;

class GhostsTest {
  /** Whether each top-level statement of M is ghost. */
  private static List<Boolean> statements(String text) {
    Program program = Programs.of(text);
    Member.Method method = (Member.Method) program.member(Programs.id("M"));
    Ghosts ghosts = Ghosts.of(program, method);
    return Objects.requireNonNull(method.body()).statements().stream()
        .map(ghosts::isGhost)
        .toList();
  }

  @Test
  void statementIsGhostIfItsGuardOrAllItsPartsAre() {
    assertEquals(
        List.of(true, false, true, true, false),
        statements(
            """
            method M(ghost g: int, n: int) {
              var a := g;
              var b := n;
              if a > 0 { var c := n; }
              if b > 0 { a := 1; }
              if b > 0 { b := 1; }
            }
            """));
  }

  @Test
  void choiceIsCompiledOnlyWhereItsValueIsUsed() {
    Program program =
        Programs.of(
            """
            function Compiled(): int { var x: int :| x == 1; x }
            ghost function Ghost(): int { var x: int :| x == 1; x }
            function Unused(): int { ghost var x: int :| x == 1; 1 }
            """);
    List<Boolean> compiled = new ArrayList<>();
    for (Id id : program.declarations()) {
      Member.Function function = (Member.Function) program.member(id);
      compiled.add(
          Ghosts.of(program, function)
              .isCompiled((Expr.LetSuchThat) Objects.requireNonNull(function.body())));
    }
    assertEquals(List.of(true, false, false), compiled);
  }
}
