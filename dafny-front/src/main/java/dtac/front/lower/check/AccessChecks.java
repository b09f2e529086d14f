package dtac.front.lower.check;

import static dtac.ivl.Terms.ZERO;
import static dtac.ivl.Terms.and;
import static dtac.ivl.Terms.eq;
import static dtac.ivl.Terms.le;
import static dtac.ivl.Terms.ne;
import static dtac.ivl.Terms.not;
import static dtac.ivl.Terms.or;
import static dtac.ivl.Terms.within;
import static java.util.Objects.requireNonNull;

import dtac.front.lower.expr.Conversions;
import dtac.front.lower.expr.Environment;
import dtac.front.lower.expr.Fields;
import dtac.front.lower.expr.FrameSet;
import dtac.front.lower.prelude.HeapTheory;
import dtac.front.lower.prelude.Types;
import dtac.front.obligation.Obligation;
import dtac.front.obligation.ObligationKind;
import dtac.front.source.Span;
import dtac.front.typed.Expr;
import dtac.front.typed.Frame;
import dtac.front.typed.Member;
import dtac.front.typed.Type;
import dtac.ivl.Term;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Checks accesses to fields, elements and slices: that they exist, and that they may be read. */
final class AccessChecks {
  private final Checker checker;

  AccessChecks(Checker checker) {
    this.checker = checker;
  }

  /** Checks an expression whose member is used, and gives its value. */
  Term receiver(Expr receiver, Span place, String role, CheckScope scope) {
    Term value = checker.evaluate(receiver, scope);
    notNull(receiver, value, place, role + " might be null", scope);
    return value;
  }

