package dtac.front.analysis;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.List;
import org.junit.jupiter.api.Test;

class ComponentsTest {
  @Test
  void componentsComeAfterWhatTheyReach() {
    List<List<Integer>> edges =
        List.of(List.of(1, 4), List.of(2), List.of(1, 3), List.of(), List.of(3, 0));
    assertEquals(
        List.of(List.of(3), List.of(1, 2), List.of(0, 4)), Components.of(List.of(0), edges::get));
  }

  @Test
  void longCycleFitsTheStack() {
    int size = 100_000;
    List<List<Integer>> components = Components.of(List.of(0), n -> List.of((n + 1) % size));
    assertEquals(List.of(size), components.stream().map(List::size).toList());
  }
}
