package dtac.front.rules;

import dtac.front.analysis.Bounds;
import dtac.front.analysis.TypeTraits;
import dtac.front.typed.Attribute;
import dtac.front.typed.Expr;
import dtac.front.typed.Program;
import dtac.front.typed.Type;
import dtac.front.typed.TypeDecl;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The form of a {@code {:nativeType}} attribute. Whether the range fits is a compiler's matter. */
final class NativeTypes {
  private static final List<String> NAMES =
      List.of(
          "byte",
          "sbyte",
          "ushort",
          "short",
          "uint",
          "int",
          "number",
          "ulong",
          "long",
          "udoublelong",
          "doublelong");

  private NativeTypes() {}

  static @Nullable String problem(Program program, TypeDecl.Constrained type) {
    Attribute attribute = Attribute.find(type.attributes(), "nativeType");
    if (attribute == null || Attribute.isOff(type.attributes(), "nativeType")) {
      return null;
    }
    for (Expr argument : attribute.arguments()) {
      if (argument instanceof Expr.StringLiteral name) {
        if (!NAMES.contains(name.value())) {
          return ":nativeType '" + name.value() + "' not known";
        }
      } else if (!(argument instanceof Expr.BoolLiteral) || attribute.arguments().size() > 1) {
        return "unexpected :nativeType argument";
      }
    }
    Type base = new TypeTraits(program).base(type.variable().type());
    if (base != Type.Basic.INT && !(base instanceof Type.BitVector)) {
      return ":nativeType can only be used on a newtype based on integers or bitvectors";
    }
    return Bounds.inRange(program, List.of(type.variable()), type.constraint()).get(0).finite()
        ? null
        : "Dafny's heuristics cannot find a compatible native type. Hint: try writing a newtype constraint of the form 'i: int | lowerBound <= i < upperBound && (...any additional constraints...)'.";
  }
}
