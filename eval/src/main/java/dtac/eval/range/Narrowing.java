package dtac.eval.range;

import dtac.eval.operators.CollectionOperators;
import dtac.eval.state.Activation;
import dtac.eval.state.Evaluable;
import dtac.eval.value.BagValue;
import dtac.eval.value.BoolValue;
import dtac.eval.value.InfiniteValue;
import dtac.eval.value.IntValue;
import dtac.eval.value.SeqValue;
import dtac.eval.value.Value;
import dtac.front.analysis.bounds.Conjuncts;
import dtac.front.typed.BinaryOp;
import dtac.front.typed.Expr;
import dtac.front.typed.Type;
import dtac.front.typed.TypeRelations;
import dtac.front.version.Memo;
import java.util.AbstractList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** What some facts, all of which hold, tell of the values of a binder's variables. */
final class Narrowing {
  private static final int MOST_SPLITS = 5;
  private static final int LONGEST_RANGE = 1 << 16;
  private static final int LARGEST_SUPERSET = 10;

  /** A fact that ties a variable to the value of a term, which gives its candidates. */
  private record Source(
      int variable,
      long needs,
      Evaluable term,
      Function<Value, @Nullable List<Value>> candidates) {}

  private record Guard(long needs, Evaluable fact, boolean holds) {}

  /** The least and greatest value of each variable. */
  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  record Box(long[] low, long[] high) {}

  private final BinderVariables variables;
  private final int[] slots;
  private final List<Source> sources = new ArrayList<>();
  private final List<Inequality> inequalities = new ArrayList<>();
  private final Memo<List<Guard>> guards;
  private final Memo<List<Narrowing>> cases;

  Narrowing(BinderVariables variables, List<Conjuncts.Fact> facts, int splits) {
    this.variables = variables;
    this.slots = variables.all().stream().mapToInt(variables.compiler()::slot).toArray();
    this.guards =
        new Memo<>(
            () ->
                facts.stream()
                    .map(
                        fact ->
                            new Guard(
                                variables.mentionedIn(fact.expr()),
                                variables.compiler().compile(fact.expr()),
                                fact.holds()))
                    .toList());
    this.cases =
        new Memo<>(
            () ->
                splits == MOST_SPLITS
                    ? List.of()
                    : CaseSplits.of(facts, variables).stream()
                        .map(each -> new Narrowing(variables, each, splits + 1))
                        .toList());
    for (Conjuncts.Fact fact : facts) {
      if (fact.expr() instanceof Expr.Binary relation && variables.mentionedIn(relation) != 0) {
        add(relation.left(), relation.op(), relation.right(), fact.holds());
      }
    }
  }

  private void add(Expr left, BinaryOp op, Expr right, boolean holds) {
    if (op == (holds ? BinaryOp.IN : BinaryOp.NOT_IN)) {
      source(
          left,
          right,
          all ->
              all instanceof InfiniteValue
                  ? null
                  : all instanceof SeqValue seq
                      ? BagValue.setOf(seq.elements()).keys()
                      : CollectionOperators.members(all));
    } else if (op == (holds ? BinaryOp.EQ : BinaryOp.NE)) {
      source(left, right, List::of);
      source(right, left, List::of);
      atMost(left, 0, right);
      atMost(right, 0, left);
    } else if (op == BinaryOp.GT || op == BinaryOp.GE) {
      add(right, op == BinaryOp.GT ? BinaryOp.LT : BinaryOp.LE, left, holds);
    } else if (op == BinaryOp.LT || op == BinaryOp.LE) {
      atMost(holds ? left : right, (op == BinaryOp.LT) == holds ? 1 : 0, holds ? right : left);
      Type type = variables.compiler().types().base(left.type());
      if (holds
          && TypeRelations.sameHead(type, variables.compiler().types().base(right.type()))
          && type instanceof Type.Collection) {
        source(left, right, Narrowing::partsOf);
      }
    }
  }

  private void atMost(Expr left, long gap, Expr right) {
    if (variables.isWhole(left.type()) && variables.isWhole(right.type())) {
      inequalities.add(new Inequality(variables, left, gap, right));
    }
  }

