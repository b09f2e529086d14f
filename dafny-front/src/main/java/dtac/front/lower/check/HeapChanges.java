package dtac.front.lower.check;

import static dtac.ivl.Terms.and;
import static dtac.ivl.Terms.implies;
import static dtac.ivl.Terms.ne;

import dtac.front.lower.expr.Environment;
import dtac.front.lower.expr.FrameSet;
import dtac.front.lower.prelude.HeapTheory;
import dtac.front.obligation.ObligationKind;
import dtac.front.source.Span;
import dtac.front.typed.Frame;
import dtac.front.typed.Stmt;
import dtac.ivl.Term;
import java.util.List;

/** Changes to the heap, and the frames that allow them. */
final class HeapChanges {
  private final Checker checker;

  HeapChanges(Checker checker) {
    this.checker = checker;
  }

  /** Assumes what holds of a heap that a body starts in. */
  void begin(Term heap) {
    HeapTheory heaps = checker.prelude.heaps();
    checker.code.assume(and(heaps.good(heap), heaps.anchor(heap)));
  }

  /** Makes a changed heap the current one. */
  void become(Term changed) {
    HeapTheory heaps = checker.prelude.heaps();
    Term before = checker.code.snapshot(Environment.HEAP);
    checker.code.assign(Environment.HEAP, changed);
    checker.code.assume(and(heaps.good(Environment.HEAP), heaps.step(before, Environment.HEAP)));
  }

  /** Lets anything happen that a frame allows. {@code before} must hold the current heap. */
  void havoc(Term before, WriteFrame frame) {
    checker.code.havoc(Environment.HEAP);
    assumeFollows(before, frame);
  }

  void assumeFollows(Term before, WriteFrame frame) {
    HeapTheory heaps = checker.prelude.heaps();
    begin(Environment.HEAP);
    checker.code.assume(
        and(heaps.step(before, Environment.HEAP), frame.keeps(heaps, before, Environment.HEAP)));
  }

  /** Checks that the scope may write all of a frame. */
  void checkWithin(FrameSet frame, String what, Span place, CheckScope scope) {
    HeapTheory heaps = checker.prelude.heaps();
    checker.code.assume(frame.known());
    Term within =
        frame.forEach(
            (o, field) ->
                implies(
                    and(ne(o, HeapTheory.NULL), heaps.allocated(Environment.HEAP, o)),
                    scope.writes().allows(heaps, o, field)),
            o -> List.of());
    checker.code.check(within, Obligations.at(place, ObligationKind.FRAME_SUBSET, what), false);
  }

  /** Checks the modifies clause of a loop or block, and gives it as it is on entry. */
  WriteFrame enter(List<Frame> frames, String what, Span place, CheckScope scope) {
    FrameSet frame = checker.accesses.frame(frames, scope.reading(null));
    checkWithin(frame, what, place, scope);
    return new WriteFrame(
        frame.map(checker.code::snapshot), checker.code.snapshot(Environment.HEAP));
  }

  void modify(Stmt.Modify s, CheckScope scope) {
    WriteFrame frame = enter(s.frames(), "modify statement", s.span(), scope);
    if (s.body() == null) {
      havoc(frame.since(), frame);
    } else {
      checker.run(s.body(), scope.writing(frame));
    }
  }
}
