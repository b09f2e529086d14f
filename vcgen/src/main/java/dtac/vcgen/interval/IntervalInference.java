package dtac.vcgen.interval;

import dtac.ivl.Command;
import dtac.ivl.Function;
import dtac.ivl.Sort;
import dtac.ivl.Term;
import dtac.ivl.TermFactory;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.Map;
import java.util.function.Predicate;

/**
 * Runs a procedure on intervals until the bounds at its loop heads are stable. Written invariants
 * do not feed it, nor does anything under a double negation.
 */
public final class IntervalInference {
  private final IdentityHashMap<Command.Loop, KnownRanges> heads = new IdentityHashMap<>();

  /** Analyses a body, seeing through the functions that are known to return their argument. */
  public IntervalInference(Command body, Predicate<Function> isIdentity) {
    body.accept(new Run(new Thresholds(body), new KnownRanges(isIdentity)));
  }

  /** What holds of a variable whenever a run is at the head of this loop of the body. */
  public Term bound(Command.Loop loop, Term.Variable variable) {
    KnownRanges head = heads.get(loop);
    Interval interval = head == null ? Interval.ANY : head.of(variable);
    BigInteger low = interval.low();
    BigInteger high = interval.high();
    if (interval.isAny()) {
      return TermFactory.TRUE;
    } else if (variable.sort() == Sort.Basic.BOOL) {
      return interval.isTrue()
          ? variable
          : interval.isFalse() ? TermFactory.not(variable) : TermFactory.TRUE;
    } else if (low != null && low.equals(high)) {
      return TermFactory.eq(variable, number(low, variable));
    }
    return TermFactory.and(
        low == null ? TermFactory.TRUE : TermFactory.le(number(low, variable), variable),
        high == null ? TermFactory.TRUE : TermFactory.le(variable, number(high, variable)));
  }

  private static Term number(BigInteger value, Term.Variable like) {
    return like.sort() == Sort.Basic.REAL
        ? new Term.Real(new BigDecimal(value))
        : TermFactory.integer(value);
  }

  /** Each method moves the state over a command, and returns it. */
  private final class Run implements Command.Visitor<KnownRanges> {
    private final Thresholds thresholds;
    private final Map<String, KnownRanges> exits = new HashMap<>();
    private KnownRanges state;

    Run(Thresholds thresholds, KnownRanges state) {
      this.thresholds = thresholds;
      this.state = state;
    }

    @Override
    public KnownRanges assign(Command.Assign c) {
      state.set(c.target(), state.evaluate(c.value()));
      return state;
    }

    @Override
    public KnownRanges havoc(Command.Havoc c) {
      for (Term.Variable target : c.targets()) {
        state.set(target, Interval.ANY);
      }
      return state;
    }

    @Override
    public KnownRanges assume(Command.Assume c) {
      state.assume(c.condition());
      return state;
    }

    @Override
    public KnownRanges check(Command.Check c) {
      if (c.assumedAfter()) {
        state.assume(c.condition());
      }
      return state;
    }

    @Override
    public KnownRanges sequence(Command.Sequence c) {
      for (Command command : c.commands()) {
        if (state.isReachable()) {
          command.accept(this);
        }
      }
      return state;
    }

    @Override
    public KnownRanges choice(Command.Choice c) {
      KnownRanges before = state;
      KnownRanges after = before.unreachable();
      for (Command branch : c.branches()) {
        state = before.copy();
        after = after.merge(branch.accept(this), Interval::join);
      }
      state = after;
      return state;
    }

    @Override
    public KnownRanges aside(Command.Aside c) {
      KnownRanges before = state.copy();
      c.body().accept(this);
      state = before;
      return state;
    }

    @Override
    public KnownRanges loop(Command.Loop c) {
      KnownRanges head = heads.getOrDefault(c, state.unreachable());
      do {
        head = head.merge(state, thresholds::widen);
        heads.put(c, head);
        state = head.copy();
      } while (!head.covers(c.body().accept(this)));
      state = state.unreachable();
      return state;
    }

    @Override
    public KnownRanges block(Command.Block c) {
      KnownRanges shadowed = exits.put(c.label(), state.unreachable());
      c.body().accept(this);
      KnownRanges left =
          shadowed == null ? exits.remove(c.label()) : exits.put(c.label(), shadowed);
      if (left != null) {
        state = state.merge(left, Interval::join);
      }
      return state;
    }

    @Override
    public KnownRanges exit(Command.Exit c) {
      exits.merge(c.label(), state, (earlier, now) -> earlier.merge(now, Interval::join));
      state = state.unreachable();
      return state;
    }
  }
}
