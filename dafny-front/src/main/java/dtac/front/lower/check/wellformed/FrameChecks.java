package dtac.front.lower.check.wellformed;

import static dtac.ivl.TermFactory.not;
import static java.util.Objects.requireNonNull;

import dtac.front.lower.check.code.CodeBuilder;
import dtac.front.lower.check.code.Obligations;
import dtac.front.lower.check.context.CheckScope;
import dtac.front.lower.check.context.ExpressionChecker;
import dtac.front.lower.check.context.WriteFrame;
import dtac.front.lower.check.state.HeapChanges;
import dtac.front.lower.expr.context.Environment;
import dtac.front.lower.expr.heap.FrameSet;
import dtac.front.lower.expr.heap.Frames;
import dtac.front.lower.prelude.HeapTheory;
import dtac.front.lower.prelude.Prelude;
import dtac.front.lower.theory.Types;
import dtac.front.obligation.ObligationKind;
import dtac.front.source.Span;
import dtac.front.typed.Expr;
import dtac.front.typed.Frame;
import dtac.front.typed.Type;
import dtac.ivl.Term;
import java.util.List;

/** Checks the expressions that denote frames. */
public final class FrameChecks {
  private final Types types;
  private final ExpressionChecker checker;
  private final Frames frameSets;
  private final CodeBuilder code;
  private final HeapChanges heapChanges;
  private final AccessChecks accesses;
  private final FunctionCalls functionCalls;

  public FrameChecks(
      Prelude prelude,
      ExpressionChecker checker,
      Frames frameSets,
      CodeBuilder code,
      HeapChanges heapChanges,
      AccessChecks accesses,
      FunctionCalls functionCalls) {
    this.types = prelude.types;
    this.checker = checker;
    this.frameSets = frameSets;
    this.code = code;
    this.heapChanges = heapChanges;
    this.accesses = accesses;
    this.functionCalls = functionCalls;
  }

  /** Checks the expressions of a frame, and gives its value. */
  public FrameSet frame(List<Frame> frames, CheckScope scope) {
    for (Frame frame : frames) {
      Expr objects = frame.objects();
      if (objects != null) {
        functionCalls.frameExpression(objects, scope);
        if (frame.field() != null) {
          noNulls(frame, objects, "frame expression might dereference null", scope);
        }
      }
    }
    return frameSets.of(frames, scope.env());
  }

  private void noNulls(Frame frame, Expr objects, String message, CheckScope scope) {
    Type type = types.base(scope.env().type(objects));
    if (types.isNullable(
        type instanceof Type.Collection collection ? collection.element() : type)) {
      FrameSet value = frameSets.of(List.of(frame), scope.env());
      code.check(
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
              : types.is(Type.Collection.Kind.SEQ, scope.env().type(objects))
                  ? "some sequence element"
                  : "some set element";
      noNulls(frame, objects, role + " might be null", scope);
      accesses.allocatedIn(
          scope.env().earlier(e.label()),
          objects,
          value,
          role,
          " in the old-state of the 'unchanged' predicate",
          scope);
    }
    accesses.mayRead(
        e,
        "read state of 'unchanged' frame expression",
        scope,
        frameSets.of(e.frames(), scope.env()));
  }

  /** Checks the modifies clause of a loop or block, and gives it as it is on entry. */
  public WriteFrame enter(List<Frame> frames, String what, Span place, CheckScope scope) {
    FrameSet frame = frame(frames, scope.reading(null));
    heapChanges.checkWithin(frame, what, place, scope);
    return new WriteFrame(frame.map(code::snapshot), code.snapshot(Environment.HEAP));
  }
}
