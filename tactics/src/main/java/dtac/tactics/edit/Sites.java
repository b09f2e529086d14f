package dtac.tactics.edit;

import dtac.front.source.Source;
import dtac.front.source.Span;
import dtac.front.syntax.Node;
import dtac.front.syntax.Statement;
import dtac.tactics.code.Inapplicable;
import dtac.tactics.code.Lines;
import dtac.tactics.code.Trees;
import dtac.tactics.language.Words;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Finds the gaps that places of a draft stand for, and the places that positions do. */
public final class Sites {
  private Sites() {}

  /** A gap; if the place lies inside a statement, that before the statement. */
  public record Site(Gap gap, boolean inside) {}

  /** Null if the place is in no body. */
  public static @Nullable Site locate(Place place) {
    Routine routine = place.routine();
    int offset = place.start();
    for (Block body : routine == null ? List.<Block>of() : routine.bodies()) {
      if (body.open() <= offset && offset <= body.close()) {
        return locate(body, offset, place.kind() == Place.Kind.TOKEN);
      } else if (place.kind() == Place.Kind.TOKEN && offset == body.open() - 1) {
        // A goal at the opening brace is about the end of the body.
        return new Site(body.last(), true);
      }
    }
    return null;
  }

  private static Site locate(Block block, int offset, boolean token) {
    int index = 0;
    for (Block.Item item : block.items()) {
      if (offset < item.start() || (offset == item.start() && !token)) {
        break;
      }
      for (Block inner : item.blocks()) {
        boolean atNextCase = token && offset == inner.close();
        if (inner.open() <= offset && offset <= inner.close() && !atNextCase) {
          return locate(inner, offset, token);
        }
      }
      if (offset < item.end() || index == block.last().index()) {
        return new Site(block.before(index), true);
      }
      index++;
    }
    return new Site(new Gap(block, index, offset), false);
  }

  /** The statements that begin on a line; without any, the first thing on it. */
  public static List<Place> line(Draft draft, String file, int line) {
    Source source = draft.source(file);
    if (line < 1 || line > source.lineCount()) {
      throw new Inapplicable(nameOf(draft, file) + " has no line " + line);
    }
    int start = Lines.skipBlanks(source.text(), source.lineStart(line));
    int end = Lines.end(source.text(), start);
    List<Place> places = new ArrayList<>();
    for (Routine routine :
        IntStream.rangeClosed(start, end)
            .mapToObj(offset -> draft.outline().at(source, offset))
            .filter(Objects::nonNull)
            .distinct()
            .toList()) {
      for (Block block : routine.blocks()) {
        for (Block.Item item : block.items()) {
          if (start <= item.start() && item.start() < end) {
            places.add(Place.at(draft, file, Place.Kind.GAP, item.start()));
          }
        }
      }
    }
    places.sort(Comparator.comparingInt(Place::start));
    return places.isEmpty() ? List.of(Place.at(draft, file, Place.Kind.GAP, start)) : places;
  }

  /** The point before a column, which is counted from 0 as in messages. */
  public static Place at(Draft draft, String file, int line, int column) {
    Source source = draft.source(file);
    if (line < 1
        || line > source.lineCount()
        || column > Lines.end(source.text(), source.lineStart(line)) - source.lineStart(line)) {
      throw new Inapplicable(nameOf(draft, file) + " has no column " + column + " on line " + line);
    }
    return Place.at(draft, file, Place.Kind.GAP, source.lineStart(line) + column);
  }

  /** The marks with a name: those of tactics, the latest first, then those in the text. */
  public static List<Place> marks(Draft draft, String name) {
    List<Place> places = new ArrayList<>();
    for (Draft.Mark mark : draft.marks()) {
      if (mark.name().equals(name)) {
        places.add(Place.at(draft, mark.file(), Place.Kind.GAP, mark.offset()));
      }
    }
    for (Source source : draft.workspace().editableSources()) {
      String text = source.text();
      int last = source.contains("@" + name) ? text.lastIndexOf("@" + name) : -1;
      for (Words.Comment comment : Words.comments(text, 0, last + 1)) {
        if (name.equals(comment.mark())) {
          places.add(Place.at(draft, source.name(), Place.Kind.COMMENT, comment.end()));
        }
      }
    }
    return places;
  }

  /** Where a member is left: before each return or value, and at the end if that is reached. */
  public static List<Place> exits(Draft draft, Routine routine) {
    List<Place> places = new ArrayList<>();
    for (Block block : routine.blocks()) {
      for (int i = 0; i < block.items().size(); i++) {
        Block.Item item = block.items().get(i);
        boolean isValue = block.hasValue() && i == block.last().index() && item.blocks().isEmpty();
        if (isValue || Trees.unlabelled(item.node()) instanceof Statement.Return) {
          places.add(block.before(i).in(draft));
        }
      }
    }
    Block body = routine.body();
    if (body != null && !body.hasValue()) {
      addEnd(draft, body, places);
    }
    places.sort(Comparator.comparingInt(Place::start));
    return places;
  }

  /** The ends of the branches of an {@code if} or {@code match} from which control goes on. */
  public static List<Place> ends(Draft draft, Block.Item item) {
    List<Place> places = new ArrayList<>();
    Node node = Trees.unlabelled(item.node());
    if (branches(node)) {
      item.blocks().forEach(block -> addEnd(draft, block, places));
      while (node instanceof Statement.If branch && branch.otherwise() != null) {
        node = branch.otherwise();
      }
      if (node instanceof Statement.If) {
        places.add(
            Place.at(
                draft, node.span().source().name(), Place.Kind.MISSING_ELSE, node.span().end()));
      }
    }
    return places;
  }

  private static boolean branches(Node node) {
    return node instanceof Statement.If
        || node instanceof Statement.Match
        || node instanceof Statement.IfCase
        || node instanceof Statement.Block;
  }

  private static void addEnd(Draft draft, Block block, List<Place> places) {
    if (!block.items().isEmpty()) {
      Block.Item last = block.items().get(block.items().size() - 1);
      Node node = last.node();
      if (node instanceof Statement.Return || node instanceof Statement.Jump) {
        return;
      }
      List<Place> inner = ends(draft, last);
      // Nothing can follow cases without braces: it would belong to the last of them.
      boolean unclosed =
          (node instanceof Statement.Match match && !match.braces())
              || (node instanceof Statement.IfCase choice && !choice.braces());
      if (unclosed || (branches(node) && inner.isEmpty())) {
        places.addAll(inner);
        return;
      }
    }
    places.add(block.last().in(draft));
  }

  /** The number of a span's line for a message, with its file unless that goes without saying. */
  public static String lineOf(Draft draft, Span span) {
    String file = span.source().name();
    return "line " + span.line() + (file.equals(draft.files().main()) ? "" : " of " + file);
  }

  private static String nameOf(Draft draft, String file) {
    return file.equals(draft.files().main()) ? "the program" : file;
  }

  /** The line of a span, for a message. */
  public static String quote(Span span) {
    String text = span.source().text();
    return "`"
        + text.substring(Lines.start(text, span.centre()), Lines.end(text, span.centre())).strip()
        + "`";
  }
}
