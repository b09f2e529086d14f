package dtac.tactics.stabilize;

import static java.util.Objects.requireNonNull;

import dtac.front.lower.expr.claims.Induction;
import dtac.front.source.Span;
import dtac.front.syntax.Decl;
import dtac.front.typed.Id;
import dtac.mapping.TextEdit;
import dtac.mapping.Workspace;
import dtac.mapping.cost.MemberProfile.QuantifierCost;
import dtac.mapping.cost.Profiler;
import dtac.mapping.cost.QuantifierSite;
import dtac.mapping.cost.SeedRun;
import dtac.tactics.edit.Block;
import dtac.tactics.edit.Draft;
import dtac.tactics.edit.Routine;
import dtac.tactics.guard.ProofState;
import dtac.tactics.infer.Deadline;
import java.util.List;
import java.util.Objects;
import java.util.function.Supplier;

/** The remedies for one member, in the order in which they are worth trying. */
final class Proposals {
  private static final int SITES = 40;
  private static final int TRIGGERED_SITES = 2;

  /** A quantifier with less than one of so many parts of the instances is not worth an edit. */
  private static final int LEAST_SHARE = 30;

  private Proposals() {}

  /** Each supplier gives those of one kind, and may call the solver. */
  static List<Supplier<List<Proposal>>> of(
      ProofState state, Id member, SeedRun worst, Deadline deadline) {
    Workspace version = state.workspace();
    // An inherited member is written in the module that is refined.
    Span written = version.writtenAt(member);
    Routine routine =
        new Draft(version, List.of()).outline().at(written.source(), written.centre());
    Block body = routine == null ? null : routine.body();
    if (routine == null || body == null || !version.editable().contains(routine.file())) {
      return List.of();
    }
    List<QuantifierCost> costs =
        new Profiler(version).ofQuantifiers(member, worst, SITES).quantifiers();
    HintProposals hints = new HintProposals(version, member, routine);
    long total = costs.stream().mapToLong(QuantifierCost::instances).sum();
    List<QuantifierSite> costly =
        costs.stream()
            .filter(cost -> (long) cost.instances() * LEAST_SHARE >= total)
            .map(QuantifierCost::site)
            .toList();
    return List.of(
        () -> withoutInduction(version, routine, costs),
        () ->
            new HideProposals(version, member, body)
                .of(
                    costs.stream()
                        .map(cost -> cost.site().function())
                        .filter(Objects::nonNull)
                        .toList()),
        hints::isolations,
        hints::drops,
        () ->
            costly.stream()
                .filter(site -> site.kind() == QuantifierSite.Kind.WRITTEN)
                .map(site -> TriggerProposals.of(version, member, requireNonNull(site.span())))
                .filter(triggers -> !triggers.isEmpty())
                .limit(TRIGGERED_SITES)
                .flatMap(List::stream)
                .toList(),
        () -> LemmaProposals.of(state, member, routine, worst, deadline));
  }

  private static List<Proposal> withoutInduction(
      Workspace version, Routine routine, List<QuantifierCost> costs) {
    if (!(routine.declaration() instanceof Decl.Method lemma)
        || lemma.name() == null
        || routine.has("induction")
        || costs.stream().noneMatch(cost -> cost.site().name().equals(Induction.HYPOTHESIS))) {
      return List.of();
    }
    Span name = lemma.name().span();
    return List.of(
        Proposal.of(
            new Remedy(Remedy.Kind.NO_INDUCTION, "write {:induction false}"),
            true,
            version,
            List.of(TextEdit.insert(name.source(), name.start(), "{:induction false} "))));
  }
}
