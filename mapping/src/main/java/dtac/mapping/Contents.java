package dtac.mapping;

import static java.util.Objects.requireNonNull;

import dtac.front.load.Loaded;
import dtac.front.load.LoadedFile;
import dtac.front.parse.Parsed;
import dtac.front.parse.Parser;
import dtac.front.source.Diagnostic;
import dtac.front.source.Source;
import dtac.front.source.Span;
import dtac.front.syntax.Decl;
import dtac.front.syntax.SourceFile;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The functions and methods of one version of a program that parses, and where they stand. Each has
 * a number.
 *
 * <p>An edit to a member's clauses or body, or to the comments between declarations, parses that
 * member alone, as a text of its own. All other trees stay as they are, in the positions of the
 * text that they were parsed from; {@link Anchors} translates those.
 */
public final class Contents {
  /** A part's latest syntax, in a text of its own, with the parser's warnings. */
  record Fragment(Decl syntax, List<Diagnostic> warnings) {}

  final Parts parts;

  private final Source[] sources;
  private final int[] starts;

  /** Null for a part that has not been edited. */
  private final @Nullable Fragment[] fragments;

  private @Nullable Anchors anchors;

  Contents(Loaded loaded) {
    this.parts = new Parts(loaded);

    this.sources = loaded.files().stream().map(LoadedFile::source).toArray(Source[]::new);
    this.starts = parts.starts;
    this.fragments = new Fragment[starts.length];
  }

  private Contents(Contents earlier) {
    this.parts = earlier.parts;

    this.sources = earlier.sources.clone();
    this.starts = earlier.starts.clone();
    this.fragments = earlier.fragments.clone();
  }

  /** The numbers of all functions and methods, in source order, included files first. */
  public List<Integer> all() {
    return Collections.unmodifiableList(parts.routines);
  }

  /** The one with this qualified name, or -1. */
  public int named(String name) {
    return parts.byName.getOrDefault(name, -1);
  }

  /** Those with this name, in any module or type. */
  public List<Integer> called(String simpleName) {
    return List.copyOf(parts.bySimpleName.getOrDefault(simpleName, List.of()));
  }

  /** The one around an offset, its ends included, or -1. */
  public int at(Source source, int offset) {
    int file = Arrays.asList(sources).indexOf(source);
    int part = file < 0 ? -1 : parts.before(starts, file, offset);
    return part >= 0 && offset <= end(part) && parts.all.get(part).name() != null ? part : -1;
  }

  /** Whether some code names a module of a library that has not been loaded. */
  public boolean lacksModuleFor(String code) {
    return parts.loaded.lacksModuleFor(code);
  }

  /** With its modules and its type. */
  public String name(int member) {
    return requireNonNull(parts.all.get(member).name());
  }

  public Source source(int member) {
    return sources[parts.all.get(member).file()];
  }

  /** Its syntax, in this version's positions. */
  public Decl syntax(int member) {
    return anchors().now(latest(member), Decl.class);
  }

  /** Its syntax with its spans in the text that it was parsed from, which costs nothing. */
  public Decl unplacedSyntax(int member) {
    return latest(member);
  }

  /** Where a span of an unplaced tree is in this version; null if this version has no such tree. */
  public @Nullable Span place(Span span) {
    int part = parts.holding(span);
    boolean original = parts.fileOf(span.source()) >= 0;
    boolean current =
        part < 0
            ? original
            : latest(part).span().source().equals(span.source())
                || (original && isInHeader(span, part));
    return current ? anchors().now(span, Span.class) : null;
  }

  /** The resolver takes a member's header from the text that was parsed in full. */
  private boolean isInHeader(Span span, int part) {
    return span.centre() - parts.starts[part] < Parts.headerLength(latest(part));
  }

  synchronized Anchors anchors() {
    if (anchors == null) {
      anchors = new Anchors(this);
    }
    return anchors;
  }

  /**
   * The declaration of the type that holds it, for its members' headers; the positions may be old.
   */
  public @Nullable Decl owner(int member) {
    return parts.all.get(member).owner();
  }

  /** The declarations outside all modules and types, as they were last parsed in full. */
  public Stream<Decl> unplacedTopLevel() {
    return parts.loaded.files().stream().flatMap(file -> file.tree().declarations().stream());
  }

  int start(int part) {
    return starts[part];
  }

  int end(int part) {
    Span span = latest(part).span();
    return starts[part] + span.end() - span.start();
  }

  /** A part's syntax as the resolver sees it. */
  Decl latest(int part) {
    Fragment fragment = fragments[part];
    return fragment == null ? parts.all.get(part).syntax() : fragment.syntax;
  }

  List<Source> sources() {
    return List.of(sources);
  }

  /** Whether this is the version that was parsed in full. */
  boolean isOriginal() {
    return IntStream.range(0, sources.length).allMatch(file -> parts.fileOf(sources[file]) == file);
  }

  /** The parts whose syntax differs in a version from the same full parse. */
  @SuppressWarnings("ReferenceEquality") // Versions share the fragments that they have not changed.
  List<Integer> changedSince(Contents earlier) {
    List<Integer> changed = new ArrayList<>();
    for (int part = 0; part < fragments.length; part++) {
      if (fragments[part] != earlier.fragments[part]) {
        changed.add(part);
      }
    }
    return changed;
  }

  /** The parser's warnings, in the positions of the trees. A header's depend on what holds it. */
  List<Diagnostic> warnings() {
    List<Diagnostic> warnings = new ArrayList<>();
    for (Diagnostic warning : parts.loaded.diagnostics()) {
      int part = parts.holding(warning.span());
      if (part < 0 || fragments[part] == null || isInHeader(warning.span(), part)) {
        warnings.add(warning);
      }
    }
    for (Fragment fragment : fragments) {
      if (fragment != null) {
        warnings.addAll(fragment.warnings);
      }
    }
    return warnings;
  }

