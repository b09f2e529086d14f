package dtac.front.load;

import dtac.front.LanguageOptions;
import dtac.front.parse.Parsed;
import dtac.front.parse.Parser;
import dtac.front.source.Diagnostic;
import dtac.front.source.Source;
import dtac.front.source.UnsupportedException;
import dtac.front.syntax.SourceFile;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Loads root files and everything that they include. */
public final class Loader {
  private final LanguageOptions options;
  private final Map<Path, String> overlay = new HashMap<>();
  private final Set<Path> roots = new HashSet<>();
  private final Set<Path> seen = new HashSet<>();
  private final List<LoadedFile> files = new ArrayList<>();
  private final List<Diagnostic> diagnostics = new ArrayList<>();
  private final List<String> unreadable = new ArrayList<>();
  private final LoadLimits limits = new LoadLimits();

  private Loader(LanguageOptions options) {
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
    Loader loader = new Loader(options);
    for (Map.Entry<Path, String> entry : overlay.entrySet()) {
      loader.overlay.put(identity(entry.getKey()), entry.getValue());
    }
    for (Path root : roots) {
      loader.roots.add(identity(root));
    }
    List<Path> all = new ArrayList<>(libraries);
    all.addAll(roots);
    for (Path root : all) {
      try {
        loader.visit(root);
      } catch (IOException e) {
        loader.unreadable.add("file " + root + " " + reason(root, e));
      } catch (UnsupportedException e) {
        loader.diagnostics.add(e.diagnostic());
      }
    }
    return new Loaded(
        List.copyOf(loader.files), List.copyOf(loader.diagnostics), List.copyOf(loader.unreadable));
  }

  /**
   * The texts that loaded files hold now; null if one is gone or has another encoding, or if
   * together they pass the limit on size.
   */
  public static @Nullable Map<Path, String> reread(Loaded loaded) {
    Map<Path, String> texts = new HashMap<>();
    LoadLimits limits = new LoadLimits();
    for (LoadedFile file : loaded.files()) {
      try {
        byte[] bytes = limits.read(file.path());
        if (Encoding.of(bytes) != file.encoding()) {
          return null;
        }
        texts.put(Path.of(file.source().name()), file.encoding().decode(bytes));
      } catch (IOException | UnsupportedException goneOrTooLarge) {
        return null;
      }
    }
    return texts;
  }

  /** Loads a text as if it were the file with this name. */
  public static Loaded loadText(String name, String text, LanguageOptions options) {
    Path path = Path.of(name);
    return load(List.of(path), Map.of(path, text), options);
  }

  private void visit(Path path) throws IOException {
    Path identity = identity(path);
    if (seen.contains(identity)) {
      return;
    }
    String text = overlay.get(identity);
    byte[] bytes = text == null || Files.isRegularFile(path) ? limits.read(path) : new byte[0];
    limits.count(path, text == null ? 0 : Math.max(0, text.length() - bytes.length));
    seen.add(identity);
    Encoding encoding = Encoding.of(bytes);
    Source source = new Source(path.toString(), text == null ? encoding.decode(bytes) : text);
    Parsed<SourceFile> parsed = Parser.parse(source, options);
    diagnostics.addAll(parsed.diagnostics());
    SourceFile tree = parsed.tree();
    if (tree != null) {
      for (SourceFile.Include include : tree.includes()) {
        follow(path, include);
      }
      files.add(
          new LoadedFile(
              path.toAbsolutePath().normalize(),
              source,
              encoding,
              tree,
              roots.contains(identity),
              options));
    }
  }

  private void follow(Path from, SourceFile.Include include) {
    Path path;
    try {
      path = from.resolveSibling(include.path().replace('\\', '/')).normalize();
    } catch (InvalidPathException e) {
      reportBroken(include, "is not a valid path");
      return;
    }
    try {
      if (!seen.contains(identity(path))) {
        limits.include(include.span(), () -> visit(path));
      }
    } catch (IOException e) {
      reportBroken(include, reason(path, e));
    }
  }

  private void reportBroken(SourceFile.Include include, String reason) {
    diagnostics.add(
        new Diagnostic(
            Diagnostic.Kind.SYNTAX,
            include.span(),
            "included file \"" + include.path() + "\" " + reason));
  }

  private static String reason(Path path, IOException failure) {
    if (failure instanceof NoSuchFileException) {
      return "not found";
    }
    return Files.isDirectory(path) ? "is a directory" : "cannot be read";
  }

  /** The same for all paths to one file, through links too. */
  private static Path identity(Path path) {
    try {
      return path.toRealPath();
    } catch (IOException e) {
      return path.toAbsolutePath().normalize();
    }
  }
}
