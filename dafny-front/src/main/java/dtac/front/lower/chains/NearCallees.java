package dtac.front.lower.chains;

import dtac.ivl.Axiom;
import dtac.ivl.Term;
import dtac.ivl.TermScanner;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * Leaves out the far end of a long chain of functions, which the solver would unfold to its bound
 * for each proof.
 */
public final class NearCallees {
  private static final int LONG_CHAIN = 20;
  private static final int NEAR = 2;

  private NearCallees() {}

  /**
   * The axioms without those of the functions that are more than a few calls from the claim, if
   * some are very far.
   */
  public static List<Axiom> of(Term claim, List<Axiom> axioms) {
    Map<String, List<Term>> byFunction = new HashMap<>();
    for (Axiom axiom : axioms) {
      if (isCall(subject(axiom))) {
        byFunction
            .computeIfAbsent(subject(axiom), unused -> new ArrayList<>())
            .add(axiom.formula());
      }
    }
    if (byFunction.size() < LONG_CHAIN) {
      return axioms;
    }
    Set<String> near = new HashSet<>();
    List<Term> next = new ArrayList<>(List.of(claim));
    for (int calls = 0; calls < LONG_CHAIN && !next.isEmpty(); calls++) {
      List<Term> formulas = List.copyOf(next);
      boolean isNear = calls < NEAR;
      next.clear();
      new TermScanner(
              term -> {
                List<Term> facts = byFunction.remove(StoreForwarding.nameOf(term));
                if (facts != null) {
                  next.addAll(facts);
                  if (isNear) {
                    near.add(StoreForwarding.nameOf(term));
                  }
                }
              })
          .scanAll(formulas);
    }
    return next.isEmpty()
        ? axioms
        : axioms.stream()
            .filter(axiom -> !isCall(subject(axiom)) || near.contains(subject(axiom)))
            .toList();
  }

  private static boolean isCall(String function) {
    return function.startsWith("Call#");
  }

  private static String subject(Axiom axiom) {
    return axiom.formula() instanceof Term.Quantifier fact && !fact.triggers().isEmpty()
        ? StoreForwarding.nameOf(fact.triggers().get(0).get(0))
        : "";
  }
}
