package dtac.front.load;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dtac.front.LanguageOptions;
import dtac.front.syntax.Decl;
import dtac.front.syntax.Name;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class DemandTest {
  private static final String LIBRARY =
      """
      // module Lib.Comment {
      module Lib.Signs { const a := '}' const b := "\\"}" const c := @"\\""}" /* /* } */ } */ const d' := '\\'' }
      @DisableNonlinearArithmetic
      module Lib.Deep.Long { import Signs const unused := 100000 }
      module {:extern "}"} Lib.Deep.Short {} abstract module Lib.Base {}
      module Lib.Child refines Base {}
      replaceable module Lib.Open {}
      module Lib.Shut replaces Open {}
      """;

  private static Loaded load(String library, String client) {
    Path root = Path.of("client.dfy");
    LibraryFile packed =
        new LibraryFile(Path.of("lib.doo"), library, LanguageOptions.DEFAULT, true);
    Loaded loaded =
        Loader.load(
            List.of(root),
            List.of(),
            List.of(packed),
            Map.of(root, client),
            LanguageOptions.DEFAULT);
    assertTrue(loaded.complete(), loaded.diagnostics()::toString);
    return loaded;
  }

  private static List<Decl> libraryOf(Loaded loaded) {
    return loaded.files().stream()
        .filter(file -> !file.root())
        .flatMap(file -> file.tree().declarations().stream())
        .toList();
  }

  private static String lastName(Decl declaration) {
    List<Name> path = declaration instanceof Decl.Module module ? module.path() : List.of();
    return path.isEmpty() ? "other" : path.get(path.size() - 1).text();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          const Signs := 1 // Lib                         | ''
          import Lib.Signs                                | Signs
          const x := Lib.Signs.a                          | Signs
          import Lib.Deep.Long                            | Signs Long
          import opened Lib.Deep const x := Long.unused   | Signs Long
          import D = Lib.Deep                             | Short
          import Lib.Child                                | Base Child
          module Mine replaces Lib.Open {}                | Open Shut
          module Lib.Mine {}                              | Signs Long Short Base Child Open Shut
          """)
  void loadsWhatTheProgramCanName(String client, String modules) {
    assertEquals(
        modules,
        libraryOf(load(LIBRARY, client)).stream()
            .map(DemandTest::lastName)
            .collect(Collectors.joining(" ")));
  }

  @Test
  void keepsLinesAndColumns() {
    for (String ending : List.of("\n", "\r\n", "\r")) {
      Decl base = libraryOf(load(LIBRARY.replace("\n", ending), "import Lib.Base")).get(0);
      assertEquals("lib.doo(5,39)", base.span().atStart().toString());
    }
  }

  @Test
  void alwaysLoadsWhatIsOutsideModules() {
    List<Decl> loaded =
        libraryOf(load("module A {} module B {} const c := 1 module C { import A }", ""));
    assertEquals(List.of("A", "other", "C"), loaded.stream().map(DemandTest::lastName).toList());
  }

  @Test
  void knowsWhichEditsNeedMore() {
    Loaded loaded = load(LIBRARY, "import Lib.Deep.Short");
    assertTrue(loaded.lacksModuleFor("assert Long.unused > 0;"));
    assertFalse(loaded.lacksModuleFor("assert Short.x > 0; // Long"));
  }
}
