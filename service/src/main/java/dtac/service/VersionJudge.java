package dtac.service;

import dtac.mapping.Options;
import dtac.mapping.Workspace;
import dtac.service.report.Message;
import dtac.tactics.guard.ProofState;
import dtac.tactics.guard.Refusal;
import java.util.List;
import java.util.Objects;

/** Puts two whole programs before the guard. */
final class VersionJudge {
  private static final String OTHER_OPTIONS =
      "refused by rule 3 (nothing new is trusted): the two projects differ in their language options or filters";

  private VersionJudge() {}

  static List<Message> refusals(Workspace old, Workspace now, ProofRules rules) {
    if (!meanTheSame(old.options(), now.options())) {
      return List.of(Message.aboutFile("rule-3", OTHER_OPTIONS));
    }
    return ProofState.initial(old, rules.visibility(old)).propose(now).refusals().stream()
        .map(VersionJudge::message)
        .toList();
  }

  /** Each of two project files has its own options, and those can excuse from proof. */
  private static boolean meanTheSame(Options old, Options now) {
    return old.language().equals(now.language())
        && old.filter().symbol().equals(now.filter().symbol())
        && Objects.equals(old.filter().lines(), now.filter().lines());
  }

  static Message message(Refusal refusal) {
    return new Message(
        refusal.span(), "rule-" + refusal.rule().number(), refusal.message(), List.of());
  }
}
