package dtac.front.resolve;

import static org.junit.jupiter.api.Assertions.assertEquals;

import dtac.front.LanguageOptions;
import java.util.List;
import org.junit.jupiter.api.Test;

class BindingsTest {
  /** Each as {@code name KIND line of use > line of declaration}. */
  private static List<String> bindings(String text) {
    return Programs.resolve(text, LanguageOptions.DEFAULT).bindings().stream()
        .map(
            b ->
                "%s %s %d>%d"
                    .formatted(b.use().text(), b.kind(), b.use().line(), b.declaration().line()))
        .sorted()
        .toList();
  }

  @Test
  void everyKindOfNameIsKept() {
    assertEquals(
        List.of(
            "A MODULE 6>1",
            "A MODULE 7>1",
            "A MODULE 8>1",
            "Box CONSTRUCTOR 8>2",
            "D TYPE 7>2",
            "F MEMBER 8>3",
            "T TYPE_PARAMETER 2>2",
            "d VARIABLE 8>7",
            "item DESTRUCTOR 8>2",
            "n VARIABLE 8>3"),
        bindings(
                """
            module A {
              datatype D<T> = Box(item: T)
              function F(n: int): int
            }
            module B {
              import A
              predicate P(d: A.D<int>)
              { d.Box? && A.F(n := d.item) > 0 }
            }
            """)
            .stream()
            .distinct()
            .toList());
  }

  @Test
  void theyOutliveAnError() {
    assertEquals(
        List.of("x VARIABLE 3>2"),
        bindings(
            """
            method M() {
              var x := missing;
              x := 1;
            }
            """));
  }
}
