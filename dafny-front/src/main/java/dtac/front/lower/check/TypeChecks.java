package dtac.front.lower.check;

import dtac.front.lower.expr.Conversions;
import dtac.front.lower.prelude.LiteralMarks;
import dtac.front.lower.prelude.Membership;
import dtac.front.obligation.ObligationKind;
import dtac.front.source.Span;
import dtac.front.typed.Expr;
import dtac.front.typed.Formal;
import dtac.front.typed.Type;
import dtac.front.typed.TypeDecl;
import dtac.ivl.Sort;
import dtac.ivl.Term;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Checks that values have the types that they are given. */
final class TypeChecks {
  private final Checker checker;

  TypeChecks(Checker checker) {
    this.checker = checker;
  }

  /** Checks an expression that is well-formed against a type, if its own type leaves a doubt. */
  void conform(Expr e, Type type, CheckScope scope) {
    if (!checker.types.isSubtype(scope.env().type(e), type)) {
      conform(e, checker.value(e, scope), scope.env().type(e), type);
    }
  }

  void conform(Expr e, Term value, Type from, Type to) {
    conform(e, e.span(), value, from, to);
  }

  void conform(@Nullable Expr e, Span place, Term value, Type from, Type to) {
    if (checker.types.isSubtype(from, to)) {
      return;
    }
    Membership membership = checker.prelude.membership;
    if (!checker.allocations.isUnfinished(value) && !checker.recursion.isCoRecursive()) {
      checker.code.assume(membership.of(from, LiteralMarks.bare(value)));
    }
    boolean constrained = checker.types.parent(to) != null || to instanceof Type.Arrow;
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
              checker.types.isNullable(from) && !checker.types.isNullable(to)
                  ? ", because it might be null"
                  : ""
            };
    checker.code.check(
        membership.of(to, LiteralMarks.bare(value)),
        e == null
            ? Obligations.at(place, kind, details)
            : Obligations.expecting(e, to, place, kind, details));
  }

  /** A literal or an operation must stay within its newtype. */
  void result(Expr e, CheckScope scope) {
    Type type = scope.env().type(e);
    if (checker.types.parent(type) != null) {
      result(e, checker.value(e, scope), type);
    }
  }

  void result(Expr e, Term value, Type type) {
    boolean newtype = type instanceof Type.Named named && named.kind() == Type.Named.Kind.NEWTYPE;
    checker.code.check(
        checker.prelude.membership.of(type, LiteralMarks.bare(value)),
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
    Conversions conversions = checker.translator.conversions;
    Term value = conversions.opened(given, from, to);
    Sort sort = conversions.plainSort(from, to);
    boolean boxes =
        checker.types.isBoxed(checker.types.base(from))
            || checker.types.isBoxed(checker.types.base(to));
    if (boxes) {
      checker.code.assume(checker.prelude.membership.of(from, LiteralMarks.bare(given)));
    }
    checker.code.check(
        conversions.isWhole(value, sort),
        Obligations.about(e, e.span(), ObligationKind.WHOLE_NUMBER));
    checker.code.check(
        conversions.isFinite(value, sort),
        Obligations.about(e, e.span(), ObligationKind.ORDINAL_INFINITE));
    checker.code.check(
        conversions.isCount(value, sort),
        Obligations.about(e, e.span(), ObligationKind.ORDINAL_NEGATIVE));
    checker.code.check(
        conversions.isInRange(value, sort),
        Obligations.expecting(e.operand(), to, e.span(), ObligationKind.CONVERSION, to));
    if ((boxes || checker.types.parent(to) != null) && !checker.types.isSubtype(from, to)) {
      checker.code.assume(checker.prelude.membership.of(from, LiteralMarks.bare(given)));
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
    Type.Named datatype = (Type.Named) checker.types.base(type);
    Map<Type.Parameter, Type> instance =
        checker.translator.program.instance(datatype.id(), datatype.arguments());
    for (Formal field : constructor.fields()) {
      int given = names.indexOf(field.variable().name());
      if (given >= 0 && !(values.get(given) instanceof Expr.DefaultArgument)) {
        conform(values.get(given), field.variable().type().substitute(instance), scope);
      }
    }
  }
}
