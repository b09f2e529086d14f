package dtac.front.lower.check.wellformed;

import dtac.front.lower.check.code.CodeBuilder;
import dtac.front.lower.check.code.Obligations;
import dtac.front.lower.check.context.CheckScope;
import dtac.front.lower.check.context.ExpressionChecker;
import dtac.front.lower.check.state.ValueDoubts;
import dtac.front.lower.expr.operators.Conversions;
import dtac.front.lower.prelude.Membership;
import dtac.front.lower.prelude.Prelude;
import dtac.front.lower.theory.LiteralMarks;
import dtac.front.lower.theory.Types;
import dtac.front.obligation.ObligationKind;
import dtac.front.source.Span;
import dtac.front.typed.Expr;
import dtac.front.typed.Formal;
import dtac.front.typed.Program;
import dtac.front.typed.Type;
import dtac.front.typed.TypeDecl;
import dtac.ivl.Sort;
import dtac.ivl.Term;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Checks that values have the types that they are given. */
public final class TypeChecks {
  private final Program program;
  private final Prelude prelude;
  private final Types types;
  private final ExpressionChecker checker;
  private final Conversions conversions;
  private final CodeBuilder code;
  private final ValueDoubts doubts;
  private final Recursion recursion;

  public TypeChecks(
      Program program,
      Prelude prelude,
      ExpressionChecker checker,
      Conversions conversions,
      CodeBuilder code,
      ValueDoubts doubts,
      Recursion recursion) {
    this.program = program;
    this.prelude = prelude;
    this.types = prelude.types;
    this.checker = checker;
    this.conversions = conversions;
    this.code = code;
    this.doubts = doubts;
    this.recursion = recursion;
  }

  /** Checks an expression that is well-formed against a type, if its own type leaves a doubt. */
  public void conform(Expr e, Type type, CheckScope scope) {
    if (!types.isSubtype(scope.env().type(e), type)) {
      conform(e, checker.value(e, scope), scope.env().type(e), type);
    }
  }

  public void conform(Expr e, Term value, Type from, Type to) {
    conform(e, e.span(), value, from, to);
  }

  public void conform(@Nullable Expr e, Span place, Term value, Type from, Type to) {
    if (types.isSubtype(from, to)) {
      return;
    }
    Membership membership = prelude.membership;
    if (!doubts.isUnfinished(value) && !recursion.isCoRecursive()) {
      code.assume(membership.of(from, LiteralMarks.bare(value)));
    }
    boolean constrained = types.parent(to) != null || to instanceof Type.Arrow;
    ObligationKind kind = constrained ? ObligationKind.SUBSET_TYPE : ObligationKind.INSTANCE;
    Object[] details =
        constrained
            ? new Object[] {
              to,
              to instanceof Type.Arrow
                  ? " (possible cause: it may be partial or have read effects)"
                  : ""
            }
            : new Object[] {
              from,
              to,
              types.isNullable(from) && !types.isNullable(to) ? ", because it might be null" : ""
            };
    code.check(
        membership.of(to, LiteralMarks.bare(value)),
        e == null
            ? Obligations.at(place, kind, details)
            : Obligations.expecting(e, to, place, kind, details));
  }

  /** A literal or an operation must stay within its newtype. */
  void result(Expr e, CheckScope scope) {
    Type type = scope.env().type(e);
    if (types.parent(type) != null) {
      result(e, checker.value(e, scope), type);
    }
  }

  void result(Expr e, Term value, Type type) {
    boolean newtype = type instanceof Type.Named named && named.kind() == Type.Named.Kind.NEWTYPE;
    code.check(
        prelude.membership.of(type, LiteralMarks.bare(value)),
        Obligations.expecting(
            e,
            type,
            e.span(),
            ObligationKind.OPERATION_RESULT,
            newtype ? "newtype" : "subset type",
            type));
  }

  void conversion(Expr.Convert e, CheckScope scope) {
    Type from = scope.env().type(e.operand());
    Type to = scope.env().type(e);
    Term given = checker.evaluate(e.operand(), scope);
    Term value = conversions.opened(given, from, to);
    Sort sort = conversions.plainSort(from, to);
    boolean boxes = types.isBoxed(types.base(from)) || types.isBoxed(types.base(to));
    if (boxes) {
      code.assume(prelude.membership.of(from, LiteralMarks.bare(given)));
    }
    code.check(
        conversions.isWhole(value, sort),
        Obligations.about(e, e.span(), ObligationKind.WHOLE_NUMBER));
    code.check(
        conversions.isFinite(value, sort),
        Obligations.about(e, e.span(), ObligationKind.ORDINAL_INFINITE));
    code.check(
        conversions.isCount(value, sort),
        Obligations.about(e, e.span(), ObligationKind.ORDINAL_NEGATIVE));
    code.check(
        conversions.isInRange(value, sort),
        Obligations.expecting(e.operand(), to, e.span(), ObligationKind.CONVERSION, to));
    if ((boxes || types.parent(to) != null) && !types.isSubtype(from, to)) {
      code.assume(prelude.membership.of(from, LiteralMarks.bare(given)));
      result(e, conversions.convert(given, from, to), to);
    } else if (value.sort().equals(sort)) {
      conform(e.operand(), e.span(), given, from, to);
    }
  }

  /** Checks the fields of a datatype value against their declared types. */
  void fields(
      Type type,
      TypeDecl.Constructor constructor,
      List<String> names,
      List<Expr> values,
      CheckScope scope) {
    Type.Named datatype = (Type.Named) types.base(type);
    Map<Type.Parameter, Type> instance = program.instance(datatype.id(), datatype.arguments());
    for (Formal field : constructor.fields()) {
      int given = names.indexOf(field.variable().name());
      if (given >= 0 && !(values.get(given) instanceof Expr.DefaultArgument)) {
        conform(values.get(given), field.variable().type().substitute(instance), scope);
      }
    }
  }
}
