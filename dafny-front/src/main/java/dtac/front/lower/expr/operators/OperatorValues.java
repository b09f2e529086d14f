package dtac.front.lower.expr.operators;

import static dtac.ivl.TermFactory.FALSE;
import static dtac.ivl.TermFactory.TRUE;
import static dtac.ivl.TermFactory.ZERO;
import static dtac.ivl.TermFactory.add;
import static dtac.ivl.TermFactory.and;
import static dtac.ivl.TermFactory.eq;
import static dtac.ivl.TermFactory.implies;
import static dtac.ivl.TermFactory.le;
import static dtac.ivl.TermFactory.lt;
import static dtac.ivl.TermFactory.not;
import static dtac.ivl.TermFactory.or;
import static dtac.ivl.TermFactory.sub;

import dtac.front.LanguageOptions;
import dtac.front.lower.expr.binders.Comprehensions;
import dtac.front.lower.expr.calls.PrefixDepths;
import dtac.front.lower.expr.context.CanCall;
import dtac.front.lower.expr.context.Environment;
import dtac.front.lower.expr.context.Translator;
import dtac.front.lower.expr.context.UnitContext;
import dtac.front.lower.prelude.Arithmetic;
import dtac.front.lower.prelude.Bag;
import dtac.front.lower.prelude.Datatypes;
import dtac.front.lower.prelude.Multisets;
import dtac.front.lower.prelude.Ordinals;
import dtac.front.lower.prelude.Prelude;
import dtac.front.lower.prelude.Seqs;
import dtac.front.lower.theory.LiteralMarks;
import dtac.front.lower.theory.Types;
import dtac.front.typed.BinaryOp;
import dtac.front.typed.Expr;
import dtac.front.typed.Type;
import dtac.front.typed.Variable;
import dtac.ivl.Function;
import dtac.ivl.Primitive;
import dtac.ivl.Sort;
import dtac.ivl.Term;
import dtac.ivl.TermFactory;
import java.math.BigInteger;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.function.UnaryOperator;

/** The values of unary and binary operators. */
public final class OperatorValues {
  /** A {@link #row} of more operands is lowered in a way of its own. */
  public static final int LONG_ROW = 32;

  private final LanguageOptions options;
  private final Prelude prelude;
  private final Types types;
  private final CanCall canCall;
  private final Translator translator;
  private final Conversions conversions;
  private final Comprehensions comprehensions;
  private final PrefixDepths prefixDepths;
  private final PrefixEqualities prefixEqualities;
  private UnaryOperator<Term> tracker = variable -> TRUE;

  public OperatorValues(
      UnitContext unit,
      Conversions conversions,
      Comprehensions comprehensions,
      PrefixDepths prefixDepths,
      PrefixEqualities prefixEqualities) {
    this.options = unit.options();
    this.prelude = unit.prelude();
    this.types = unit.prelude().types;
    this.canCall = unit.canCall();
    this.translator = unit.translator();
    this.conversions = conversions;
    this.comprehensions = comprehensions;
    this.prefixDepths = prefixDepths;
    this.prefixEqualities = prefixEqualities;
  }

  /** Tells how to find whether a variable of the procedure has been assigned. */
  public void trackAssignments(UnaryOperator<Term> isAssigned) {
    tracker = isAssigned;
  }

  /**
   * Whether the expression is one that may be unassigned: a local, or a field before {@code new;}.
   */
  public static boolean isTracked(Expr e, Environment env) {
    return e instanceof Expr.Var use
        ? use.variable().kind() == Variable.Kind.LOCAL || use.variable().kind() == Variable.Kind.OUT
        : e instanceof Expr.Field field && env.unbuiltField(field.target()) != null;
  }

