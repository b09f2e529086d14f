package dtac.mapping;

import dtac.front.obligation.Obligation;
import dtac.front.obligation.ObligationKind;
import dtac.front.resolve.Revision;
import dtac.front.source.Span;
import dtac.front.term.TermWriter;
import dtac.front.typed.Expr;
import dtac.front.typed.Id;
import dtac.front.typed.Program;
import dtac.front.version.Memo;
import dtac.mapping.claim.Claim;
import dtac.mapping.claim.Hypotheses;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A VC that is open. Its spans and expressions are those of the snapshot that gave it. */
public final class Goal {
  private final Program program;
  private final Revision revision;
  private final Id member;
  private final Obligation obligation;
  private final boolean timedOut;
  private final Memo<Claim> claim;

  Goal(Program program, Revision revision, Id member, Obligation obligation, boolean timedOut) {
    this.revision = revision;
    this.program = program;
    this.member = member;
    this.obligation = obligation;
    this.timedOut = timedOut;
    this.claim = new Memo<>(() -> Claim.of(program, member, obligation));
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
   * What is to be proved, in the member's own terms; null if Dafny cannot say it. It may mention
   * variables that are bound around the place of the goal.
   */
  public @Nullable Expr claim() {
    return claim.get().conclusion();
  }

  /**
   * What the source says holds where the claim is due, outermost first: the preconditions, the
   * guards, cases and invariants around it, and the claim's antecedents in its own clause. What a
   * statement on the way may have ended is left out, and so is what statements establish.
   */
  public List<Expr> hypotheses() {
    return Hypotheses.of(program, member, obligation, claim.get());
  }

  /** The claim under the antecedents that it has in its own clause; null if there is no claim. */
  public @Nullable Expr formula() {
    return claim.get().property();
  }

  /** Prints terms with the names that are valid in the member. */
  public TermWriter writer() {
    return TermWriter.in(program, member, variables -> revision.namesIn(member, variables));
  }

  /**
   * What the goal is about, as Dafny text in the member's own terms: the receiver of a null check,
   * a divisor, or the failing conjunct of an assertion, contract or invariant under its
   * antecedents.
   */
  public @Nullable String argument() {
    return text(claim.get().subject());
  }

  /** The {@link #formula} as Dafny text. */
  public @Nullable String property() {
    return text(formula());
  }

  private @Nullable String text(@Nullable Expr term) {
    return term == null ? null : writer().print(term);
  }

  @Override
  public String toString() {
    return span() + ": " + message();
  }
}
