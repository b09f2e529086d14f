package dtac.service.project;

import dtac.front.load.Encoding;
import dtac.service.options.InputException;
import dtac.service.options.Settings;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.tomlj.Toml;
import org.tomlj.TomlArray;
import org.tomlj.TomlParseError;
import org.tomlj.TomlParseOptions;
import org.tomlj.TomlParseResult;
import org.tomlj.TomlPosition;
import org.tomlj.TomlTable;

/** A project file or a library's manifest. A mistake in it throws {@link InputException}. */
public final class TomlFile {
  public static final int MAX_BYTES = 1 << 20;

  private final String name;
  private final DenseToml dense;
  private final TomlTable table;

  /** The name is for messages. */
  public TomlFile(String name, byte[] bytes) {
    this.name = name;
    this.dense = new DenseToml(Encoding.of(bytes).decode(bytes));
    TomlParseResult parsed;
    try {
      parsed = Toml.parse(dense.text(), TomlParseOptions.sourceless());
    } catch (StackOverflowError e) {
      throw new InputException(name + ": its values are nested too deeply");
    }
    if (parsed.hasErrors()) {
      TomlParseError error = parsed.errors().get(0);
      throw new InputException(
          at(error.position()) + withOriginalLines(String.valueOf(error.getMessage())));
    }
    this.table = parsed;
  }

  /** A message may name a second place, such as a key's first definition. */
  private String withOriginalLines(String message) {
    return Pattern.compile("(?<=line )[0-9]{1,9}(?=, column)")
        .matcher(message)
        .replaceAll(line -> Integer.toString(dense.originalLine(Integer.parseInt(line.group()))));
  }

  public static TomlFile read(Path path) {
    try (InputStream in = Files.newInputStream(path)) {
      byte[] bytes = in.readNBytes(MAX_BYTES + 1);
      if (bytes.length > MAX_BYTES) {
        throw new InputException("the project file " + path + " is larger than 1 MiB");
      }
      return new TomlFile(path.toString(), bytes);
    } catch (IOException e) {
      String reason = e instanceof NoSuchFileException ? " not found" : " cannot be read";
      throw new InputException("file " + path + reason);
    }
  }

  void requireKeysAmong(List<String> known) {
    for (String key : table.keySet()) {
      if (!known.contains(key)) {
        throw new InputException(at(key) + "unknown key '" + key + "'; a project has " + known);
      }
    }
  }

  public @Nullable String string(String key) {
    Object value = table.get(key);
    if (value != null && !(value instanceof String)) {
      throw new InputException(at(key) + key + " must be a string");
    }
    return (String) value;
  }

  @Nullable List<String> strings(String key) {
    Object value = table.get(key);
    if (value == null) {
      return null;
    }
    if (value instanceof TomlArray array
        && array.toList().stream().allMatch(String.class::isInstance)) {
      return texts(array);
    }
    throw new InputException(at(key) + key + " must be a list of strings, such as [\"src/*.dfy\"]");
  }

  /** The table {@code options}. */
  public Settings options() {
    if (table.contains("options") && !table.isTable("options")) {
      throw new InputException(at("options") + "options must be a table");
    }
    Map<String, List<String>> values = new LinkedHashMap<>();
    for (Map.Entry<String, Object> option : table.getTableOrEmpty("options").entrySet()) {
      if (option.getValue() instanceof TomlTable) {
        throw new InputException(
            at("options", option.getKey()) + "an option's value cannot be a table");
      }
      values.put(option.getKey(), texts(option.getValue()));
    }
    return new Settings(values);
  }

  private static List<String> texts(Object value) {
    return value instanceof TomlArray array
        ? array.toList().stream().map(String::valueOf).toList()
        : List.of(value.toString());
  }

  /** How a message about a key begins. */
  String at(String... key) {
    return at(table.inputPositionOf(List.of(key)));
  }

  private String at(@Nullable TomlPosition position) {
    return name
        + (position == null
            ? ""
            : "(" + dense.originalLine(position.line()) + "," + (position.column() - 1) + ")")
        + ": ";
  }
}