  void notNull(Expr e, Term value, Span place, String message, CheckScope scope) {
    if (checker.types.isNullable(scope.env().type(e))) {
      checker.code.check(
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

  void allocatedIn(Term heap, Expr e, Term value, String role, String where, CheckScope scope) {
    checker.code.check(
        checker.prelude.allocation.of(scope.env().type(e), value, heap),
        Obligations.about(e, e.span(), ObligationKind.ALLOCATED, role, where));
  }

  /** Checks that a condition on the reads clause holds, where there is such a clause. */
  void mayRead(
      Expr e,
      String what,
      CheckScope scope,
      java.util.function.Function<FrameSet, Term> condition) {
    FrameSet reads = scope.reads();
    if (reads != null && !reads.isEverything()) {
      checker.code.assume(reads.known());
      checker.code.check(
          condition.apply(reads), Obligations.about(e, e.span(), ObligationKind.READS, what));
    }
  }

  void mayRead(Expr e, String what, CheckScope scope, FrameSet frame) {
    mayRead(
        e,
        what,
        scope,
        reads -> {
          checker.code.assume(frame.known());
          return frame.forEach(
              (o, field) -> or(eq(o, HeapTheory.NULL), reads.contains(o, field)), o -> List.of());
        });
  }

  void field(Expr.Field e, CheckScope scope) {
    Term.Variable unbuilt = Fields.unbuilt(e.target(), scope.env());
    Expr receiver = e.target().receiver();
    if (unbuilt != null) {
      checker.locals.checkAssigned(unbuilt, e.span(), "here");
    } else if (receiver != null) {
      Term object = receiver(receiver, e.span(), "target object", scope);
      if (((Member.Field) checker.translator.program.member(e.target().member())).mutable()) {
        existed(
            receiver, object, "receiver", " in the state in which its fields are accessed", scope);
        mayRead(
            e,
            "read field",
            scope,
            reads -> reads.contains(object, checker.prelude.heaps().field(e.target().member())));
      }
    }
  }

  void index(Expr.Index e, CheckScope scope) {
    Type type = checker.types.base(scope.env().type(e.collection()));
    if (type instanceof Type.Array) {
      Term array = element(e, scope);
      mayRead(e, "read array element", scope, reads -> reads.contains(array, null));
      return;
    }
    Term collection = checker.evaluate(e.collection(), scope);
    Term index = checker.evaluate(e.indices().get(0), scope);
    if (type instanceof Type.MapOf) {
      checker.code.check(
          checker.prelude.maps(type).contains(collection, index),
          Obligations.about(e, e.span(), ObligationKind.MAP_DOMAIN));
    } else if (checker.types.is(Type.Collection.Kind.SEQ, type)) {
      checker.code.check(
          checker
              .prelude
              .seqs(type)
              .inRange(collection, checker.translator.conversions.toInteger(index)),
          Obligations.about(e, e.span(), ObligationKind.INDEX, ""));
    }
  }

  /** Checks that an array's element exists, and gives the array. */
  Term element(Expr.Index e, CheckScope scope) {
    Term array = array(e.collection(), scope);
    for (int i = 0; i < e.indices().size(); i++) {
      Expr source = e.indices().get(i);
      Term index = checker.translator.conversions.toInteger(checker.evaluate(source, scope));
      boolean flat = e.indices().size() == 1;
      checker.code.check(
          within(ZERO, index, checker.prelude.heaps().length(array, i)),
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
    Type type = checker.types.base(scope.env().type(e.collection()));
    boolean ofArray = type instanceof Type.Array;
    Term whole = ofArray ? array(e.collection(), scope) : checker.evaluate(e.collection(), scope);
    Term length =
        ofArray ? checker.prelude.heaps().length(whole, 0) : checker.prelude.seqs(type).size(whole);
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
    checker.typeChecks.result(e, scope);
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
    Term bound = checker.translator.conversions.toInteger(checker.evaluate(e, scope));
    checker.code.check(and(le(least, bound), le(bound, most)), obligation);
    return bound;
  }

  void update(Expr.Update e, CheckScope scope) {
    Type type = checker.types.base(scope.env().type(e));
    Term collection = checker.evaluate(e.collection(), type, scope);
    Conversions conversions = checker.translator.conversions;
    if (checker.types.is(Type.Collection.Kind.SEQ, type)) {
      Term index = conversions.toInteger(checker.evaluate(e.index(), scope));
      checker.code.check(
          checker.prelude.seqs(type).inRange(collection, index),
          Obligations.about(e, e.index().span(), ObligationKind.INDEX, ""));
      checker.evaluate(e.value(), checker.types.element(type), scope);
    } else {
      checker.evaluate(e.index(), checker.types.element(type), scope);
      if (type instanceof Type.MapOf map) {
        checker.evaluate(e.value(), map.value(), scope);
      } else {
        checker.code.check(
            le(ZERO, conversions.toInteger(checker.evaluate(e.value(), scope))),
            Obligations.about(
                e.value(),
                e.value().span(),
                ObligationKind.NEGATIVE_SIZE,
                "new number of occurrences"));
      }
    }
    checker.typeChecks.result(e, scope);
  }

  /** Checks the expressions of a frame, and gives its value. */
  FrameSet frame(List<Frame> frames, CheckScope scope) {
    for (Frame frame : frames) {
      Expr objects = frame.objects();
      if (objects != null) {
        checker.functionCalls.frameExpression(objects, scope);
        if (frame.field() != null) {
          noNulls(frame, objects, "frame expression might dereference null", scope);
        }
      }
    }
    return checker.translator.frames.of(frames, scope.env());
  }

  private void noNulls(Frame frame, Expr objects, String message, CheckScope scope) {
    Type type = checker.types.base(scope.env().type(objects));
    if (checker.types.isNullable(
        type instanceof Type.Collection collection ? collection.element() : type)) {
      FrameSet value = checker.translator.frames.of(List.of(frame), scope.env());
      checker.code.check(
          not(value.touches(HeapTheory.NULL)),
          Obligations.about(objects, objects.span(), ObligationKind.NULL_TARGET, message));
    }
  }

  void unchanged(Expr.Unchanged e, CheckScope scope) {
    for (Frame frame : e.frames()) {
      Expr objects = requireNonNull(frame.objects());
      Term value = checker.evaluate(objects, scope);
      String role =
          value.sort().equals(Types.REFERENCE)
              ? "object"
              : checker.types.is(Type.Collection.Kind.SEQ, scope.env().type(objects))
                  ? "some sequence element"
                  : "some set element";
      noNulls(frame, objects, role + " might be null", scope);
      allocatedIn(
          scope.env().earlier(e.label()),
          objects,
          value,
          role,
          " in the old-state of the 'unchanged' predicate",
          scope);
    }
    mayRead(
        e,
        "read state of 'unchanged' frame expression",
        scope,
        checker.translator.frames.of(e.frames(), scope.env()));
  }
}
