package dtac.front.analysis.directives;

import dtac.front.source.Span;
import java.util.Locale;

/** Something that a declaration takes to hold without a proof. */
public record Trusted(Span span, Kind kind) {
  /** Each kind, with what is taken to hold. */
  public enum Kind {
    ASSUME("an assumption"),
    AXIOM("an axiom"),
    NO_BODY("it has no body, so its contract and its result type are taken to hold"),
    EXTERN("code in another language is taken to keep its side of the contract"),
    VERIFY_FALSE("it is not verified"),
    ONLY("{:only} leaves the checks around it unproved"),
    SELECTIVE_CHECKING("the checks before {:start_checking_here} are assumed"),
    BODILESS_LOOP("a loop without a body is taken to keep its invariants and to end"),
    BODILESS_FORALL("a forall statement without a body is taken to hold"),
    MAY_NOT_END("it may not end, and then proves nothing"),
    TERMINATION("calls through a trait of another module are taken to end"),
    CONCURRENCY("a frame is taken to be safe for concurrent calls"),
    UNVERIFIED_FILE("this file is taken to be verified elsewhere"),
    FILTER("a filter leaves checks out");

    private final String meaning;

    Kind(String meaning) {
      this.meaning = meaning;
    }

    public String meaning() {
      return meaning;
    }

    public String id() {
      return name().toLowerCase(Locale.ROOT).replace('_', '-');
    }
  }
}
