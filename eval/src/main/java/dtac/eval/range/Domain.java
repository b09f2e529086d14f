package dtac.eval.range;

import static java.util.Objects.requireNonNull;

import dtac.eval.state.Activation;
import dtac.eval.stop.Undecided;
import dtac.eval.types.SmallValues;
import dtac.eval.value.Value;
import dtac.eval.value.ValueOrder;
import dtac.front.analysis.bounds.Conjuncts;
import dtac.front.term.Formula;
import dtac.front.term.TermParts;
import dtac.front.typed.Type;
import dtac.front.typed.TypeRelations;
import dtac.front.typed.Variable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.BooleanSupplier;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Goes through the values of a binder's variables of which some facts may hold. */
public final class Domain {
  /** How far a pass has come. */
  public enum Coverage {
    STOPPED,
    COMPLETE,
    /** Some values were left out, or were undecided. */
    PARTIAL
  }

  /** How many values of an unbounded variable are tried, if it is the only one and otherwise. */
  private static final int TRIED_ALONE = 32;

  private static final int TRIED_TOGETHER = 9;
  private static final int FROM_EACH_END = 6;
  private final List<Variable> variables;
  private final TermCompiler compiler;
  private final int[] slots;
  private final int[] freeSlots;
  private final boolean seesHeap;
  private final Narrowing narrowing;

  /**
   * @param seesHeap false if the order of the values may depend on the facts' free variables alone
   */
  public Domain(
      List<Variable> variables,
      List<Conjuncts.Fact> facts,
      boolean seesHeap,
      TermCompiler compiler) {
    this.variables = variables;
    this.compiler = compiler;
    this.seesHeap = seesHeap;
    this.slots = variables.stream().mapToInt(compiler::slot).toArray();
    BinderVariables own = new BinderVariables(variables, compiler);
    this.freeSlots =
        facts.stream()
            .flatMap(fact -> TermParts.free(fact.expr()).stream())
            .filter(each -> own.positionOf(Formula.use(each)) < 0)
            .mapToInt(compiler::slot)
            .distinct()
            .toArray();
    List<Conjuncts.Fact> all = new ArrayList<>(facts);
    variables.forEach(variable -> all.addAll(TypeFacts.of(variable, compiler.types())));
    this.narrowing = new Narrowing(own, all, 0);
  }

  /**
   * Sets the variables to each choice of values in turn, until the visitor says true. They then
   * keep that choice.
   */
  public Coverage until(Activation state, BooleanSupplier visitor) {
    if (variables.isEmpty()) {
      return visitor.getAsBoolean() ? Coverage.STOPPED : Coverage.COMPLETE;
    }
    return variables.size() >= Long.SIZE ? Coverage.PARTIAL : bind(0, state, visitor);
  }

  private Coverage bind(long bound, Activation state, BooleanSupplier visitor) {
    for (int closely = 0; closely < 2; closely++) {
      for (int v = 0; v < slots.length; v++) {
        List<Value> all =
            (bound >> v & 1) != 0
                ? null
                : closely == 0
                    ? listed(v, bound, state)
                    : narrowing.candidatesByCases(v, bound, state);
        if (all != null) {
          return each(v, all, bound, state, visitor);
        }
      }
    }
    int first = Long.numberOfTrailingZeros(~bound);
    return each(first, sampled(first, bound, state), bound, state, visitor) == Coverage.STOPPED
        ? Coverage.STOPPED
        : Coverage.PARTIAL;
  }

  private @Nullable List<Value> listed(int variable, long bound, Activation state) {
    List<Value> candidates = narrowing.candidates(variable, bound, state);
    if (candidates != null) {
      return candidates;
    }
    SmallValues.Listed all =
        compiler.smallValues().of(state.actual(variables.get(variable).type()));
    return all.complete() ? all.values() : null;
  }

  private List<Value> sampled(int variable, long bound, Activation state) {
    Type type = state.actual(variables.get(variable).type());
    Narrowing.Box box = narrowing.box(bound, state);
    long low = box.low()[variable];
    long high = box.high()[variable];
    List<Value> all = new ArrayList<>();
    if (low > -Inequality.UNBOUNDED) {
      all.addAll(Narrowing.numbers(low, low + FROM_EACH_END - 1));
    }
    if (high < Inequality.UNBOUNDED) {
      all.addAll(Narrowing.numbers(high - FROM_EACH_END + 1, high));
    }
    List<Value> small = compiler.smallValues().of(type).values();
    all.addAll(small.subList(0, Math.min(3, small.size())));
    int[] around =
        IntStream.concat(
                Arrays.stream(freeSlots),
                IntStream.range(0, slots.length)
                    .filter(v -> (bound >> v & 1) != 0)
                    .map(v -> slots[v]))
            .toArray();
    all.addAll(new NearbyValues(state, around, seesHeap).of(type, compiler.types()));
    all.addAll(small);
    if (seesHeap && TypeRelations.isReference(compiler.types().base(type))) {
      state.run.heap.objects().stream().filter(each -> each.born() <= state.at).forEach(all::add);
    }
    Set<Value> seen = new TreeSet<>(ValueOrder::compare);
    state.run.spend(all.size());
    return all.stream()
        .filter(seen::add)
        .limit(slots.length == 1 ? TRIED_ALONE : TRIED_TOGETHER)
        .toList();
  }

  private Coverage each(
      int variable, List<Value> values, long bound, Activation state, BooleanSupplier visitor) {
    Type type = state.actual(variables.get(variable).type());
    boolean needsTest = type != Type.Basic.INT && !(type instanceof Type.Parameter);
    long next = bound | 1L << variable;
    boolean isLast = Long.bitCount(next) == slots.length;
    Coverage coverage = Coverage.COMPLETE;
    for (int i = 0; i < values.size(); i++) {
      state.run.spend(1);
      Value value = values.get(i);
      try {
        if (needsTest && !compiler.types().has(type, value, state)) {
          continue;
        }
        state.slots[slots[variable]] = value;
        Coverage inner =
            !isLast
                ? bind(next, state, visitor)
                : visitor.getAsBoolean() ? Coverage.STOPPED : Coverage.COMPLETE;
        if (inner == Coverage.STOPPED) {
          return inner;
        }
        coverage = inner == Coverage.PARTIAL ? inner : coverage;
      } catch (Undecided instance) {
        state.run.recovered();
        coverage = Coverage.PARTIAL;
      }
    }
    return coverage;
  }

  /** The values that the variables have now. */
  public Value[] current(Activation state) {
    return Arrays.stream(slots)
        .mapToObj(slot -> requireNonNull(state.slots[slot]))
        .toArray(Value[]::new);
  }

  public void set(Activation state, Value[] values) {
    for (int i = 0; i < slots.length; i++) {
      state.slots[slots[i]] = values[i];
    }
  }
}
