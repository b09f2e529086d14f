package dtac.front.lower.chains;

import dtac.front.lower.check.context.WriteFrame;
import dtac.ivl.Axiom;
import dtac.ivl.Term;
import dtac.ivl.TermRewriter;
import dtac.ivl.TermScanner;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * The facts about writes and updates, made fit for a long chain of them. They only lead from a
 * state back to the one before, where Dafny's also carry each known term forward through all
 * states. So their steps need not count towards the solver's bound on depth.
 */
public final class BackwardAxioms extends TermRewriter {
  /** A chain of no more links is within the solver's bound. */
  public static final int SHORT_CHAIN = 20;

  /** These bring new terms for each state, which would all be followed back. */
  private static final Set<String> COSTLY = Set.of("map.inhabited", "datatype.with.whole");

  /** This one keeps its second, forward form, which the solver follows without a case split. */
  private static final String STAYS_ALLOCATED = "heap.step";

  /** Of several axioms with one of these names and one formula, the first leads backward. */
  private static final Set<String> STEPS =
      Set.of(
          "heap.write",
          "heap.set",
          "heap.write.allocated",
          "heap.allocate",
          "heap.allocate.fields",
          STAYS_ALLOCATED,
          "seq.update.size",
          "seq.update.at",
          "seq.concat.size",
          "seq.concat.at",
          "map.update",
          "map.update.size",
          "set.union",
          "multiset.union");

  /** The most links of one kind in a claim, which no chain in it exceeds. */
  public static int links(Term claim) {
    Map<String, Set<Term>> links = new HashMap<>();
    new TermScanner(
            term -> {
              String name = StoreForwarding.nameOf(term);
              if (isLink(name)) {
                links.computeIfAbsent(name, unused -> new HashSet<>()).add(term);
              }
            })
        .scan(claim);
    return links.values().stream().mapToInt(Set::size).max().orElse(0);
  }

  private static boolean isLink(String name) {
    return name.equals("HeapStep")
        || name.startsWith("With#")
        || name.startsWith("Update#")
        || name.startsWith("Concat#")
        || name.startsWith("Union#");
  }

  public static List<Axiom> of(List<Axiom> axioms) {
    List<Axiom> kept = new ArrayList<>();
    Set<Term> stated = new HashSet<>();
    for (Axiom axiom : axioms) {
      if (COSTLY.contains(axiom.name())) {
        continue;
      }
      if (!STEPS.contains(axiom.name()) || !(axiom.formula() instanceof Term.Quantifier step)) {
        kept.add(axiom);
      } else if (stated.add(step.body()) != axiom.name().equals(STAYS_ALLOCATED)) {
        kept.add(new Axiom(axiom.name(), weightless(step, step.triggers()), axiom.needs()));
      }
    }
    return kept;
  }

  /** Does the same to the frames of calls and loops in a claim. */
  @Override
  protected Term after(Term term) {
    return term instanceof Term.Quantifier frame && WriteFrame.isKeeping(frame)
        ? weightless(frame, frame.triggers().subList(0, 1))
        : term;
  }

  private static Term weightless(Term.Quantifier fact, List<List<Term>> triggers) {
    return new Term.Quantifier(
        fact.universal(), fact.variables(), triggers, fact.body(), 0, fact.origin());
  }
}
