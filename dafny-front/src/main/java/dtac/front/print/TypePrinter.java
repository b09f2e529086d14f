package dtac.front.print;

import dtac.front.syntax.TypeExpr;
import dtac.front.syntax.TypeParam;
import java.util.List;

/** Prints types and type parameters. */
final class TypePrinter {
  private TypePrinter() {}

  static String print(TypeExpr type) {
    if (type instanceof TypeExpr.Named named) {
      return Text.join(
          named.segments(), ".", segment -> segment.name().text() + arguments(segment.arguments()));
    }
    if (type instanceof TypeExpr.Tuple tuple) {
      return "("
          + Text.join(
              tuple.components(),
              ", ",
              each -> Text.when(each.ghost(), "ghost ") + print(each.type()))
          + ")";
    }
    if (type instanceof TypeExpr.Parens parens) {
      return "(" + print(parens.inner()) + ")";
    }
    return type instanceof TypeExpr.Arrow arrow ? arrow(arrow) : "...";
  }

  private static String arrow(TypeExpr.Arrow arrow) {
    List<TypeExpr> parameters = arrow.parameters();
    boolean bare = parameters.size() == 1 && parameters.get(0) instanceof TypeExpr.Named;
    String symbol =
        switch (arrow.kind()) {
          case TOTAL -> "->";
          case PARTIAL -> "-->";
          case GENERAL -> "~>";
        };
    return Text.words(
        bare ? list(parameters) : "(" + list(parameters) + ")", symbol, print(arrow.result()));
  }

  static String list(List<TypeExpr> types) {
    return Text.join(types, ", ", TypePrinter::print);
  }

  static String arguments(List<TypeExpr> types) {
    return Text.when(!types.isEmpty(), "<" + list(types) + ">");
  }

  static String parameters(List<TypeParam> parameters) {
    return Text.when(
        !parameters.isEmpty(), "<" + Text.join(parameters, ", ", TypePrinter::parameter) + ">");
  }

  static String parameter(TypeParam parameter) {
    String variance =
        switch (parameter.variance()) {
          case NONE -> "";
          case COVARIANT -> "+";
          case COVARIANT_PERMISSIVE -> "*";
          case INVARIANT_PERMISSIVE -> "!";
          case CONTRAVARIANT -> "-";
        };
    return variance
        + parameter.name().text()
        + characteristics(parameter.characteristics())
        + Text.join(parameter.bounds(), "", bound -> " extends " + print(bound));
  }

  static String characteristics(List<TypeParam.Characteristic> characteristics) {
    return Text.when(
        !characteristics.isEmpty(),
        "(" + Text.join(characteristics, ", ", TypePrinter::characteristic) + ")");
  }

  private static String characteristic(TypeParam.Characteristic characteristic) {
    return switch (characteristic) {
      case EQUALITY -> "==";
      case AUTO_INIT -> "0";
      case NONEMPTY -> "00";
      case NO_REFERENCES -> "!new";
    };
  }
}
