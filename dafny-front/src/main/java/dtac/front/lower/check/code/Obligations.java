package dtac.front.lower.check.code;

import dtac.front.lower.expr.claims.Piece;
import dtac.front.obligation.Obligation;
import dtac.front.obligation.ObligationKind;
import dtac.front.source.Span;
import dtac.front.typed.Attribute;
import dtac.front.typed.Expr;
import dtac.front.typed.Type;
import dtac.front.typed.TypeDecl;
import dtac.front.typed.Variable;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Makes the origins of checks. */
public final class Obligations {
  private static final String INLINED = "this proposition could not be proved";

  private Obligations() {}

  public static Obligation at(Span span, ObligationKind kind, Object... details) {
    return new Obligation(kind, kind.failure(details), span, List.of(), null);
  }

  public static Obligation about(Expr subject, Span span, ObligationKind kind, Object... details) {
    return expecting(subject, null, span, kind, details);
  }

  public static Obligation expecting(
      Expr subject, @Nullable Type type, Span span, ObligationKind kind, Object... details) {
    return new Obligation(
        kind,
        kind.failure(details),
        span,
        List.of(),
        new Obligation.Subject(subject, List.of(), Map.of(), null, type));
  }

  /** The check of a piece, reported at the piece itself. */
  public static Obligation ofPiece(
      Piece piece, Span span, ObligationKind kind, List<Attribute> attributes) {
    return build(piece, span, kind, attributes, new ArrayList<>(), Map.of(), null);
  }

  /** The check of a piece of a contract, reported elsewhere with the piece as a related place. */
  public static Obligation ofContract(
      Piece piece,
      Span span,
      ObligationKind kind,
      List<Attribute> attributes,
      Map<Variable, Expr> arguments,
      @Nullable Expr receiver) {
    String note =
        kind == ObligationKind.FUNCTION_PRECONDITION
            ? INLINED
            : "this is the " + kind.id() + " that could not be proved";
    return build(
        piece,
        span,
        kind,
        attributes,
        new ArrayList<>(List.of(new Obligation.Related(piece.source().span(), note))),
        arguments,
        receiver);
  }

  private static Obligation build(
      Piece piece,
      Span span,
      ObligationKind kind,
      List<Attribute> attributes,
      List<Obligation.Related> related,
      Map<Variable, Expr> arguments,
      @Nullable Expr receiver) {
    piece.inlined().forEach(inner -> related.add(new Obligation.Related(inner, INLINED)));
    Attribute custom = Attribute.find(attributes, "error");
    String message =
        custom != null
                && !custom.arguments().isEmpty()
                && custom.arguments().get(0) instanceof Expr.StringLiteral text
            ? text.value()
            : kind.failure();
    return new Obligation(
        kind,
        message,
        span,
        List.copyOf(related),
        new Obligation.Subject(piece.source(), piece.hypotheses(), arguments, receiver, null));
  }

  /** {@code 'A'}, {@code 'A' or 'B'}, or {@code 'A', 'B', or 'C'}. */
  public static String names(List<TypeDecl.Constructor> constructors) {
    List<String> quoted =
        constructors.stream().map(constructor -> "'" + constructor.name() + "'").toList();
    int last = quoted.size() - 1;
    return last < 2
        ? String.join(" or ", quoted)
        : String.join(", ", quoted.subList(0, last)) + ", or " + quoted.get(last);
  }
}
