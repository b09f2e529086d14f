package dtac.vcgen;

import dtac.ivl.Axiom;
import dtac.ivl.Function;
import dtac.ivl.Term;
import dtac.ivl.TermScanner;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiPredicate;
import org.jspecify.annotations.Nullable;

/** Finds the axioms that a set of functions can bring into play. Functions go by number. */
public final class AxiomPruner {
  /** The axiom matters once all the functions are reached. */
  private record Rule(int axiom, BitSet functions) {}

  private static final int MANY_CASES = 32;

  private final List<Axiom> axioms;
  private final Map<Function, Integer> numbers = new HashMap<>();
  private final List<Rule> rules = new ArrayList<>();
  private final @Nullable BitSet[] mentioned;

  AxiomPruner(List<Axiom> axioms) {
    this.axioms = axioms;
    this.mentioned = new BitSet[axioms.size()];
    for (int i = 0; i < axioms.size(); i++) {
      Axiom axiom = axioms.get(i);
      if (axiom.needs().isEmpty()
          && axiom.formula() instanceof Term.Quantifier quantifier
          && !quantifier.triggers().isEmpty()) {
        for (List<Term> trigger : quantifier.triggers()) {
          rules.add(new Rule(i, functionsOf(trigger)));
        }
      } else {
        BitSet needs = new BitSet();
        for (Function function : axiom.needs()) {
          needs.set(number(function));
        }
        rules.add(new Rule(i, needs));
      }
    }
  }

  /** The axioms that matter to some formulas, in their order. */
  public static List<Axiom> neededBy(List<Term> formulas, List<Axiom> axioms) {
    AxiomPruner pruner = new AxiomPruner(axioms);
    return pruner.reachedFrom(pruner.functionsOf(formulas)).stream().mapToObj(axioms::get).toList();
  }

  int number(Function function) {
    Integer number = numbers.putIfAbsent(function, numbers.size());
    return number == null ? numbers.size() - 1 : number;
  }

  Axiom axiom(int index) {
    return axioms.get(index);
  }

  private BitSet functionsOf(List<Term> terms) {
    BitSet functions = new BitSet();
    new TermScanner(
            term -> {
              if (term instanceof Term.Apply apply && apply.operator() instanceof Function f) {
                functions.set(number(f));
              }
            })
        .scanAll(terms);
    return functions;
  }

  /** The indices of the axioms that these functions reach, directly or through other axioms. */
  BitSet reachedFrom(BitSet functions) {
    return reachedFrom(functions, (axiom, reached) -> true);
  }

  /**
   * The same without those that are only about other cases than these functions name, or about very
   * many. The cases are the functions of an axiom that has a trigger for each of many, such as the
   * tests for a datatype's constructors.
   */
  BitSet reachedWithinCases(BitSet functions) {
    BitSet cases = new BitSet();
    for (Rule rule : rules) {
      if (hasManyTriggers(rule.axiom())) {
        cases.or(rule.functions());
      }
    }

    return reachedFrom(
        functions,
        (axiom, reached) -> {
          BitSet named = (BitSet) mentionedBy(axiom).clone();
          named.and(cases);
          return !hasManyTriggers(axiom) && (named.isEmpty() || named.intersects(reached));
        });
  }

  private boolean hasManyTriggers(int axiom) {
    return axioms.get(axiom).formula() instanceof Term.Quantifier quantifier
        && quantifier.triggers().size() > MANY_CASES;
  }

  private BitSet reachedFrom(BitSet functions, BiPredicate<Integer, BitSet> allowed) {
    BitSet reached = (BitSet) functions.clone();
    BitSet included = new BitSet();
    for (boolean grew = true; grew; ) {
      grew = false;
      for (Rule rule : rules) {
        if (!included.get(rule.axiom())
            && applies(rule, reached)
            && allowed.test(rule.axiom(), reached)) {
          included.set(rule.axiom());
          reached.or(mentionedBy(rule.axiom()));
          grew = true;
        }
      }
    }
    return included;
  }

  private static boolean applies(Rule rule, BitSet reached) {
    BitSet needed = rule.functions();
    for (int function = needed.nextSetBit(0);
        function >= 0;
        function = needed.nextSetBit(function + 1)) {
      if (!reached.get(function)) {
        return false;
      }
    }
    return true;
  }

  private BitSet mentionedBy(int axiom) {
    BitSet functions = mentioned[axiom];
    if (functions == null) {
      functions = functionsOf(List.of(axioms.get(axiom).formula()));
      mentioned[axiom] = functions;
    }
    return functions;
  }
}
