package dtac.front.print;

import dtac.front.syntax.Argument;
import dtac.front.syntax.Attr;
import dtac.front.syntax.Binder;
import dtac.front.syntax.CasePattern;
import dtac.front.syntax.Expression;
import dtac.front.syntax.Name;
import dtac.front.syntax.Spec;
import dtac.front.syntax.TypeExpr;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Prints what expressions, statements and declarations share. */
final class Pieces {
  private Pieces() {}

  static String attributes(List<Attr> attributes) {
    return Text.join(attributes, " ", Pieces::attribute);
  }

  static String attribute(Attr attribute) {
    String arguments = arguments(attribute.arguments(), PrintPosition.ENCLOSED);
    String name = attribute.name().text();
    return attribute.atForm()
        ? "@" + name + Text.when(!arguments.isEmpty(), "(" + arguments + ")")
        : "{:" + Text.words(name, arguments) + "}";
  }

  static String arguments(List<Argument> arguments, PrintPosition place) {
    return ExpressionLists.print(
        arguments,
        place,
        (argument, here) ->
            Text.words(
                Text.when(argument.ghost(), "ghost"),
                Text.when(argument.name() != null, Text.name(argument.name()) + " :="),
                ExpressionPrinter.print(argument.value(), here)));
  }

  static String typed(Name name, @Nullable TypeExpr type) {
    return type == null ? name.text() : name.text() + ": " + TypePrinter.print(type);
  }

  static String binders(List<Binder> binders) {
    return Text.join(
        binders,
        ", ",
        binder -> Text.words(attributes(binder.attributes()), typed(binder.name(), binder.type())));
  }

  /** The attributes of an {@code if} or a case, with its {@code x :|} if it has one. */
  static String bindings(List<Binder> bindings, List<Attr> attributes) {
    return Text.words(
        binders(bindings), attributes(attributes), Text.when(!bindings.isEmpty(), ":|"));
  }

  static String domain(List<Binder> variables, List<Attr> attributes, PrintPosition place) {
    List<String> texts = new ArrayList<>();
    for (Binder variable : variables) {
      boolean last = texts.size() == variables.size() - 1;
      PrintPosition end = last ? place : place.before(PrintPosition.Next.COMMA_AND_NAME);
      String marks = Text.when(last, attributes(attributes));
      Expression source = variable.domain();
      Expression range = variable.range();
      PrintPosition sourceEnd =
          range != null || !marks.isEmpty() ? end.before(PrintPosition.Next.BAR) : end;
      texts.add(
          Text.words(
              typed(variable.name(), variable.type()),
              source == null
                  ? ""
                  : "<- " + ExpressionPrinter.print(source, sourceEnd.withoutBitOperators()),
              marks,
              range == null ? "" : "| " + ExpressionPrinter.print(range, end)));
    }
    return String.join(", ", texts);
  }

  static String label(@Nullable Name label) {
    return label == null ? "" : label.text() + ":";
  }

  static String spec(Spec spec, PrintPosition place) {
    return spec.kind() == Spec.Kind.ELLIPSIS
        ? "..."
        : Text.words(
            Text.keyword(spec.kind()),
            attributes(spec.attributes()),
            label(spec.label()),
            ExpressionLists.print(spec.expressions(), place));
  }

  /** A head, its clauses each on a line, and a body, which may be empty. */
  static String withSpecs(String head, List<Spec> specs, PrintPosition place, String body) {
    return specs.isEmpty()
        ? Text.words(head, body)
        : head
            + Text.indented(Text.join(specs, "\n", spec -> spec(spec, place)))
            + Text.when(!body.isEmpty(), "\n" + body);
  }

  static String pattern(CasePattern pattern) {
    if (pattern instanceof CasePattern.Id id) {
      return typed(id.name(), id.type());
    }
    if (pattern instanceof CasePattern.Literal literal) {
      return ExpressionPrinter.print(literal.value(), PrintPosition.ENCLOSED);
    }
    if (pattern instanceof CasePattern.Constructor constructor) {
      return constructor.name().text() + "(" + patterns(constructor.arguments()) + ")";
    }
    if (pattern instanceof CasePattern.Tuple tuple) {
      return "(" + patterns(tuple.components()) + ")";
    }
    return Text.join(((CasePattern.Or) pattern).alternatives(), " | ", Pieces::pattern);
  }

  static String patterns(List<CasePattern> patterns) {
    return Text.join(patterns, ", ", Pieces::pattern);
  }

  static String link(Expression.@Nullable Link link) {
    if (link == null) {
      return "";
    }
    Expression depth = link.depth();
    return link.op().symbol()
        + (depth == null
            ? ""
            : "#[" + ExpressionPrinter.print(depth, PrintPosition.ENCLOSED) + "]");
  }
}
