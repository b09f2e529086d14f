package dtac.mapping;

import dtac.front.obligation.Obligation;
import dtac.front.obligation.ObligationKind;
import dtac.front.resolve.Revision;
import dtac.front.source.Span;
import dtac.front.term.TermWriter;
import dtac.front.typed.Expr;
import dtac.front.typed.Id;
import dtac.front.typed.Program;
import dtac.front.typed.Variable;
import dtac.front.version.Memo;
import dtac.mapping.claim.Claim;
import dtac.mapping.claim.Conjunct;
import dtac.mapping.claim.Fact;
import dtac.mapping.claim.Hypotheses;
import dtac.mapping.claim.Route;
import dtac.mapping.claim.Situation;
import dtac.mapping.claim.Turn;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A VC that is open. Its spans and expressions are those of the snapshot that gave it. */
public final class Goal {
  private static final int PATHS_KEPT_APART = 8;
  private static final int MOST_PATHS = 32;

  private final Program program;
  private final Memo<TermWriter> writer;
  private final Id member;
  private final Obligation obligation;
  private final boolean timedOut;
  private final Memo<Claim> claim;
  private final Memo<Situation> situation;
  private final Memo<List<Route>> paths;
  private final Memo<List<OpenPath>> failingPaths;

  Goal(
      Program program,
      Revision revision,
      Id member,
      Obligation obligation,
      boolean timedOut,
      PathProver prover) {
    this.writer =
        new Memo<>(
            () -> TermWriter.in(program, member, variables -> revision.namesIn(member, variables)));
    this.program = program;
    this.member = member;
    this.obligation = obligation;
    this.timedOut = timedOut;
    this.claim = new Memo<>(() -> Claim.of(program, member, obligation));
    this.situation =
        new Memo<>(() -> Hypotheses.situation(program, member, obligation, claim.get()));
    this.paths = new Memo<>(this::findPaths);
    this.failingPaths = new Memo<>(() -> prover.open(program, this));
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

  /**
   * All that the source says holds where the claim is due, on every path, oldest first: the {@link
   * #hypotheses}, and what the statements before it establish, as long as no later one may have
   * ended it. A fact about a variable that cannot be named there is left out.
   */
  public List<Fact> facts() {
    return situation.get().facts();
  }

  /** The variables that can be named where the claim is due, outermost first. */
  public List<Variable> variables() {
    return situation.get().variables();
  }

  /** The choices that every path to the goal makes. */
  public List<Turn> turns() {
    return situation.get().turns();
  }

  /**
   * The paths to the goal, by the branches of statements on which they differ. Where there would be
   * many, only the last choices count, or none. There is always one.
   */
  public List<Route> paths() {
    return paths.get();
  }

  private List<Route> findPaths() {
    List<Situation> apart =
        Hypotheses.paths(program, member, obligation, claim.get(), PATHS_KEPT_APART);
    return (apart.size() == 1 || apart.size() > MOST_PATHS ? List.of(situation.get()) : apart)
        .stream().map(each -> Route.of(each, situation.get(), span())).toList();
  }

  /**
   * Those of the {@link #paths} on which it is not proved; none if each alone is. With several
   * paths, the first call asks the solver about each.
   */
  public List<OpenPath> failingPaths() {
    return failingPaths.get();
  }

  /** The part of the claim that fails, if that is inside a predicate, a let or a match. */
  public @Nullable Conjunct conjunct() {
    return Conjunct.of(program, obligation, claim.get());
  }

  /**
   * Whether a check of the same version is this goal's. They are compared by their places, since a
   * verdict that outlived an edit has the earlier expressions.
   */
  public boolean isOf(Obligation check) {
    return check.kind() == kind()
        && check.span().equals(span())
        && check.related().equals(obligation.related());
  }

  /** The claim under the antecedents that it has in its own clause; null if there is no claim. */
  public @Nullable Expr formula() {
    return claim.get().property();
  }

  /** Prints terms with the names that are valid in the member. */
  public TermWriter writer() {
    return writer.get();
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
