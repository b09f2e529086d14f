package dtac.tactics.infer.invariants;

import static dtac.front.term.Formula.equal;

import dtac.front.analysis.Walker;
import dtac.front.term.Rewriting;
import dtac.front.term.TermBuilder;
import dtac.front.term.TermParts;
import dtac.front.typed.BinaryOp;
import dtac.front.typed.Expr;
import dtac.tactics.infer.Deadline;
import dtac.tactics.infer.view.Bodies;
import dtac.tactics.infer.view.LoopSite;
import dtac.tactics.sample.Column;
import dtac.tactics.sample.Samples;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;

/**
 * Candidate invariants from the contract's formulas and calls, with the loop's variables in place
 * of their operands. There are too many to prove, so the samples choose.
 */
public final class Variants {
  private static final int MOST_TRIED = 300;
  private static final int MOST_COMPARED = 30;
  private static final int MOST_KEPT = 6;
  private static final int MOST_CHANGES = 3;
  private static final int SCREENING_STATES = 30;

  private final LoopSite loop;
  private final TermBuilder terms;
  private final Samples samples;
  private final Samples few;
  private final Deadline deadline;
  private final Map<Expr, Column> variables = new LinkedHashMap<>();
  private final Map<Expr, Column> goals = new LinkedHashMap<>();
  private final Set<Expr> judged = new HashSet<>();
  private final Set<Expr> evaluated = new HashSet<>();
  private final Set<Expr> found = new LinkedHashSet<>();

  private Variants(LoopSite loop, Samples samples, Deadline deadline) {
    this.loop = loop;
    this.terms = loop.member.terms;
    this.samples = samples;
    this.few = samples.first(SCREENING_STATES);
    this.deadline = deadline;
  }

  /** Those that hold always, and then those that hold under a flag. */
  public static List<Expr> of(LoopSite loop, Samples samples, Deadline deadline) {
    return Observations.underFlags(
        loop, samples, some -> new Variants(loop, some, deadline).find());
  }

  private List<Expr> find() {
    List<Expr> promises = Promises.of(loop);
    List<Expr> formulas = Stream.concat(promises.stream(), Promises.givens(loop).stream()).toList();
    List<Expr> calls =
        Bodies.parts(formulas, Expr.class).stream().filter(Promises::isCall).toList();
    loop.changed.forEach(name -> measure(name, variables));
    loop.writtenArrays()
        .forEach(array -> loop.counters().forEach(i -> measure(terms.prefix(array, i), variables)));
    calls.stream().filter(loop::isSteady).forEach(call -> measure(call, goals));
    calls.forEach(this::relate);
    formulas.forEach(this::vary);
    if (loop.changed.stream().anyMatch(terms::isTruth)) {
      // A flag may stand for the final answer already.
      promises.stream()
          .filter(
              promise -> loop.isSteady(promise) && samples.judge(promise) == Samples.Verdict.HOLDS)
          .forEach(found::add);
    }
    return List.copyOf(found);
  }

  private void measure(Expr term, Map<Expr, Column> columns) {
    Column column = few.column(term);
    if (column != null) {
      columns.put(term, column);
    }
  }

  /** Keeps the variants that no other seems to imply. */
  private void vary(Expr formula) {
    if (!Promises.isSubstantial(formula)
        && TermParts.all(formula).stream()
            .noneMatch(
                part ->
                    part instanceof Expr.Index
                        || (part instanceof Expr.Binary product && product.op() == BinaryOp.MUL))) {
      return;
    }
    Map<Expr, BitSet> strongest = new LinkedHashMap<>();
    for (Expr variant :
        variants(formula, operands(formula)).stream()
            .filter(this::holds)
            .limit(MOST_COMPARED)
            .toList()) {
      BitSet failures = samples.sensitivity(variant, loop.counters());
      if (!failures.isEmpty()
          && strongest.values().stream().noneMatch(other -> isWithin(failures, other))) {
        strongest.values().removeIf(other -> isWithin(other, failures));
        strongest.put(variant, failures);
      }
    }
    strongest.keySet().stream().limit(MOST_KEPT).forEach(found::add);
  }

  private static boolean isWithin(BitSet inner, BitSet outer) {
    return inner.stream().allMatch(outer::get);
  }

  /** The occurrences of each part that may be replaced. */
  private List<List<Expr>> operands(Expr formula) {
    Set<Expr> zeros = Promises.lowerEnds(formula);
    Set<Expr> ends = loop.ends();
    Map<Expr, List<Expr>> operands = new LinkedHashMap<>();
    Rewriting.rewrite(
        formula,
        (part, parent) -> {
          boolean isOperand =
              Bodies.isName(part)
                  ? !(parent instanceof Expr.Index element && element.collection().equals(part))
                      && loop.visible.contains(part)
                      && !terms.isArray(part)
                  : zeros.contains(part)
                      || ends.contains(part)
                      || (part instanceof Expr.Slice
                          && loop.visible.containsAll(Bodies.names(part)));
          if (isOperand) {
            operands.computeIfAbsent(part, unused -> new ArrayList<>()).add(part);
          }
          return isOperand ? part : null;
        });
    return List.copyOf(operands.values());
  }

