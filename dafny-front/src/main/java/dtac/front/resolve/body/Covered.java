package dtac.front.resolve.body;

import dtac.front.source.Span;
import dtac.front.typed.Expr;
import dtac.front.typed.Type;
import java.util.List;

/** Values under one type, as the branches of a choice or the elements of a display are. */
public record Covered(Type type, List<Expr> values) {
  /**
   * Takes the join of their types. Where there is none because of subset types in invariant
   * arguments, it takes the inferred type, and the verifier checks that each value has it.
   *
   * @param message gets the type so far, and the one that does not agree with it
   */
  public static Covered of(Body body, Span span, List<Expr> values, Type inferred, String message) {
    Type joined = values.isEmpty() ? body.solved(span, inferred) : values.get(0).type();
    for (Expr value : values) {
      Type wider = body.types.join(joined, value.type());
      if (wider == null) {
        Type common = body.inference.solution(inferred);
        if (common == null || !values.stream().allMatch(each -> mayBe(body, each.type(), common))) {
          throw body.reject(
              values.size() == 2 ? span : value.span(), message.formatted(joined, value.type()));
        }
        return new Covered(
            common, values.stream().map(each -> checked(body, each, common)).toList());
      }
      joined = wider;
    }
    return new Covered(joined, values);
  }

  private static boolean mayBe(Body body, Type type, Type common) {
    return body.system.isRefreshed()
        ? body.system.assignable(common, type)
        : body.system.comparable(common, type)
            && body.types.viewAs(body.types.shape(type), body.types.shape(common)) != null;
  }

  /** The value, converted unless its type is within the given one. */
  public static Expr checked(Body body, Expr value, Type type) {
    return body.types.isSubtype(value.type(), type)
        ? value
        : new Expr.Convert(value.span(), type, value);
  }
}
