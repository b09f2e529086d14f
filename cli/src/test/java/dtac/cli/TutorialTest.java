package dtac.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dtac.tactics.language.Definition;
import dtac.tactics.language.Library;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Runs the commands of the tutorial, and finds the output that it shows. */
class TutorialTest {
  private static String read(String file) throws IOException {
    return Files.readString(Run.example("").resolve(file));
  }

  @Test
  void eachCommandPrintsWhatIsShown(@TempDir Path folder) throws IOException {
    String output = "";
    boolean inConsole = false;
    int commands = 0;
    for (String line : read("../docs/tutorial.md").lines().toList()) {
      if (line.startsWith("```")) {
        inConsole = line.equals("```console");
      } else if (inConsole && line.startsWith("$ ./dtac ")) {
        String command = line.substring("$ ./dtac ".length()).replaceFirst("# exit code .*", "");
        output = Run.dtac(words(command, folder).toArray()).out();
        commands++;
      } else if (inConsole) {
        assertTrue(output.contains(line.replace("…", "").strip()), line + " is not in\n" + output);
      }
    }
    assertEquals(9, commands);
  }

  @Test
  void theFilesAreAsItQuotesThem() throws IOException {
    String tutorial = read("../docs/tutorial.md");
    assertTrue(tutorial.contains(read("tutorial.dtac")));
    assertTrue(
        tutorial.contains(
            read("lemma-length.steps")
                .lines()
                .filter(line -> !line.isEmpty() && !line.startsWith("//"))
                .collect(Collectors.joining("\n"))));
  }

  @Test
  void theLibraryPageListsEachTactic() throws IOException {
    String page = read("../docs/library.md");
    for (Definition definition : Library.standard().listed()) {
      assertTrue(page.contains("| `" + definition.signature() + "` |"), definition.name());
    }
  }

  private static List<String> words(String command, Path temporary) {
    List<String> words = new ArrayList<>();
    Matcher word = Pattern.compile("'([^']*)'|examples/(\\S+)|/tmp/(\\S+)|\\S+").matcher(command);
    while (word.find()) {
      if (word.group(2) != null) {
        words.add(Run.example(word.group(2)).toString());
      } else if (word.group(3) != null) {
        words.add(temporary.resolve(word.group(3)).toString());
      } else {
        words.add(word.group(1) != null ? word.group(1) : word.group());
      }
    }
    return words;
  }
}
