package dtac.tactics.stabilize;

/**
 * An edit that may make a proof cheaper.
 *
 * @param text what it does, for people
 */
public record Remedy(Kind kind, String text) {
  public enum Kind {
    HIDE,
    ISOLATE,
    DROP,
    TRIGGER,
    NO_INDUCTION,
    EXTRACT_LEMMA
  }
}
