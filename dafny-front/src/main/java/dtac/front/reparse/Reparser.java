package dtac.front.reparse;

import dtac.front.parse.tree.Parsed;
import dtac.front.parse.tree.Parser;
import dtac.front.source.Diagnostic;
import dtac.front.source.Source;
import dtac.front.source.Span;
import dtac.front.syntax.Decl;
import dtac.front.syntax.Node;
import dtac.front.syntax.SourceFile;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Parses the declarations that one replacement touches, inside the real headers of the modules and
 * types around them. A neighbour that could read on into them, or they into it, is parsed with
 * them.
 */
final class Reparser {
  /** Stands for the declaration that follows, so that an unfinished comment or modifier shows. */
  private static final String NEXT = " lemma Next() {}";

  private final ParsedFile old;
  private final Replacement edit;
  private final SourceFile tree;

  /** The modules and types around the edit, outermost first, and the index of each in its list. */
  private final List<Decl> holders = new ArrayList<>();

  private final List<Integer> indices = new ArrayList<>();

  private final StringBuilder headers = new StringBuilder();

  /** The declarations of the innermost, and the range of text that they may take. */
  private List<Decl> members;

  private int floor;
  private int ceiling;

  Reparser(ParsedFile old, Replacement edit) {
    this.old = old;
    this.edit = edit;
    this.tree = Objects.requireNonNull(old.tree());
    this.members = tree.declarations();
    this.floor = endOfIncludes(tree, old::placed);
    this.ceiling = old.source.length();
  }

  private static int endOfIncludes(SourceFile file, Function<Node, Span> place) {
    return file.includes().isEmpty()
        ? 0
        : place.apply(file.includes().get(file.includes().size() - 1)).end();
  }

  /** The version with a new text that is parsed whole. */
  static ParsedFile whole(ParsedFile old, Source source) {
    Parsed<SourceFile> parsed = Parser.parse(source, old.options);
    SourceFile now = parsed.tree();
    List<TextOrigins.Stretch> stretches = new ArrayList<>();
    if (now != null) {
      stretches.add(new TextOrigins.Stretch(source, 0, endOfIncludes(now, Node::span), 0));
      stretches.removeIf(stretch -> stretch.length() == 0);
      List<Decl> declarations =
          new Graft(old, 0, stretches)
              .onto(now.declarations(), Objects.requireNonNull(old.tree()).declarations());
      parsed =
          new Parsed<>(
              new SourceFile(now.span(), now.includes(), declarations), parsed.diagnostics());
    }
    return new ParsedFile(
        source,
        old.options,
        parsed,
        new TextOrigins(stretches),
        List.of(source),
        now == null ? old : null);
  }

  /** Null if only parsing the whole text can tell. */
  @Nullable ParsedFile part() {
    if (edit.start() < floor) {
      return null;
    }
    int first = descend();
    int last = first;
    while (last < members.size() && old.placed(members.get(last)).start() < edit.end()) {
      last++;
    }
    if (first > 0 && !isClosed(members.get(first - 1))) {
      first--;
    }
    ParsedFile next = parse(first, last, false);
    return next != null || last == members.size() ? next : parse(first, last + 1, true);
  }

  /**
   * Goes to the innermost holder of the edit, and gives the first member that ends after its start.
   */
  private int descend() {
    int index = old.firstEndingAfter(members, edit.start());
    Decl.Body inside = index < members.size() ? members.get(index).inside() : null;
    Span braces = inside == null ? null : old.placed(inside);
    if (inside == null
        || braces == null
        || edit.start() <= braces.start()
        || edit.end() >= braces.end()) {
      return index;
    }
    holders.add(members.get(index));
    indices.add(index);
    floor = braces.start() + 1;
    ceiling = braces.end() - 1;
    headers.append(old.source.substring(old.placed(members.get(index)).start(), floor));
    members = inside.members();
    return descend();
  }

  /** Whether it ends with a brace after which no declaration can continue it. */
  private static boolean isClosed(Decl declaration) {
    if (declaration instanceof Decl.Function function) {
      return function.body() != null;
    }
    return declaration instanceof Decl.Method method
        ? method.body() != null
        : declaration instanceof Decl.Module || declaration instanceof Decl.ClassType;
  }

