package dtac.front.lower.check.wellformed;

import static dtac.ivl.TermFactory.ZERO;
import static dtac.ivl.TermFactory.and;
import static dtac.ivl.TermFactory.eq;
import static dtac.ivl.TermFactory.le;
import static dtac.ivl.TermFactory.ne;
import static dtac.ivl.TermFactory.or;
import static dtac.ivl.TermFactory.within;

import dtac.front.lower.check.code.CodeBuilder;
import dtac.front.lower.check.code.Obligations;
import dtac.front.lower.check.context.CheckScope;
import dtac.front.lower.check.context.ExpressionChecker;
import dtac.front.lower.check.state.LocalVariables;
import dtac.front.lower.expr.context.Environment;
import dtac.front.lower.expr.heap.FrameSet;
import dtac.front.lower.expr.operators.Conversions;
import dtac.front.lower.prelude.HeapTheory;
import dtac.front.lower.prelude.Prelude;
import dtac.front.lower.theory.Types;
import dtac.front.obligation.Obligation;
import dtac.front.obligation.ObligationKind;
import dtac.front.source.Span;
import dtac.front.typed.Expr;
import dtac.front.typed.Member;
import dtac.front.typed.Program;
import dtac.front.typed.Type;
import dtac.ivl.Term;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Checks accesses to fields, elements and slices: that they exist, and that they may be read. */
public final class AccessChecks {
  private final Program program;
  private final Prelude prelude;
  private final Types types;
  private final ExpressionChecker checker;
  private final Conversions conversions;
  private final CodeBuilder code;
  private final LocalVariables locals;
  private final TypeChecks typeChecks;

  public AccessChecks(
      Program program,
      Prelude prelude,
      ExpressionChecker checker,
      Conversions conversions,
      CodeBuilder code,
      LocalVariables locals,
      TypeChecks typeChecks) {
    this.program = program;
    this.prelude = prelude;
    this.types = prelude.types;
    this.checker = checker;
    this.conversions = conversions;
    this.code = code;
    this.locals = locals;
    this.typeChecks = typeChecks;
  }

  /** Checks an expression whose member is used, and gives its value. */
  public Term receiver(Expr receiver, Span place, String role, CheckScope scope) {
    Term value = checker.evaluate(receiver, scope);
    notNull(receiver, value, place, role + " might be null", scope);
    return value;
  }

  void notNull(Expr e, Term value, Span place, String message, CheckScope scope) {
    if (types.isNullable(scope.env().type(e))) {
      code.check(
          ne(value, HeapTheory.NULL),
          Obligations.about(e, place, ObligationKind.NULL_TARGET, message));
    }
  }

  /** Under {@code old}, a value must have existed in that state. */
  void existed(Expr e, Term value, String role, String where, CheckScope scope) {
    Term heap = scope.env().heap();
    if (isEarlier(heap)) {
      allocatedIn(heap, e, value, role, where, scope);
    }
  }

  static boolean isEarlier(Term heap) {
    return heap instanceof Term.Variable state
        && (state.equals(Environment.OLD_HEAP) || Environment.isLabelled(state));
  }

  public void allocatedIn(
      Term heap, Expr e, Term value, String role, String where, CheckScope scope) {
    code.check(
        prelude.allocation.of(scope.env().type(e), value, heap),
        Obligations.about(e, e.span(), ObligationKind.ALLOCATED, role, where));
  }

  /** Checks that a condition on the reads clause holds, where there is such a clause. */
  void mayRead(Expr e, String what, CheckScope scope, Function<FrameSet, Term> condition) {
    FrameSet reads = scope.reads();
    if (reads != null && !reads.isEverything()) {
      code.assume(reads.known());
      code.check(
          condition.apply(reads), Obligations.about(e, e.span(), ObligationKind.READS, what));
    }
  }

  void mayRead(Expr e, String what, CheckScope scope, FrameSet frame) {
    mayRead(
        e,
        what,
        scope,
        reads -> {
          code.assume(frame.known());
          return frame.forEach(
              (o, field) -> or(eq(o, HeapTheory.NULL), reads.contains(o, field)), o -> List.of());
        });
  }

