package dtac.front.reparse;

import dtac.front.LanguageOptions;
import dtac.front.parse.tree.Parsed;
import dtac.front.parse.tree.Parser;
import dtac.front.source.Diagnostic;
import dtac.front.source.Source;
import dtac.front.source.Span;
import dtac.front.syntax.Decl;
import dtac.front.syntax.Node;
import dtac.front.syntax.SourceFile;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.IntUnaryOperator;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** One version of a file, with its tree or its syntax errors. Immutable. */
public final class ParsedFile {
  /** Each is parsed apart and makes the whole text once, so many are slower than one large one. */
  private static final int MOST_PIECES = 32;

  final Source source;
  final LanguageOptions options;
  final TextOrigins origins;
  private final @Nullable SourceFile tree;
  private final List<Diagnostic> diagnostics;

  /** The texts that were parsed to make it. */
  private final List<Source> parsed;

  /** For a version with errors, the last one without. */
  private final @Nullable ParsedFile lastGood;

  ParsedFile(
      Source source,
      LanguageOptions options,
      Parsed<SourceFile> result,
      TextOrigins origins,
      List<Source> parsed,
      @Nullable ParsedFile lastGood) {
    this.source = source;
    this.options = options;
    this.tree = result.tree();
    this.diagnostics = result.diagnostics();
    this.origins = origins;
    this.parsed = parsed;
    this.lastGood = lastGood;
  }

  public static ParsedFile of(String name, String text, LanguageOptions options) {
    Source source = new Source(name, text);
    TextOrigins whole =
        new TextOrigins(List.of(new TextOrigins.Stretch(source, 0, text.length(), 0)));
    return new ParsedFile(
        source, options, Parser.parse(source, options), whole, List.of(source), null);
  }

  public Source source() {
    return source;
  }

  public LanguageOptions options() {
    return options;
  }

  /** Null if it has a syntax error. Its spans are in the texts that they were parsed from. */
  public @Nullable SourceFile tree() {
    return tree;
  }

  /** In this version's positions. */
  public List<Diagnostic> diagnostics() {
    return diagnostics;
  }

  /** This version if it parses, or else the last that did, if one did. */
  public @Nullable ParsedFile lastGood() {
    return tree != null ? this : lastGood;
  }

  /** Whether the spans of its tree are in its own text. */
  public boolean isInPlace() {
    return origins.areAllOf(source);
  }

  /** Whether the text that was parsed for this version passes a test. */
  public boolean hasNewText(Predicate<String> test) {
    return parsed.stream().map(Source::text).anyMatch(test);
  }

  /**
   * Where a span of its tree is in its text; null if it is of no tree that this version has. A
   * version with errors places those of the last good one whose ends have not been edited.
   */
  public @Nullable Span place(Span span) {
    if (span.source().equals(source)) {
      return span;
    }
    if (lastGood != null) {
      return followed(lastGood.place(span));
    }
    int start = offset(span, span.start());
    int centre = offset(span, span.centre());
    int end = span.end() == span.start() ? start : origins.place(span.source(), span.end() - 1) + 1;
    return start < 0 || centre < 0 || end < start ? null : new Span(source, start, end, centre);
  }

  private @Nullable Span followed(@Nullable Span span) {
    if (span == null) {
      return null;
    }
    Source.Untouched kept = source.untouchedSince(span.source());
    int before = span.source().length();
    IntUnaryOperator move =
        at ->
            at >= before - kept.back()
                ? at + source.length() - before
                : at <= kept.front() ? at : -1;
    int start = move.applyAsInt(span.start());
    int centre = move.applyAsInt(span.centre());
    int end = span.end() <= kept.front() ? span.end() : move.applyAsInt(span.end());
    return start < 0 || centre < 0 || end < start ? null : new Span(source, start, end, centre);
  }

  private int offset(Span span, int offset) {
    int found = origins.place(span.source(), offset);
    int before = found < 0 && offset == span.end() ? origins.place(span.source(), offset - 1) : -1;
    return before < 0 ? found : before + 1;
  }

  /** Where a node of its tree is. */
  Span placed(Node node) {
    return Objects.requireNonNull(place(node.span()));
  }

  public ParsedFile withText(String text) {
    return text.equals(source.text())
        ? this
        : edit(List.of(new Replacement(0, source.length(), text)));
  }

  /** The version after replacements that are in order and do not overlap. */
  public ParsedFile edit(List<Replacement> edits) {
    List<Replacement> trimmed =
        edits.stream().map(edit -> edit.trimmed(source)).filter(edit -> !edit.isEmpty()).toList();
    if (trimmed.isEmpty()) {
      return this;
    }
    if (tree == null) {
      String edited = applied(trimmed).text();
      return lastGood == null ? of(source.name(), edited, options) : lastGood.withText(edited);
    }
    List<Replacement> pieces =
        trimmed.stream().flatMap(edit -> new UnchangedMembers(this, edit).cut().stream()).toList();
    ParsedFile next = pieces.size() <= MOST_PIECES ? piecewise(pieces) : null;
    return next != null ? next : Reparser.whole(this, applied(trimmed));
  }

  private @Nullable ParsedFile piecewise(List<Replacement> pieces) {
    ParsedFile next = this;
    List<Source> texts = new ArrayList<>();
    for (int i = pieces.size() - 1; i >= 0 && next != null; i--) {
      next = new Reparser(next, pieces.get(i)).part();
      texts.addAll(next == null ? List.of() : next.parsed);
    }
    return next == null
        ? null
        : new ParsedFile(
            next.source,
            options,
            new Parsed<>(next.tree, next.diagnostics),
            next.origins,
            texts,
            null);
  }

  private Source applied(List<Replacement> edits) {
    Source edited = source;
    for (int i = edits.size() - 1; i >= 0; i--) {
      edited = edited.replace(edits.get(i).start(), edits.get(i).end(), edits.get(i).text());
    }
    return edited;
  }

  /** The index of the first of some declarations of its tree that ends after an offset. */
  public int firstEndingAfter(List<Decl> declarations, int offset) {
    int low = 0;
    for (int high = declarations.size(); low < high; ) {
      int middle = (low + high) >>> 1;
      if (placed(declarations.get(middle)).end() > offset) {
        high = middle;
      } else {
        low = middle + 1;
      }
    }
    return low;
  }
}
