package dtac.mapping.evidence;

import static java.util.Objects.requireNonNull;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dtac.front.lower.prelude.HeapTheory;
import dtac.ivl.Axiom;
import dtac.ivl.Function;
import dtac.ivl.Primitive;
import dtac.ivl.Sort;
import dtac.ivl.Subterms;
import dtac.ivl.Term;
import dtac.ivl.Unit;
import dtac.ivl.print.BoogiePrinter;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.stream.LongStream;

/** Evaluates the axioms of one unit on random values. */
final class Evaluator {
  private static final int TRIALS = 200;
  private static final int DEPTH = 2;
  private static final List<Long> CODE_BORDERS =
      List.of(-1L, 0L, 0xD7FFL, 0xD800L, 0xDFFFL, 0xE000L, 0x10FFFFL, 0x110000L);
  private final Universe universe;
  private final Random random = new Random(1);

  Evaluator(Unit unit) {
    this.universe = new Universe(unit);
  }

  /** Fails on a counterexample, and if no instance satisfies the axiom's premise. */
  void check(Axiom axiom) {
    List<Term.Variable> variables = List.of();
    Term body = axiom.formula();
    if (body instanceof Term.Quantifier all && all.universal()) {
      variables = all.variables();
      body = all.body();
    }
    List<Term> implication = Subterms.argumentsOf(Primitive.IMPLIES, body);
    boolean applied = implication.isEmpty();
    for (int trial = 0; trial < (applied ? TRIALS : 20 * TRIALS); trial++) {
      Map<Term, Object> values = new LinkedHashMap<>();
      Map<Sort, Object> latest = new HashMap<>();
      for (Term.Variable variable : variables) {
        Sort sort = variable.sort();
        // Equal values are rare by chance.
        if (!latest.containsKey(sort) || random.nextInt(4) > 0) {
          latest.put(
              sort,
              axiom.name().startsWith("char.") && sort == Sort.Basic.INT
                  ? Universe.pick(CODE_BORDERS, random)
                  : universe.draw(sort, random, DEPTH));
        }
        values.put(variable, latest.get(sort));
      }
      if (!holds(body, values)) {
        throw new AssertionError(
            axiom.name() + " is false at " + values + ": " + BoogiePrinter.print(body));
      }
      applied = applied || holds(implication.get(0), values);
    }
    assertTrue(applied, () -> "the premise never held: " + BoogiePrinter.print(axiom.formula()));
  }

  private boolean holds(Term term, Map<Term, Object> values) {
    return (Boolean) value(term, values);
  }

  private Object value(Term term, Map<Term, Object> values) {
    if (term instanceof Term.Bool bool) {
      return bool.value();
    }
    if (term instanceof Term.Whole whole) {
      return whole.value().longValueExact();
    }
    if (term instanceof Term.Quantifier quantifier) {
      return quantify(quantifier, 0, new HashMap<>(values));
    }
    if (!(term instanceof Term.Apply apply)) {
      return requireNonNull(values.get(term), term::toString);
    }
    // Nothing is skipped, so that every function needs a meaning.
    List<Object> arguments = new ArrayList<>();
    apply.arguments().forEach(argument -> arguments.add(value(argument, values)));
    return apply.operator() instanceof Function function
        ? Meanings.of(new Call(universe, function, arguments))
        : builtin((Primitive) apply.operator(), arguments);
  }

  private static Object builtin(Primitive operator, List<Object> all) {
    Object a = all.get(0);
    Object b = all.get(all.size() - 1);
    return switch (operator) {
      case NOT -> !(Boolean) a;
      case AND -> !all.contains(false);
      case OR -> all.contains(true);
      case IMPLIES -> !(Boolean) a || (Boolean) b;
      case EQ -> a.equals(b);
      case ITE -> (Boolean) a ? all.get(1) : b;
      case LT -> (Long) a < (Long) b;
      case LE -> (Long) a <= (Long) b;
      case ADD -> (Long) a + (Long) b;
      case SUB -> (Long) a - (Long) b;
      case MUL -> (Long) a * (Long) b;
      case DIV -> Meanings.quotient((Long) a, (Long) b);
      case MOD -> Meanings.remainder((Long) a, (Long) b);
      case BITS_TO_INT -> a;
      default -> throw new AssertionError("no meaning for " + operator);
    };
  }

  private boolean quantify(Term.Quantifier quantifier, int bound, Map<Term, Object> values) {
    if (bound == quantifier.variables().size()) {
      return holds(quantifier.body(), values);
    }
    Term.Variable variable = quantifier.variables().get(bound);
    for (Object candidate : candidates(quantifier, variable, values)) {
      values.put(variable, candidate);
      if (quantify(quantifier, bound + 1, values) != quantifier.universal()) {
        return !quantifier.universal();
      }
    }
    return quantifier.universal();
  }

  /**
   * An inner quantifier ranges over all small integers, or over the members of the collections in
   * its triggers and a few others.
   */
  private Set<Object> candidates(
      Term.Quantifier quantifier, Term.Variable variable, Map<Term, Object> values) {
    if (variable.sort() == Sort.Basic.INT) {
      return new LinkedHashSet<>(LongStream.range(-2, 7).boxed().toList());
    }
    Set<Object> candidates =
        new LinkedHashSet<>(List.of(universe.draw(variable.sort(), random, 1)));
    if (variable.sort().equals(HeapTheory.HEAP)) {
      candidates.add(value(HeapTheory.ANY, values));
    }
    for (List<Term> trigger : quantifier.triggers()) {
      if (trigger.get(0) instanceof Term.Apply probe
          && probe.arguments().size() == 2
          && probe.arguments().get(1).equals(variable)
          && value(probe.arguments().get(0), values) instanceof Map<?, ?> collection) {
        candidates.addAll(collection.keySet());
      }
    }
    return candidates;
  }
}
