package dtac.front.load;

import static java.util.Objects.requireNonNull;

import dtac.front.LanguageOptions;
import dtac.front.reparse.ParsedFile;
import dtac.front.source.Diagnostic;
import dtac.front.source.UnsupportedException;
import dtac.front.syntax.SourceFile;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Loads root files and everything that they include. */
public final class Loader {
  /** The size of all files of a program together. */
  public static final int MAX_BYTES = LoadLimits.MAX_BYTES;

  private final LanguageOptions options;
  private final Parsing parsing;
  private final Fence fence;
  private final Map<Path, String> overlay = new HashMap<>();
  private final Set<Path> roots = new HashSet<>();
  private final Map<Path, LibraryFile> libraries = new HashMap<>();
  private final Set<Path> seen = new HashSet<>();
  private final List<LoadedFile> files = new ArrayList<>();
  private final List<Diagnostic> diagnostics = new ArrayList<>();
  private final List<String> unreadable = new ArrayList<>();
  private final LoadLimits limits = new LoadLimits();

  private record Text(String characters, Encoding encoding) {}

  /** Parses a file, perhaps with the help of an earlier version. */
  public interface Parsing {
    ParsedFile parse(String name, String text, LanguageOptions options);
  }

  private Loader(LanguageOptions options, Parsing parsing, Fence fence) {
    this.fence = fence;
    this.parsing = parsing;
    this.options = options;
  }

  public static Loaded load(List<Path> roots, LanguageOptions options) {
    return load(roots, Map.of(), options);
  }

  /** Loads with the overlay's texts in place of those files, which need not exist. */
  public static Loaded load(List<Path> roots, Map<Path, String> overlay, LanguageOptions options) {
    return load(roots, List.of(), overlay, options);
  }

  /** The same, with further files that count as included. */
  public static Loaded load(
      List<Path> roots, List<Path> libraries, Map<Path, String> overlay, LanguageOptions options) {
    return load(roots, libraries, List.of(), overlay, options);
  }

  /** The same, with libraries that have options of their own. */
  public static Loaded load(
      List<Path> roots,
      List<Path> libraries,
      List<LibraryFile> dependencies,
      Map<Path, String> overlay,
      LanguageOptions options) {
    return load(roots, libraries, dependencies, overlay, options, ParsedFile::of, Fence.NONE);
  }

  /** The same, with another way to parse each file, and only from some folders. */
  public static Loaded load(
      List<Path> roots,
      List<Path> libraries,
      List<LibraryFile> dependencies,
      Map<Path, String> overlay,
      LanguageOptions options,
      Parsing parsing,
      Fence fence) {
    Loader loader = new Loader(options, parsing, fence);
    for (Map.Entry<Path, String> entry : overlay.entrySet()) {
      loader.overlay.put(identity(entry.getKey()), entry.getValue());
    }
    for (Path root : roots) {
      loader.roots.add(identity(root));
    }
    List<Path> all = new ArrayList<>();
    for (LibraryFile dependency : dependencies) {
      loader.libraries.putIfAbsent(identity(dependency.path()), dependency);
      if (!dependency.onDemand()) {
        all.add(dependency.path());
      }
    }
    all.addAll(libraries);
    all.addAll(roots);
    for (Path root : all) {
      loader.attempt(root, () -> loader.visit(root, null));
    }
    Set<String> awaited =
        loader.visitDemanded(dependencies.stream().filter(LibraryFile::onDemand).toList());
    return new Loaded(
        List.copyOf(loader.files),
        List.copyOf(loader.diagnostics),
        List.copyOf(loader.unreadable),
        awaited);
  }

  private void attempt(Path root, LoadLimits.Visit visit) {
    try {
      visit.run();
    } catch (IOException e) {
      unreadable.add("file " + root + " " + reason(root, e));
    } catch (UnsupportedException e) {
      diagnostics.add(e.diagnostic());
    }
  }

