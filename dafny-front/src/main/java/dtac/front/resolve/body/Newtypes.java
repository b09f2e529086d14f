package dtac.front.resolve.body;

import dtac.front.LanguageOptions;
import dtac.front.typed.Expr;
import dtac.front.typed.Type;
import dtac.front.typed.TypeRelations;

/**
 * Keeps general newtypes out of operations. An operand is converted to what its newtype is made of,
 * and the result is converted back, which has the verifier check the constraint. Only a numeric
 * newtype without a trait is operated on as it is.
 */
public final class Newtypes {
  private final Body body;
  private final TypeRelations types;

  public Newtypes(Body body) {
    this.body = body;
    this.types = body.types;
  }

  /** Whether a truth value, a character or a collection may turn out to be of a newtype. */
  public boolean areGeneral() {
    return body.options().has(LanguageOptions.Switch.GENERAL_NEWTYPES)
        && body.symbols.table.mayHaveGeneralNewtypes();
  }

  private boolean isWrapped(Type type) {
    if (!TypeRelations.isNamed(types.shape(type), Type.Named.Kind.NEWTYPE)) {
      return false;
    }
    for (Type step = type; step != null; step = types.definition(step)) {
      if (types.isValueHeir(step)) {
        return true;
      }
    }
    return !types.isNumeric(type);
  }

  /** A value as an operation takes it. */
  public Expr opened(Expr value) {
    return isWrapped(value.type())
        ? new Expr.Convert(value.span(), types.underlying(value.type()), value)
        : value;
  }

  /** The type in which an operation gives a result of this type. */
  public Type opened(Type type) {
    return isWrapped(type) ? types.representation(type) : type;
  }

  /** The result of an operation, as a value of the operands' type. */
  public Expr closed(Expr result, Type type) {
    return isWrapped(type) ? new Expr.Convert(result.span(), type, result) : result;
  }

  /** A truth value, a character or a collection, which is of a newtype if it is used as one. */
  public ExprDraft adaptable(ExprDraft plain) {
    return areGeneral() ? adapted(plain) : plain;
  }

  /** A size, which the refreshed system lets be of any integer type. */
  public ExprDraft adaptableSize(ExprDraft plain) {
    return body.system.isRefreshed() ? adapted(plain) : plain;
  }

  private ExprDraft adapted(ExprDraft plain) {
    Type term = body.inference.literal(plain.type);
    body.inference.whenRepresented(term, used -> body.inference.assign(plain.type, used));
    return new ExprDraft(
        term,
        () -> {
          Expr value = plain.get();
          Type used = body.inference.solution(term);
          return used != null && isNewtypeOver(used, value.type())
              ? new Expr.Convert(value.span(), types.shape(used), value)
              : value;
        });
  }

  /** Whether a type is a newtype, or a subset of one, made of values like these. */
  public boolean isNewtypeOver(Type type, Type plain) {
    return TypeRelations.isNamed(types.shape(type), Type.Named.Kind.NEWTYPE)
        && body.system.assignable(types.underlying(type), plain);
  }
}
