package dtac.benchmarks.random;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Reads the grammar. {@code core.rules} describes the notation. */
final class GrammarFiles {
  private static final List<String> FILES =
      List.of(
          "core",
          "modules",
          "numbers",
          "collections",
          "datatypes",
          "functions",
          "heap",
          "methods",
          "large");
  private static final Pattern FEATURE = Pattern.compile("feature (\\w+) (\\d+)(?: with (.+))?");
  private static final Pattern RULE =
      Pattern.compile(
          "(\\w+)(?: (\\d+))?(?: (\\S+))??(?: if ([\\w ]+))? ::=\\s(.*)", Pattern.DOTALL);

  private GrammarFiles() {}

  static List<Feature> read() {
    List<Feature> features = new ArrayList<>();
    for (String file : FILES) {
      // An entry goes on as long as its lines are indented.
      for (String entry : text(file).replaceAll("(?m)^(#.*)?\n", "").split("\n(?! )", -1)) {
        Matcher heading = FEATURE.matcher(entry);
        if (heading.matches()) {
          int weight = Integer.parseInt(heading.group(2));
          features.add(
              new Feature(heading.group(1), weight, words(heading.group(3)), new ArrayList<>()));
        } else if (!entry.isEmpty()) {
          features.get(features.size() - 1).productions().add(production(entry));
        }
      }
    }
    return features;
  }

  private static Production production(String entry) {
    Matcher rule = RULE.matcher(entry);
    if (!rule.matches()) {
      throw new IllegalStateException("not a rule: " + entry);
    }
    return new Production(
        Production.Kind.valueOf(rule.group(1).toUpperCase(Locale.ROOT)),
        rule.group(2) == null ? 1 : Integer.parseInt(rule.group(2)),
        TypePattern.parse(Objects.requireNonNullElse(rule.group(3), "")),
        words(rule.group(4)),
        rule.group(5).stripIndent());
  }

  private static List<String> words(@Nullable String text) {
    return text == null ? List.of() : List.of(text.split(" ", -1));
  }

  private static String text(String file) {
    try (InputStream in = GrammarFiles.class.getResourceAsStream(file + ".rules")) {
      return new String(requireNonNull(in, file).readAllBytes(), StandardCharsets.UTF_8)
          .replace("\r", "");
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
