package dtac.tactics.edit;

import static java.util.Objects.requireNonNull;

import dtac.front.source.Diagnostic;
import dtac.front.source.Source;
import dtac.front.syntax.Node;
import dtac.front.typed.Id;
import dtac.mapping.EditableFiles;
import dtac.mapping.TextEdit;
import dtac.mapping.Workspace;
import dtac.tactics.code.Inapplicable;
import dtac.tactics.code.Lines;
import dtac.tactics.code.Template;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The texts that a step has reached. They parse, but need not resolve or pass the guard. */
public final class Draft {
  /** A mark that a tactic has made. It is not in the text. */
  public record Mark(String name, String file, int offset) {}

  private final Workspace workspace;

  private final List<Mark> marks;
  private final @Nullable Draft parent;

  /** The file in which this draft differs from its parent, by the splices. */
  private final String edited;

  private final List<Splice> splices;
  private @Nullable Routines outline;

  /** The marks are in the order in which they are tried: the latest first. */
  public Draft(Workspace workspace, List<Mark> marks) {
    this(workspace, marks, null, "", List.of());
  }

  private Draft(
      Workspace workspace,
      List<Mark> marks,
      @Nullable Draft parent,
      String edited,
      List<Splice> splices) {
    this.workspace = workspace;
    this.edited = edited;
    this.marks = marks;
    this.parent = parent;
    this.splices = splices;
  }

  public Workspace workspace() {
    return workspace;
  }

  public Source source(String file) {
    return requireNonNull(workspace.source(file));
  }

  /** The program that the step began with, which resolves. */
  public Workspace start() {
    return parent == null ? workspace : parent.start();
  }

  /** A member's name in that program; for one that the step has made, that of one beside it. */
  public Id idNear(Routine routine) {
    Id id = start().named(routine.name());
    if (id != null) {
      return id;
    }
    String prefix = routine.name().substring(0, routine.name().lastIndexOf('.') + 1);
    return start().unplacedProgram().declarations().stream()
        .filter(other -> other.toString().equals(prefix + other.name()))
        .findFirst()
        .orElse(new Id("", "", routine.name()));
  }

  public EditableFiles files() {
    return workspace.editable();
  }

  /** How many characters the step has added so far. */
  public long growth() {
    return parent == null ? 0 : parent.growth() + Splice.growth(splices);
  }

  public SameText key() {
    return SameText.of(workspace);
  }

  public List<Mark> marks() {
    return marks;
  }

  public synchronized Routines outline() {
    if (outline == null) {
      outline = new Routines(workspace.contents(), files());
    }
    return outline;
  }

  /** The draft after splices to one file, whose texts may hold marks. */
  public Draft edit(String file, List<Splice> wanted) {
    Source source = source(file);
    List<Splice> sorted = new ArrayList<>(wanted);
    sorted.sort(Comparator.comparingInt(Splice::start).thenComparingInt(Splice::end));
    List<Splice> plain = new ArrayList<>();
    List<Mark> made = new ArrayList<>();
    int shift = 0;
    int done = 0;
    for (Splice splice : sorted) {
      // Neighbours may both claim the white space between them.
      int start = Math.max(done, splice.start());
      done = Math.max(start, splice.end());
      String text = extractMarks(splice.text(), file, start + shift, made);
      shift += text.length() - (done - start);
      if (!text.isEmpty() || done > start) {
        plain.add(new Splice(start, done, text, Math.max(done, splice.gapEnd())));
      }
    }
    for (Mark mark : marks) {
      made.add(
          mark.file.equals(file)
              ? new Mark(mark.name, file, follow(plain, mark.offset, Place.Kind.GAP))
              : mark);
    }
    Workspace next =
        plain.isEmpty()
            ? workspace
            : workspace.step(
                plain.stream()
                    .map(s -> new TextEdit(source, s.start(), s.end(), s.text()))
                    .toList());
    for (Diagnostic error : next.isParsed() ? List.<Diagnostic>of() : next.diagnostics()) {
      if (error.kind() != Diagnostic.Kind.WARNING) {
        throw new Inapplicable(
            "the result is not Dafny: " + error.message() + ", in " + Sites.quote(error.span()));
      }
    }
    return new Draft(next, List.copyOf(new LinkedHashSet<>(made)), this, file, plain);
  }

