package dtac.mapping;

import dtac.front.load.Loaded;
import dtac.front.load.LoadedFile;
import dtac.front.load.Loader;
import dtac.front.load.Readings;
import dtac.front.parse.tree.Parser;
import dtac.front.reparse.ParsedFile;
import dtac.front.source.Diagnostic;
import dtac.front.source.Source;
import dtac.front.source.Span;
import dtac.front.syntax.SourceFile;
import dtac.mapping.runtime.ProofRuntime;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * The files of one version of a program, parsed. Immutable. Their trees are in the positions of the
 * texts that they were parsed from, which {@link Placement} translates.
 */
final class ProgramText {
  final List<Path> roots;
  private final Options options;
  private final ProofRuntime runtime;
  final Loaded loaded;

  /** By name: those that were read, whether or not they parse. */
  private final Map<String, ParsedFile> files;

  /** The last list of files that was complete, while it still tells which files the program has. */
  private final @Nullable List<LoadedFile> layout;

  /** Files of earlier versions that a broken include has put out of reach. */
  private final Map<String, ParsedFile> spare;

  private final Readings readings;

  private ProgramText(
      List<Path> roots,
      Options options,
      ProofRuntime runtime,
      Loaded loaded,
      Map<String, ParsedFile> files,
      @Nullable List<LoadedFile> layout,
      Map<String, ParsedFile> spare,
      Readings readings) {
    this.roots = roots;
    this.options = options;
    this.runtime = runtime;
    this.loaded = loaded;
    this.files = files;
    this.layout = layout;
    this.spare = spare;
    this.readings = readings;
  }

  /** Reads the roots and what they include, with these texts in place of those files. */
  static ProgramText load(
      List<Path> roots, Map<Path, String> texts, Options options, ProofRuntime runtime) {
    return load(roots, texts, options, runtime, Map.of());
  }

  private static ProgramText load(
      List<Path> roots,
      Map<Path, String> texts,
      Options options,
      ProofRuntime runtime,
      Map<String, ParsedFile> known) {
    Map<String, ParsedFile> read = new LinkedHashMap<>();
    Loaded loaded =
        Loader.load(
            roots,
            options.filter().libraries(),
            options.filter().dependencies(),
            texts,
            options.language(),
            (name, text, language) -> {
              ParsedFile old = known.get(name);
              ParsedFile file =
                  old != null && old.options().equals(language)
                      ? old.withText(text)
                      : roots.contains(Path.of(name))
                          ? ParsedFile.of(name, text, language)
                          : runtime.parses().parse(name, text, language);
              read.put(name, file);
              return file;
            },
            runtime.fence());
    Map<String, ParsedFile> files = new LinkedHashMap<>();
    loaded.files().forEach(file -> files.put(file.source().name(), read.get(file.source().name())));
    files.putAll(read);
    return new ProgramText(
        roots,
        options,
        runtime,
        loaded,
        files,
        loaded.complete() ? loaded.files() : null,
        loaded.complete() ? Map.of() : known,
        Readings.NONE);
  }

  private ProgramText loadAgain(
      List<Path> wanted, Map<Path, String> texts, Map<String, ParsedFile> latest) {
    Map<String, ParsedFile> known = new HashMap<>(spare);
    known.putAll(latest);
    return load(wanted, texts, options, runtime, options.incremental() ? known : Map.of());
  }

  ProgramText edit(List<TextEdit> edits) {
    Map<String, ParsedFile> next = new LinkedHashMap<>(files);
    for (Source source : edits.stream().map(TextEdit::source).distinct().toList()) {
      ParsedFile file = files.get(source.name());
      if (file == null || !file.source().equals(source)) {
        throw new IllegalArgumentException("an edit to another version of " + source);
      }
      next.put(source.name(), file.edit(TextEdit.inOrder(source, edits)));
    }
    ProgramText same = withSameFiles(next, readings);
    return same != null ? same : loadAgain(roots, texts(next), next);
  }

