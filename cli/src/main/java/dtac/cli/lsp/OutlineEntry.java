package dtac.cli.lsp;

import dtac.front.source.Span;
import dtac.front.syntax.Binder;
import dtac.front.syntax.Decl;
import dtac.front.syntax.Modifier;
import dtac.front.syntax.Name;
import dtac.front.syntax.Node;
import java.util.ArrayList;
import java.util.List;
import org.eclipse.lsp4j.DocumentSymbol;
import org.eclipse.lsp4j.SymbolKind;
import org.jspecify.annotations.Nullable;

/**
 * A declaration as it is written, which needs no resolution.
 *
 * @param header its text without its body
 */
record OutlineEntry(Name name, SymbolKind kind, Node node, String header) {
  /** The declarations directly within a file or another declaration. */
  static List<OutlineEntry> within(Node parent) {
    List<OutlineEntry> symbols = new ArrayList<>();
    for (Node node : parent.children()) {
      if (node instanceof Decl.Body) {
        symbols.addAll(within(node));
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
  static @Nullable OutlineEntry declaring(Cursor cursor) {
    return cursor.parent() instanceof Binder field
            && cursor.grandparent() instanceof Decl.Fields fields
        ? of(fields, field)
        : of(cursor.parent());
  }

  private static OutlineEntry of(Decl.Fields fields, Binder field) {
    String keyword = fields.has(Modifier.Kind.GHOST) ? "ghost var " : "var ";
    return new OutlineEntry(field.name(), SymbolKind.Field, field, keyword + field.span().text());
  }

  static @Nullable OutlineEntry of(Node node) {
    if (node instanceof Decl.Module d) {
      return of(d, d.path().get(d.path().size() - 1), SymbolKind.Module, d.body());
    } else if (node instanceof Decl.ClassType d) {
      return of(d, d.name(), d.isTrait() ? SymbolKind.Interface : SymbolKind.Class, d.body());
    } else if (node instanceof Decl.Datatype d) {
      return of(d, d.name(), SymbolKind.Enum, d.body());
    } else if (node instanceof Decl.Constructor d) {
      return of(d, d.name(), SymbolKind.EnumMember, null);
    } else if (node instanceof Decl.Newtype d) {
      return of(d, d.name(), SymbolKind.Struct, d.body());
    } else if (node instanceof Decl.Type d) {
      return of(d, d.name(), SymbolKind.Struct, d.body());
    } else if (node instanceof Decl.Iterator d) {
      return of(d, d.name(), SymbolKind.Class, d.body());
    } else if (node instanceof Decl.Function d) {
      return of(d, d.name(), SymbolKind.Function, d.body());
    } else if (node instanceof Decl.Constant d) {
      return of(d, d.name(), SymbolKind.Constant, null);
    } else if (node instanceof Decl.Method d) {
      Name name = d.name() != null ? d.name() : keyword(d.span(), "constructor");
      return of(
          d,
          name,
          d.kind() == Decl.MethodKind.CONSTRUCTOR ? SymbolKind.Constructor : SymbolKind.Method,
          d.body());
    }
    return null;
  }

  private static Name keyword(Span span, String word) {
    int start = span.start() + Math.max(0, span.text().indexOf(word));
    return new Name(new Span(span.source(), start, start + word.length(), start), word);
  }

  private static OutlineEntry of(Node node, Name name, SymbolKind kind, @Nullable Node body) {
    Span span = node.span();
    String header =
        span.source()
            .text()
            .substring(span.start(), body == null ? span.end() : body.span().start());
    return new OutlineEntry(name, kind, node, header.strip());
  }

  DocumentSymbol toProtocol() {
    DocumentSymbol symbol =
        new DocumentSymbol(
            name.text(), kind, Positions.range(node.span()), Positions.range(name.span()));
    symbol.setChildren(within(node).stream().map(OutlineEntry::toProtocol).toList());
    return symbol;
  }
}
