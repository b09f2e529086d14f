package dtac.front.lower.check.effects;

import static dtac.ivl.TermFactory.and;
import static dtac.ivl.TermFactory.implies;
import static dtac.ivl.TermFactory.ne;
import static dtac.ivl.TermFactory.not;

import dtac.front.LanguageOptions;
import dtac.front.LanguageOptions.Switch;
import dtac.front.lower.check.code.CodeBuilder;
import dtac.front.lower.check.code.Obligations;
import dtac.front.lower.check.context.CheckScope;
import dtac.front.lower.expr.calls.Callee;
import dtac.front.lower.expr.context.Environment;
import dtac.front.lower.expr.heap.FrameSet;
import dtac.front.lower.expr.heap.Frames;
import dtac.front.lower.prelude.HeapTheory;
import dtac.front.lower.prelude.Prelude;
import dtac.front.obligation.ObligationKind;
import dtac.front.source.Span;
import dtac.front.typed.Attribute;
import dtac.front.typed.Frame;
import dtac.front.typed.Member;
import dtac.ivl.Term;
import dtac.ivl.TermFactory;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** What a method may read under {@code --reads-clauses-on-methods}, and {@code {:concurrent}}. */
public final class ReadEffects {
  private final LanguageOptions options;
  private final Prelude prelude;
  private final Frames frameSets;
  private final CodeBuilder code;

  public ReadEffects(LanguageOptions options, Prelude prelude, Frames frameSets, CodeBuilder code) {
    this.options = options;
    this.prelude = prelude;
    this.frameSets = frameSets;
    this.code = code;
  }

  /** The reads clause in force: a method without one reads anything, and a lemma is exempt. */
  public static List<Frame> clauseOf(Member.Method method) {
    List<Frame> written = method.contract().reads();
    return written.isEmpty() && method.kind() != Member.MethodKind.LEMMA
        ? List.of(new Frame(method.span(), null, null))
        : written;
  }

  /** What the method's own code may read; null for anything. */
  public @Nullable FrameSet of(Member.Method method, Environment env) {
    return method.contract().reads().isEmpty() ? null : of(method.contract().reads(), env);
  }

  /** The clause as it is on entry, and whatever is allocated later. */
  public @Nullable FrameSet of(List<Frame> reads, Environment env) {
    return options.has(Switch.READS_CLAUSES_ON_METHODS)
        ? frameSets.of(reads, env.at(Environment.OLD_HEAP)).withNewerThan(Environment.OLD_HEAP)
        : null;
  }

  void checkCall(Callee callee, Span place, CheckScope scope) {
    FrameSet allowed = scope.reads();
    if (allowed == null || allowed.isEverything()) {
      return;
    }
    FrameSet used = frameSets.of(clauseOf((Member.Method) callee.member()), callee.env());
    code.assume(and(allowed.known(), used.known()));
    code.check(
        used.forEach((o, field) -> implies(exists(o), allowed.contains(o, field)), o -> List.of()),
        Obligations.at(place, ObligationKind.READS, "call"),
        false);
  }

  /** A concurrent member shares no state, unless a clause is taken to be safe. */
  public void checkConcurrent(Member.Callable member, Environment env) {
    if (Attribute.find(member.attributes(), "concurrent") == null) {
      return;
    }
    if (member instanceof Member.Method method) {
      List<Frame> reads = clauseOf(method);
      if (reads.stream().noneMatch(Frame::assumedConcurrent)) {
        boolean readsAll =
            method.kind() == Member.MethodKind.LEMMA
                || reads.stream().anyMatch(frame -> frame.objects() == null);
        checkEmpty(member, "reads", readsAll ? null : reads, env);
      }
      if (method.contract().modifies().stream().noneMatch(Frame::assumedConcurrent)) {
        checkEmpty(member, "modifies", method.contract().modifies(), env);
      }
    } else {
      checkEmpty(member, "reads", member.contract().reads(), env);
    }
  }

  private void checkEmpty(
      Member member, String clause, @Nullable List<Frame> frames, Environment env) {
    Term empty = TermFactory.FALSE;
    if (frames != null) {
      FrameSet frame = frameSets.of(frames, env);
      code.assume(frame.known());
      empty = frame.forEach((o, field) -> not(exists(o)), o -> List.of());
    }
    code.check(empty, Obligations.at(member.span(), ObligationKind.CONCURRENT, clause), false);
  }

  private Term exists(Term object) {
    return and(ne(object, HeapTheory.NULL), prelude.heaps().allocated(Environment.HEAP, object));
  }
}
