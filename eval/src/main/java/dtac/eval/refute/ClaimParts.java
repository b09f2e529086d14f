package dtac.eval.refute;

import dtac.eval.compile.Inspector;
import dtac.eval.text.InputWriter;
import dtac.eval.text.ValueWriter;
import dtac.eval.value.ArrowValue;
import dtac.eval.value.ObjectValue;
import dtac.eval.value.Value;
import dtac.front.analysis.Walker;
import dtac.front.term.TermParts;
import dtac.front.typed.Expr;
import dtac.front.typed.Type;
import dtac.front.typed.Variable;
import java.util.ArrayDeque;
import java.util.Collections;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;

/** The values of the parts of a claim, as Dafny text by the text of each part. */
final class ClaimParts {
  private static final int MOST_PARTS = 10;
  private static final int LONGEST = 200;

  /** Looking at a part takes as long as it is large, and in a deep claim most are large. */
  private static final int MOST_LOOKS = 100;

  private ClaimParts() {}

  static Map<String, String> of(Expr claim, Inspector inspector, InputWriter inputs) {
    Map<String, String> shown = new LinkedHashMap<>();
    Set<Variable> inner = TermParts.bound(claim);
    Deque<Expr> parts =
        new ArrayDeque<>(
            claim instanceof Expr.Var || claim instanceof Expr.Field
                ? List.of(claim)
                : Walker.children(claim));
    int looks = 0;
    while (!parts.isEmpty() && shown.size() < MOST_PARTS && looks < MOST_LOOKS) {
      Expr part = parts.remove();
      if (isLiteral(part)) {
        continue;
      }
      looks += part instanceof Expr.Var ? 0 : 1;
      // What stands under old has another value there than here.
      if (!(part instanceof Expr.Old)) {
        parts.addAll(Walker.children(part));
      }
      String text =
          part instanceof Expr.Var use
              ? use.variable().name()
              : part.span().text().replaceAll("\\s+", " ");
      Value value =
          text.isEmpty()
                  || shown.containsKey(cut(text))
                  || part instanceof Expr.This
                  || !Collections.disjoint(TermParts.free(part), inner)
              ? null
              : inspector.tryValue(part);
      String written =
          value == null || value instanceof ArrowValue
              ? text
              : write(value, inspector.typeOf(part), inspector, inputs);
      if (!written.equals(text)) {
        shown.putIfAbsent(cut(text), cut(written));
      }
    }
    return Collections.unmodifiableMap(shown);
  }

  private static boolean isLiteral(Expr e) {
    return e instanceof Expr.IntLiteral
        || e instanceof Expr.RealLiteral
        || e instanceof Expr.StringLiteral;
  }

  static String write(Value value, Type type, Inspector inspector, InputWriter inputs) {
    ValueWriter writer =
        new ValueWriter(
            inspector.types(),
            object ->
                Objects.requireNonNullElseGet(
                    inputs.knownName(object), () -> "<a new " + object.layout().type() + ">"));
    return value instanceof ObjectValue array && array.isArray()
        ? InputWriter.definition(array, inspector.state().at, writer)
        : writer.write(value, type);
  }

  private static String cut(String text) {
    return text.length() <= LONGEST
        ? text
        : text.substring(0, text.offsetByCodePoints(0, text.codePointCount(0, LONGEST) - 1))
            + "...";
  }
}
