package dtac.tactics.language;

import dtac.front.source.Source;
import dtac.front.source.Span;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Definitions by name. A file sees its own and those loaded before it, and may replace those for
 * its own use and for steps.
 */
public final class Library {
  public static final Library EMPTY = new Library(null, Map.of(), TacticParameters.NONE, Set.of());

  private final @Nullable Library earlier;
  private final Map<String, Definition> own;

  private final TacticParameters tacticParameters;

  /** The names of the files that have been imported, or are being. */
  private final Set<String> imported;

  private Library(
      @Nullable Library earlier,
      Map<String, Definition> own,
      TacticParameters tacticParameters,
      Set<String> imported) {
    this.tacticParameters = tacticParameters;
    this.imported = imported;
    this.earlier = earlier;
    this.own = own;
  }

  /** A definition, with the library in which its calls are looked up. */
  public record Entry(Definition definition, Library home) {}

  /** The tactics that come with dtac. */
  public static Library standard() {
    return Standard.LIBRARY;
  }

  /** Starts reading them on another thread, for a caller that has a program to read first. */
  public static void preload() {
    Thread reader = new Thread(Library::standard, "dtac-library");
    reader.setDaemon(true);
    reader.start();
  }

  private static final class Standard {
    static final Library LIBRARY =
        EMPTY.load(resource("library.dtac"), 0, false).load(resource("proofs.dtac"), 0, false);
  }

  static Source resource(String name) {
    try (InputStream in = Objects.requireNonNull(Library.class.getResourceAsStream(name), name)) {
      return new Source(name, new String(in.readAllBytes(), StandardCharsets.UTF_8));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /**
   * This library with the definitions of a file.
   *
   * @throws TacticException if the file has an error
   */
  public Library with(Source file) {
    return with(
        file,
        path -> {
          throw new IllegalStateException("no file can be read here");
        });
  }

  /**
   * The same, after the files that it imports. Each of those is loaded once.
   *
   * @param files reads a file by its path, or throws
   */
  public Library with(Source file, Function<String, Source> files) {
    Imports imports = Imports.of(file);
    Set<String> seen = new HashSet<>(imported);
    seen.add(Imports.identity(file.name()));
    Library library = new Library(earlier, own, tacticParameters, seen);
    for (Imports.Import each : imports.all()) {
      if (!library.imported.contains(Imports.identity(each.path()))) {
        library = library.with(each.read(files), files);
      }
    }
    return library.load(file, imports.end(), true);
  }

  private Library load(Source file, int start, boolean parseAllCode) {
    Reader reader = new Reader(file, start, file.text().length(), tacticParameters);
    Map<String, Definition> definitions = new LinkedHashMap<>();
    for (Definition definition : reader.definitions()) {
      if (definitions.put(definition.name(), definition) != null) {
        throw TacticException.meaning(definition.span(), definition.name() + " is defined twice");
      }
    }
    if (parseAllCode) {
      reader.fragments().forEach(Fragment::nodes);
    }
    Library library = new Library(this, definitions, reader.tacticParameters(), imported);
    definitions.values().forEach(definition -> library.check(definition.body()));
    return library;
  }

  /**
   * Reads a text that is one step.
   *
   * @throws TacticException if it has an error
   */
  public Step step(Source text) {
    return step(text, 0, text.text().length());
  }

  private Step step(Source text, int start, int end) {
    Reader reader = new Reader(text, start, end, tacticParameters);
    Tactic tactic = reader.step();
    check(tactic);
    reader.fragments().forEach(Fragment::nodes);
    int first = Words.nextCode(text.text(), start);
    return new Step(
        new Span(
            text, first, first + text.text().substring(first, end).stripTrailing().length(), first),
        tactic,
        this);
  }

  /**
   * Reads a script: one step a line, apart from blank lines and comments. A line that ends by
   * opening a pattern goes on to the one that begins by closing it.
   *
   * @throws TacticException if it has an error
   */
  public List<Step> script(Source script) {
    List<Span> places = new ArrayList<>();
    String text = script.text();
    for (int at = Words.nextCode(text, 0); at < text.length(); ) {
      int end = endOfLine(script, at);
      if (text.startsWith("{{", end - 2)) {
        int closing = text.indexOf("\n}}", end);
        end = closing < 0 ? end : endOfLine(script, closing + 1);
      }
      places.add(new Span(script, at, end, at));
      if (places.size() > SizeLimits.MAX_STEPS) {
        throw SizeLimits.exceeded(
            places.get(SizeLimits.MAX_STEPS),
            "a script of more than " + SizeLimits.MAX_STEPS + " steps");
      }
      at = Words.nextCode(text, end);
    }
    return places.stream().map(place -> step(script, place.start(), place.end())).toList();
  }

  private static int endOfLine(Source script, int at) {
    int line = script.line(at);
    return at
        + script
            .substring(at, line < script.lineCount() ? script.lineStart(line + 1) : script.length())
            .stripTrailing()
            .length();
  }

  public @Nullable Entry find(String name) {
    Definition definition = own.get(name);
    return definition != null
        ? new Entry(definition, this)
        : earlier == null ? null : earlier.find(name);
  }

  /** Those with a help text and all that the user has loaded, in the order of their files. */
  public List<Definition> listed() {
    Map<String, Definition> all = new LinkedHashMap<>();
    if (earlier != null) {
      earlier.listed().forEach(definition -> all.put(definition.name(), definition));
    }
    for (Definition definition : own.values()) {
      if (!definition.help().isEmpty() || !isStandard(definition)) {
        all.put(definition.name(), definition);
      }
    }
    return List.copyOf(all.values());
  }

  /** The last definition of the last file; null if that has none. */
  public @Nullable Definition last() {
    return own.values().stream().reduce((first, second) -> second).orElse(null);
  }

  /** The message for a name that is not here. */
  public String unknown(String name) {
    return "no tactic is called "
        + name
        + Words.suggestion(name, listed().stream().map(Definition::name).toList());
  }

  private void check(Tactic tactic) {
    tactic.parts().forEach(this::check);
    if (!(tactic instanceof Tactic.Call call)) {
      return;
    }
    Entry entry = find(call.name());
    if (entry == null) {
      throw TacticException.meaning(call.span(), unknown(call.name()));
    }
    Definition callee = entry.definition();
    int spare = call.arguments().size() - callee.parameters().size();
    if (callee.variadic() ? spare < -1 : spare != 0) {
      throw TacticException.meaning(
          call.span(), "wrong number of arguments for " + callee.signature());
    }
  }

  /** Whether a definition comes with dtac. */
  public static boolean isStandard(Definition definition) {
    for (Library library = standard(); library != null; library = library.earlier) {
      Definition own = library.own.get(definition.name());
      if (own != null && own.span().equals(definition.span())) {
        return true;
      }
    }
    return false;
  }
}
