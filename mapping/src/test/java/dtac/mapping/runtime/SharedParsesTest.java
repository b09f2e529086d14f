package dtac.mapping.runtime;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertSame;

import dtac.front.LanguageOptions;
import dtac.front.reparse.ParsedFile;
import org.junit.jupiter.api.Test;

class SharedParsesTest {
  @Test
  void aTreeIsSharedOnlyWhileItsTextStays() {
    try (ProofRuntime runtime = new ProofRuntime()) {
      runtime.expectRepeats();
      ParsedFile first = runtime.parses().parse("a.dfy", "const a := 1", LanguageOptions.DEFAULT);
      assertSame(first, runtime.parses().parse("a.dfy", "const a := 1", LanguageOptions.DEFAULT));
      assertEquals(
          "const a := 2",
          runtime.parses().parse("a.dfy", "const a := 2", LanguageOptions.DEFAULT).source().text());
    }
  }
}