  public Term unary(Expr.Unary e, Environment env) {
    Type type = env.type(e.operand());
    Term operand = translator.value(e.operand(), env);
    if (types.isEmptyBits(env.type(e))) {
      return operand;
    }
    Term bare = LiteralMarks.bare(operand);
    Term result =
        switch (e.op()) {
          case NOT ->
              bare.sort() instanceof Sort.Bits
                  ? TermFactory.apply(Primitive.BITS_NOT, bare.sort(), bare)
                  : not(bare);
          case NEGATE -> numeric(BinaryOp.SUB, conversions.fromInteger(ZERO, bare.sort()), bare);
          case CARDINALITY -> prelude.container(type).size(operand);
          case MULTISET_OF -> multisetOf(prelude.multisets(env.type(e)), type, operand);
          case ALLOCATED -> prelude.allocation.of(type, operand, env.heap());
          case ASSIGNED -> isTracked(e.operand(), env) ? tracker.apply(operand) : TRUE;
        };
    return e.op() == Expr.UnaryOp.CARDINALITY
        ? result
        : prelude.literals.derived(result, List.of(operand));
  }

  private Term multisetOf(Multisets multisets, Type type, Term collection) {
    if (types.is(Type.Collection.Kind.SEQ, type)) {
      return multisets.ofSeq(prelude.seqs(type), collection);
    }
    return types.is(Type.Collection.Kind.MULTISET, type)
        ? collection
        : multisets.ofSet(prelude.sets(type), collection);
  }

  public Term binary(Expr.Binary e, Environment env) {
    if (e.op() == BinaryOp.ADD && types.base(env.type(e)) instanceof Type.Collection) {
      List<Expr> parts = row(e);
      if (parts.size() > LONG_ROW) {
        return joined(types.base(env.type(e)), translator.values(parts, env));
      }
    }
    Term left = translator.value(e.left(), env);
    if (e.op() == BinaryOp.IN || e.op() == BinaryOp.NOT_IN) {
      Term member = member(left, e.right(), env);
      return e.op() == BinaryOp.IN ? member : not(member);
    }
    if (types.isEmptyBits(env.type(e.left()))) {
      return onEmptyBits(e.op(), left);
    }
    Term right = translator.value(e.right(), env);
    Type type = types.base(env.type(e.left()));
    if (e.op() == BinaryOp.EQ || e.op() == BinaryOp.NE) {
      Term depth = prefixDepths.implied(e, env);
      Term equal =
          depth == null
              ? equal(type, left, right)
              : prefixEqualities.of(type, depth, left, right, env);
      return e.op() == BinaryOp.EQ ? equal : not(equal);
    }

    Term result =
        operate(
            e.op(), type, env.type(e.right()), LiteralMarks.bare(left), LiteralMarks.bare(right));
    return prelude.literals.derived(result, List.of(left, right));
  }

  /**
   * Dafny's {@code ==}. Comparing datatype values tells the solver that some constructor made them.
   */
  public Term equal(Type type, Term left, Term right) {
    if (right instanceof Term.Bool truth) {
      return truth.value() ? LiteralMarks.bare(left) : not(LiteralMarks.bare(left));
    }
    if (left.sort() == Sort.Basic.BOOL) {
      return eq(LiteralMarks.bare(left), LiteralMarks.bare(right));
    }
    Term equal = prelude.equal(type, prelude.literals.shown(left), prelude.literals.shown(right));
    if (types.isDatatype(type)) {
      Datatypes datatypes = prelude.datatypes(type);
      canCall.register(
          (Function) ((Term.Apply) equal).operator(),
          sides ->
              and(
                  datatypes.hasSomeConstructor(sides.get(0)),
                  datatypes.hasSomeConstructor(sides.get(1))));
    }
    return equal;
  }

  /** The operands of an operator that is written many times in a row, on one type. */
  public static List<Expr> row(Expr.Binary e) {
    Deque<Expr> operands = new ArrayDeque<>();
    Expr rest = e;
    while (rest instanceof Expr.Binary link
        && link.op() == e.op()
        && link.type().equals(e.type())) {
      operands.push(link.right());
      rest = link.left();
    }
    operands.push(rest);
    return List.copyOf(operands);
  }

