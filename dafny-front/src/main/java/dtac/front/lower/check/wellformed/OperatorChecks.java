package dtac.front.lower.check.wellformed;

import static dtac.ivl.TermFactory.FALSE;
import static dtac.ivl.TermFactory.TRUE;
import static dtac.ivl.TermFactory.ZERO;
import static dtac.ivl.TermFactory.add;
import static dtac.ivl.TermFactory.and;
import static dtac.ivl.TermFactory.integer;
import static dtac.ivl.TermFactory.le;
import static dtac.ivl.TermFactory.ne;
import static dtac.ivl.TermFactory.not;
import static dtac.ivl.TermFactory.sub;

import dtac.front.analysis.Mentions;
import dtac.front.lower.check.code.CodeBuilder;
import dtac.front.lower.check.code.Obligations;
import dtac.front.lower.check.context.CheckScope;
import dtac.front.lower.check.context.ExpressionChecker;
import dtac.front.lower.expr.context.Translator;
import dtac.front.lower.expr.operators.Conversions;
import dtac.front.lower.expr.operators.OperatorValues;
import dtac.front.lower.prelude.Ordinals;
import dtac.front.lower.prelude.Prelude;
import dtac.front.lower.theory.LiteralMarks;
import dtac.front.lower.theory.Types;
import dtac.front.obligation.ObligationKind;
import dtac.front.typed.BinaryOp;
import dtac.front.typed.Expr;
import dtac.front.typed.Type;
import dtac.ivl.Command;
import dtac.ivl.Primitive;
import dtac.ivl.Sort;
import dtac.ivl.Term;
import dtac.ivl.TermFactory;
import java.math.BigInteger;
import java.util.List;

/** Checks that binary operators are applied within their domains. */
public final class OperatorChecks {

  private final Prelude prelude;
  private final Types types;
  private final Translator translator;
  private final ExpressionChecker checker;
  private final Conversions conversions;
  private final CodeBuilder code;
  private final TypeChecks typeChecks;
  private final PatternChecks patternChecks;

  public OperatorChecks(
      Prelude prelude,
      Translator translator,
      ExpressionChecker checker,
      Conversions conversions,
      CodeBuilder code,
      TypeChecks typeChecks,
      PatternChecks patternChecks) {
    this.prelude = prelude;
    this.types = prelude.types;
    this.translator = translator;
    this.checker = checker;
    this.conversions = conversions;
    this.code = code;
    this.typeChecks = typeChecks;
    this.patternChecks = patternChecks;
  }

  void binary(Expr.Binary e, CheckScope scope) {
    if (checksAsRow(e, scope)) {
      return;
    }
    checker.check(e.left(), scope);
    BinaryOp op = e.op();
    if (op == BinaryOp.AND || op == BinaryOp.IMPLIES || op == BinaryOp.OR) {
      code.under(
          () -> {
            Term left = translator.value(e.left(), scope.env());
            return op == BinaryOp.OR ? not(left) : left;
          },
          () -> checker.check(e.right(), scope));
    } else {
      checker.check(e.right(), scope);
      operands(e, scope);
    }
    typeChecks.result(e, scope);
  }

  /**
   * In a long row of {@code &&} or {@code ||}, a variable tells whether an operand is reached. Each
   * guard would otherwise repeat all that is before it. False if this is no such row, or if it has
   * a hint or a quantifier, which such a variable would make the solver both assume and deny.
   */
  private boolean checksAsRow(Expr.Binary e, CheckScope scope) {
    if ((e.op() != BinaryOp.AND && e.op() != BinaryOp.OR) || e.type() != Type.Basic.BOOL) {
      return false;
    }
    List<Expr> operands = OperatorValues.row(e);
    if (operands.size() <= OperatorValues.LONG_ROW
        || Mentions.parts(e).stream()
            .anyMatch(
                part -> part instanceof Expr.Quantifier || part instanceof Expr.WithStatement)) {
      return false;
    }
    Command checks =
        code.captureChecks(
            () -> {
              Term reached = TRUE;
              for (Expr operand : operands) {
                Term guard = reached;
                code.under(() -> guard, () -> checker.check(operand, scope));
                Term value = translator.value(operand, scope.env());
                reached =
                    code.snapshot(
                        code.known(and(guard, e.op() == BinaryOp.OR ? not(value) : value)));
              }
            });
    if (checks != null) {
      code.add(checks);
    }
    return true;
  }

