package dtac.front.resolve;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dtac.front.LanguageOptions;
import dtac.front.load.Loaded;
import dtac.front.load.Loader;
import dtac.front.source.Diagnostic;
import dtac.front.typed.Declaration;
import dtac.front.typed.Id;
import dtac.front.typed.Member;
import dtac.front.typed.Program;
import dtac.front.typed.Stmt;
import dtac.front.typed.Variable;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;

/** Resolves inline programs for the tests. */
final class Programs {
  private static final String MARK = "// error: ";

  private Programs() {}

  static Resolution resolve(String text, LanguageOptions options) {
    Loaded loaded = Loader.loadText("test.dfy", text, options);
    assertTrue(loaded.complete(), () -> loaded.diagnostics().toString());
    return Resolution.of(loaded, options);
  }

  static Program program(String text) {
    return program(text, LanguageOptions.DEFAULT);
  }

  static Program program(String text, LanguageOptions options) {
    Resolution resolution = resolve(text, options);
    return Objects.requireNonNull(resolution.program(), () -> resolution.diagnostics().toString());
  }

  static Declaration declaration(Program program, String name) {
    Id id =
        program.declarations().stream()
            .filter(d -> d.toString().equals(name))
            .findFirst()
            .orElseThrow();
    return program.declaration(id);
  }

  static List<Stmt> body(Program program, String method) {
    return Objects.requireNonNull(((Member.Method) declaration(program, method)).body())
        .statements();
  }

  /** The locals at the top of method {@code M}, as {@code x: T, y: U}. */
  static String locals(String text) {
    return locals(text, LanguageOptions.DEFAULT);
  }

  static String locals(String text, LanguageOptions options) {
    List<String> all = new ArrayList<>();
    for (Stmt statement : body(program(text, options), "M")) {
      if (statement instanceof Stmt.Declare declare) {
        for (Variable variable : declare.variables()) {
          all.add(variable.name() + ": " + variable.type());
        }
      }
    }
    return String.join(", ", all);
  }

  /** Exactly the marked lines have errors, and their messages contain the marks' texts. */
  static void check(String text) {
    check(text, LanguageOptions.DEFAULT);
  }

  static void check(String text, LanguageOptions options) {
    List<String> lines = text.lines().toList();
    Set<Integer> marked = new TreeSet<>();
    for (int i = 0; i < lines.size(); i++) {
      if (lines.get(i).contains(MARK)) {
        marked.add(i + 1);
      }
    }
    List<Diagnostic> diagnostics = resolve(text, options).diagnostics();
    Set<Integer> reported = new TreeSet<>();
    for (Diagnostic diagnostic : diagnostics) {
      if (diagnostic.kind() != Diagnostic.Kind.WARNING) {
        String line = lines.get(diagnostic.span().line() - 1);
        assertTrue(
            line.contains(MARK)
                && diagnostic
                    .message()
                    .contains(line.substring(line.indexOf(MARK) + MARK.length())),
            diagnostic::toString);
        reported.add(diagnostic.span().line());
      }
    }
    assertEquals(marked, reported);
  }
}
