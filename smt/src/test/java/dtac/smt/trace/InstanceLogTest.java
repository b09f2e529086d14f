package dtac.smt.trace;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.StringReader;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.junit.jupiter.api.Test;

class InstanceLogTest {
  /** Each instance makes the term that the next one matches, and binds either that or term 1. */
  private static Instances<String> chain(int length, boolean bindsNewTerms) throws IOException {
    StringBuilder log = new StringBuilder("[mk-quant] #7 q0 1 #5 #6\n[attach-enode] #100 0\n");
    for (int i = 100; i < 100 + length; i++) {
      log.append("[new-match] " + i + " #7 #5 #" + (bindsNewTerms ? i : 1) + " ; #" + i + "\n");
      log.append("[instance] " + i + " ; 1\n[instance] 0x0 #9\n[end-of-instance]\n");
      log.append("[attach-enode] #" + (i + 1) + " 1\n[end-of-instance]\n");
    }
    log.append("[new-match] 5 #7");
    return InstanceLog.read(new BufferedReader(new StringReader(log.toString())), Set.of("q0"));
  }

  @Test
  void aChainThatFeedsItselfIsACycle() throws IOException {
    assertEquals(
        new Instances<>(Map.of("q0", 12), List.of(new Instances.Cycle<>(List.of("q0"), 11))),
        chain(12, true));
  }

  @Test
  void aShortChainIsNone() throws IOException {
    assertEquals(new Instances<>(Map.of("q0", 4), List.of()), chain(4, true));
  }

  @Test
  void aChainOverGivenTermsIsNone() throws IOException {
    assertEquals(new Instances<>(Map.of("q0", 12), List.of()), chain(12, false));
  }
}
