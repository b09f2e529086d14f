package dtac.tactics.infer.theory;

import static java.util.Objects.requireNonNull;

import dtac.eval.value.BoolValue;
import dtac.eval.value.Value;
import dtac.eval.value.ValueOrder;
import dtac.front.term.Formula;
import dtac.front.term.TermParts;
import dtac.front.typed.BinaryOp;
import dtac.front.typed.Expr;
import dtac.front.typed.Type;
import dtac.tactics.infer.Deadline;
import dtac.tactics.infer.goal.Subgoal;
import dtac.tactics.sample.Examples;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import java.util.function.ToLongFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Builds ever larger terms, one for each way of behaving on some examples, and finds those that
 * agree with a given term or bound it.
 */
final class Enumeration {
  private static final int EXAMPLES = 14;
  private static final int KEPT_SIZE = 2;
  private static final int LARGEST_SIZE = 4;
  private static final int MOST_OF_A_TYPE = 160;
  private static final int MOST_EVALUATIONS = 40_000;
  private static final int LARGEST_VALUE = 400;

  private record Behaviour(Expr term, List<Value> values, int size) {}

  private final Subgoal goal;
  private final Expr side;
  private final Examples examples;
  private final List<Integer> rows = new ArrayList<>();
  private final List<Value> target = new ArrayList<>();
  private final Map<Type, List<Behaviour>> kept = new HashMap<>();
  private final Map<Type, Set<List<Value>>> seen = new HashMap<>();
  private final List<Expr> equal = new ArrayList<>();
  private int evaluations;

  Enumeration(Subgoal goal, Expr side, Examples examples) {
    this.goal = goal;
    this.side = side;
    this.examples = examples;
    Examples.Formulation own = examples.compile(side, List.of());
    Map<Integer, Value> values = new LinkedHashMap<>();
    for (int i = 0; i < examples.size(); i++) {
      Value value = own.in(i, List.of());
      if (value != null && value.parts() < LARGEST_VALUE) {
        values.put(i, value);
      }
    }
    // Rare values first: they refute the most, and most terms are tried on the first example alone.
    Map<Value, Integer> counts = new TreeMap<>(ValueOrder::compare);
    Map<Integer, Integer> turn = new HashMap<>();
    values.forEach((row, value) -> turn.put(row, counts.merge(value, 1, Integer::sum)));
    values.keySet().stream()
        .sorted(
            Comparator.<Integer, Integer>comparing(turn::get)
                .thenComparing(row -> counts.get(values.get(row))))
        .limit(EXAMPLES)
        .forEach(
            row -> {
              rows.add(row);
              target.add(requireNonNull(values.get(row)));
            });
  }

  /**
   * What may be true of the side: equations with the smallest terms first, then bounds or
   * implications.
   */
  List<Expr> claims(List<Expr> atoms, List<Operations.Operation> operations, Deadline deadline) {
    // What never varies may only be rare, as a property that few inputs have.
    if (rows.size() < EXAMPLES / 2
        || (target.stream().allMatch(each -> ValueOrder.equal(each, target.get(0)))
            && !target.get(0).equals(BoolValue.TRUE))) {
      return List.of();
    }
    for (Expr atom : atoms) {
      Examples.Formulation code = examples.compile(atom, List.of());
      consider(atom.type(), () -> atom, row -> code.in(rows.get(row), List.of()), 0);
    }
    for (int size = 1; size <= LARGEST_SIZE && (equal.isEmpty() || size <= KEPT_SIZE); size++) {
      for (Operations.Operation operation : operations) {
        if (!deadline.isPast()
            && (size <= KEPT_SIZE || goal.words.areComparable(operation.term(), side))) {
          apply(
              operation,
              examples.compile(operation.term(), operation.holes()),
              new ArrayList<>(),
              size - 1,
              size);
        }
      }
    }
    // Two that are made of the same calls say the same.
    Set<Set<Integer>> calls = new HashSet<>();
    List<Expr> found =
        new ArrayList<>(
            equal.stream()
                .filter(
                    each ->
                        calls.add(
                            goal.words.table.subterms(each).stream()
                                .filter(Expr.Call.class::isInstance)
                                .map(goal.words.table::number)
                                .collect(Collectors.toSet())))
                .limit(2)
                .map(each -> Formula.equal(side, each))
                .toList());
    found.addAll(found.isEmpty() || goal.words.terms.isInteger(side) ? bounds() : List.of());
    return found;
  }

