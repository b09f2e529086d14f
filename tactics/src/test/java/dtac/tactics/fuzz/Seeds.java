package dtac.tactics.fuzz;

import dtac.front.LanguageOptions;
import dtac.front.parse.tree.Parser;
import dtac.front.source.Source;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** The texts of a checkout that the fuzzer starts from. */
final class Seeds {
  private static final Pattern TEXT_BLOCK = Pattern.compile("\"\"\"\n(.*?)\"\"\"", Pattern.DOTALL);

  private final Path checkout;

  Seeds(Path checkout) {
    this.checkout = checkout;
  }

  /** The examples, and the programs in the tests, which between them use every construct. */
  List<String> programs() {
    List<String> programs = new ArrayList<>(read("examples", ".dfy"));
    Stream.of("dafny-front/src/test", "mapping/src/test")
        .flatMap(folder -> read(folder, "Test.java").stream())
        .flatMap(test -> TEXT_BLOCK.matcher(test).results())
        .map(block -> block.group(1).stripIndent())
        .filter(
            text ->
                Parser.parse(new Source("seed.dfy", text), LanguageOptions.DEFAULT).tree() != null)
        .forEach(programs::add);
    return programs;
  }

  /** Each paragraph of the tactic files. */
  List<String> definitions() {
    return Stream.of("examples", "tactics/src/main/resources")
        .flatMap(folder -> read(folder, ".dtac").stream())
        .flatMap(Pattern.compile("\n\n")::splitAsStream)
        .toList();
  }

  List<String> scripts() {
    return read("examples", ".steps");
  }

  private List<String> read(String folder, String ending) {
    try (Stream<Path> paths = Files.walk(checkout.resolve(folder))) {
      List<String> texts = new ArrayList<>();
      for (Path path : paths.filter(each -> each.toString().endsWith(ending)).sorted().toList()) {
        texts.add(Files.readString(path));
      }
      return texts;
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
