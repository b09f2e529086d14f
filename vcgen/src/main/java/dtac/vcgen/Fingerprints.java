package dtac.vcgen;

import dtac.ivl.Function;
import dtac.ivl.Term;
import dtac.vcgen.Passive.Kind;
import dtac.vcgen.Passive.Step;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;
import org.jspecify.annotations.Nullable;

/**
 * Hashes each check with the paths that lead to it and the axioms that those reach, in one forward
 * pass. A variable is known by where a path first mentions it, not by its name.
 */
final class Fingerprints {
  private final AxiomPruner pruner;
  private final Map<Function, Hash> heads = new HashMap<>();
  private final Map<Integer, Hash> axiomHashes = new HashMap<>();
  private final Map<BitSet, Hash> theoryHashes = new HashMap<>();

  Fingerprints(AxiomPruner pruner) {
    this.pruner = pruner;
  }

  List<String> of(Passive passive) {
    String[] results = new String[passive.checks().size()];
    Arrays.fill(results, Hash.EMPTY.hex());
    compute(passive, (check, hash) -> results[check] = hash);
    return List.of(results);
  }

  /** The fingerprint of the one check that the steps make. */
  String ofOnly(Passive passive) {
    StringBuilder result = new StringBuilder();
    compute(passive, (check, hash) -> result.append(hash));
    return result.toString();
  }

  /**
   * One hash of all steps and of the axioms that they reach, at a part of the cost of one for each
   * check.
   */
  String ofWhole(Passive passive) {
    History all = new History();
    for (Step step : passive.steps()) {
      all.hash = all.hash.then(step.kind().name()).then(step.check());
      for (int predecessor : step.predecessors()) {
        all.hash = all.hash.then(predecessor);
      }
      all.hash = all.hash.then(-1);
      all.append(step.condition());
    }
    return all.hash.then(passive.checks().size()).then(theory(all.functions)).hex();
  }

  private void compute(Passive passive, BiConsumer<Integer, String> results) {
    List<Step> steps = passive.steps();
    int[] successorsLeft = new int[steps.size()];
    for (Step step : steps) {
      for (int predecessor : step.predecessors()) {
        successorsLeft[predecessor]++;
      }
    }
    History[] histories = new History[steps.size()];
    histories[0] = new History();
    for (int i = 1; i < steps.size(); i++) {
      Step step = steps.get(i);
      List<History> incoming = new ArrayList<>();
      for (int predecessor : step.predecessors()) {
        History history = histories[predecessor];
        incoming.add(--successorsLeft[predecessor] == 0 ? history : history.copy());
      }
      History history = incoming.size() == 1 ? incoming.get(0) : join(incoming);
      if (step.kind() == Kind.CHECK && step.check() == Passive.NO_CHECK) {
        histories[i] = history;
        continue;
      }
      // What follows a check that is not assumed does not depend on it.
      histories[i] = step.kind() == Kind.CHECK ? history.copy() : history;
      history.append(step.condition());
      if (step.check() != Passive.NO_CHECK) {
        results.accept(step.check(), history.hash.then(theory(history.functions)).hex());
      }
    }
  }

  /** The paths up to a step. */
  private final class History {
    private final Map<Term.Variable, Hash> identities = new HashMap<>();
    private final BitSet functions = new BitSet();
    private Hash hash = Hash.EMPTY;

    History copy() {
      History copy = new History();
      copy.identities.putAll(identities);
      copy.functions.or(functions);
      copy.hash = hash;
      return copy;
    }

    void append(Term condition) {
      TermHasher hasher =
          new TermHasher(heads) {
            @Override
            protected Hash free(Term.Variable variable) {
              Hash identity = identities.get(variable);
              if (identity == null) {
                identity = hash.then("variable").then(identities.size());
                identities.put(variable, identity);
              }
              return identity;
            }

            @Override
            protected void noteUse(Function function) {
              functions.set(pruner.number(function));
            }
          };
      hash = hash.then(hasher.hash(condition));
    }
  }

  private History join(List<History> incoming) {
    History joined = new History();
    joined.hash = joined.hash.then(incoming.size());
    for (History history : incoming) {
      joined.hash = joined.hash.then(history.hash);
      joined.functions.or(history.functions);
      joined.identities.putAll(history.identities);
    }
    for (Map.Entry<Term.Variable, Hash> entry : joined.identities.entrySet()) {
      Hash combined = differingIdentity(entry.getKey(), entry.getValue(), incoming);
      if (combined != null) {
        entry.setValue(joined.hash.then(combined));
      }
    }
    return joined;
  }

  /** What the branches call a variable, unless they all call it the same. */
  private static @Nullable Hash differingIdentity(
      Term.Variable variable, Hash one, List<History> incoming) {
    Hash combined = Hash.EMPTY;
    boolean agree = true;
    for (History history : incoming) {
      Hash identity = history.identities.getOrDefault(variable, Hash.EMPTY);
      agree &= identity.is(one);
      combined = combined.then(identity);
    }
    return agree ? null : combined;
  }

  private Hash theory(BitSet functions) {
    Hash result = theoryHashes.get(functions);
    if (result == null) {
      result = Hash.EMPTY;
      BitSet axioms = pruner.reachedFrom(functions);
      for (int i = axioms.nextSetBit(0); i >= 0; i = axioms.nextSetBit(i + 1)) {
        result = result.plus(axiomHashes.computeIfAbsent(i, this::hashAxiom));
      }
      theoryHashes.put((BitSet) functions.clone(), result);
    }
    return result;
  }

  private Hash hashAxiom(int index) {
    History alone = new History();
    alone.append(pruner.axiom(index).formula());
    return alone.hash;
  }
}
