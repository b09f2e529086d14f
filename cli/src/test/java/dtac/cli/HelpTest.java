package dtac.cli;

import static dtac.cli.Run.dtac;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import picocli.CommandLine.Model.OptionSpec;

class HelpTest {
  @Test
  void helpOnACommandIsItsOwn() {
    Run run = dtac("help", "verify");
    assertEquals(dtac("verify", "--help"), run);
    assertTrue(run.out().contains("such as 50% "), run.out());
  }

  @Test
  void theManualNamesEachOption() throws IOException {
    StringBuilder manual = new StringBuilder();
    try (DirectoryStream<Path> pages = Files.newDirectoryStream(Run.example("../docs"), "*.md")) {
      for (Path page : pages) {
        manual.append(Files.readString(page));
      }
    }
    List<String> missing =
        CommandSpecs.byName().values().stream()
            .flatMap(command -> command.options().stream())
            .filter(option -> !option.hidden())
            .map(OptionSpec::longestName)
            .filter(name -> manual.indexOf(name) < 0)
            .toList();
    assertEquals(List.of(), missing);
  }
}
