package dtac.front.resolve;

import static org.junit.jupiter.api.Assertions.assertTrue;

import dtac.front.LanguageOptions;
import dtac.front.load.Loaded;
import dtac.front.load.Loader;
import dtac.front.source.Diagnostic;
import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvFileSource;

/** One smallest program for each rule that no longer test covers. A line is "words ⇐ program". */
class RefusalsTest {
  @ParameterizedTest
  @CsvFileSource(
      resources = {"expressions.txt", "declarations.txt", "refinements.txt"},
      delimiter = '⇐',
      quoteCharacter = '¬')
  void theRuleSpeaks(String words, String program) {
    Loaded loaded = Loader.loadText("test.dfy", program, LanguageOptions.DEFAULT);
    List<Diagnostic> said =
        loaded.complete()
            ? Resolution.of(loaded, LanguageOptions.DEFAULT).diagnostics()
            : loaded.diagnostics();
    assertTrue(
        said.stream().anyMatch(each -> each.message().contains(words)),
        () -> words + " ⇐ " + program + said);
  }
}
