package dtac.benchmarks.candidates;

import static java.util.Objects.requireNonNull;

import dtac.mapping.prove.ProverOptions;
import dtac.mapping.session.ProofSession;
import dtac.tactics.infer.trial.CandidateText;
import java.util.BitSet;
import java.util.function.IntPredicate;

/** Writes and lowers all candidates once, and switches them on and off in one solver. */
final class WarmJudge implements CandidateJudge {
  private final ProofSession session;
  private final ProverOptions limits;

  WarmJudge(CandidateSet set) {
    CandidateText text = requireNonNull(CandidateText.of(set.base(), set.hints()));
    this.session = new ProofSession(text.version(), set.member(), text.regions(), check -> true);
    this.limits = set.base().options().prover();
  }

  @Override
  public Judged judge(BitSet candidates) {
    BitSet alive = (BitSet) candidates.clone();
    while (!alive.isEmpty()) {
      ProofSession.Outcome own = ask(alive, owner -> owner >= 0 && alive.get(owner));
      if (own instanceof ProofSession.Holds) {
        return new Judged(alive, ask(alive, owner -> owner < 0) instanceof ProofSession.Holds);
      } else if (own instanceof ProofSession.Fails fails) {
        alive.clear(session.ownerOf(fails.check()));
      } else {
        alive.clear();
      }
    }
    return new Judged(alive, false);
  }

  private ProofSession.Outcome ask(BitSet on, IntPredicate owners) {
    return session.ask(
        on,
        check -> owners.test(session.ownerOf(check)),
        limits.resourceLimit(),
        limits.timeLimitMillis());
  }

  @Override
  public void close() {
    session.close();
  }
}