  /** Loads what the files so far can name, and gives the names that would bring in more. */
  private Set<String> visitDemanded(List<LibraryFile> offered) {
    if (offered.isEmpty()) {
      return Set.of();
    }
    Map<LibraryFile, String> texts = new LinkedHashMap<>();
    Map<LibraryFile, Encoding> encodings = new HashMap<>();
    for (LibraryFile file : offered) {
      if (seen.add(identity(file.path()))) {
        attempt(
            file.path(),
            () -> {
              Text text = read(file.path(), file.packedText());
              texts.put(file, text.characters);
              encodings.put(file, text.encoding);
            });
      }
    }
    int clients = files.size();
    Demand demand = new Demand(texts, files);
    demand
        .needed()
        .forEach(
            (file, text) ->
                attempt(
                    file.path(),
                    () ->
                        parse(
                            file.path(),
                            new Text(text, requireNonNull(encodings.get(file))),
                            file)));
    Collections.rotate(files, -clients);
    return demand.awaitedNames();
  }

  /** Loads a text as if it were the file with this name. */
  public static Loaded loadText(String name, String text, LanguageOptions options) {
    Path path = Path.of(name);
    return load(List.of(path), Map.of(path, text), options);
  }

  private void visit(Path path, @Nullable LibraryFile includer) throws IOException {
    Path identity = identity(path);
    if (seen.contains(identity)) {
      return;
    }
    LibraryFile own = libraries.get(identity);
    Text text = read(path, own == null ? null : own.packedText());
    seen.add(identity);
    parse(path, text, roots.contains(identity) ? null : own != null ? own : includer);
  }

  private Text read(Path path, @Nullable String packed) throws IOException {
    if (packed != null) {
      limits.count(path, packed.length());
      return new Text(packed, Encoding.of(new byte[0]));
    }
    fence.require(path);
    String text = overlay.get(identity(path));
    byte[] bytes = text == null || Files.isRegularFile(path) ? limits.read(path) : new byte[0];
    limits.count(path, text == null ? 0 : Math.max(0, text.length() - bytes.length));
    Encoding encoding = Encoding.of(bytes);
    return new Text(text == null ? encoding.decode(bytes) : text, encoding);
  }

  private void parse(Path path, Text text, @Nullable LibraryFile library) {

    LanguageOptions own = library == null ? options : library.options();
    ParsedFile parsed = parsing.parse(path.toString(), text.characters, own);
    diagnostics.addAll(parsed.diagnostics());
    SourceFile tree = parsed.tree();
    if (tree != null) {
      for (SourceFile.Include include : tree.includes()) {
        follow(
            path,
            new SourceFile.Include(requireNonNull(parsed.place(include.span())), include.path()),
            library);
      }
      files.add(
          new LoadedFile(
              path.toAbsolutePath().normalize(),
              parsed.source(),
              text.encoding,
              tree,
              roots.contains(identity(path)),
              own,
              library));
    }
  }

  private void follow(Path from, SourceFile.Include include, @Nullable LibraryFile library) {
    Path path;
    try {
      path = included(from, include.path());
    } catch (InvalidPathException e) {
      reportBroken(include, "is not a valid path");
      return;
    }
    try {
      if (!seen.contains(identity(path))) {
        limits.include(include.span(), () -> visit(path, library));
      }
    } catch (IOException e) {
      reportBroken(include, reason(path, e));
    }
  }

  /** The path that an include in a file stands for. */
  public static Path included(Path from, String written) {
    return from.resolveSibling(written.replace('\\', '/')).normalize();
  }

  private void reportBroken(SourceFile.Include include, String reason) {
    diagnostics.add(
        new Diagnostic(
            Diagnostic.Kind.SYNTAX,
            include.span(),
            "included file \"" + include.path() + "\" " + reason));
  }

  private static String reason(Path path, IOException failure) {
    if (failure instanceof Fence.Crossed) {
      return Fence.REASON;
    }
    if (failure instanceof NoSuchFileException) {
      return "not found";
    }
    return Files.isDirectory(path) ? "is a directory" : "cannot be read";
  }

  /** The same for all paths to one file, through links too. */
  public static Path identity(Path path) {
    try {
      return path.toRealPath();
    } catch (IOException e) {
      return path.toAbsolutePath().normalize();
    }
  }
}