  private void source(Expr variable, Expr term, Function<Value, @Nullable List<Value>> candidates) {
    int position = variables.positionOf(variable);
    if (position >= 0) {
      sources.add(
          new Source(
              position,
              variables.mentionedIn(term),
              variables.compiler().compile(term),
              candidates));
    }
  }

  private static @Nullable List<Value> partsOf(Value whole) {
    if (whole instanceof SeqValue seq) {
      return IntStream.rangeClosed(0, seq.size())
          .<Value>mapToObj(end -> seq.slice(0, end))
          .toList();
    }
    if (!(whole instanceof BagValue bag) || bag.size() > LARGEST_SUPERSET) {
      return null;
    }
    List<Value> all = bag.elements();
    return BagValue.setOf(
            IntStream.range(0, 1 << all.size())
                .mapToObj(
                    chosen ->
                        BagValue.multisetOf(
                            IntStream.range(0, all.size())
                                .filter(i -> (chosen >> i & 1) != 0)
                                .mapToObj(all::get)
                                .toList()))
                .toList())
        .keys();
  }

  /**
   * Values among which a variable is, given those that are bound; null if the facts do not tell.
   */
  @Nullable List<Value> candidates(int variable, long bound, Activation state) {
    for (Source source : sources) {
      if (source.variable == variable && (source.needs & ~bound) == 0) {
        Value known = BinderVariables.tentatively(source.term, state);
        List<Value> found =
            known == null ? null : source.candidates.apply(state.run.paidFor(known));
        if (found != null) {
          return found;
        }
      }
    }
    Box box = inequalities.isEmpty() ? null : box(bound, state);
    return box == null
            || box.high[variable] - box.low[variable] > LONGEST_RANGE
            || (box.high[variable] >= box.low[variable]
                && (box.high[variable] == Inequality.UNBOUNDED
                    || box.low[variable] == -Inequality.UNBOUNDED))
        ? null
        : numbers(box.low[variable], box.high[variable]);
  }

  /** The same by a closer look, which splits disjunctions and unfolds predicates. */
  @Nullable List<Value> candidatesByCases(int variable, long bound, Activation state) {
    List<Guard> facts = guards.get();
    List<Narrowing> split = cases.get();
    state.reserve(variables.compiler().slotCount());
    state.run.spend(facts.size());
    for (Guard guard : facts) {
      if ((guard.needs & ~bound) == 0
          && BinderVariables.tentatively(guard.fact, state) == BoolValue.of(!guard.holds)) {
        return List.of();
      }
    }
    List<Value> all = new ArrayList<>();
    for (Narrowing each : split) {
      List<Value> found = each.candidates(variable, bound, state);
      found = found != null ? found : each.candidatesByCases(variable, bound, state);
      if (found == null) {
        return null;
      }
      state.run.spend(found.size() >> 2);
      all.addAll(found);
    }
    return split.isEmpty() ? null : BagValue.setOf(all).keys();
  }

  Box box(long bound, Activation state) {
    long[] low = new long[slots.length];
    long[] high = new long[slots.length];
    Arrays.fill(low, -Inequality.UNBOUNDED);
    Arrays.fill(high, Inequality.UNBOUNDED);
    List<long[]> rows = new ArrayList<>();
    for (Inequality inequality : inequalities) {
      long[] row = inequality.row(bound, slots, state);
      if (row != null) {
        rows.add(row);
      }
    }
    for (int round = Long.bitCount(bound); round < slots.length; round++) {
      for (long[] row : rows) {
        if (!Inequality.tighten(row, low, high)) {
          Arrays.fill(low, 1);
          Arrays.fill(high, 0);
          return new Box(low, high);
        }
      }
    }
    return new Box(low, high);
  }

  static List<Value> numbers(long low, long high) {
    return new AbstractList<>() {
      @Override
      public Value get(int index) {
        return IntValue.of(low + index);
      }

      @Override
      public int size() {
        return (int) Math.max(0, high - low + 1);
      }
    };
  }
}
