package dtac.mapping.edits;

import dtac.front.load.LoadedFile;
import dtac.front.source.Source;
import dtac.front.source.Span;
import dtac.front.syntax.Decl;
import dtac.front.syntax.Expression;
import dtac.front.syntax.Name;
import dtac.front.syntax.Node;
import dtac.front.syntax.Spec;
import dtac.front.syntax.Statement;
import dtac.mapping.TextEdit;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.function.Function;
import java.util.regex.Pattern;

/** Seeded edits of every kind to any file of a program. Many of them break it. */
final class RandomEdits {
  private static final List<String> DECLARATIONS =
      List.of(
          "lemma NAME() {}",
          "lemma NAME() ensures false { OTHER(); }",
          "lemma Fresh(x: int) ensures x < x {}",
          "const NAME := 1",
          "const NAME := OTHER",
          "function NAME(x: int): int { x }",
          "ghost predicate NAME() { false }",
          "datatype NAME = OTHER",
          "datatype Fresh = NAME | OTHER",
          "type NAME = int",
          "type NAME",
          "newtype NAME = x | 0 <= x < 9",
          "class NAME {}",
          "class Fresh extends NAME {}",
          "trait NAME { function OTHER(): int }",
          "var NAME: int",
          "constructor Fresh() {}",
          "module NAME {}",
          "module Fresh refines NAME {}",
          "abstract module Fresh { import A : NAME }",
          "import NAME",
          "import opened NAME",
          "import Fresh = NAME",
          "export provides *",
          "export reveals *",
          "export Fresh provides NAME");
  private static final List<String> CLAUSES =
      List.of(
          " requires false ",
          " ensures false ",
          " requires true ",
          " ensures true ",
          " decreases * ",
          " reads * ",
          " decreases 0 ");
  private static final List<String> STATEMENTS =
      List.of(
          "assert false; ",
          "assert true; ",
          "assume false; ",
          "NAME(); ",
          "reveal NAME(); ",
          "var NAME := 0; ");
  private static final List<String> MARKS =
      List.of(
          "{:verify false} ",
          "{:only} ",
          "{:opaque} ",
          "{:axiom} ",
          "{:autoReq} ",
          "{:termination false} ");
  private static final List<String> NOISE =
      List.of("/* x */", "// x\n", "\n", " ", "//", "/*", "}", "{", ";", "\"", "ghost ");
  private static final List<List<String>> SWAPS =
      List.of(
          List.of("<=", "<"),
          List.of("==", "!="),
          List.of("&&", "||"),
          List.of(" + ", " - "),
          List.of("0", "1"),
          List.of("true", "false"),
          List.of("provides", "reveals"),
          List.of("import opened", "import"),
          List.of("ghost function", "function"),
          List.of("opaque function", "function"),
          List.of("requires", "ensures"),
          List.of("nat", "int"),
          List.of("abstract module", "module"),
          List.of("lemma", "method"),
          List.of("include", "// include"),
          List.of("const", "ghost const"));
  private static final Pattern WORD = Pattern.compile("\\b[A-Z]\\w*");

  private final Random random;
  private final Source source;
  private final String text;
  private final List<Node> nodes = new ArrayList<>();

  private RandomEdits(Random random, LoadedFile file) {
    this.random = random;
    this.source = file.source();
    this.text = source.text();
    collect(file.tree());
  }

  /** One edit, or two that do not overlap. */
  static List<TextEdit> of(Random random, LoadedFile file) {
    RandomEdits edits = new RandomEdits(random, file);
    TextEdit one = edits.next();
    TextEdit other = random.nextInt(5) == 0 ? edits.next() : one;
    return one.end() < other.start() || other.end() < one.start()
        ? List.of(one, other)
        : List.of(one);
  }

  private void collect(Node node) {
    nodes.add(node);
    node.children().forEach(this::collect);
  }

  private TextEdit next() {
    TextEdit edit = null;
    while (edit == null) {
      edit = attempt();
    }
    return edit;
  }

  private TextEdit attempt() {
    return switch (random.nextInt(14)) {
      case 0 -> at(Decl.class, span -> TextEdit.replace(span, ""));
      case 1, 2, 3 -> at(Decl.class, span -> insert(span.start(), named(any(DECLARATIONS)) + "\n"));
      case 4 ->
          at(
              Decl.class,
              copied ->
                  at(
                      Decl.class,
                      span ->
                          insert(
                              span.end(),
                              "\n" + WORD.matcher(copied.text()).replaceFirst("$0Copy"))));
      case 5 ->
          at(
              any(List.of(Spec.class, Statement.class, Decl.FunctionBody.class)),
              span -> TextEdit.replace(span, ""));
      case 6 ->
          at(
              Decl.Signature.class,
              span -> insert(Math.max(span.end(), text.indexOf('\n', span.end())), any(CLAUSES)));
      case 7 -> at(Statement.Block.class, span -> insert(span.start() + 1, named(any(STATEMENTS))));
      case 8 -> at(Decl.class, span -> insert(span.centre(), any(MARKS)));
      case 9 ->
          at(
              any(List.of(Name.class, Expression.Identifier.class)),
              span -> TextEdit.replace(span, named("NAME")));
      case 10 ->
          insert(
              random.nextBoolean() ? random.nextInt(text.length() + 1) : any(nodes).span().end(),
              any(NOISE));
      default -> swap(any(SWAPS), random.nextInt(2));
    };
  }

  private TextEdit swap(List<String> pair, int side) {
    int at = text.indexOf(pair.get(side), random.nextInt(text.length() + 1));
    return at < 0
        ? null
        : new TextEdit(source, at, at + pair.get(side).length(), pair.get(1 - side));
  }

  private TextEdit at(Class<? extends Node> kind, Function<Span, TextEdit> edit) {
    List<Node> found = nodes.stream().filter(kind::isInstance).toList();
    return found.isEmpty() ? null : edit.apply(any(found).span());
  }

  private TextEdit insert(int offset, String addition) {
    return TextEdit.insert(source, offset, addition);
  }

  /** Names that the file has, so that new declarations hide and clash. */
  private String named(String template) {
    List<String> words = new ArrayList<>(List.of("Unused"));
    WORD.matcher(text).results().map(word -> word.group()).distinct().forEach(words::add);
    return template
        .replace("NAME", any(words))
        .replace("OTHER", any(words))
        .replace("Fresh", "Fresh" + random.nextInt(20));
  }

  private <T> T any(List<T> items) {
    return items.get(random.nextInt(items.size()));
  }
}
