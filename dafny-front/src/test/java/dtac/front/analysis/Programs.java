package dtac.front.analysis;

import static org.junit.jupiter.api.Assertions.assertEquals;

import dtac.front.LanguageOptions;
import dtac.front.load.Loaded;
import dtac.front.load.Loader;
import dtac.front.resolve.Resolution;
import dtac.front.typed.Id;
import dtac.front.typed.Program;
import java.util.List;
import java.util.Objects;

/** Typed programs from inline source. */
public final class Programs {
  private Programs() {}

  public static Resolution resolve(String text) {
    return resolve(text, LanguageOptions.DEFAULT);
  }

  public static Resolution resolve(String text, LanguageOptions options) {
    Loaded loaded = Loader.loadText("test.dfy", text, options);
    assertEquals(List.of(), loaded.diagnostics());
    return Resolution.of(loaded, options);
  }

  public static Program of(String text) {
    Resolution resolution = resolve(text);
    return Objects.requireNonNull(resolution.program(), resolution.diagnostics().toString());
  }

  public static Id id(String name) {
    return new Id("", "", name);
  }
}
