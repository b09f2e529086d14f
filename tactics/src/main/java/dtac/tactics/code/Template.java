package dtac.tactics.code;

import static java.util.Objects.requireNonNull;

import dtac.front.source.Span;
import dtac.front.syntax.Attr;
import dtac.front.syntax.Binder;
import dtac.front.syntax.Decl;
import dtac.front.syntax.Expression;
import dtac.front.syntax.Node;
import dtac.front.syntax.Parameter;
import dtac.front.syntax.Spec;
import dtac.front.syntax.Statement;
import dtac.front.syntax.TypeParam;
import dtac.tactics.language.Fragment;
import dtac.tactics.language.Words;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import java.util.stream.Collectors;

/**
 * A fragment with a value for each variable, from which code is made.
 *
 * @param ellipses what each ellipsis stands for
 */
public record Template(
    Fragment fragment, Function<String, TacticValue> values, Function<Node, List<Node>> ellipses) {

  /** Starts a comment that stands for a mark until the code is placed. */
  public static final String MARK_START = "/*\u0001";

  /** A template without ellipses. */
  public static Template of(Fragment fragment, Function<String, TacticValue> values) {
    return new Template(
        fragment,
        values,
        ellipsis -> {
          throw new Inapplicable("the ... in " + fragment + " stands for nothing");
        });
  }

  public static String mark(String name) {
    return MARK_START + name + "*/";
  }

  /** The value of a fragment that is an expression. A lone variable may hold anything. */
  public TacticValue value() {
    List<Node> nodes = fragment.nodes();
    String variable = nodes.size() == 1 ? fragment.variable(nodes.get(0)) : null;
    if (variable != null) {
      return values.apply(variable);
    }
    if (nodes.stream().allMatch(node -> fragment.holes(node).isEmpty())) {
      return Code.of(nodes);
    }
    return Code.parse(text(nodes.get(0), "  "));
  }

  /** The code for one node. Each two spaces that indent a line of the template become the unit. */
  public String text(Node node, String unit) {
    Span span = node.span();
    String source = span.source().text();
    Patchwork patchwork = new Patchwork(span);
    List<Node> holes = fragment.holes(node);
    List<Statement.Case> repeated =
        Trees.all(node).stream()
            .filter(
                each ->
                    each instanceof Statement.Case c
                        && c.body().isEmpty()
                        && fragment.variable(c.pattern()) != null)
            .map(Statement.Case.class::cast)
            .toList();
    for (Statement.Case each : repeated) {
      holes.removeIf(hole -> hole.span().start() == each.pattern().span().start());
      fillCases(each, patchwork);
    }
    for (Node hole : holes) {
      fill(hole, patchwork);
    }
    for (Words.Comment comment : Words.comments(source, span.start(), span.end())) {
      String name = comment.mark();
      if (name != null) {
        int start = comment.start();
        while (Character.isWhitespace(source.charAt(start - 1))) {
          start--;
        }
        patchwork.put(start, comment.end(), mark(name));
      }
    }
    if (node instanceof Decl created && Attr.find(created.attributes(), "generated") == null) {
      patchwork.put(span.centre(), span.centre(), "{:generated} ");
    }
    String text = patchwork.text(kindOf(node));
    boolean laidOutHere = Lines.end(source, span.start()) < span.end();
    return laidOutHere ? Lines.mapLater(text, line -> reindent(line, unit)) : text;
  }

  /**
   * A case for each pattern of a list. Each gets a mark with its constructor's name, and the marks
   * of the template's case.
   */
  private void fillCases(Statement.Case model, Patchwork patchwork) {
    String source = model.span().source().text();
    int arrow = source.indexOf("=>", model.pattern().span().end()) + 2;
    String marks =
        Words.comments(source, arrow, Words.nextCode(source, arrow)).stream()
            .map(Words.Comment::mark)
            .filter(Objects::nonNull)
            .map(Template::mark)
            .collect(Collectors.joining());
    List<String> cases =
        values.apply(requireNonNull(fragment.variable(model.pattern()))).code().items().stream()
            .map(
                item -> {
                  String head =
                      Words.soleWord(item instanceof Expression.Call call ? call.callee() : item);
                  return "case " + Trees.use(item) + " =>" + (head == null ? "" : mark(head));
                })
            .toList();
    patchwork.put(model.span().start(), arrow, String.join(marks + "\n", cases));
  }

  private static String reindent(String line, String unit) {
    int levels = 0;
    while (line.startsWith("  ", 2 * levels)) {
      levels++;
    }
    return unit.repeat(levels) + line.substring(2 * levels);
  }

  private static Fragment.Kind kindOf(Node node) {
    if (node instanceof Statement) {
      return Fragment.Kind.STATEMENTS;
    }
    return node instanceof Spec
        ? Fragment.Kind.CLAUSES
        : node instanceof Decl ? Fragment.Kind.MEMBERS : Fragment.Kind.EXPRESSION;
  }

  private void fill(Node hole, Patchwork patchwork) {
    String variable = fragment.variable(hole);
    List<Node> items =
        variable == null ? ellipses.apply(hole) : values.apply(variable).code().items();
    String source = hole.span().source().text();
    int start = hole.span().start();
    int end = hole.span().end();
    if (hole instanceof Statement || hole instanceof Spec) {
      boolean startsLine = source.substring(Lines.start(source, start), start).isBlank();
      String text = lines(items);
      patchwork.put(start, end, startsLine || text.contains("//") ? text : Words.oneLine(text));
    } else if (items.isEmpty()) {
      int before = Lines.backOverBlanks(source, start);
      int after = Lines.skipBlanks(source, end);
      boolean angled = source.startsWith("<", before - 1) && source.startsWith(">", after);
      if (angled || source.startsWith(",", before - 1)) {
        patchwork.put(before - 1, angled ? after + 1 : end, "");
      } else {
        patchwork.put(
            start, source.startsWith(",", after) ? Lines.skipBlanks(source, after + 1) : end, "");
      }
    } else if (items.size() == 1 && Trees.core(hole) instanceof Expression) {
      patchwork.putOperand(start, end, Trees.core(items.get(0)));
    } else {
      boolean declares =
          hole instanceof Binder || hole instanceof Parameter || hole instanceof TypeParam;
      patchwork.put(
          start,
          end,
          items.stream()
              .map(item -> declares ? Trees.text(item.span()) : Trees.use(item))
              .collect(Collectors.joining(", ")));
    }
  }

  /** Statements or clauses; a run of the program's statements keeps the comments inside it. */
  private static String lines(List<Node> items) {
    if (items.size() > 1 && items.get(0) instanceof Statement) {
      Span first = items.get(0).span();
      Span last = items.get(items.size() - 1).span();
      boolean adjacent = true;
      for (int i = 1; i < items.size(); i++) {
        Span next = items.get(i).span();
        adjacent &=
            next.source().equals(first.source())
                && Words.nextCode(first.source().text(), items.get(i - 1).span().end())
                    == next.start();
      }
      if (adjacent) {
        return Trees.text(new Span(first.source(), first.start(), last.end(), first.start()));
      }
    }
    return items.stream()
        .map(item -> Trees.text(item.span()) + (item instanceof Expression ? ";" : ""))
        .collect(Collectors.joining("\n"));
  }
}
