package dtac.tactics.language;

import dtac.front.LanguageOptions;
import dtac.front.parse.tree.Parsed;
import dtac.front.parse.tree.Parser;
import dtac.front.source.Diagnostic;
import dtac.front.source.Source;
import dtac.front.source.Span;
import dtac.front.syntax.Expression;
import dtac.front.syntax.Name;
import dtac.front.syntax.Node;
import dtac.front.syntax.Statement;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** A piece of Dafny with variables and ellipses. It is parsed when it is first used. */
public final class Fragment {
  /** What a fragment holds. An empty one holds no statements. */
  public enum Kind {
    EXPRESSION,
    STATEMENTS,
    CLAUSES,
    MEMBERS
  }

  private static final Set<String> MEMBER_WORDS =
      Set.of(
          "method",
          "lemma",
          "constructor",
          "function",
          "predicate",
          "twostate",
          "least",
          "greatest",
          "static");
  private static final Set<String> CLAUSE_WORDS =
      Set.of("requires", "ensures", "invariant", "decreases", "modifies", "reads");

  private final Span span;
  private final Source masked;
  private final boolean expressionFirst;
  private final List<String> parameters;
  private final Map<String, CodeTerm> calls;
  private @Nullable Tree tree;

  private record Tree(Kind kind, List<? extends Node> nodes, Set<String> variables) {}

  /** In the masked text, each of the calls is replaced by a variable of the same length. */
  Fragment(
      Span span,
      String masked,
      boolean expressionFirst,
      List<String> parameters,
      Map<String, CodeTerm> calls) {
    this.span = span;
    this.masked = new Source(span.source().name(), masked);
    this.expressionFirst = expressionFirst;
    this.parameters = parameters;
    this.calls = calls;
  }

  public Span span() {
    return span;
  }

  /** The text that the spans of its nodes refer to. */
  public Source source() {
    return masked;
  }

  public Kind kind() {
    return tree().kind;
  }

  public List<Node> nodes() {
    return Collections.unmodifiableList(tree().nodes);
  }

  /** The function calls in it, by the variables that stand for them. */
  public Map<String, CodeTerm> calls() {
    return calls;
  }

  /** The variables in it and in its calls. */
  public Set<String> variables() {
    return tree().variables;
  }

  /** The variable that a node is, if any. A parameter may be written without its {@code ?}. */
  public @Nullable String variable(Node node) {
    String name = Words.soleWord(node);
    if (name == null || name.startsWith("?")) {
      return name;
    }
    return parameters.contains("?" + name) ? "?" + name : null;
  }

  /** The outermost nodes from this one down that are variables or ellipses. */
  public List<Node> holes(Node node) {
    List<Node> holes = new ArrayList<>();
    addHoles(node, holes);
    holes.sort(Comparator.comparingInt(hole -> hole.span().start()));
    return holes;
  }

  private void addHoles(Node node, List<Node> holes) {
    if (variable(node) != null || Words.isEllipsis(node)) {
      holes.add(node);
      return;
    }
    for (Node child : node.children()) {
      boolean memberName = node instanceof Expression.Dot && child instanceof Name;
      if (!memberName || child.span().text().startsWith("?")) {
        addHoles(child, holes);
      }
    }
  }

  private synchronized Tree tree() {
    if (tree == null) {
      Tree parsed = parse();
      for (Node node : parsed.nodes) {
        for (Node hole : holes(node)) {
          String name = variable(hole);
          CodeTerm call = name == null ? null : calls.get(name);
          if (name != null) {
            parsed.variables.addAll(call == null ? Set.of(name) : call.variables());
          }
        }
      }
      tree = parsed;
    }
    return tree;
  }

  private Tree parse() {
    Parser parser = Parser.of(masked, Words.optionsFor(masked.text())).patterns();
    List<String> words = Words.leading(masked.text(), 2);
    String first = words.isEmpty() ? "" : words.get(0);
    String head =
        (first.equals("ghost") || first.equals("opaque")) && words.size() > 1
            ? words.get(1)
            : first;
    if (MEMBER_WORDS.contains(head)) {
      return tree(Kind.MEMBERS, require(parser.file()).declarations());
    } else if (CLAUSE_WORDS.contains(head)) {
      return tree(Kind.CLAUSES, require(parser.specs()));
    }
    String code = Words.withoutComments(masked.text()).strip();
    boolean statementLike =
        code.isEmpty() || code.endsWith(";") || code.endsWith("}") || code.endsWith("...");
    Parsed<List<Statement>> statements =
        statementLike && !expressionFirst ? parser.statements() : null;
    if (statements != null && statements.tree() != null) {
      return tree(Kind.STATEMENTS, statements.tree());
    }
    Parsed<Expression> expression = parser.expression();
    if (expression.tree() != null) {
      return tree(Kind.EXPRESSION, List.of(expression.tree()));
    }
    if (expressionFirst) {
      // An argument may also be a variable with its type.
      Source wrapped = new Source("", "var " + masked.text() + ";");
      List<Statement> declared = Parser.of(wrapped, LanguageOptions.DEFAULT).statements().tree();
      if (declared != null
          && declared.get(0) instanceof Statement.Declare declare
          && declare.initializer() == null) {
        return tree(Kind.EXPRESSION, declare.variables());
      }
      return tree(Kind.EXPRESSION, List.of(require(expression)));
    }
    return tree(Kind.STATEMENTS, require(parser.statements()));
  }

  private static Tree tree(Kind kind, List<? extends Node> nodes) {
    return new Tree(kind, nodes, new LinkedHashSet<>());
  }

  private <T> T require(Parsed<T> parsed) {
    T result = parsed.tree();
    if (result != null) {
      return result;
    }
    Diagnostic error =
        parsed.diagnostics().stream()
            .filter(found -> found.kind() != Diagnostic.Kind.WARNING)
            .findFirst()
            .orElseThrow();
    int at = span.start() + error.span().centre();
    throw TacticException.syntax(new Span(span.source(), at, at, at), error.message());
  }

  @Override
  public String toString() {
    return ("{{ " + Words.oneLine(span.text()) + " }}").replace("  ", " ");
  }
}