  /**
   * The sum of many collections as a balanced tree, so that the solver reaches each in a few steps.
   */
  private Term joined(Type type, List<Term> parts) {
    int half = parts.size() / 2;
    if (half == 0) {
      return parts.get(0);
    }
    Term left = joined(type, parts.subList(0, half));
    Term right = joined(type, parts.subList(half, parts.size()));
    return prelude.literals.derived(
        operate(BinaryOp.ADD, type, type, LiteralMarks.bare(left), LiteralMarks.bare(right)),
        List.of(left, right));
  }

  private Term member(Term element, Expr collection, Environment env) {
    Type type = env.type(collection);
    if (collection instanceof Expr.SetComprehension comprehension) {
      return comprehensions.contains(comprehension, LiteralMarks.bare(element), env);
    }
    if (collection instanceof Expr.Display display && !types.is(Type.Collection.Kind.SEQ, type)) {
      List<Term> cases = new ArrayList<>();
      for (Term candidate : translator.values(display.elements(), env)) {
        cases.add(eq(element, prelude.literals.shown(candidate)));
      }
      return or(cases);
    }
    return prelude.container(type).contains(translator.value(collection, env), element);
  }

  private Term operate(BinaryOp op, Type type, Type rightType, Term left, Term right) {
    if (op == BinaryOp.GT || op == BinaryOp.GE) {
      return operate(
          op == BinaryOp.GT ? BinaryOp.LT : BinaryOp.LE, types.base(rightType), type, right, left);
    }

    if (op == BinaryOp.LT && (types.isDatatype(type) || types.isDatatype(rightType))) {
      return lt(prelude.ranks.of(type, left), prelude.ranks.of(rightType, right));
    }
    if (type == Type.Basic.BOOL) {
      return logical(op, left, right);
    }
    if (type instanceof Type.MapOf) {
      return op == BinaryOp.ADD
          ? prelude.maps(type).merge(left, right)
          : prelude.maps(type).remove(left, prelude.sets(rightType), right);
    }
    if (type instanceof Type.Collection) {
      return prelude.container(type) instanceof Bag bag
          ? onBags(op, bag, left, right)
          : onSeqs(op, prelude.seqs(type), left, right);
    }
    if (type == Type.Basic.ORDINAL) {
      return onOrdinals(op, prelude.ordinals, left, right);
    }
    if (type == Type.Basic.CHAR) {
      Term result = numeric(op, prelude.arithmetic.code(left), prelude.arithmetic.code(right));
      return result.sort() == Sort.Basic.BOOL ? result : prelude.arithmetic.character(result);
    }
    return numeric(op, left, right);
  }

  private static Term logical(BinaryOp op, Term left, Term right) {
    return switch (op) {
      case IFF -> eq(left, right);
      case IMPLIES -> implies(left, right);
      case AND -> and(left, right);
      case OR -> or(left, right);
      default -> throw misapplied(op, left);
    };
  }

  private static Term onOrdinals(BinaryOp op, Ordinals ordinals, Term left, Term right) {
    return switch (op) {
      case LT -> ordinals.less(left, right);
      // The first part adds nothing but the term by which Dafny's form triggers a quantifier.
      case LE -> TermFactory.or(ordinals.less(left, right), not(ordinals.less(right, left)));
      case ADD -> ordinals.plus(left, right);
      case SUB -> ordinals.minus(left, right);
      default -> throw misapplied(op, left);
    };
  }

  private static Term onBags(BinaryOp op, Bag bag, Term left, Term right) {
    return switch (op) {
      case LE -> bag.subset(left, right);
      case LT -> bag.properSubset(left, right);
      case DISJOINT -> bag.disjoint(left, right);
      case ADD -> bag.union(left, right);
      case SUB -> bag.difference(left, right);
      case MUL -> bag.intersection(left, right);
      default -> throw misapplied(op, left);
    };
  }

  private static Term onSeqs(BinaryOp op, Seqs seqs, Term left, Term right) {
    return switch (op) {
      case LE ->
          and(le(seqs.size(left), seqs.size(right)), seqs.agree(left, right, seqs.size(left)));
      case LT ->
          and(lt(seqs.size(left), seqs.size(right)), seqs.agree(left, right, seqs.size(left)));
      case ADD -> seqs.concat(left, right);
      default -> throw misapplied(op, left);
    };
  }

