package dtac.eval;

import static org.junit.jupiter.api.Assertions.assertNotNull;

import dtac.front.LanguageOptions;
import dtac.front.load.Loader;
import dtac.front.resolve.Resolution;
import dtac.front.typed.Id;

/** Resolves the programs of tests. */
public final class Programs {
  private Programs() {}

  public static Interpreter interpreter(String text) {

    Resolution resolution =
        Resolution.of(
            Loader.loadText("test.dfy", text, LanguageOptions.DEFAULT), LanguageOptions.DEFAULT);
    assertNotNull(resolution.program(), () -> resolution.diagnostics().toString());
    return new Interpreter(resolution.program(), resolution.revision().callGraph());
  }

  public static Id id(String name) {
    int dot = name.indexOf('.');
    return new Id("", name.substring(0, Math.max(0, dot)), name.substring(dot + 1));
  }
}
