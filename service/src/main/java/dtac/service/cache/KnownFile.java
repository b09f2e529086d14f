package dtac.service.cache;

import dtac.front.LanguageOptions;
import dtac.front.parse.tree.Parsed;
import dtac.front.parse.tree.Parser;
import dtac.front.source.Source;
import dtac.front.source.Span;
import dtac.front.syntax.SourceFile;
import dtac.service.cache.store.Packer;
import dtac.service.cache.store.Shelf;
import dtac.service.cache.store.Unpacker;
import dtac.service.cache.text.FileOutline;
import java.util.HashMap;
import java.util.Map;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** One version of one file, as the runs of a process share it. */
final class KnownFile {
  final String name;
  final String digest;
  private final Shelf shelf;
  private final Map<LanguageOptions, FileOutline> outlines = new HashMap<>();
  private final Map<LanguageOptions, Parsed<SourceFile>> trees = new HashMap<>();
  private @Nullable Source source;

  /** The text of an earlier version is fetched from the shelf. */
  KnownFile(String name, String digest, Shelf shelf) {
    this.name = name;
    this.digest = digest;
    this.shelf = shelf;
  }

  /** Notes its text, which the shelf need then not give. */
  synchronized KnownFile having(String text) {
    if (source == null) {
      source = new Source(name, text);
    }
    return this;
  }

  /** Throws {@link Doubt} if the shelf has lost it. */
  synchronized Source source() {
    if (source == null) {
      source = new Source(name, Doubt.unlessKnown(shelf.read("text " + digest)).text());
    }
    return source;
  }

  /** Ask it on a thread with a large stack. */
  synchronized Parsed<SourceFile> parsed(LanguageOptions options) {
    return trees.computeIfAbsent(options, unused -> Parser.parse(source(), options));
  }

  /**
   * Its outline, which is put on the shelf with its text if that lacks either.
   *
   * @param tree is asked only then
   */
  synchronized FileOutline outline(LanguageOptions options, Supplier<SourceFile> tree) {
    FileOutline outline = outlines.get(options);
    if (outline == null) {
      String key = "outline " + digest + RunKey.of(options);
      Unpacker stored = shelf.read(key);
      outline =
          stored != null
              ? FileOutline.read(source(), stored)
              : FileOutline.of(source(), tree.get());
      if (shelf.read("text " + digest) == null) {
        shelf.write("text " + digest, new Packer().text(source().text()));
      }
      if (stored == null) {
        Packer entry = new Packer();
        outline.write(entry);
        shelf.write(key, entry);
      }
      outlines.put(options, outline);
    }
    return outline;
  }

  /** The same, for a text that may have to be parsed. */
  FileOutline outline(LanguageOptions options) {
    return outline(options, () -> Doubt.unlessKnown(parsed(options).tree()));
  }

  /** The same place in this version, for a span of a text with the same lines and columns. */
  Span at(Span span) {
    return new Span(
        source(),
        at(span.source(), span.start()),
        at(span.source(), span.end()),
        at(span.source(), span.centre()));
  }

  private int at(Source other, int offset) {
    return source().lineStart(other.line(offset)) + other.column(offset);
  }
}
