package dtac.service.project;

import dtac.front.load.Encoding;
import dtac.service.options.InputException;
import dtac.service.options.OptionValues;
import java.nio.file.Path;
import java.util.BitSet;
import java.util.List;
import java.util.Objects;
import org.tomlj.Toml;
import org.tomlj.TomlParseOptions;
import org.tomlj.TomlParseResult;

/**
 * What Jazzer calls for project files and manifests, with their options and patterns. It reads no
 * file.
 */
public final class ProjectFuzzTarget {
  private ProjectFuzzTarget() {}

  public static void fuzzerTestOneInput(byte[] input) {
    try {
      TomlFile file = new TomlFile("fuzz", input);
      requireSameMeaning(Encoding.of(input).decode(input));
      for (String written :
          Objects.requireNonNullElse(file.strings("includes"), List.<String>of())) {
        match(FilePatterns.absolute(written, Path.of("/a")));
      }
      String unused = file.string("dafny_version");
      OptionValues values = new OptionValues(file.options());
      values.check();
      values.language();
    } catch (InputException refusal) {
      // A refusal is a right answer.
    }
  }

  private static void requireSameMeaning(String text) {
    TomlParseResult whole = Toml.parse(text, TomlParseOptions.sourceless());
    if (!whole.hasErrors()
        && !whole.toJson().equals(Toml.parse(new DenseToml(text).text()).toJson())) {
      throw new AssertionError("dropping lines has changed the values of:\n" + text);
    }
  }

  /** A pattern fits a path that is spelt like it. */
  private static void match(String pattern) {
    Glob glob = new Glob(pattern);
    BitSet matched = glob.start();
    for (String name : pattern.split("/", -1)) {
      matched = name.isEmpty() ? matched : glob.after(matched, name);
    }
    if (!glob.isMatch(matched)) {
      throw new AssertionError("it does not fit itself: " + pattern);
    }
  }
}