  private static String extractMarks(String marked, String file, int offset, List<Mark> found) {
    StringBuilder text = new StringBuilder(marked);
    for (int at = text.indexOf(Template.MARK_START);
        at >= 0;
        at = text.indexOf(Template.MARK_START, at)) {
      int close = text.indexOf("*/", at + 2);
      found.add(
          new Mark(text.substring(at + Template.MARK_START.length(), close), file, offset + at));
      text.delete(at, close + 2);
    }
    return text.toString();
  }

  /** Where a place of this draft or an earlier one is now. */
  public Place follow(Place place) {
    if (parent == null || place.draft().equals(this)) {
      return place;
    }
    Place before = parent.follow(place);
    if (!before.file().equals(edited)) {
      return new Place(this, before.file(), before.kind(), before.start(), before.end());
    }
    int start = follow(splices, before.start(), before.kind());
    int end =
        before.end() == before.start() ? start : follow(splices, before.end(), Place.Kind.GAP);
    return new Place(this, edited, before.kind(), start, Math.max(start, end));
  }

  private static int follow(List<Splice> splices, int offset, Place.Kind kind) {
    int shift = 0;
    for (Splice splice : splices) {
      boolean passed =
          switch (kind) {
            case TOKEN -> offset >= splice.end();
            case GAP, RANGE, COMMENT, MISSING_ELSE ->
                splice.gapEnd() > splice.end()
                    ? offset > splice.gapEnd()
                    : offset > splice.start() && offset >= splice.end();
          };
      if (!passed) {
        return Math.min(offset, splice.start()) + shift;
      }
      shift += splice.text().length() - (splice.end() - splice.start());
    }
    return offset + shift;
  }

  /** The range that the edit which made this draft has left of a range, with what it has added. */
  public Place result(Place matched) {
    Place now = follow(matched);
    int start = now.start();
    int end = now.end();
    int shift = 0;
    for (Splice splice : splices) {
      start = Math.min(start, splice.start() + shift);
      shift += splice.text().length() - (splice.end() - splice.start());
      end = Math.max(end, splice.end() + shift);
    }
    return new Place(this, now.file(), Place.Kind.RANGE, start, end);
  }

  /** This draft or the earlier one that a node was matched in. */
  public @Nullable Draft origin(Node node) {
    Source source = node.span().source();
    return source.equals(workspace.source(source.name()))
        ? this
        : parent == null ? null : parent.origin(node);
  }

  /** Whether the step has written the character at an offset. */
  public boolean isNew(String file, int offset) {
    int shift = 0;
    for (Splice splice : file.equals(edited) ? splices : List.<Splice>of()) {
      if (offset < splice.start() + shift) {
        break;
      } else if (offset < splice.start() + shift + splice.text().length()) {
        return true;
      }
      shift += splice.text().length() - (splice.end() - splice.start());
    }
    return parent != null && parent.isNew(file, offset - shift);
  }

  /** The text of a file with the tactics' marks written into it. */
  public String textWithMarks(String file) {
    String plain = source(file).text();
    StringBuilder text = new StringBuilder(plain);
    List<Mark> sorted = new ArrayList<>(marks);
    sorted.removeIf(mark -> !mark.file.equals(file));
    sorted.sort(Comparator.comparingInt(Mark::offset).reversed());
    for (Mark mark : sorted) {
      int at = mark.offset;
      boolean startsLine = plain.substring(Lines.start(plain, at), at).isBlank();
      String comment = "/*@" + mark.name + "*/";
      text.insert(
          startsLine ? Lines.skipBlanks(plain, at) : at,
          startsLine ? comment + " " : " " + comment);
    }
    return text.toString();
  }
}
