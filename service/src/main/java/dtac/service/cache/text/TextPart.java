package dtac.service.cache.text;

import dtac.front.resolve.symbols.SymbolTable;
import dtac.front.source.Lexemes;
import dtac.front.source.Source;
import dtac.front.typed.Id;
import dtac.front.version.Memo;
import dtac.service.cache.store.Packer;
import dtac.service.cache.store.Unpacker;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/**
 * One declaration in the text of a file. Its outside is what others can depend on: all of it but
 * the body of a method, and but the members of a module or a type.
 */
public final class TextPart {
  /** The forms of declaration that are told apart. */
  enum Kind {
    MODULE,
    IMPORT,
    EXPORT,
    TYPE,
    TRAIT_OR_HEIR,
    VALUE,
    FUNCTION,
    METHOD,
    CONSTRUCTOR
  }

  final Source source;
  final Kind kind;

  /** For a module, import or export set, only the module's path. */
  final Id id;

  /** Those of a datatype. */
  final List<String> constructors;

  final int start;

  /** Where the clauses of a function or method begin. */
  final int signatureEnd;

  final int outsideEnd;
  final int end;

  private final Memo<Set<String>> outsideNames;
  private final Memo<Set<String>> bodyNames;

  TextPart(
      Source source,
      Kind kind,
      Id id,
      List<String> constructors,
      int start,
      int signatureEnd,
      int outsideEnd,
      int end) {
    this.source = source;
    this.kind = kind;
    this.id = id;
    this.constructors = constructors;
    this.start = start;
    this.signatureEnd = signatureEnd;
    this.outsideEnd = outsideEnd;
    this.end = end;
    this.outsideNames = new Memo<>(() -> namesIn(start, outsideEnd));
    this.bodyNames = new Memo<>(() -> namesIn(outsideEnd, ownEnd()));
  }

  static TextPart read(Source source, Unpacker in) {
    return new TextPart(
        source,
        Kind.values()[in.number()],
        in.id(),
        in.list(in::text),
        in.number(),
        in.number(),
        in.number(),
        in.number());
  }

  void write(Packer out) {
    out.number(List.of(Kind.values()).indexOf(kind)).id(id).list(constructors, out::text);
    out.number(start).number(signatureEnd).number(outsideEnd).number(end);
  }

  /** Whether it is a module's header, an import or an export set. */
  boolean isWiring() {
    return kind == Kind.MODULE || kind == Kind.IMPORT || kind == Kind.EXPORT;
  }

  boolean isType() {
    return kind == Kind.TYPE || kind == Kind.TRAIT_OR_HEIR;
  }

  boolean isRoutine() {
    return kind == Kind.FUNCTION || isMethod();
  }

  boolean isMethod() {
    return kind == Kind.METHOD || kind == Kind.CONSTRUCTOR;
  }

  /** Whether braces follow its outside. The opening one of a module or type belongs to that. */
  boolean hasBraces() {
    return outsideEnd < end;
  }

  /** Where its text ends, or the first of its members may begin. */
  int ownEnd() {
    return isMethod() ? end : outsideEnd;
  }

  String own() {
    return source.substring(start, ownEnd());
  }

  String signature() {
    return source.substring(start, signatureEnd).stripTrailing();
  }

  String outside() {
    return source.substring(start, outsideEnd).stripTrailing() + (hasBraces() ? "{" : "");
  }

  Set<String> outsideNames() {
    return outsideNames.get();
  }

  Set<String> bodyNames() {
    return bodyNames.get();
  }

  /** Whether its outside has a word, such as an attribute's name, in any case of its letters. */
  boolean mentions(String word) {
    return outsideNames().stream().anyMatch(word::equalsIgnoreCase);
  }

  private Set<String> namesIn(int from, int to) {
    String text = source.text();
    Set<String> names = new HashSet<>();
    for (int at = from; at < to; ) {
      int first = at;
      char initial = text.charAt(first);
      at = initial <= ' ' ? first + 1 : Lexemes.end(text, first);
      if (Lexemes.isNamePart(initial) && Lexemes.isCode(text, first, at)) {
        String name = bare(text.substring(first, at));
        names.add(name);
        if (name.startsWith(SymbolTable.REVEAL_PREFIX)) {
          names.add(name.substring(SymbolTable.REVEAL_PREFIX.length()));
        }
      }
    }
    return names;
  }

  /**
   * {@code C?} and {@code P#} come from the declarations of {@code C} and {@code P}. The name
   * {@code ?} stays.
   */
  static String bare(String name) {
    for (int i = 1; i < name.length(); i++) {
      if (name.charAt(i) == '?' || name.charAt(i) == '#') {
        return name.substring(0, i);
      }
    }
    return name;
  }
}