  /** A call on other arguments may equal a variable, or make up the goal together with one. */
  private void relate(Expr call) {
    int before = found.size();
    List<Expr> arguments =
        call instanceof Expr.Call named
            ? named.arguments()
            : call instanceof Expr.Apply applied ? applied.arguments() : Walker.children(call);
    for (Expr term : variants(call, arguments.stream().map(List::of).toList())) {
      Column value =
          found.size() < before + MOST_KEPT && !deadline.isPast() && evaluated.add(term)
              ? few.column(term)
              : null;
      if (value == null || !value.varies()) {
        continue;
      }
      variables.forEach(
          (x, column) -> {
            if (column.agrees(value)) {
              keep(equal(x, term));
            } else if (value.isSeq() && column.isInteger()) {
              keep(equal(x, terms.size(term)));
            }
          });
      if (!value.isTruth()) {
        goals.forEach((goal, whole) -> complete(term, value, goal, whole));
      }
    }
  }

  private void complete(Expr term, Column value, Expr goal, Column whole) {
    if (value.agrees(whole)) {
      keep(equal(term, goal));
      return;
    }
    variables.forEach(
        (x, column) -> {
          if (column.apply(BinaryOp.ADD, value).agrees(whole)) {
            keep(equal(terms.plus(x, term), goal));
          } else if (value.isSeq() && value.apply(BinaryOp.ADD, column).agrees(whole)) {
            keep(equal(terms.plus(term, x), goal));
          }
          Column product = column.apply(BinaryOp.MUL, value);
          if (value.isInteger() && product.agrees(whole)) {
            keep(equal(terms.times(x, term), goal));
          }
          variables.forEach(
              (y, offset) -> {
                if (value.isInteger() && offset.apply(BinaryOp.ADD, product).agrees(whole)) {
                  keep(equal(terms.plus(y, terms.times(x, term)), goal));
                }
              });
        });
  }

  /** The term with some groups of parts replaced, those with the fewest changes first. */
  private List<Expr> variants(Expr e, List<List<Expr>> operands) {
    List<List<Expr>> choices = operands.stream().map(group -> replacements(group.get(0))).toList();
    List<Expr> variants = new ArrayList<>();
    for (int changes = 0; changes <= MOST_CHANGES; changes++) {
      choose(e, operands, choices, new IdentityHashMap<>(), changes, variants);
    }
    return variants;
  }

  private void choose(
      Expr e,
      List<List<Expr>> operands,
      List<List<Expr>> choices,
      IdentityHashMap<Expr, Expr> chosen,
      int changes,
      List<Expr> variants) {
    if (changes == 0) {
      variants.add(Rewriting.rewrite(e, (part, parent) -> chosen.get(part)));
      return;
    }
    for (int i = 0; i < operands.size(); i++) {
      for (Expr choice : variants.size() < MOST_TRIED ? choices.get(i) : List.<Expr>of()) {
        IdentityHashMap<Expr, Expr> more = new IdentityHashMap<>(chosen);
        operands.get(i).forEach(part -> more.put(part, choice));
        choose(
            e,
            operands.subList(i + 1, operands.size()),
            choices.subList(i + 1, choices.size()),
            more,
            changes - 1,
            variants);
      }
    }
  }

  private List<Expr> replacements(Expr operand) {
    Column value = few.column(operand);
    Set<Expr> all = new LinkedHashSet<>();
    for (Expr variable : loop.changed) {
      Column column = variables.get(variable);
      if (column != null && (value == null || value.isLike(column))) {
        all.add(variable);
      }
    }
    Expr row = operand instanceof Expr.Slice slice ? slice.collection() : operand;
    for (Expr i : loop.counters()) {
      Expr next = terms.plus(i, 1);
      if (terms.isSeq(operand)) {
        all.addAll(
            List.of(
                terms.prefix(row, i),
                terms.suffix(row, i),
                terms.prefix(row, next),
                terms.suffix(row, next)));
      } else if (value == null ? terms.isInteger(operand) : value.isInteger()) {
        all.addAll(List.of(next, terms.plus(i, -1)));
        if (loop.member.parameters.contains(row)) {
          all.add(terms.minus(row, i));
        }
      }
    }
    all.remove(operand);
    return List.copyOf(all);
  }

  private void keep(Expr formula) {
    if (holds(formula)) {
      found.add(formula);
    }
  }

  private boolean holds(Expr formula) {
    return !deadline.isPast()
        && judged.add(formula)
        && (!loop.isSteady(formula) || !loop.writtenArrays().isEmpty())
        && samples.judge(formula) == Samples.Verdict.HOLDS;
  }
}