  private void operands(Expr.Binary e, CheckScope scope) {
    Type type = types.base(scope.env().type(e));
    BinaryOp op = e.op();
    if (op == BinaryOp.DIV || op == BinaryOp.MOD) {
      divisor(e, scope);
    } else if (op == BinaryOp.SHIFT_LEFT || op == BinaryOp.SHIFT_RIGHT) {
      amount(e, checker.value(e.right(), scope), type, "shift");
    } else if (op == BinaryOp.EQ || op == BinaryOp.NE) {
      patternChecks.notGhostVariant(e, e.left(), List.of(), "equality", scope);
      patternChecks.notGhostVariant(e, e.right(), List.of(), "equality", scope);
    } else if (type == Type.Basic.ORDINAL && op == BinaryOp.SUB) {
      ordinalDifference(e, scope);
    } else if (type == Type.Basic.CHAR) {
      Term left = conversions.toInteger(checker.value(e.left(), scope));
      Term right = conversions.toInteger(checker.value(e.right(), scope));
      boolean adds = op == BinaryOp.ADD;
      code.check(
          prelude.arithmetic.isCode(adds ? add(left, right) : sub(left, right)),
          Obligations.about(
              e, e.span(), adds ? ObligationKind.CHAR_OVERFLOW : ObligationKind.CHAR_UNDERFLOW));
    } else if (type instanceof Type.Collection || type instanceof Type.MapOf) {
      if (op != BinaryOp.MUL || !types.isSubtype(scope.env().type(e.right()), type)) {
        typeChecks.conform(e.left(), type, scope);
      }
      if (op == BinaryOp.ADD) {
        typeChecks.conform(e.right(), type, scope);
      }
    }
  }

  private void ordinalDifference(Expr.Binary e, CheckScope scope) {
    Ordinals ordinals = prelude.ordinals;
    Term left = checker.value(e.left(), scope);
    Term right = checker.value(e.right(), scope);
    code.check(
        ordinals.isNat(right), Obligations.about(e, e.span(), ObligationKind.ORDINAL_SUBTRAHEND));
    code.check(
        le(ordinals.offset(right), ordinals.offset(left)),
        Obligations.about(e, e.span(), ObligationKind.ORDINAL_UNDERFLOW));
  }

  public void prefixLimit(Expr.PrefixEquality e, CheckScope scope) {
    Term depth = checker.evaluate(e.depth(), scope);
    if (!Ordinals.isOrdinal(depth)) {
      code.check(le(ZERO, depth), Obligations.about(e, e.span(), ObligationKind.PREFIX_LIMIT));
    }
  }

  private void divisor(Expr.Binary e, CheckScope scope) {
    if (e.right() instanceof Expr.IntLiteral literal && literal.value().signum() > 0) {
      return;
    }
    Term divisor = LiteralMarks.bare(checker.value(e.right(), scope));
    code.check(
        divisor.sort().equals(Types.EMPTY_BITS)
            ? FALSE
            : ne(divisor, conversions.fromInteger(ZERO, divisor.sort())),
        Obligations.about(e.right(), e.span(), ObligationKind.ZERO_DIVISOR));
  }

  void rotation(Expr.Builtin e, CheckScope scope) {
    checker.check(e.receiver(), scope);
    amount(
        e,
        checker.evaluate(e.arguments().get(0), scope),
        types.base(scope.env().type(e.receiver())),
        "rotate");
  }

  private void amount(Expr e, Term amount, Type shifted, String operation) {
    int width = shifted instanceof Type.BitVector vector ? vector.width() : 0;
    Term bare = amount.sort().equals(Types.EMPTY_BITS) ? ZERO : LiteralMarks.bare(amount);
    Term fits;
    if (bare.sort() instanceof Sort.Bits bits) {
      BigInteger most = BigInteger.valueOf(width);
      fits =
          most.bitLength() > bits.width()
              ? TRUE
              : TermFactory.apply(
                  Primitive.BITS_LE, Sort.Basic.BOOL, bare, new Term.Whole(most, bits));
    } else {
      code.check(
          le(ZERO, bare), Obligations.about(e, e.span(), ObligationKind.SHIFT_NEGATIVE, operation));
      fits = le(bare, integer(width));
    }
    code.check(fits, Obligations.about(e, e.span(), ObligationKind.SHIFT_WIDTH, operation, width));
  }
}