  private void apply(
      Operations.Operation operation,
      Examples.Formulation code,
      List<Behaviour> chosen,
      int left,
      int size) {
    if (chosen.size() == operation.holes().size()) {
      List<Behaviour> arguments = List.copyOf(chosen);
      boolean repeatsAField =
          operation.term() instanceof Expr.Construct
              && arguments.stream()
                  .filter(each -> !goal.words.table.free(each.term).isEmpty())
                  .collect(
                      Collectors.groupingBy(
                          each -> goal.words.table.number(each.term), Collectors.counting()))
                  .values()
                  .stream()
                  .anyMatch(count -> count > 1);
      if (!repeatsAField
          && arguments.stream().anyMatch(each -> !goal.words.table.free(each.term).isEmpty())) {
        consider(
            operation.term().type(),
            () -> operation.of(arguments.stream().map(Behaviour::term).toList()),
            row ->
                code.in(
                    rows.get(row), arguments.stream().map(each -> each.values.get(row)).toList()),
            size);
      }
      return;
    }
    boolean isLast = chosen.size() == operation.holes().size() - 1;
    List<Behaviour> options =
        kept.getOrDefault(operation.holes().get(chosen.size()).type(), List.of());
    for (int i = 0;
        i < options.size() && options.get(i).size <= left && evaluations < MOST_EVALUATIONS;
        i++) {
      if (!isLast || options.get(i).size == left) {
        chosen.add(options.get(i));
        apply(operation, code, chosen, left - options.get(i).size, size);
        chosen.remove(chosen.size() - 1);
      }
    }
  }

  private void consider(
      Type type, Supplier<Expr> term, IntFunction<@Nullable Value> code, int size) {
    Type form = goal.words.form(type);
    List<Behaviour> known = kept.computeIfAbsent(form, unused -> new ArrayList<>());
    boolean keeps = size <= KEPT_SIZE && known.size() < MOST_OF_A_TYPE;
    boolean agrees = form.equals(goal.words.form(side.type()));
    List<Value> values = new ArrayList<>();
    for (int row = 0; row < rows.size() && (keeps || agrees); row++) {
      evaluations++;
      Value value = code.apply(row);
      if (value == null || value.parts() > LARGEST_VALUE) {
        return;
      }
      values.add(value);
      agrees = agrees && ValueOrder.equal(value, target.get(row));
    }
    if (agrees && !goal.words.table.contains(term.get(), side) && !isRearranged(term.get())) {
      equal.add(term.get());
    }
    if (keeps
        && (!agrees || size == 0)
        && (form instanceof Type.Arrow
            || seen.computeIfAbsent(form, unused -> new TreeSet<>(Enumeration::compare))
                .add(values))) {
      known.add(new Behaviour(term.get(), values, size));
    }
  }

  private static int compare(List<Value> one, List<Value> other) {
    return IntStream.range(0, one.size())
        .map(i -> ValueOrder.compare(one.get(i), other.get(i)))
        .filter(order -> order != 0)
        .findFirst()
        .orElse(0);
  }

  /**
   * On each side, the terms that it reaches most often and never passes. For truth values, false is
   * the lower.
   */
  private List<Expr> bounds() {
    boolean isTruth = goal.words.terms.isTruth(side);
    List<Expr> found = new ArrayList<>();
    for (int sign :
        isTruth || goal.words.terms.isInteger(side) ? List.of(1, -1) : List.<Integer>of()) {
      ToLongFunction<Behaviour> touches =
          each ->
              IntStream.range(0, rows.size())
                  .filter(i -> ValueOrder.equal(each.values.get(i), target.get(i)))
                  .count();
      kept.getOrDefault(goal.words.form(side.type()), List.of()).stream()
          .filter(
              each ->
                  IntStream.range(0, rows.size())
                      .allMatch(
                          i -> sign * ValueOrder.compare(target.get(i), each.values.get(i)) >= 0))
          .filter(
              each -> touches.applyAsLong(each) > 0 && (isTruth ? each.size > 0 : each.size < 2))
          .sorted(
              Comparator.<Behaviour>comparingInt(each -> isTruth ? 0 : each.size)
                  .thenComparing(Comparator.comparingLong(touches).reversed()))
          .limit(2)
          .forEach(
              each ->
                  found.add(
                      !isTruth
                          ? Formula.relation(side, sign > 0 ? BinaryOp.GE : BinaryOp.LE, each.term)
                          : sign > 0
                              ? Formula.implies(each.term, side)
                              : Formula.implies(side, each.term)));
    }
    return found;
  }

  /**
   * Whether it is the side with its variables in another order, which is true at times and seldom
   * helps.
   */
  private boolean isRearranged(Expr term) {
    Function<Expr, List<Object>> outline =
        whole ->
            TermParts.all(whole).stream()
                .filter(each -> !(each instanceof Expr.Var))
                .map(goal.words.table::head)
                .toList();
    return goal.words.table.size(side) > 3
        && outline.apply(term).equals(outline.apply(side))
        && goal.words.table.parts(side).stream().anyMatch(Expr.Binary.class::isInstance);
  }
}
