package dtac.tactics.code;

import dtac.front.LanguageOptions;
import dtac.front.parse.tree.Parser;
import dtac.front.source.Source;
import dtac.front.source.Span;
import dtac.front.syntax.Argument;
import dtac.front.syntax.Binder;
import dtac.front.syntax.CasePattern;
import dtac.front.syntax.Decl;
import dtac.front.syntax.Expression;
import dtac.front.syntax.Name;
import dtac.front.syntax.Node;
import dtac.front.syntax.Operator;
import dtac.front.syntax.Parameter;
import dtac.front.syntax.RightSide;
import dtac.front.syntax.SourceFile;
import dtac.front.syntax.Spec;
import dtac.front.syntax.Statement;
import dtac.front.syntax.TypeParam;
import dtac.tactics.language.Fragment;
import dtac.tactics.language.Words;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** What holds of syntax trees of any form. */
public final class Trees {
  private Trees() {}

  /** The nodes of a text, or null if it is not of that kind. */
  static @Nullable List<? extends Node> parse(String text, Fragment.Kind kind) {
    LanguageOptions options = Words.optionsFor(text);
    List<? extends Node> nodes = parse(text, kind, options);
    // In the older syntax a comma ends a comprehension.
    return nodes != null || !text.contains("|")
        ? nodes
        : parse(text, kind, options.with(LanguageOptions.Switch.QUANTIFIER_SYNTAX_3, true));
  }

  private static @Nullable List<? extends Node> parse(
      String text, Fragment.Kind kind, LanguageOptions options) {
    Parser parser = Parser.of(new Source("code", text), options);
    return switch (kind) {
      case EXPRESSION -> {
        Expression expression = parser.expression().tree();
        yield expression == null ? null : List.of(expression);
      }
      case STATEMENTS -> parser.statements().tree();
      case CLAUSES -> parser.specs().tree();
      case MEMBERS -> {
        // Some members are only legal inside a type.
        SourceFile file =
            Parser.parse(new Source("code", "class C {\n" + text + "\n}"), options).tree();
        yield file == null ? null : ((Decl.ClassType) file.declarations().get(0)).body().members();
      }
    };
  }

  public static Expression expression(String text) {
    return (Expression) require(text, Fragment.Kind.EXPRESSION).get(0);
  }

  /** The nodes of a text that must be of a kind. */
  public static List<? extends Node> require(String text, Fragment.Kind kind) {
    List<? extends Node> nodes = parse(text, kind);
    if (nodes == null) {
      throw new Inapplicable(Words.oneLine(text) + " is not Dafny");
    }
    return nodes;
  }

  /** A node without the parentheses and wrappers that say nothing. */
  public static Node core(Node node) {
    if (node instanceof Expression expression) {
      return expression.stripped();
    } else if (node instanceof Argument argument && argument.name() == null && !argument.ghost()) {
      return core(argument.value());
    }
    return node instanceof RightSide.Value value && value.attributes().isEmpty()
        ? core(value.value())
        : node;
  }

  /** The name that a node declares or is. */
  public static @Nullable Name declared(Node node) {
    if (node instanceof Binder binder) {
      return binder.name();
    } else if (node instanceof Parameter parameter) {
      return parameter.name();
    } else if (node instanceof CasePattern.Id id) {
      return id.name();
    } else if (node instanceof TypeParam parameter) {
      return parameter.name();
    }
    return node instanceof Name name ? name : null;
  }

  /** The text by which to refer to a node: of a declared variable, its name. */
  public static String use(Node node) {
    Name name = declared(node);
    return name != null ? name.text() : text(node.span());
  }

  public static Expression asExpression(Node node) {
    return node instanceof Expression expression ? expression : expression(use(node));
  }

  /** The text of a span, its later lines indented relative to its first. */
  public static String text(Span span) {
    String all = span.source().text();
    return Lines.dedent(span.text(), Lines.indentAt(all, span.start()));
  }

  /** The nodes from this one down, parents first. */
  public static List<Node> all(Node node) {
    List<Node> nodes = new ArrayList<>();
    addAll(node, nodes);
    return nodes;
  }

  private static void addAll(Node node, List<Node> nodes) {
    nodes.add(node);
    for (Node child : node.children()) {
      addAll(child, nodes);
    }
  }

  /** The operands of nested uses of an operator; any other expression is its own operand. */
  public static List<Expression> operands(Expression expression, Operator op) {
    List<Expression> operands = new ArrayList<>();
    if (expression.stripped() instanceof Expression.Binary binary && binary.op() == op) {
      operands.addAll(operands(binary.left(), op));
      operands.addAll(operands(binary.right(), op));
    } else {
      operands.add(expression.stripped());
    }
    return operands;
  }

  /** Equal for two nodes that differ only in layout, parentheses and the grouping of junctions. */
  public static Object key(Node node) {
    Name name = declared(node);
    return name != null ? name.text() : key(node, part -> true);
  }

  /** The same, but blind to the nodes below that do not count. */
  public static Object key(Node node, Predicate<Node> counts) {
    Node core = core(node);
    if (core instanceof Expression.Identifier identifier && identifier.typeArguments().isEmpty()) {
      return identifier.name();
    }
    List<Object> key = new ArrayList<>();
    key.add(core.getClass());
    if (core instanceof Expression.Binary b && (b.op() == Operator.AND || b.op() == Operator.OR)) {
      key.add(b.op());
      operands(b, b.op()).forEach(operand -> key.add(key(operand, counts)));
    } else {
      core.parts().forEach(part -> key.add(partKey(part, counts)));
    }
    return key;
  }

  private static Object partKey(@Nullable Object part, Predicate<Node> counts) {
    if (part instanceof Node node) {
      return key(node, counts);
    } else if (part instanceof List<?> list) {
      return list.stream()
          .filter(item -> !(item instanceof Node node) || counts.test(node))
          .map(item -> partKey(item, counts))
          .toList();
    }
    return Optional.ofNullable(part);
  }

  /** The clauses of a member, a loop or a statement that can have some; otherwise null. */
  public static @Nullable List<Spec> specs(Node node) {
    boolean canHave =
        node instanceof Decl.Method
            || node instanceof Decl.Function
            || node instanceof Statement.While
            || node instanceof Statement.WhileCase
            || node instanceof Statement.For
            || node instanceof Statement.Forall
            || node instanceof Statement.OpaqueBlock;
    return canHave
        ? node.children().stream().filter(Spec.class::isInstance).map(Spec.class::cast).toList()
        : null;
  }

  /** A statement without its labels. */
  public static Node unlabelled(Node node) {
    return node instanceof Statement.Labelled labelled ? unlabelled(labelled.statement()) : node;
  }
}
