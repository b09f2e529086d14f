package dtac.tactics;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotNull;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dtac.front.source.Source;
import dtac.tactics.language.Definition;
import dtac.tactics.language.Example;
import dtac.tactics.language.Library;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;

class LibraryExamplesTest {
  @TestFactory
  Stream<DynamicTest> eachExampleGivesItsResult() {
    return Example.standard().entrySet().stream()
        .map(
            entry ->
                DynamicTest.dynamicTest(
                    entry.getKey(), () -> Steps.check(entry.getValue().text())));
  }

  @Test
  void eachListedTacticHasAnExampleThatUsesIt() {
    Map<String, Example> examples = Example.standard();
    assertEquals(
        examples.keySet(),
        Library.standard().listed().stream().map(Definition::name).collect(Collectors.toSet()));
    examples.forEach((name, example) -> assertTrue(example.steps().contains(name), name));
  }

  @Test
  void allCodeInTheLibraryParses() {
    Source file =
        Objects.requireNonNull(Library.standard().find("assert-I")).definition().span().source();
    Source proofs =
        Objects.requireNonNull(Library.standard().find("use")).definition().span().source();
    assertNotNull(Library.EMPTY.with(file).with(proofs).find("induct"));
  }
}
