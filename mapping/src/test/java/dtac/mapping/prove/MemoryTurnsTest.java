package dtac.mapping.prove;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.Iterator;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import org.junit.jupiter.api.Test;

class MemoryTurnsTest {
  private final AtomicLong shortages = new AtomicLong();

  /** Each attempt gives its word; one that ends in "!" meets a shortage. */
  private MemoryTurns.Outcome<String> run(String... attempts) {
    Iterator<String> next = List.of(attempts).iterator();
    return new MemoryTurns(shortages::get)
        .run(
            () -> {
              String word = next.next();
              shortages.addAndGet(word.endsWith("!") ? 1 : 0);
              return word;
            },
            word -> word.startsWith("open"));
  }

  @Test
  void aSearchLeftOpenDuringAShortageIsMadeAgain() {
    assertEquals(new MemoryTurns.Outcome<>("proved", false), run("open!", "proved"));
  }

  @Test
  void oneThatStarvesAloneSaysSo() {
    assertEquals(new MemoryTurns.Outcome<>("open again!", true), run("open!", "open again!"));
  }

  @Test
  void aProofAndAnOrdinaryFailureStand() {
    assertEquals(new MemoryTurns.Outcome<>("proved!", false), run("proved!"));
    assertEquals(new MemoryTurns.Outcome<>("open", false), run("open"));
  }
}
