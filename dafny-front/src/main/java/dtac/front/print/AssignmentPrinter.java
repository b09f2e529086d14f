package dtac.front.print;

import dtac.front.syntax.Argument;
import dtac.front.syntax.Assignment;
import dtac.front.syntax.Expression;
import dtac.front.syntax.RightSide;
import dtac.front.syntax.TypeExpr;
import java.util.List;

/** Prints assignment operators and what stands right of them. */
final class AssignmentPrinter {
  private AssignmentPrinter() {}

  static String print(Assignment assignment) {
    if (assignment instanceof Assignment.Values plain) {
      return ":= " + values(plain.values());
    }
    if (assignment instanceof Assignment.SuchThat choice) {
      String attributes = Pieces.attributes(choice.attributes());
      return choice.assumed()
          ? Text.words(
              ":| assume",
              attributes,
              ExpressionPrinter.print(choice.constraint(), PrintPosition.BEFORE_SEMICOLON))
          : Text.words(
              attributes,
              ":|",
              ExpressionPrinter.printAvoiding(
                  choice.constraint(), PrintPosition.BEFORE_SEMICOLON, "assume"));
    }
    Assignment.OrFail orFail = (Assignment.OrFail) assignment;
    if (orFail.onFailure() != Assignment.OnFailure.RETURN) {
      return Text.words(
          ":-",
          Text.keyword(orFail.onFailure()),
          Pieces.attributes(orFail.attributes()),
          values(orFail.values()));
    }
    return ":- "
        + ExpressionLists.print(
            orFail.values(),
            PrintPosition.BEFORE_SEMICOLON,
            (rhs, place) -> rhs(rhs, place, "assume", "assert", "expect"));
  }

  static String values(List<RightSide> values) {
    return ExpressionLists.print(
        values, PrintPosition.BEFORE_SEMICOLON, (rhs, place) -> rhs(rhs, place));
  }

  private static String rhs(RightSide rhs, PrintPosition place, String... avoided) {
    String text = "*";
    if (rhs instanceof RightSide.Value value) {
      text = ExpressionPrinter.printAvoiding(value.value(), place, avoided);
    } else if (rhs instanceof RightSide.NewObject object) {
      List<Argument> arguments = object.arguments();
      text =
          "new "
              + TypePrinter.print(object.type())
              + (arguments == null
                  ? ""
                  : "(" + Pieces.arguments(arguments, PrintPosition.ENCLOSED) + ")");
    } else if (rhs instanceof RightSide.NewArray array) {
      text = array(array);
    }
    return Text.words(text, Pieces.attributes(rhs.attributes()));
  }

  private static String array(RightSide.NewArray array) {
    TypeExpr type = array.elementType();
    Expression function = array.function();
    List<Expression> display = array.display();
    return "new "
        + (type == null ? "" : TypePrinter.print(type))
        + "["
        + ExpressionLists.print(array.sizes(), PrintPosition.ENCLOSED)
        + "]"
        + (function == null
            ? ""
            : "(" + ExpressionPrinter.print(function, PrintPosition.ENCLOSED) + ")")
        + (display == null
            ? ""
            : "[" + ExpressionLists.print(display, PrintPosition.ENCLOSED) + "]");
  }
}