  /** The version that these roots hold now, with some texts in place of their files. */
  ProgramText reload(List<Path> wanted, Map<Path, String> texts) {
    Map<Path, String> given = new HashMap<>();
    texts.forEach((path, text) -> given.put(path.toAbsolutePath().normalize(), text));
    Readings now =
        layout == null || !options.incremental() || !wanted.equals(roots)
            ? null
            : readings.again(
                layout.stream().filter(file -> !given.containsKey(file.path())).toList(),
                this::file,
                runtime.fence());
    if (layout == null || now == null) {
      return loadAgain(wanted, texts, files);
    }
    Map<String, ParsedFile> next = new LinkedHashMap<>();
    layout.forEach(
        file ->
            next.put(
                file.source().name(),
                given.containsKey(file.path())
                    ? file(file).withText(given.get(file.path()))
                    : now.of(file)));
    ProgramText same = withSameFiles(next, now);
    return same != null ? same : loadAgain(wanted, texts, next);
  }

  /** The files with the last tree that each had, in place of those that do not parse. */
  Loaded salvaged() {
    List<LoadedFile> all = new ArrayList<>();
    for (LoadedFile file : layout != null ? layout : loaded.files()) {
      ParsedFile good = file(file).lastGood();
      all.add(good == null ? file : file.with(good.source(), Objects.requireNonNull(good.tree())));
    }
    return new Loaded(all, List.of(), List.of(), loaded.awaitedNames());
  }

  /** Null if the new versions of its files may bring in others, or leave some out. */
  private @Nullable ProgramText withSameFiles(Map<String, ParsedFile> next, Readings read) {
    if (layout == null || !options.incremental()) {
      return null;
    }
    List<LoadedFile> parsed = new ArrayList<>();
    List<Diagnostic> diagnostics = new ArrayList<>();
    for (LoadedFile before : layout) {
      ParsedFile file = Objects.requireNonNull(next.get(before.source().name()));
      SourceFile tree = file.tree();
      diagnostics.addAll(file.diagnostics());
      if (file.source().equals(before.source())) {
        parsed.add(before);
      } else if (tree != null
          && (!includes(tree).equals(includes(before.tree()))
              || file.hasNewText(loaded::lacksModuleFor))) {
        return null;
      } else if (tree != null) {
        parsed.add(before.with(file.source(), tree));
      }
    }
    Loaded now = new Loaded(parsed, diagnostics, List.of(), loaded.awaitedNames());
    return new ProgramText(
        roots, options, runtime, now, next, now.complete() ? parsed : layout, Map.of(), read);
  }

  private static List<String> includes(SourceFile tree) {
    return tree.includes().stream().map(SourceFile.Include::path).toList();
  }

  private static Map<Path, String> texts(Map<String, ParsedFile> files) {
    Map<Path, String> texts = new LinkedHashMap<>();
    files.forEach((name, file) -> texts.put(Path.of(name), file.source().text()));
    return texts;
  }

  Map<Path, String> texts() {
    return texts(files);
  }

  List<Source> sources() {
    return files.values().stream().map(ParsedFile::source).toList();
  }

  @Nullable ParsedFile file(String name) {
    return files.get(name);
  }

  ParsedFile file(LoadedFile file) {
    return Objects.requireNonNull(files.get(file.source().name()));
  }

  /** Where a span of one of its trees is now; null if it has no such tree. */
  @Nullable Span place(Span span) {
    ParsedFile file = files.get(span.source().name());
    return file == null ? null : file.place(span);
  }

  /** Whether every tree is in the positions of its file's text. */
  boolean isInPlace() {
    return files.values().stream().allMatch(ParsedFile::isInPlace);
  }

  /** The files with their trees in this version's positions. It parses those that were edited. */
  Loaded placed() {
    List<LoadedFile> placed =
        loaded.files().stream()
            .map(
                file ->
                    file(file).isInPlace()
                        ? file
                        : file.with(
                            file.source(),
                            Objects.requireNonNull(
                                Parser.parse(file.source(), file.options()).tree())))
            .toList();
    return new Loaded(placed, loaded.diagnostics(), loaded.unreadable(), loaded.awaitedNames());
  }
}