  void field(Expr.Field e, CheckScope scope) {
    Term.Variable unbuilt = scope.env().unbuiltField(e.target());
    Expr receiver = e.target().receiver();
    if (unbuilt != null) {
      locals.checkAssigned(unbuilt, e.span(), "here");
    } else if (receiver != null) {
      Term object = receiver(receiver, e.span(), "target object", scope);
      if (((Member.Field) program.member(e.target().member())).mutable()) {
        existed(
            receiver, object, "receiver", " in the state in which its fields are accessed", scope);
        mayRead(
            e,
            "read field",
            scope,
            reads -> reads.contains(object, prelude.heaps().field(e.target().member())));
      }
    }
  }

  void index(Expr.Index e, CheckScope scope) {
    Type type = types.base(scope.env().type(e.collection()));
    if (type instanceof Type.Array) {
      Term array = element(e, scope);
      mayRead(e, "read array element", scope, reads -> reads.contains(array, null));
      return;
    }
    Term collection = checker.evaluate(e.collection(), scope);
    Term index = checker.evaluate(e.indices().get(0), scope);
    if (type instanceof Type.MapOf) {
      code.check(
          prelude.maps(type).contains(collection, index),
          Obligations.about(e, e.span(), ObligationKind.MAP_DOMAIN));
    } else if (types.is(Type.Collection.Kind.SEQ, type)) {
      code.check(
          prelude.seqs(type).inRange(collection, conversions.toInteger(index)),
          Obligations.about(e, e.span(), ObligationKind.INDEX, ""));
    }
  }

  /** Checks that an array's element exists, and gives the array. */
  public Term element(Expr.Index e, CheckScope scope) {
    Term array = array(e.collection(), scope);
    for (int i = 0; i < e.indices().size(); i++) {
      Expr source = e.indices().get(i);
      Term index = conversions.toInteger(checker.evaluate(source, scope));
      boolean flat = e.indices().size() == 1;
      code.check(
          within(ZERO, index, prelude.heaps().length(array, i)),
          Obligations.about(
              e, flat ? e.span() : source.span(), ObligationKind.INDEX, flat ? "" : i + " "));
    }
    return array;
  }

  private Term array(Expr e, CheckScope scope) {
    Term array = receiver(e, e.span(), "array", scope);
    existed(e, array, "array", "", scope);
    return array;
  }

  void slice(Expr.Slice e, CheckScope scope) {
    Type type = types.base(scope.env().type(e.collection()));
    boolean ofArray = type instanceof Type.Array;
    Term whole = ofArray ? array(e.collection(), scope) : checker.evaluate(e.collection(), scope);
    Term length = ofArray ? prelude.heaps().length(whole, 0) : prelude.seqs(type).size(whole);
    Term from =
        bound(
            e.from(),
            ZERO,
            ZERO,
            length,
            Obligations.about(e, e.span(), ObligationKind.SLICE_LOWER),
            scope);
    Term to =
        bound(
            e.to(),
            length,
            from,
            length,
            Obligations.about(
                e, e.span(), ObligationKind.SLICE_UPPER, ofArray ? "array" : "sequence"),
            scope);
    if (ofArray) {
      mayRead(
          e,
          "read the indicated range of array elements",
          scope,
          reads -> or(le(to, from), reads.contains(whole, null)));
    }
    typeChecks.result(e, scope);
  }

  private Term bound(
      @Nullable Expr e,
      Term otherwise,
      Term least,
      Term most,
      Obligation obligation,
      CheckScope scope) {
    if (e == null) {
      return otherwise;
    }
    Term bound = conversions.toInteger(checker.evaluate(e, scope));
    code.check(and(le(least, bound), le(bound, most)), obligation);
    return bound;
  }

  void update(Expr.Update e, CheckScope scope) {
    Type type = types.base(scope.env().type(e));
    Term collection = checker.evaluate(e.collection(), type, scope);
    if (types.is(Type.Collection.Kind.SEQ, type)) {
      Term index = conversions.toInteger(checker.evaluate(e.index(), scope));
      code.check(
          prelude.seqs(type).inRange(collection, index),
          Obligations.about(e, e.index().span(), ObligationKind.INDEX, ""));
      checker.evaluate(e.value(), types.element(type), scope);
    } else {
      checker.evaluate(e.index(), types.element(type), scope);
      if (type instanceof Type.MapOf map) {
        checker.evaluate(e.value(), map.value(), scope);
      } else {
        code.check(
            le(ZERO, conversions.toInteger(checker.evaluate(e.value(), scope))),
            Obligations.about(
                e.value(),
                e.value().span(),
                ObligationKind.NEGATIVE_SIZE,
                "new number of occurrences"));
      }
    }
    typeChecks.result(e, scope);
  }
}
