package dtac.mapping.prove;

import static java.util.Objects.requireNonNull;

import dtac.ivl.Axiom;
import dtac.smt.SolverSettings;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.SplittableRandom;

/**
 * How a search that measures a proof differs from the one that decides it.
 *
 * @param seed picks the solver's random choices and the order of the axioms; 0 for the usual ones
 */
public record Variation(int seed) {
  public static final Variation NONE = new Variation(0);

  public Variation {
    if (seed < 0 || seed > Integer.MAX_VALUE / 2) {
      throw new IllegalArgumentException("seed " + seed + " is out of range");
    }
  }

  /** A schedule uses the solver's seeds 0 and 1, so each variation gets two of its own. */
  SolverSettings of(SolverSettings settings) {
    if (seed == 0) {
      return settings;
    }
    int usual = Integer.parseInt(requireNonNull(settings.options().get("smt.random_seed")));
    return settings.with("smt.random_seed", Integer.toString(2 * seed + usual));
  }

  /** The solver's symbols are numbered in order of use, so this renames them too. */
  List<Axiom> ordered(List<Axiom> axioms) {
    if (seed == 0) {
      return axioms;
    }
    List<Axiom> shuffled = new ArrayList<>(axioms);
    Collections.shuffle(shuffled, new Random(new SplittableRandom(seed).nextLong()));
    return shuffled;
  }
}
