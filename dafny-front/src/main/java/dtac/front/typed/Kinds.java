package dtac.front.typed;

import dtac.front.source.Span;
import java.util.Locale;

/** The words by which messages name a declaration or a binder. */
public final class Kinds {
  private Kinds() {}

  public static String of(Declaration declaration) {
    if (declaration instanceof Member.Function function) {
      return prefix(function)
          + (function.resultType() == Type.Basic.BOOL && isPredicate(function)
              ? "predicate"
              : "function");
    }
    if (declaration instanceof Member.Method method) {
      return prefix(method) + method.kind().name().toLowerCase(Locale.ROOT);
    }
    if (declaration instanceof Member.Field field) {
      return field.mutable() ? "field" : "const field";
    }
    if (declaration instanceof TypeDecl.Datatype datatype) {
      return datatype.coinductive() ? "codatatype" : "datatype";
    }
    if (declaration instanceof TypeDecl.ClassType type) {
      return type.isTrait() ? "trait" : "class";
    }
    if (declaration instanceof TypeDecl.Constrained constrained) {
      return constrained.isNewtype() ? "newtype" : "subset type";
    }
    return "abstract type";
  }

  /** A quantifier or a comprehension. */
  public static String ofBinder(Expr e) {
    if (e instanceof Expr.Quantifier quantifier) {
      return quantifier.universal() ? "forall expression" : "exists expression";
    }
    if (e instanceof Expr.SetComprehension) {
      return isInfinite(e.type()) ? "iset comprehension" : "set comprehension";
    }
    return isInfinite(e.type()) ? "imap comprehension" : "map comprehension";
  }

  /** Whether it is an {@code iset} or an {@code imap}. */
  public static boolean isInfinite(Type type) {
    return (type instanceof Type.Collection c && c.kind() == Type.Collection.Kind.ISET)
        || (type instanceof Type.MapOf map && !map.finite());
  }

  /** The keyword leaves no trace in the typed tree, so it is read from the source. */
  private static boolean isPredicate(Member.Function function) {
    Span span = function.span();
    return span.source().text().substring(span.start(), span.centre()).contains("predicate");
  }

  private static String prefix(Member.Callable callable) {
    return switch (callable.flavour()) {
      case PLAIN -> "";
      case TWO_STATE -> "twostate ";
      case LEAST -> "least ";
      case GREATEST -> "greatest ";
    };
  }
}
