package dtac.cli;

import static dtac.cli.Run.dtac;
import static dtac.cli.Run.write;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class TriggerOrderTest {
  @Test
  void theLatestTermsMakeTheFirstTrigger(@TempDir Path folder) throws IOException {
    String program =
        """
        predicate Early(x: int)
        predicate Key(k: int)
        predicate Late(x: int)
        lemma L() requires forall a, k :: Early(a) && Key(k) ==> Late(a) ensures Late(0) {}
        """;
    String script = dtac("emit", "--smt", write(folder, "a.dfy", program)).out();
    assertEquals(
        List.of("Late Key", "Key Early"),
        Pattern.compile(":pattern \\(\\(\\|Call#\\.(\\w+)[^)]*\\) \\(\\|Call#\\.(\\w+)")
            .matcher(script)
            .results()
            .map(trigger -> trigger.group(1) + " " + trigger.group(2))
            .distinct()
            .toList());
  }
}
