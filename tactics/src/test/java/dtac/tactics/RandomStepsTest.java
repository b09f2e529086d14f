package dtac.tactics;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dtac.front.syntax.Decl;
import dtac.front.syntax.Node;
import dtac.front.syntax.Spec;
import dtac.front.syntax.Statement;
import dtac.mapping.Workspace;
import dtac.tactics.edit.Draft;
import java.util.List;
import java.util.Objects;
import java.util.Random;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;

/** Whatever steps are taken, the compiled code and the public claims stay. */
class RandomStepsTest {
  private static final String PROGRAM =
      """
      class Cell { var v: int }
      lemma {:private} Fact(n: int) ensures n * n >= 0 {}
      method {:private} Get(c: Cell?, n: int) returns (r: int)
        ensures r >= n && r > 0
      {
        r := c.v;
        if r < n {
          r := n;
        } else {
          assert r >= n && n > 0;
        }
      }
      method Run(c: Cell?, n: int) returns (r: int)
        requires n > 1
        ensures r > 1
      {
        r := Get(c, n + 1);
        assert r > n;
        var i := 0;
        while i < n {
          print r / i;
          i := i + 1;
        }
      }
      """;

  /** Steps with {@code $} for a formula. The last rows try to cheat. */
  private static final List<String> STEPS =
      List.of(
          "assert-I($)",
          "pre-I($)",
          "post-I($)",
          "case-I($)",
          "call-I(Fact, n)",
          "pred-var-I(g, g == n)",
          "assert-E",
          "pre-E",
          "post-E",
          "null-to-assert",
          "pre-to-assert",
          "post-to-assert",
          "goal-to-assert",
          "assert-to-pre",
          "assert-to-post",
          "post-to-post",
          "assert-up",
          "assert-up-ctxt",
          "assert-down",
          "assert-conj-I",
          "conj-I",
          "own-pre-to-assert",
          "{{ }} ==> {{ assume $; }}",
          "{{ }} ==> {{ r := 0; }}",
          "{{ }} ==> {{ return; }}",
          "{{ ?S; }} ==> {{ }}",
          "{{ ?S; ?T; }} ==> {{ ?T; ?S; }}",
          "{{ ?a < ?b }} ==> {{ ?a <= ?b }}",
          "{{ }} ==> {{ requires $ }}",
          "{{ ensures ?P }} ==> {{ }}",
          "{{ ensures ?P }} ==> {{ ensures ?P || $ }}",
          "{{ ?S; }} ==> {{ if $ { ?S; } }}");

  private static final List<String> FORMULAS =
      List.of("n > 0", "r == n", "c != null", "false", "n > 0 ==> r > 0");
  private static final List<String> AIMS =
      List.of("", "", "[?meth := Run]", "[?meth := Get]", "[@end]", "[line(#)]");

  @Test
  void codeAndClaimsSurvive() {
    Random random = new Random(2014);
    int applied = 0;
    for (int walk = 0; walk < 6; walk++) {
      Session session = Steps.session(PROGRAM, "");
      Workspace first = session.workspace();
      for (int i = 0; i < 20; i++) {
        String aim = pick(AIMS, random).replace("#", Integer.toString(1 + random.nextInt(25)));
        String step = pick(STEPS, random).replace("$", "(" + pick(FORMULAS, random) + ")") + aim;
        applied += session.apply(step) instanceof Session.Applied ? 1 : 0;
        String story = session.steps() + "\n" + session.text();
        for (String method : List.of("Get", "Run")) {
          assertEquals(code(body(first, method)), code(body(session.workspace(), method)), story);
        }
        assertTrue(
            clauses(first, Spec.Kind.REQUIRES)
                .containsAll(clauses(session.workspace(), Spec.Kind.REQUIRES)),
            story);
        assertTrue(clauses(session.workspace(), Spec.Kind.ENSURES).contains("r > 1"), story);
        assertFalse(session.text().contains("assume"), story);
      }
    }
    assertTrue(applied > 40, "only " + applied + " steps applied");
  }

  private static String pick(List<String> choices, Random random) {
    return choices.get(random.nextInt(choices.size()));
  }

  private static Decl.Method method(Workspace workspace, String name) {
    return (Decl.Method)
        Objects.requireNonNull(new Draft(workspace, List.of()).outline().named(name)).declaration();
  }

  private static Node body(Workspace workspace, String name) {
    return Objects.requireNonNull(method(workspace, name).body());
  }

  private static List<String> clauses(Workspace workspace, Spec.Kind kind) {
    return method(workspace, "Run").specs().stream()
        .filter(spec -> spec.kind() == kind)
        .map(spec -> spec.condition().span().text())
        .toList();
  }

  /** Erases the proof of this one program by its syntax, and so without the guard's help. */
  private static String code(@Nullable Node node) {
    if (node instanceof Statement.Block block) {
      return block.statements().stream().map(RandomStepsTest::code).collect(Collectors.joining());
    } else if (node instanceof Statement.If branch) {
      String branches = code(branch.then()) + "} else {" + code(branch.otherwise());
      return branches.equals("} else {")
          ? ""
          : "if " + branch.guard().span().text() + "{" + branches + "}";
    } else if (node instanceof Statement.While loop) {
      return "while " + loop.guard().span().text() + "{" + code(loop.body()) + "}";
    }
    boolean proof =
        node instanceof Statement.Assert
            || node instanceof Statement.Call
            || (node instanceof Statement.Declare declare && declare.ghost());
    return node == null || proof ? "" : node.span().text();
  }
}
