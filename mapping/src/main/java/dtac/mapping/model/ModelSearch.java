package dtac.mapping.model;

import dtac.front.lower.OpenProcedure;
import dtac.ivl.Applicable;
import dtac.ivl.Axiom;
import dtac.ivl.Term;
import dtac.ivl.TermFactory;
import dtac.ivl.TermScanner;
import dtac.mapping.prove.Theories;
import dtac.mapping.runtime.ProofRuntime;
import dtac.smt.Answer;
import dtac.smt.Solver;
import dtac.smt.SolverSettings;
import dtac.vcgen.AxiomPruner;
import dtac.vcgen.VerificationCondition;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * Refutes a condition again and again, until reading the inputs from the model asks nothing new. A
 * model says nothing of the terms that no formula has, so each reading adds those that it met.
 */
final class ModelSearch {
  private static final long RESOURCES = 150_000;

  /** Z3 hardly counts its work on nonlinear terms. */
  private static final long NONLINEAR_RESOURCES = 60_000;

  private static final int MOST_CHECKS = 24;
  private static final long BACKSTOP_MILLIS = 1000;

  private final OpenProcedure open;
  private final Unfolding unfolding;
  private final ProofRuntime runtime;
  private final Solver solver;
  private final Probes probes = new Probes();
  private final List<Term> formulas = new ArrayList<>();
  private final Set<Term> axioms = new HashSet<>();
  private final Set<Applicable> operators = new HashSet<>();

  private ModelSearch(
      OpenProcedure open, Unfolding unfolding, ProofRuntime runtime, Solver solver) {
    this.unfolding = unfolding;
    this.open = open;
    this.runtime = runtime;
    this.solver = solver;
  }

  /** The inputs in the last model that was found; empty if none was. */
  static Map<String, String> run(
      OpenProcedure open,
      Unfolding unfolding,
      VerificationCondition condition,
      ProofRuntime runtime) {
    Theories theories = new Theories(condition);
    // Case splits in program order seldom find a counterexample among bit-vectors.
    SolverSettings settings =
        theories.hasBitVectors()
            ? SolverSettings.STANDARD.with("case_split", "1")
            : SolverSettings.STANDARD;
    try (Solver solver = runtime.solvers().open(settings)) {
      return new ModelSearch(open, unfolding, runtime, solver)
          .refute(condition.claim(), theories.isNonlinear() ? NONLINEAR_RESOURCES : RESOURCES);
    }
  }

  private Map<String, String> refute(Term claim, long resources) {
    // Without a model, a reading meets the terms that every reading will.
    ModelReading.read(open, probes);
    List<Term> first = new ArrayList<>(List.of(TermFactory.not(claim)));
    first.addAll(probes.takeFacts());
    add(first);
    Map<String, String> inputs = Map.of();
    for (int i = 0; i < MOST_CHECKS && solver.resourcesUsed() < resources; i++) {
      long start = System.nanoTime();
      Answer answer =
          solver.check(probes.wishes(), resources - solver.resourcesUsed(), BACKSTOP_MILLIS);
      runtime.countSolverCall(start);
      if (answer == Answer.EXHAUSTED || (answer == Answer.UNSAT && !probes.relax(solver.core()))) {
        break;
      }
      if (answer == Answer.CANDIDATE) {
        probes.lookAt(solver);
        inputs = ModelReading.read(open, probes);
        List<Term> facts = probes.takeFacts();
        if (facts.isEmpty()) {
          break;
        }
        add(facts);
      }
    }
    return inputs;
  }

  private void add(List<Term> facts) {
    formulas.addAll(facts);
    int known = operators.size();
    new TermScanner(
            term -> {
              if (term instanceof Term.Apply apply) {
                operators.add(apply.operator());
              }
            })
        .scanAll(facts);
    if (operators.size() > known) {
      for (Axiom axiom : AxiomPruner.neededBy(formulas, open.axioms())) {
        if (axioms.add(axiom.formula())) {
          solver.add(unfolding.stated(axiom));
        }
      }
    }
    facts.forEach(solver::add);
  }
}
