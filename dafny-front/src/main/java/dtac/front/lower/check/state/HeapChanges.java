package dtac.front.lower.check.state;

import static dtac.ivl.TermFactory.and;
import static dtac.ivl.TermFactory.implies;
import static dtac.ivl.TermFactory.ne;

import dtac.front.lower.check.code.CodeBuilder;
import dtac.front.lower.check.code.Obligations;
import dtac.front.lower.check.context.CheckScope;
import dtac.front.lower.check.context.WriteFrame;
import dtac.front.lower.expr.context.Environment;
import dtac.front.lower.expr.heap.FrameSet;
import dtac.front.lower.prelude.HeapTheory;
import dtac.front.lower.prelude.Prelude;
import dtac.front.obligation.ObligationKind;
import dtac.front.source.Span;
import dtac.ivl.Term;
import java.util.List;

/** Changes to the heap, and the frames that allow them. */
public final class HeapChanges {
  private final Prelude prelude;
  private final CodeBuilder code;

  public HeapChanges(Prelude prelude, CodeBuilder code) {
    this.prelude = prelude;
    this.code = code;
  }

  /** Assumes what holds of a heap that a body starts in. */
  public void begin(Term heap) {
    HeapTheory heaps = prelude.heaps();
    code.assume(and(heaps.good(heap), heaps.anchor(heap)));
  }

  /** Makes a changed heap the current one. */
  public void become(Term changed) {
    HeapTheory heaps = prelude.heaps();
    Term before = code.snapshot(Environment.HEAP);
    code.assign(Environment.HEAP, changed);
    code.assume(and(heaps.good(Environment.HEAP), heaps.step(before, Environment.HEAP)));
  }

  /** Lets anything happen that a frame allows. {@code before} must hold the current heap. */
  public void havoc(Term before, WriteFrame frame) {
    code.havoc(Environment.HEAP);
    assumeFollows(before, frame);
  }

  void assumeFollows(Term before, WriteFrame frame) {
    HeapTheory heaps = prelude.heaps();
    begin(Environment.HEAP);
    code.assume(
        and(heaps.step(before, Environment.HEAP), frame.keeps(heaps, before, Environment.HEAP)));
  }

  /** Checks that the scope may write all of a frame. */
  public void checkWithin(FrameSet frame, String what, Span place, CheckScope scope) {
    HeapTheory heaps = prelude.heaps();
    code.assume(frame.known());
    Term within =
        frame.forEach(
            (o, field) ->
                implies(
                    and(ne(o, HeapTheory.NULL), heaps.allocated(Environment.HEAP, o)),
                    scope.writes().allows(heaps, o, field)),
            o -> List.of());
    code.check(within, Obligations.at(place, ObligationKind.FRAME_SUBSET, what), false);
  }
}
