package dtac.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Compiles and runs the Java of the manual's pages on the API. */
class ApiExamplesTest {
  private static final String PROGRAM =
      """
      class C { var f: int }
      method M(x: int) { assert x > 0; }
      method N(c: C?) returns (y: int) { y := c.f; }
      """;

  private static final String BEFORE =
      """
      import dtac.front.resolve.model.VisibleName;
      import dtac.front.resolve.symbols.Binding;
      import dtac.front.source.*;
      import dtac.front.typed.Type;
      import dtac.mapping.*;
      import dtac.service.*;
      import dtac.service.call.*;
      import dtac.service.files.Destination;
      import dtac.service.plan.Request;
      import dtac.tactics.Session;
      import dtac.tactics.guard.Visibility;
      import dtac.tactics.language.Library;
      import java.nio.file.Path;
      import java.time.Duration;
      import java.util.List;
      class Example {
        public static void main(String[] args) {
      """;

  private static final String AFTER =
      """
          for (List<Goal> goals : List.of(before.goals(), after.goals(), open)) {
            System.out.println(goals.stream().map(each -> each.kind().id()).toList());
          }
          System.out.println(session.workspace() == before);
        }
      }
      """;

  @Test
  void theyEditStepAndUndo(@TempDir Path folder) throws Exception {
    assertEquals(
        List.of("[assertion, null-target]", "[null-target]", "[assertion, assertion]", "true"),
        run("workspace.md", PROGRAM, AFTER, folder));
  }

  @Test
  void theServiceProvesAndWrites(@TempDir Path folder) throws Exception {
    String program =
        "class C { var f: int }\nmethod {:private} N(c: C?) returns (y: int) { y := c.f; }\n";
    List<String> output = run("api.md", program, "}}", folder);
    assertTrue(output.get(0).contains("null-to-assert"), output.toString());
    assertEquals("VERIFIED", output.get(1));
    assertEquals(0, Run.dtac("verify", folder.resolve("b.dfy")).exitCode());
  }

  private static List<String> run(String page, String program, String after, Path folder)
      throws Exception {
    StringBuilder code = new StringBuilder(BEFORE);
    boolean inJava = false;
    for (String line : Files.readAllLines(Run.example("../docs/" + page))) {
      if (line.startsWith("```")) {
        inJava = line.equals("```java");
      } else if (inJava) {
        code.append(line).append('\n');
      }
    }
    Run.write(folder, "a.dfy", program);
    Run.write(folder, "Example.java", code + after);
    String java = Path.of(System.getProperty("java.home"), "bin", "java").toString();
    Process process =
        new ProcessBuilder(java, "-cp", System.getProperty("java.class.path"), "Example.java")
            .directory(folder.toFile())
            .redirectError(folder.resolve("errors").toFile())
            .start();
    String output = new String(process.getInputStream().readAllBytes(), UTF_8);
    assertEquals(0, process.waitFor(), Files.readString(folder.resolve("errors")));
    return output.lines().toList();
  }
}