  /** The whole trees of this version. */
  Loaded parseAll() {
    if (isOriginal()) {
      return parts.loaded;
    }
    List<LoadedFile> files = new ArrayList<>();
    List<Diagnostic> diagnostics = new ArrayList<>();
    for (LoadedFile file : parts.loaded.files()) {
      Source source = sources[files.size()];
      Parsed<SourceFile> whole = Parser.parse(source, file.options());
      diagnostics.addAll(whole.diagnostics());
      files.add(
          new LoadedFile(
              file.path(),
              source,
              file.encoding(),
              requireNonNull(whole.tree()),
              file.root(),
              file.options(),
              file.library()));
    }
    return new Loaded(
        List.copyOf(files), List.copyOf(diagnostics), List.of(), parts.loaded.awaitedNames());
  }

  /** The version after edits to its sources; null if they need a full parse. */
  @Nullable Contents edit(List<TextEdit> edits) {
    Contents next = new Contents(this);
    for (int file = 0; file < sources.length; file++) {
      // By the part that an edit is in, or by the complement of the part that it comes before.
      Map<Integer, List<TextEdit>> groups = new LinkedHashMap<>();
      for (TextEdit edit : byPart(file, TextEdit.inOrder(sources[file], edits))) {
        if (edit.start() < edit.end() || !edit.text().isEmpty()) {
          int part = parts.before(starts, file, edit.start() - 1);
          int group =
              part >= 0 && edit.start() < end(part)
                  ? part
                  : ~(part < 0 ? parts.firsts[file] : part + 1);
          groups.computeIfAbsent(group, key -> new ArrayList<>()).add(edit);
        }
      }
      for (Map.Entry<Integer, List<TextEdit>> group : groups.entrySet()) {
        if (!editGroup(next, file, group.getKey(), group.getValue())) {
          return null;
        }
      }
    }
    return next;
  }

  /**
   * The same edits, cut where they cover the header of a part that their text still has. Any cut
   * gives the same text; a good one keeps each piece within one part or one gap.
   */
  private List<TextEdit> byPart(int file, List<TextEdit> edits) {
    List<TextEdit> pieces = new ArrayList<>();
    String text = sources[file].text();
    for (TextEdit whole : edits) {
      TextEdit edit = whole.trimmed();
      int from = edit.start();
      int done = 0;
      for (int part = Math.max(parts.firsts[file], parts.before(starts, file, from) + 1);
          part < parts.firsts[file + 1] && starts[part] < edit.end();
          part++) {
        int known =
            parts.all.get(part).name() == null
                ? end(part)
                : starts[part] + Parts.headerLength(latest(part));
        int found =
            known > edit.end()
                ? -1
                : edit.text().indexOf(text.substring(starts[part], known), done);
        if (found < 0) {
          break;
        }
        pieces.add(
            new TextEdit(edit.source(), from, starts[part], edit.text().substring(done, found))
                .trimmed());
        from = starts[part];
        done = found;
      }
      pieces.add(
          new TextEdit(edit.source(), from, edit.end(), edit.text().substring(done)).trimmed());
    }
    return pieces;
  }

  private boolean editGroup(Contents next, int file, int group, List<TextEdit> edits) {
    String text = sources[file].text();
    int following = group < 0 ? ~group : group + 1;
    boolean last = following == parts.firsts[file + 1];
    int from =
        group >= 0 ? starts[group] : following == parts.firsts[file] ? 0 : end(following - 1);
    int to = group >= 0 ? end(group) : last ? text.length() : starts[following];
    if (edits.get(edits.size() - 1).end() > to) {
      return false;
    }
    String before = text.substring(from, to);
    String after = TextEdit.apply(text, from, to, edits);
    if (group >= 0) {
      next.fragments[group] = reparse(group, before, after);
      if (next.fragments[group] == null) {
        return false;
      }
    } else if (!Trivia.isAll(before, last)
        || !Trivia.isAll(after, last)
        || !Trivia.separates(after, text, from, to)) {
      return false;
    }
    int moved = next.sources[file].length() - text.length();
    next.sources[file] = next.sources[file].replace(from + moved, to + moved, after);
    for (int part = following; part < parts.firsts[file + 1]; part++) {
      next.starts[part] += after.length() - before.length();
    }
    return true;
  }

  /** A member that keeps its header and ends with its body parses alone as it does in its file. */
  private @Nullable Fragment reparse(int part, String before, String after) {
    Decl old = latest(part);
    if (parts.all.get(part).name() == null
        || parts.loaded.lacksModuleFor(after)
        || !after.regionMatches(0, before, 0, Parts.headerLength(old))) {
      return null;
    }
    Source source = new Source(source(part).name(), after);
    Parsed<Decl> result = Parser.of(source, parts.all.get(part).options()).declaration();
    Decl syntax = result.tree();
    if (syntax == null
        || syntax.span().end() != after.length()
        || Parts.headerLength(syntax) != Parts.headerLength(old)
        || !endsWithBody(syntax)
        || !endsWithBody(old)) {
      return null;
    }
    parts.fragments.put(source, part);
    return new Fragment(
        syntax,
        result.diagnostics().stream()
            .filter(warning -> warning.span().start() >= Parts.headerLength(old))
            .toList());
  }

  private static boolean endsWithBody(Decl routine) {
    return routine instanceof Decl.Method method
        ? method.body() != null
        : routine instanceof Decl.Function function && function.body() != null;
  }
}
