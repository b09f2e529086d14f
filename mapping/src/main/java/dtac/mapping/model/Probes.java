package dtac.mapping.model;

import dtac.front.lower.theory.Theory;
import dtac.front.lower.theory.Types;
import dtac.ivl.Sort;
import dtac.ivl.Term;
import dtac.ivl.TermFactory;
import dtac.smt.Solver;
import java.math.BigInteger;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The terms whose values have been asked for, and what is wished of them. It gathers the facts that
 * tell the solver of both.
 */
final class Probes {
  /** After so many, no range is wished any more: each number might need a search of its own. */
  private static final int MOST_RANGE_CONFLICTS = 8;

  private final Set<Term> met = new HashSet<>();
  private final List<Term> facts = new ArrayList<>();

  /** For each wish, the variables that ask for its forms that are left, strictest first. */
  private final List<Deque<Term.Variable>> shapes = new ArrayList<>();

  private final List<Deque<Term.Variable>> ranges = new ArrayList<>();
  private int wishCount;
  private int rangeConflicts;

  private @Nullable Solver model;

  /** From now on, values are those of this solver's candidate. Until then there are none. */
  void lookAt(Solver solver) {
    model = solver;
  }

  @Nullable Term value(Term term) {
    return model == null ? null : model.evaluate(term);
  }

  boolean holds(Term formula) {
    return TermFactory.TRUE.equals(value(formula));
  }

  /** The value of an integer if it is from 0 to the limit, and otherwise -1. */
  int count(Term term, int limit) {
    return value(term) instanceof Term.Whole whole
            && whole.value().signum() >= 0
            && whole.value().compareTo(BigInteger.valueOf(limit)) <= 0
        ? whole.value().intValue()
        : -1;
  }

  /** Puts a term before the solver, so that it triggers quantifiers. False if it is there. */
  boolean meet(Term term) {
    boolean isNew = met.add(term);
    if (isNew) {
      state(
          Theory.function("Met#" + Types.key(term.sort()), Sort.Basic.BOOL, term.sort()).of(term));
    }
    return isNew;
  }

  void state(Term fact) {
    facts.add(fact);
  }

  /** Asks for the first of some ever weaker conditions on a value's shape that can be had. */
  void wishShape(List<Term> conditions) {
    shapes.add(forms(conditions));
  }

  /** The same for the range of a number, which gives way to any shape. */
  void wishRange(List<Term> conditions) {
    if (rangeConflicts < MOST_RANGE_CONFLICTS) {
      ranges.add(forms(conditions));
    }
  }

  private Deque<Term.Variable> forms(List<Term> conditions) {
    Deque<Term.Variable> forms = new ArrayDeque<>();
    for (Term condition : conditions) {
      forms.add(new Term.Variable("$wish#" + wishCount++, Sort.Basic.BOOL));
      state(TermFactory.implies(forms.getLast(), condition));
    }
    return forms;
  }

  /** The variables to assume. */
  List<Term.Variable> wishes() {
    return Stream.concat(shapes.stream(), ranges.stream())
        .filter(forms -> !forms.isEmpty())
        .map(Deque::getFirst)
        .toList();
  }

  /** Weakens some of the wishes that cannot all be had. False if no wish is to blame. */
  boolean relax(Set<Term.Variable> conflict) {
    if (!weaken(ranges, conflict)) {
      return weaken(shapes, conflict);
    }
    if (++rangeConflicts == MOST_RANGE_CONFLICTS) {
      ranges.clear();
    }
    return true;
  }

  private static boolean weaken(List<Deque<Term.Variable>> wishes, Set<Term.Variable> conflict) {
    boolean any = false;
    for (Deque<Term.Variable> forms : wishes) {
      any |= forms.removeIf(conflict::contains);
    }
    return any;
  }

  /** The facts since the last call. */
  List<Term> takeFacts() {
    List<Term> taken = List.copyOf(facts);
    facts.clear();
    return taken;
  }
}
