package dtac.mapping;

import dtac.front.obligation.Obligation;
import dtac.front.obligation.ObligationKind;
import dtac.front.resolve.Revision;
import dtac.front.source.Span;
import dtac.front.typed.Id;
import dtac.front.typed.Program;
import org.jspecify.annotations.Nullable;

/** A VC that is open. Its spans and expressions are those of the snapshot that gave it. */
public final class Goal {
  private final Program program;
  private final Revision revision;
  private final Id member;
  private final Obligation obligation;
  private final boolean timedOut;

  Goal(Program program, Revision revision, Id member, Obligation obligation, boolean timedOut) {
    this.revision = revision;
    this.program = program;
    this.member = member;
    this.obligation = obligation;
    this.timedOut = timedOut;
  }

  /** The declaration whose proof it is part of. */
  public Id member() {
    return member;
  }

  public Obligation obligation() {
    return obligation;
  }

  public ObligationKind kind() {
    return obligation.kind();
  }

  /** Its centre is where Dafny reports the failure. */
  public Span span() {
    return obligation.span();
  }

  public String message() {
    return obligation.message();
  }

  /** Whether the solver ran out of resources on it. */
  public boolean timedOut() {
    return timedOut;
  }

  /**
   * What the goal is about, as Dafny text in the member's own terms: the receiver of a null check,
   * a divisor, or the failing conjunct of an assertion, contract or invariant under its hypotheses.
   */
  public @Nullable String argument() {
    PropertyText text = PropertyText.of(program, member, Audience.of(revision, member), obligation);
    return text == null ? null : text.argument();
  }

  /** What is to be proved, as Dafny text in the member's own terms, if Dafny can say it. */
  public @Nullable String property() {
    Audience audience = Audience.of(revision, member);
    PropertyText text = PropertyText.of(program, member, audience, obligation);
    String stated = text == null ? null : text.property();
    return stated != null ? stated : ImplicitClaims.of(program, member, audience, obligation);
  }

  @Override
  public String toString() {
    return span() + ": " + message();
  }
}
