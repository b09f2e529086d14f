package dtac.tactics.infer.loops;

import static dtac.front.term.Formula.ONE;
import static dtac.front.term.Formula.ZERO;
import static dtac.front.term.Formula.and;
import static dtac.front.term.Formula.display;
import static dtac.front.term.Formula.equal;
import static dtac.front.term.Formula.implies;
import static dtac.front.term.Formula.less;
import static dtac.front.term.Formula.old;
import static dtac.front.term.Formula.use;

import dtac.front.analysis.Walker;
import dtac.front.term.Instantiation;
import dtac.front.term.TermBuilder;
import dtac.front.term.TermParts;
import dtac.front.typed.BinaryOp;
import dtac.front.typed.Expr;
import dtac.front.typed.Stmt;
import dtac.front.typed.Type;
import dtac.tactics.infer.trial.Hint;
import dtac.tactics.infer.view.Bodies;
import dtac.tactics.infer.view.LoopSite;
import dtac.tactics.infer.view.Spot;
import dtac.tactics.sample.Samples;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;

/**
 * Equations between the slices that candidates give to functions: how a round changes one, and that
 * the last is the whole. The solver compares sequences only where an equation mentions them.
 */
final class SliceSteps {
  private static final int MOST_SLICES = 4;

  private final LoopSite loop;
  private final Samples samples;
  private final TermBuilder terms;
  private final Set<LoopCandidate> found = new LinkedHashSet<>();

  /** Whether the slice at hand is of an array as it was on entry. */
  private boolean isOld;

  private SliceSteps(LoopSite loop, Samples samples) {
    this.loop = loop;
    this.samples = samples;
    this.terms = loop.member.terms;
  }

  static List<LoopCandidate> of(LoopSite loop, Samples samples, List<Expr> invariants) {
    SliceSteps steps = new SliceSteps(loop, samples);
    List<Expr> arguments =
        Bodies.parts(invariants, Expr.class).stream()
            .filter(
                term ->
                    term instanceof Expr.Call
                        || term instanceof Expr.Apply
                        || (term instanceof Expr.Unary bag && bag.op() == Expr.UnaryOp.MULTISET_OF))
            .flatMap(call -> Walker.children(call).stream())
            .filter(loop::canSay)
            .toList();
    arguments.stream()
        .filter(argument -> inPresent(argument) instanceof Expr.Slice && !loop.isSteady(argument))
        .distinct()
        .limit(MOST_SLICES)
        .forEach(
            slice -> {
              steps.isOld = slice instanceof Expr.Old;
              steps.slice((Expr.Slice) inPresent(slice));
            });
    steps.isOld = false;
    for (Bodies.Write write : loop.writes) {
      if (arguments.contains(write.target())
          && write.value() instanceof Expr.Slice shorter
          && shorter.collection().equals(write.target())) {
        steps.shortened(shorter);
      }
    }
    for (Stmt.Assign assign : Bodies.statements(loop.body, Stmt.Assign.class)) {
      Bodies.writesOf(assign).stream()
          .filter(write -> arguments.contains(write.target()))
          .forEach(write -> steps.spliced(assign, write));
    }
    if (loop.outer == null) {
      TermParts.closed(invariants, Expr.Unary.class).stream()
          .filter(bag -> bag.op() == Expr.UnaryOp.MULTISET_OF)
          .forEach(bag -> steps.middle(bag.operand()));
    }
    return List.copyOf(steps.found);
  }

  private static Expr inPresent(Expr term) {
    return term instanceof Expr.Old past ? past.operand() : term;
  }

  private void slice(Expr.Slice slice) {
    Expr s = slice.collection();
    Expr from = slice.from();
    Expr to = slice.to();
    if (to != null && !loop.isSteady(to)) {
      Expr end = falls(to) ? shifted(to, -1) : to;
      Expr shorter = terms.slice(s, from, end);
      Expr longer = terms.slice(s, from, shifted(end, 1));
      Expr size = from == null ? end : loop.member.sums.difference(end, from);
      inRound(less(end, terms.size(s)), equal(longer, terms.plus(shorter, single(s, end))));
      inRound(less(end, terms.size(s)), equal(terms.prefix(longer, size), shorter));
      if (from == null || TermParts.isNumber(from, 0)) {
        Expr whole = equal(terms.slice(s, from, terms.size(s)), terms.contents(s));
        add(
            falls(to)
                ? Spot.before(loop.member, loop.statement)
                : Spot.after(loop.member, loop.statement),
            whole);
      }
    } else if (from != null && !loop.isSteady(from)) {
      Expr start = falls(from) ? shifted(from, -1) : from;
      Expr longer = terms.slice(s, start, to);
      Expr shorter = terms.slice(s, shifted(start, 1), to);
      inRound(less(start, terms.size(s)), equal(terms.suffix(longer, ONE), shorter));
      inRound(less(start, terms.size(s)), equal(longer, terms.plus(single(s, start), shorter)));
      if (to == null && terms.isArray(s)) {
        add(
            falls(from)
                ? Spot.after(loop.member, loop.statement)
                : Spot.before(loop.member, loop.statement),
            equal(terms.suffix(s, ZERO), terms.contents(s)));
      }
    }
  }

