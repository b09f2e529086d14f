package dtac.cli.logs;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.ByteArrayOutputStream;
import java.io.PrintStream;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import org.junit.jupiter.api.Test;

class TerminalProgressTest {
  @Test
  void itsLineIsErasedBeforeOtherOutputAndAtTheEnd() {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    PrintStream terminal = new PrintStream(bytes, true, StandardCharsets.UTF_8);
    TerminalProgress progress = new TerminalProgress(terminal);
    progress.around(() -> terminal.print("early;"));
    progress.draw(Duration.ofSeconds(2));
    progress.begin(3, "members");
    progress.advance();
    progress.around(() -> terminal.print("answer;"));
    progress.draw(Duration.ofSeconds(4));
    progress.close();
    progress.draw(Duration.ofSeconds(5));
    assertEquals(
        "early;^Reading the program (2 s)^answer;^Verifying: 1 of 3 members (4 s)^",
        bytes.toString(StandardCharsets.UTF_8).replace("\r\033[K", "^"));
  }
}
