package dtac.tactics.sample;

import static java.util.Objects.requireNonNull;

import dtac.eval.Interpreter;
import dtac.eval.input.Drawer;
import dtac.eval.input.Landmarks;
import dtac.eval.range.TermCompiler;
import dtac.eval.state.Activation;
import dtac.eval.state.Heap;
import dtac.eval.stop.Undecided;
import dtac.eval.types.TypeModel;
import dtac.eval.value.BagValue;
import dtac.eval.value.BoolValue;
import dtac.eval.value.IntValue;
import dtac.eval.value.ObjectValue;
import dtac.eval.value.SeqValue;
import dtac.eval.value.Value;
import dtac.front.term.TermParts;
import dtac.front.typed.Expr;
import dtac.front.typed.Member;
import dtac.front.typed.Type;
import java.util.BitSet;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/**
 * Tries formulas in states in which one variable or field, or some of its elements, are changed.
 */
final class StateChanges {
  private static final int STATES = 150;
  private static final int SIZE_OF_VALUES = 3;

  private final Interpreter interpreter;
  private final TermCompiler compiler;
  private final Landmarks landmarks;
  private final TypeModel types;
  private final BooleanSupplier stop;

  /** A place keeps its number, so that all formulas meet the same changes. */
  private final Map<Expr, Integer> numbers = new HashMap<>();

  StateChanges(
      Interpreter interpreter, TermCompiler compiler, Landmarks landmarks, BooleanSupplier stop) {
    this.stop = stop;
    this.interpreter = interpreter;
    this.compiler = compiler;
    this.landmarks = landmarks;
    this.types = interpreter.types();
  }

  /** Up to a number of the changes that make a formula false. The counters are left alone. */
  BitSet failures(Expr formula, Collection<Expr> counters, List<Activation> states, int enough) {
    Probe probe = probe(formula);
    BitSet failures = new BitSet();
    for (Expr place : places(formula)) {
      if (counters.contains(place)) {
        continue;
      }
      int first = STATES * numbers.computeIfAbsent(place, unused -> numbers.size());
      Probe present = probe(place);
      Probe owner =
          place instanceof Expr.Field field
              ? probe(requireNonNull(field.target().receiver()))
              : null;
      for (int i = 0; i < Math.min(STATES, states.size()) && failures.cardinality() < enough; i++) {
        Activation state = states.get(i);
        Value value = present.valueIn(state);
        if (value != null
            && fails(
                probe,
                state,
                place,
                owner == null ? null : owner.valueIn(state),
                value,
                first + i)) {
          failures.set(first + i);
        }
      }
    }
    return failures;
  }

  /** The variables, and the fields that are stored, which do not depend on a bound variable. */
  private List<Expr> places(Expr formula) {
    return TermParts.closed(List.of(formula), Expr.class).stream()
        .filter(
            part ->
                part instanceof Expr.Var
                    || (part instanceof Expr.Field field
                        && field.target().receiver() != null
                        && types.program.member(field.target().member())
                            instanceof Member.Field declared
                        && declared.value() == null))
        .distinct()
        .toList();
  }

  private boolean fails(
      Probe formula, Activation state, Expr place, @Nullable Value owner, Value value, int seed) {
    Heap heap = state.run.heap;
    int end = heap.time();
    try {
      // The changes are new writes, so that the state on entry stays as it was.
      heap.restore(state.at);
      Drawer drawer =
          new Drawer(interpreter, landmarks, heap, new SplittableRandom(seed), SIZE_OF_VALUES);
      Value other = changed(value, place.type(), drawer);
      if (other instanceof ObjectValue object && !object.isArray()) {
        return false;
      }
      if (place instanceof Expr.Field field && owner instanceof ObjectValue object) {
        heap.write(object, object.layout().cellOf(field.target().member()), other);
      }
      Activation disturbed =
          place instanceof Expr.Var use
              ? formula.assigned(state, use.variable(), other)
              : state.resumed(state.run);
      disturbed.at = heap.time();
      return formula.gives(false, disturbed);
    } catch (Undecided noOtherValue) {
      return false;
    } finally {
      heap.rewind(end);
    }
  }

  /**
   * A sequence keeps its length, though those inside it may not, and an array is changed in place.
   */
  private Value changed(Value value, Type type, Drawer drawer) {
    SplittableRandom random = drawer.random;
    Type base = types.base(type);
    if (value instanceof ObjectValue array && array.isArray()) {
      for (int cell = 0; cell < array.cellCount(); cell++) {
        Value element = array.at(cell, Heap.NOW);
        if (element != null && random.nextBoolean()) {
          drawer.heap.write(array, cell, changed(element, array.layout().typeOf(cell), drawer));
        }
      }
      return array;
    }
    if (value instanceof SeqValue seq && base instanceof Type.Collection collection) {
      return SeqValue.of(
          seq.elements().stream()
              .map(
                  each ->
                      random.nextBoolean()
                          ? each
                          : each instanceof SeqValue && random.nextBoolean()
                              ? SeqValue.of(List.of())
                              : changed(each, collection.element(), drawer))
              .toList());
    }
    if (value instanceof IntValue number && base == Type.Basic.INT) {
      return number.plus(IntValue.of(random.nextInt(-4, 5)));
    }
    if (value instanceof BoolValue) {
      return BoolValue.of(value == BoolValue.FALSE);
    }
    if (value instanceof BagValue) {
      return BagValue.EMPTY;
    }
    // To draw an object would add it to the heap for good.
    return types.traits.mayShowReferences(base) ? value : drawer.draw(type);
  }

  Probe probe(Expr term) {
    return new Probe(compiler, term, stop);
  }
}
