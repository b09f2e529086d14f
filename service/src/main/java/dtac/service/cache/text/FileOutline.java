package dtac.service.cache.text;

import dtac.front.resolve.written.Declarations;
import dtac.front.source.Source;
import dtac.front.source.Span;
import dtac.front.syntax.Decl;
import dtac.front.syntax.Name;
import dtac.front.syntax.SourceFile;
import dtac.front.syntax.Spec;
import dtac.front.syntax.TypeExpr;
import dtac.front.typed.Id;
import dtac.front.version.Memo;
import dtac.service.cache.store.Packer;
import dtac.service.cache.store.Unpacker;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;

/** The declarations of one text that parses, each before its members. */
public final class FileOutline {
  final Source source;
  final List<String> includes;
  final List<TextPart> parts;
  final Map<String, List<TextPart>> byModule = new LinkedHashMap<>();
  private final Memo<Map<String, List<TextPart>>> byMention = new Memo<>(this::indexMentions);

  private FileOutline(Source source, List<String> includes, List<TextPart> parts) {
    this.source = source;
    this.includes = includes;
    this.parts = parts;
    parts.forEach(
        part -> byModule.computeIfAbsent(part.id.module(), unused -> new ArrayList<>()).add(part));
  }

  /** The tree must have been parsed from the same text. */
  public static FileOutline of(Source source, SourceFile tree) {
    List<TextPart> parts = new ArrayList<>();
    tree.declarations().forEach(declaration -> add(source, declaration, "", "", parts));
    return new FileOutline(
        source, tree.includes().stream().map(SourceFile.Include::path).toList(), parts);
  }

  public static FileOutline read(Source source, Unpacker in) {
    return new FileOutline(source, in.list(in::text), in.list(() -> TextPart.read(source, in)));
  }

  public void write(Packer out) {
    out.list(includes, out::text).list(parts, part -> part.write(out));
  }

  private static void add(
      Source source, Decl declaration, String outer, String owner, List<TextPart> parts) {
    String module = outer;
    if (declaration instanceof Decl.Module header) {
      for (Name name : header.path()) {
        module = module.isEmpty() ? name.text() : module + "." + name.text();
      }
    }
    TextPart.Kind kind = kindOf(declaration);
    Span span = declaration.span();
    Decl.Body inside = declaration.inside();
    int outsideEnd = inside != null ? inside.span().start() + 1 : span.end();
    int signatureEnd = outsideEnd;
    if (declaration instanceof Decl.Method method) {
      outsideEnd = method.body() == null ? span.end() : method.body().span().start();
      signatureEnd = startOf(method.specs(), outsideEnd);
    } else if (declaration instanceof Decl.Function function) {
      signatureEnd =
          startOf(
              function.specs(),
              function.body() == null ? span.end() : function.body().span().start());
    }
    List<String> constructors =
        declaration instanceof Decl.Datatype datatype
            ? datatype.constructors().stream()
                .map(each -> TextPart.bare(each.name().text()))
                .toList()
            : List.of();
    String name = nameOf(declaration, kind);
    parts.add(
        new TextPart(
            source,
            kind,
            new Id(module, owner, name),
            constructors,
            span.start(),
            signatureEnd,
            outsideEnd,
            span.end()));
    for (Decl member : inside == null ? List.<Decl>of() : inside.members()) {
      add(source, member, module, name, parts);
    }
  }

  private static int startOf(List<Spec> clauses, int otherwise) {
    return clauses.stream().mapToInt(clause -> clause.span().start()).min().orElse(otherwise);
  }

  /** Fields go by their type alone. */
  private static String nameOf(Decl declaration, TextPart.Kind kind) {
    return switch (kind) {
      case MODULE, IMPORT, EXPORT -> "";
      default -> TextPart.bare(Objects.requireNonNullElse(Declarations.nameOf(declaration), ""));
    };
  }

  private static TextPart.Kind kindOf(Decl declaration) {
    return declaration.accept(
        new Decl.Visitor<>() {
          @Override
          public TextPart.Kind module(Decl.Module d) {
            return TextPart.Kind.MODULE;
          }

          @Override
          public TextPart.Kind importDecl(Decl.Import d) {
            return TextPart.Kind.IMPORT;
          }

          @Override
          public TextPart.Kind export(Decl.Export d) {
            return TextPart.Kind.EXPORT;
          }

          @Override
          public TextPart.Kind classType(Decl.ClassType d) {
            return d.isTrait() ? TextPart.Kind.TRAIT_OR_HEIR : typeWith(d.parents());
          }

          @Override
          public TextPart.Kind datatype(Decl.Datatype d) {
            return typeWith(d.parents());
          }

          @Override
          public TextPart.Kind newtype(Decl.Newtype d) {
            return typeWith(d.parents());
          }

          @Override
          public TextPart.Kind type(Decl.Type d) {
            return typeWith(d.parents());
          }

          @Override
          public TextPart.Kind iterator(Decl.Iterator d) {
            return TextPart.Kind.TYPE;
          }

          @Override
          public TextPart.Kind function(Decl.Function d) {
            return TextPart.Kind.FUNCTION;
          }

          @Override
          public TextPart.Kind method(Decl.Method d) {
            return d.kind() == Decl.MethodKind.CONSTRUCTOR
                ? TextPart.Kind.CONSTRUCTOR
                : TextPart.Kind.METHOD;
          }

          @Override
          public TextPart.Kind fields(Decl.Fields d) {
            return TextPart.Kind.VALUE;
          }

          @Override
          public TextPart.Kind constant(Decl.Constant d) {
            return TextPart.Kind.VALUE;
          }
        });
  }

  private static TextPart.Kind typeWith(List<TypeExpr> parents) {
    return parents.isEmpty() ? TextPart.Kind.TYPE : TextPart.Kind.TRAIT_OR_HEIR;
  }

  /** The declarations in whose own text a name occurs. */
  List<TextPart> mentioning(String name) {
    return byMention.get().getOrDefault(name, List.of());
  }

  private Map<String, List<TextPart>> indexMentions() {
    Map<String, List<TextPart>> index = new HashMap<>();
    for (TextPart part : parts) {
      for (Set<String> names : List.of(part.outsideNames(), part.bodyNames())) {
        names.forEach(name -> index.computeIfAbsent(name, unused -> new ArrayList<>()).add(part));
      }
    }
    return index;
  }

  /**
   * The text with only some declarations, each on its line and in its column, and without includes.
   *
   * @param kept for each of them, whether a method keeps its statements; a holder must be among
   *     them
   */
  String thinned(Map<TextPart, Boolean> kept) {
    SortedMap<Integer, String> pieces = new TreeMap<>();
    for (TextPart part : parts) {
      Boolean whole = kept.get(part);
      if (whole == null) {
        continue;
      }

      boolean emptied = !whole && part.isMethod() && part.hasBraces();
      pieces.put(
          part.start, emptied ? source.substring(part.start, part.outsideEnd + 1) : part.own());
      if (part.hasBraces() && (emptied || !part.isMethod())) {
        pieces.put(part.end - 1, "}");
      }
    }
    StringBuilder text = new StringBuilder();
    int reached = 0;
    for (Map.Entry<Integer, String> piece : pieces.entrySet()) {
      int start = piece.getKey();
      int lines = source.line(start) - source.line(reached);
      text.append("\n".repeat(lines))
          .append(" ".repeat(lines == 0 ? start - reached : source.column(start)))
          .append(piece.getValue());
      reached = start + piece.getValue().length();
    }
    return text.toString();
  }
}
