package dtac.front.print;

import dtac.front.syntax.Argument;
import dtac.front.syntax.Assignment;
import dtac.front.syntax.Attr;
import dtac.front.syntax.Binder;
import dtac.front.syntax.CasePattern;
import dtac.front.syntax.Decl;
import dtac.front.syntax.Expression;
import dtac.front.syntax.Name;
import dtac.front.syntax.Node;
import dtac.front.syntax.Parameter;
import dtac.front.syntax.Parameters;
import dtac.front.syntax.RightSide;
import dtac.front.syntax.SourceFile;
import dtac.front.syntax.Spec;
import dtac.front.syntax.Statement;
import dtac.front.syntax.TypeExpr;
import dtac.front.syntax.TypeParam;
import java.util.List;

/**
 * Prints syntax, indented by two spaces, without comments and with no needless parenthesis added.
 */
public final class Printer {
  private Printer() {}

  /**
   * The text of a file, declaration, clause, statement, expression, type, pattern, or of a part of
   * one that can stand alone, such as a parameter or an attribute. An expression is fit to stand
   * before a {@code ;} or in a clause only if printed with {@link #printInClause}.
   *
   * @throws IllegalArgumentException for a part that has no text of its own
   */
  public static String print(Node node) {
    if (node instanceof Expression expression) {
      return ExpressionPrinter.print(expression, PrintPosition.ENCLOSED);
    }
    if (node instanceof Statement statement) {
      return StatementPrinter.print(statement);
    }
    if (node instanceof Decl declaration) {
      return DeclPrinter.print(declaration);
    }
    if (node instanceof SourceFile file) {
      return DeclPrinter.file(file);
    }
    if (node instanceof TypeExpr type) {
      return TypePrinter.print(type);
    }
    if (node instanceof Name name) {
      return name.text();
    }
    return printPart(node);
  }

  /** An expression that may follow the keyword of any clause or statement. */
  public static String printInClause(Expression expression) {
    return ExpressionPrinter.print(expression, PrintPosition.CLAUSE);
  }

  private static String printPart(Node node) {
    if (node instanceof Spec spec) {
      return Pieces.spec(spec, PrintPosition.CLAUSE);
    }
    if (node instanceof CasePattern pattern) {
      return Pieces.pattern(pattern);
    }
    if (node instanceof Attr attribute) {
      return Pieces.attribute(attribute);
    }
    if (node instanceof Binder binder) {
      return Pieces.domain(List.of(binder), List.of(), PrintPosition.ENCLOSED);
    }
    if (node instanceof Argument argument) {
      return Pieces.arguments(List.of(argument), PrintPosition.ENCLOSED);
    }
    if (node instanceof RightSide rhs) {
      return AssignmentPrinter.values(List.of(rhs));
    }
    if (node instanceof Assignment assignment) {
      return AssignmentPrinter.print(assignment);
    }
    if (node instanceof Parameter parameter) {
      return DeclPrinter.parameter(parameter);
    }
    if (node instanceof Parameters parameters) {
      return DeclPrinter.parameters(parameters);
    }
    if (node instanceof TypeParam parameter) {
      return TypePrinter.parameter(parameter);
    }
    throw new IllegalArgumentException(node.getClass().getSimpleName() + " has no text of its own");
  }
}
