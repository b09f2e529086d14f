package dtac.mapping;

import dtac.front.LanguageOptions;
import dtac.front.analysis.Walker;
import dtac.front.parse.tree.Parser;
import dtac.front.resolve.symbols.MemberNames;
import dtac.front.source.Span;
import dtac.front.syntax.Expression;
import dtac.front.syntax.Node;
import dtac.front.syntax.TypeExpr;
import dtac.front.typed.Expr;
import dtac.front.typed.Id;
import dtac.front.typed.Target;
import dtac.front.typed.Tuples;
import dtac.front.typed.Type;
import dtac.front.typed.Variable;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Finds the edits that give another declaration's expression the names that its reader needs. What
 * the reader cannot name gets its full name.
 */
final class Respelling extends Walker {
  private static final String QUALIFIERS = "(?:[\\w'?]+\\s*\\.\\s*)*?";

  private final MemberNames reader;
  private final List<Node> syntax = new ArrayList<>();
  private final Deque<Expr> parents = new ArrayDeque<>();
  private final List<TextEdit> edits = new ArrayList<>();

  private Respelling(MemberNames reader) {
    this.reader = reader;
  }

  static List<TextEdit> of(Expr e, MemberNames reader, LanguageOptions options) {
    Respelling respelling = new Respelling(reader);
    Span span = e.span();
    Expression parsed =
        Parser.of(span.source(), options).range(span.start(), span.end()).expression().tree();
    if (parsed != null) {
      respelling.collect(parsed);
    }
    respelling.expr(e);
    return respelling.edits;
  }

  private void collect(Node node) {
    syntax.add(node);
    node.children().forEach(this::collect);
  }

  @Override
  public void expr(Expr e) {
    if (e instanceof Expr.Construct value
        && value.type() instanceof Type.Named type
        && !Tuples.isTuple(type.id())) {
      rename(
          e.span(),
          type.id().member(value.constructor()),
          path -> reader.constructor(type.id(), path));
    } else if (e instanceof Expr.Convert || e instanceof Expr.TypeTest) {
      retype(
          node ->
              (node instanceof Expression.Conversion || node instanceof Expression.TypeTest)
                  && node.span().centre() == e.span().centre(),
          e instanceof Expr.TypeTest test ? test.tested() : e.type());
    }
    parents.push(e);
    super.expr(e);
    parents.pop();
  }

  @Override
  public void target(Target target) {
    if (target.receiver() == null) {
      rename(
          parents.element().span(), target.member(), path -> reader.member(target.member(), path));
    }
    super.target(target);
  }

  @Override
  public void variable(Variable variable) {
    retype(
        node -> !(node instanceof Expression) && node.span().start() == variable.span().centre(),
        variable.type());
  }

  /** Replaces the dotted name with which a use begins. */
  private void rename(Span use, Id id, Function<List<String>, @Nullable String> spelling) {
    Matcher written =
        Pattern.compile(QUALIFIERS + Pattern.quote(id.name()) + "(?![\\w'?])").matcher(use.text());
    if (written.lookingAt()) {
      String name = spelling.apply(List.of(written.group().split("\\s*\\.\\s*")));
      edits.add(
          new TextEdit(
              use.source(),
              use.start(),
              use.start() + written.end(),
              name != null ? name : id.toString()));
    }
  }

  /** Replaces the type that a node has written, unless the reader can take it as it is. */
  private void retype(Predicate<Node> holder, Type type) {
    for (Node node : syntax) {
      for (Node child : holder.test(node) ? node.children() : List.<Node>of()) {
        if (child instanceof TypeExpr written) {
          String wanted = reader.written(type);
          if (!wanted.equals(type.toString()) || !isKnown(written, wanted)) {
            edits.add(TextEdit.replace(written.span(), wanted));
          }
        }
      }
    }
  }

  /** Whether each name in a written type is one of the resolved type's, or the reader's synonym. */
  private boolean isKnown(Node written, String resolved) {
    if (written instanceof TypeExpr.Named named) {
      List<String> path = named.segments().stream().map(segment -> segment.name().text()).toList();
      String name = String.join(".", path);
      if (!name.equals("string")
          && !List.of(resolved.split("[^\\w'?]+")).contains(name)
          && reader.meaning(path, true) == null) {
        return false;
      }
    }
    return written.children().stream().allMatch(child -> isKnown(child, resolved));
  }
}
