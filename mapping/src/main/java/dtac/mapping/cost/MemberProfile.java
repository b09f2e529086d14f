package dtac.mapping.cost;

import dtac.front.obligation.Obligation;
import dtac.front.source.Span;
import dtac.front.typed.Id;
import dtac.mapping.prove.Verdict;
import java.util.List;

/**
 * Where the solver's work on one member goes. Each list has the costliest first.
 *
 * @param run its usual verification
 */
public record MemberProfile(
    Id member,
    Span span,
    SeedRun run,
    List<CheckCost> checks,
    List<QuantifierCost> quantifiers,
    List<MatchingLoop> loops) {
  /** What a check takes, and what becomes of it, in a short query of its own. */
  public record CheckCost(Obligation check, Verdict verdict, long resources) {}

  /** How often the solver has instantiated a quantifier in the start of a search. */
  public record QuantifierCost(QuantifierSite site, int instances) {}

  /** Quantifiers whose instances trigger each other in turn, and how often they went round. */
  public record MatchingLoop(List<QuantifierSite> quantifiers, int rounds) {}
}