  /** A sequence from which each round takes the first or the last element. */
  private void shortened(Expr.Slice rest) {
    Expr s = rest.collection();
    Expr last = terms.plus(terms.size(s), -1);
    if (TermParts.isNumber(rest.from(), 1) && rest.to() == null) {
      inRound(less(ZERO, terms.size(s)), equal(s, terms.plus(single(s, ZERO), rest)));
    } else if (rest.from() == null && last.equals(rest.to())) {
      inRound(less(ZERO, terms.size(s)), equal(s, terms.plus(rest, single(s, last))));
    }
  }

  /** A sequence that is cut in two, to put something in or take something out. */
  private void spliced(Stmt.Assign assign, Bodies.Write write) {
    Expr s = write.target();
    List<Expr> parts = TermParts.operands(write.value(), BinaryOp.ADD);
    if (terms.isSeq(s)
        && parts.get(0) instanceof Expr.Slice front
        && parts.get(parts.size() - 1) instanceof Expr.Slice back
        && front.collection().equals(s)
        && back.collection().equals(s)
        && front.from() == null
        && back.to() == null
        && front.to() != null
        && back.from() != null) {
      Expr between =
          shifted(front.to(), 1).equals(back.from())
              ? single(s, front.to())
              : terms.slice(s, front.to(), back.from());
      Expr joined = front.to().equals(back.from()) ? front : terms.plus(front, between);
      add(Spot.before(loop.member, assign), equal(s, terms.plus(joined, back)));
    }
  }

  /**
   * A swap is easily seen to keep the elements of a whole array, and from that follow those of a
   * part.
   */
  private void middle(Expr part) {
    if (part instanceof Expr.Slice slice
        && loop.isSteady(slice)
        && loop.writtenArrays().contains(slice.collection())
        && (slice.from() != null || slice.to() != null)) {
      Expr array = slice.collection();
      Expr from = slice.from();
      Expr to = slice.to();
      Expr joined = from == null ? slice : terms.plus(terms.prefix(array, from), slice);
      Expr whole =
          equal(
              terms.contents(array),
              to == null ? joined : terms.plus(joined, terms.suffix(array, to)));
      Expr rest = terms.multiset(terms.contents(array));
      rest = from == null ? rest : terms.minus(rest, terms.multiset(terms.prefix(array, from)));
      rest = to == null ? rest : terms.minus(rest, terms.multiset(terms.suffix(array, to)));
      Stream.of(whole, old(whole), equal(terms.multiset(slice), rest))
          .forEach(equation -> add(Spot.after(loop.member, loop.statement), equation));
    }
  }

  private boolean falls(Expr bound) {
    return loop.counters().stream()
        .anyMatch(counter -> Bodies.names(bound).contains(counter) && loop.falls(counter));
  }

  private Expr shifted(Expr position, int by) {
    return loop.member.sums.simplified(terms.plus(position, by));
  }

  private Expr single(Expr s, Expr at) {
    return display(Type.Collection.Kind.SEQ, terms.element(s, at));
  }

  /** A round that may leave the sequence alone, as one of a merge does, needs the condition. */
  private void inRound(Expr condition, Expr equation) {
    if (loop.statement instanceof Stmt.For counted) {
      // The index of a loop that counts down has already moved when a round starts.
      Expr index = use(counted.index());
      add(
          loop.roundStart(),
          counted.upward()
              ? equation
              : loop.member.sums.tidied(
                  Instantiation.substitute(equation, index, terms.plus(index, 1))));
    } else {
      boolean isSafe = samples.judge(implies(and(loop.guard), equation)) != Samples.Verdict.REFUTED;
      add(loop.roundStart(), isSafe ? equation : implies(condition, equation));
    }
  }

  private void add(Spot spot, Expr written) {
    Expr equation = isOld ? old(written) : written;
    found.add(new LoopCandidate(loop, equation, Hint.assertion(spot, equation), false));
  }
}
