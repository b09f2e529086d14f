package dtac.service.project;

import static org.junit.jupiter.api.Assertions.assertEquals;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class DenseTomlTest {
  @ParameterizedTest
  @ValueSource(
      strings = {"'''\n#a\n\n\\'''", "\"\"\"\\\"\"\"\n#a\n\n\"\"\"\"", "\"'''\"", "1 # '''"})
  void onlyLinesOutsideStringsAreDropped(String value) {
    assertEquals(
        "x = " + value + "\ny = 1", new DenseToml("#b\nx = " + value + "\n\n #c\ny = 1").text());
  }
}
