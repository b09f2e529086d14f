package dtac.tactics.minimize;

import dtac.front.source.Span;
import dtac.front.typed.Id;

/**
 * A piece of a member's text that is only there for the proof.
 *
 * @param standIn what must take its place
 */
public record WrittenHint(Id member, Kind kind, Span span, String standIn) {
  /** The forms of hint. */
  public enum Kind {
    ASSERTION("assertion"),
    INVARIANT("invariant"),
    LEMMA_CALL("lemma call"),
    CALC_STEP("calc step"),
    REVEAL("reveal"),
    MEASURE("measure"),
    /**
     * A whole {@code calc} or {@code forall}, a {@code by} part, or a branch with only proof in it.
     */
    PROOF_BLOCK("proof block");

    private final String noun;

    Kind(String noun) {
      this.noun = noun;
    }

    public String noun() {
      return noun;
    }

    /** Its name in JSON. */
    public String id() {
      return noun.replace(' ', '-');
    }
  }

  boolean isInside(Span other) {
    return other.start() <= span.start() && span.end() <= other.end();
  }
}
