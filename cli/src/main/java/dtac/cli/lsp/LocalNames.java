package dtac.cli.lsp;

import dtac.front.syntax.Binder;
import dtac.front.syntax.CasePattern;
import dtac.front.syntax.Decl;
import dtac.front.syntax.Expression;
import dtac.front.syntax.Name;
import dtac.front.syntax.Node;
import dtac.front.syntax.Parameter;
import dtac.front.syntax.Parameters;
import dtac.front.syntax.Spec;
import dtac.front.syntax.Statement;
import dtac.front.syntax.TypeParam;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.Stream;

/**
 * Finds variables, type parameters and labels by syntax alone. Each result has one name or none.
 */
final class LocalNames {
  private LocalNames() {}

  /** A name in a pattern binds a variable unless it is a constructor's. */
  static List<Name> variable(Cursor cursor, Predicate<String> isConstructor) {
    String text = cursor.name().text();
    int at = cursor.name().span().start();
    for (Node scope : cursor.around()) {
      List<Name> found =
          last(
              scope.children().stream()
                  .filter(child -> scope instanceof Decl || child.span().start() <= at)
                  .flatMap(child -> variablesOf(child, isConstructor)),
              text);
      if (!found.isEmpty() && !isOutside(scope, at)) {
        return found;
      }
    }
    return List.of();
  }

  static List<Name> typeParameter(Cursor cursor) {
    return cursor.around().stream()
        .flatMap(scope -> scope.children().stream())
        .flatMap(
            part -> part instanceof Decl.Signature ? part.children().stream() : Stream.of(part))
        .flatMap(part -> part instanceof TypeParam own ? Stream.of(own.name()) : Stream.empty())
        .filter(name -> name.text().equals(cursor.name().text().replace("?", "")))
        .limit(1)
        .toList();
  }

  /** The last label of that name so far in the member. */
  static List<Name> label(Cursor cursor) {
    int at = cursor.name().span().start();
    return last(
        cursor.around().stream()
            .filter(Decl.class::isInstance)
            .limit(1)
            .flatMap(LocalNames::labelsIn)
            .filter(label -> label.span().start() <= at),
        cursor.name().text());
  }

  /** The variables that a node declares for the nodes beside it. */
  static Stream<Name> variablesOf(Node node, Predicate<String> isConstructor) {
    if (node instanceof Binder binder) {
      return Stream.of(binder.name());
    } else if (node instanceof Parameter parameter) {
      return Stream.ofNullable(parameter.name());
    } else if (node instanceof CasePattern.Id id) {
      return Stream.of(id.name()).filter(name -> !isConstructor.test(name.text()));
    } else if (node instanceof Decl.TypeDefinition definition) {
      return Stream.ofNullable(definition.variable());
    }
    boolean handsOn =
        node instanceof CasePattern
            || node instanceof Decl.Signature
            || node instanceof Parameters
            || node instanceof Statement.Declare
            || node instanceof Statement.Destructure
            || node instanceof Statement.Labelled
            || node instanceof Statement.Attributed
            || node instanceof Statement.WithProof;
    return handsOn
        ? node.children().stream().flatMap(child -> variablesOf(child, isConstructor))
        : Stream.empty();
  }

  /** The values of a let and the other branch of a binding guard do not see the new variables. */
  private static boolean isOutside(Node scope, int at) {
    if (scope instanceof Expression.Let let) {
      return let.kind() != Expression.LetKind.SUCH_THAT
          && let.values().get(0).span().start() <= at
          && at < let.body().span().start();
    }
    return (scope instanceof Expression.Conditional e && e.then().span().end() < at)
        || (scope instanceof Statement.If s && s.then().span().end() < at);
  }

  private static Stream<Name> labelsIn(Node node) {
    Name own =
        node instanceof Statement.Labelled labelled
            ? labelled.label()
            : node instanceof Statement.Assert assertion
                ? assertion.label()
                : node instanceof Spec clause ? clause.label() : null;
    return Stream.concat(
        Stream.ofNullable(own), node.children().stream().flatMap(LocalNames::labelsIn));
  }

  private static List<Name> last(Stream<Name> names, String text) {
    return names.filter(name -> name.text().equals(text)).reduce((a, b) -> b).stream().toList();
  }
}