  /**
   * Parses a range of the members, and the gaps around them.
   *
   * @param endsWithNeighbour whether the last is untouched, and must come out as it was
   */
  private @Nullable ParsedFile parse(int first, int last, boolean endsWithNeighbour) {
    Source text = old.source;
    // An open neighbour has been taken in, and what stands before that one stays as it is.
    int from = first == 0 ? floor : old.placed(members.get(first - 1)).end();
    int to =
        endsWithNeighbour
            ? old.placed(members.get(last - 1)).end()
            : last == members.size() ? ceiling : old.placed(members.get(last)).start();
    boolean isFollowed = !endsWithNeighbour && last < members.size();
    String region =
        text.substring(from, edit.start()) + edit.text() + text.substring(edit.end(), to);

    int start = headers.length();
    int end = start + region.length();
    Source fragment =
        new Source(
            old.source.name(),
            headers + region + (isFollowed ? NEXT : "") + "}".repeat(holders.size()));
    Parsed<SourceFile> parsed = Parser.parse(fragment, old.options);
    List<Decl> found = innermost(parsed.tree(), fragment.length());
    if (found == null || ((isFollowed || endsWithNeighbour) && found.isEmpty())) {
      return null;
    }
    if (isFollowed) {
      boolean startsAlone = found.get(found.size() - 1).span().start() == end + 1;
      found = found.subList(0, found.size() - 1);
      if (!startsAlone || !(found.isEmpty() || isClosed(found.get(found.size() - 1)))) {
        return null;
      }
    } else if (endsWithNeighbour) {
      Span neighbour = found.get(found.size() - 1).span();
      if (neighbour.end() != end
          || neighbour.start() != end - (to - old.placed(members.get(last - 1)).start())) {
        return null;
      }
    }
    List<TextOrigins.Stretch> stretches = new ArrayList<>();
    old.origins.copy(0, from, 0, stretches);
    List<Decl> all = new ArrayList<>(members.subList(0, first));
    all.addAll(new Graft(old, from - start, stretches).onto(found, members.subList(first, last)));
    all.addAll(members.subList(last, members.size()));
    old.origins.copy(to, text.length(), from + region.length(), stretches);
    Source source = old.source.replace(edit.start(), edit.end(), edit.text());
    List<Diagnostic> warnings = new ArrayList<>();
    int growth = source.length() - text.length();
    move(old.diagnostics(), 0, from, source, 0, warnings);
    move(parsed.diagnostics(), start, end, source, from - start, warnings);
    move(old.diagnostics(), to, text.length(), source, growth, warnings);
    SourceFile file =
        new SourceFile(
            new Span(source, 0, source.length(), 0),
            tree.includes(),
            rebuilt(tree.declarations(), 0, all));
    return new ParsedFile(
        source,
        old.options,
        new Parsed<>(file, warnings),
        new TextOrigins(stretches),
        List.of(fragment),
        null);
  }

  /** What the fragment has between the headers and the braces that were put after it. */
  private @Nullable List<Decl> innermost(@Nullable SourceFile parsed, int length) {
    if (parsed == null || !parsed.includes().isEmpty()) {
      return null;
    }
    List<Decl> found = parsed.declarations();
    for (int depth = 0; depth < holders.size(); depth++) {
      Decl.Body inside = found.size() == 1 ? found.get(0).inside() : null;
      if (inside == null || inside.span().end() != length - depth) {
        return null;
      }
      found = inside.members();
    }
    return found;
  }

  private static void move(
      List<Diagnostic> warnings,
      int from,
      int to,
      Source source,
      int shift,
      List<Diagnostic> into) {
    for (Diagnostic each : warnings) {
      Span span = each.span();
      if (from <= span.centre() && span.centre() < to) {
        into.add(
            new Diagnostic(
                each.kind(),
                new Span(source, span.start() + shift, span.end() + shift, span.centre() + shift),
                each.message()));
      }
    }
  }

  private List<Decl> rebuilt(List<Decl> declarations, int depth, List<Decl> innermost) {
    if (depth == holders.size()) {
      return Collections.unmodifiableList(innermost);
    }
    Decl holder = holders.get(depth);
    List<Decl> all = new ArrayList<>(declarations);
    all.set(
        indices.get(depth),
        Graft.withMembers(
            holder,
            rebuilt(Objects.requireNonNull(holder.inside()).members(), depth + 1, innermost)));
    return Collections.unmodifiableList(all);
  }
}
