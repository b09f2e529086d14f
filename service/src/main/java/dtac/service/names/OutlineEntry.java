package dtac.service.names;

import dtac.front.source.Span;
import dtac.front.syntax.Binder;
import dtac.front.syntax.Decl;
import dtac.front.syntax.Modifier;
import dtac.front.syntax.Name;
import dtac.front.syntax.Node;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A declaration as it is written, which needs no resolution.
 *
 * @param header its text without its body
 */
public record OutlineEntry(Name name, NameKind kind, Node node, String header) {
  /** The declarations among the children of a file or of another declaration. */
  static List<OutlineEntry> among(List<? extends Node> children) {
    List<OutlineEntry> symbols = new ArrayList<>();
    for (Node node : children) {
      if (node instanceof Decl.Body) {
        symbols.addAll(among(node.children()));
      } else if (node instanceof Decl.Fields fields) {
        fields.fields().forEach(field -> symbols.add(of(fields, field)));
      } else {
        OutlineEntry symbol = of(node);
        if (symbol != null) {
          symbols.add(symbol);
        }
      }
    }
    return symbols;
  }

  /** The one whose own name is at the cursor, if that is no local name. */
  public static @Nullable OutlineEntry declaring(Cursor cursor) {
    return cursor.parent() instanceof Binder field
            && cursor.grandparent() instanceof Decl.Fields fields
        ? of(fields, field)
        : of(cursor.parent());
  }

  private static OutlineEntry of(Decl.Fields fields, Binder field) {
    String keyword = fields.has(Modifier.Kind.GHOST) ? "ghost var " : "var ";
    return new OutlineEntry(field.name(), NameKind.FIELD, field, keyword + field.span().text());
  }

  public static @Nullable OutlineEntry of(Node node) {
    if (node instanceof Decl.Module d) {
      return of(d, d.path().get(d.path().size() - 1), NameKind.MODULE, d.body());
    } else if (node instanceof Decl.ClassType d) {
      return of(d, d.name(), d.isTrait() ? NameKind.TRAIT : NameKind.CLASS, d.body());
    } else if (node instanceof Decl.Datatype d) {
      return of(d, d.name(), NameKind.DATATYPE, d.body());
    } else if (node instanceof Decl.Constructor d) {
      return of(d, d.name(), NameKind.CONSTRUCTOR, null);
    } else if (node instanceof Decl.Newtype d) {
      return of(d, d.name(), NameKind.TYPE, d.body());
    } else if (node instanceof Decl.Type d) {
      return of(d, d.name(), NameKind.TYPE, d.body());
    } else if (node instanceof Decl.Iterator d) {
      return of(d, d.name(), NameKind.CLASS, d.body());
    } else if (node instanceof Decl.Function d) {
      return of(d, d.name(), NameKind.FUNCTION, d.body());
    } else if (node instanceof Decl.Constant d) {
      return of(d, d.name(), NameKind.CONSTANT, null);
    } else if (node instanceof Decl.Method d) {
      Name name = d.name() != null ? d.name() : keyword(d.span(), "constructor");
      return of(
          d,
          name,
          d.kind() == Decl.MethodKind.CONSTRUCTOR ? NameKind.CLASS_CONSTRUCTOR : NameKind.METHOD,
          d.body());
    }
    return null;
  }

  private static Name keyword(Span span, String word) {
    int start = span.start() + Math.max(0, span.text().indexOf(word));
    return new Name(new Span(span.source(), start, start + word.length(), start), word);
  }

  private static OutlineEntry of(Node node, Name name, NameKind kind, @Nullable Node body) {
    Span span = node.span();
    String header =
        span.source()
            .text()
            .substring(span.start(), body == null ? span.end() : body.span().start());
    return new OutlineEntry(name, kind, node, header.strip());
  }
}
