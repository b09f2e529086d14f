package dtac.tactics.stabilize;

import dtac.front.source.Span;
import dtac.front.source.UnsupportedException;
import dtac.front.syntax.Statement;
import dtac.front.typed.Id;
import dtac.mapping.Workspace;
import dtac.mapping.cost.Profiler;
import dtac.mapping.cost.QuantifierSite;
import dtac.mapping.cost.SeedRun;
import dtac.tactics.Session;
import dtac.tactics.edit.Routine;
import dtac.tactics.guard.ProofState;
import dtac.tactics.infer.Deadline;
import dtac.tactics.language.Library;
import dtac.tactics.language.TacticException;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Moves a costly assertion into a lemma of its own, which has only the hypotheses that it needs.
 */
final class LemmaProposals {
  private static final int CHECKS = 6;
  private static final int MOST = 3;

  private LemmaProposals() {}

  static List<Proposal> of(
      ProofState state, Id member, Routine routine, SeedRun worst, Deadline deadline) {
    List<Statement.Assert> assertions =
        routine.blocks().stream()
            .flatMap(block -> block.nodes().stream())
            .filter(Statement.Assert.class::isInstance)
            .map(Statement.Assert.class::cast)
            .filter(assertion -> assertion.proof() == null && assertion.label() == null)
            .toList();
    if (assertions.isEmpty()) {
      return List.of();
    }
    return new Profiler(state.workspace())
        .costliestChecks(member, worst.seed(), CHECKS).stream()
            .flatMap(
                cost ->
                    assertions.stream()
                        .filter(assertion -> holds(assertion.span(), cost.check().span())))
            .distinct()
            .limit(MOST)
            .map(
                assertion ->
                    new Proposal(
                        new Remedy(
                            Remedy.Kind.EXTRACT_LEMMA,
                            "extract a lemma from " + QuantifierSite.quoted(assertion.span())),
                        !routine.isFunction(),
                        () -> extracted(state, assertion.span().atStart(), deadline)))
            .toList();
  }

  private static boolean holds(Span statement, Span check) {
    return statement.source().name().equals(check.source().name())
        && statement.start() <= check.centre()
        && check.centre() < statement.end();
  }

  private static @Nullable Workspace extracted(ProofState state, Span start, Deadline deadline) {
    Workspace version = state.workspace();
    String file = version.editable().shortName(start.source().name());
    Session session = new Session(version, Library.standard(), state.visibility());
    try {
      String step =
          "extract-lemma[at(\"" + file + "\", " + start.line() + ", " + start.column() + ")]";
      return session.apply(step, deadline) instanceof Session.Applied applied
          ? applied.after()
          : null;
    } catch (TacticException | UnsupportedException unspeakableFileOrTooMuchWork) {
      return null;
    }
  }
}
