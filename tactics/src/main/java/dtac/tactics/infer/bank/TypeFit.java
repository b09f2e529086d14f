package dtac.tactics.infer.bank;

import dtac.front.typed.Expr;
import dtac.front.typed.Type;
import dtac.tactics.infer.logic.Vocabulary;
import java.util.Map;
import java.util.stream.IntStream;

/** Tells whether a term can be the argument for a parameter, and finds the type arguments. */
public final class TypeFit {
  private TypeFit() {}

  /** Adds to the instance what the term says of the parameter's type parameters. */
  public static boolean fits(
      Vocabulary words, Type formal, Expr term, Map<Type.Parameter, Type> instance) {
    if (term instanceof Expr.IntLiteral
        && term.type() == Type.Basic.INT
        && words.types.isInteger(formal)) {
      return true;
    }
    return !(term instanceof Expr.DefaultArgument) && unify(words, formal, term.type(), instance);
  }

  private static boolean unify(
      Vocabulary words, Type formal, Type actual, Map<Type.Parameter, Type> instance) {
    if (formal instanceof Type.Parameter parameter) {
      Type earlier = instance.putIfAbsent(parameter, actual);
      return earlier == null || words.form(earlier).equals(words.form(actual));
    }
    Type wanted = words.types.shape(formal);
    Type given = words.types.viewAs(words.types.shape(actual), wanted);
    return given != null
        && IntStream.range(0, wanted.arguments().size())
            .allMatch(
                i -> unify(words, wanted.arguments().get(i), given.arguments().get(i), instance));
  }
}
