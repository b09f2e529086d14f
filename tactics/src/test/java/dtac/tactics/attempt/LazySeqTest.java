package dtac.tactics.attempt;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNull;

import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

class LazySeqTest {
  @Test
  void nestedSequencesComputeOnlyWhatIsRead() {
    List<Integer> computed = new ArrayList<>();
    LazySeq<Integer> sums =
        LazySeq.<Integer>from(List.of(10, 20))
            .flatMap(
                tens ->
                    LazySeq.<Integer>from(List.of(1, 2))
                        .flatMap(
                            ones -> {
                              computed.add(tens + ones);
                              return LazySeq.of(tens + ones);
                            }))
            .append(() -> LazySeq.of(computed.size()));
    assertEquals(11, sums.next());
    assertEquals(List.of(11), computed);
    assertEquals(4, sums.filter(sum -> sum < 10).next());
    assertNull(sums.next());
  }

  @Test
  void orElseIsOnlyForAnEmptySequence() {
    LazySeq<String> one = LazySeq.of("a").orElse(() -> LazySeq.of("b"));
    assertEquals("a", one.next());
    assertNull(one.next());
    assertEquals("b", LazySeq.<String>empty().orElse(() -> LazySeq.of("b")).next());
  }
}