  private Term numeric(BinaryOp op, Term left, Term right) {
    Sort sort = left.sort();
    if (sort instanceof Sort.Bits) {
      return onBits(op, left, right);
    }
    Arithmetic arithmetic = prelude.arithmetic;
    boolean real = sort == Sort.Basic.REAL;
    // Without nonlinear arithmetic, proofs lean on lemmas whose triggers mention sums.
    boolean shaped = !real && options.disableNonlinearArithmetic();
    return switch (op) {
      case LT -> lt(left, right);
      case LE -> le(left, right);
      case ADD -> shaped ? arithmetic.plus(left, right) : add(left, right);
      case SUB -> shaped ? arithmetic.minus(left, right) : sub(left, right);
      case MUL ->
          real
              ? TermFactory.apply(Primitive.MUL, sort, left, right)
              : arithmetic.times(left, right);
      case DIV ->
          real
              ? TermFactory.apply(Primitive.REAL_DIV, sort, left, right)
              : arithmetic.quotient(left, right);
      case MOD -> arithmetic.remainder(left, right);
      default -> throw misapplied(op, left);
    };
  }

  private Term onBits(BinaryOp op, Term left, Term right) {
    Primitive operator =
        switch (op) {
          case LT -> Primitive.BITS_LT;
          case LE -> Primitive.BITS_LE;
          case ADD -> Primitive.BITS_ADD;
          case SUB -> Primitive.BITS_SUB;
          case MUL -> Primitive.BITS_MUL;
          case DIV -> Primitive.BITS_DIV;
          case MOD -> Primitive.BITS_MOD;
          case BIT_AND -> Primitive.BITS_AND;
          case BIT_OR -> Primitive.BITS_OR;
          case BIT_XOR -> Primitive.BITS_XOR;
          case SHIFT_LEFT -> Primitive.BITS_SHIFT_LEFT;
          case SHIFT_RIGHT -> Primitive.BITS_SHIFT_RIGHT;
          default -> throw misapplied(op, left);
        };
    Sort result = op == BinaryOp.LT || op == BinaryOp.LE ? Sort.Basic.BOOL : left.sort();
    return TermFactory.apply(
        operator,
        result,
        left,
        LiteralMarks.bare(conversions.convert(narrowed(right, left), left.sort())));
  }

  /** A shift's amount goes through few bits, and the same few for all common widths. */
  private Term narrowed(Term amount, Term bits) {
    int width = ((Sort.Bits) bits.sort()).width();
    return amount.sort() == Sort.Basic.INT && !LiteralMarks.isLiteral(amount)
        ? conversions.convert(
            amount,
            new Sort.Bits(Math.max(Byte.SIZE, Integer.SIZE - Integer.numberOfLeadingZeros(width))))
        : amount;
  }

  private static Term onEmptyBits(BinaryOp op, Term only) {
    return switch (op) {
      case LT, GT, NE -> FALSE;
      case LE, GE, EQ -> TRUE;
      default -> only;
    };
  }

  public Term rotate(boolean leftward, Term bits, Term amount) {
    if (bits.sort().equals(Types.EMPTY_BITS)) {
      return bits;
    }
    Term value = LiteralMarks.bare(bits);
    Term by = LiteralMarks.bare(conversions.convert(amount, bits.sort()));
    Term rest =
        onBits(
            BinaryOp.SUB,
            new Term.Whole(BigInteger.valueOf(((Sort.Bits) bits.sort()).width()), bits.sort()),
            by);
    return onBits(
        BinaryOp.BIT_OR,
        onBits(BinaryOp.SHIFT_LEFT, value, leftward ? by : rest),
        onBits(BinaryOp.SHIFT_RIGHT, value, leftward ? rest : by));
  }

  private static IllegalStateException misapplied(BinaryOp op, Term operand) {
    return new IllegalStateException(op + " does not apply to " + operand.sort());
  }
}
