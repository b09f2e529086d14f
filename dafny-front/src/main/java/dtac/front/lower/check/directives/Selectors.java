package dtac.front.lower.check.directives;

import dtac.front.obligation.Obligation;
import dtac.front.obligation.Premise;
import dtac.front.typed.Expr;
import dtac.ivl.Command;
import dtac.ivl.Commands;
import dtac.ivl.Sort;
import dtac.ivl.Term;
import dtac.ivl.TermFactory;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;

/**
 * Puts each premise and each claim of a declaration behind a boolean variable of its own. With all
 * of them true the procedures mean what they did. A proof that does not need a premise's variable
 * does not need the premise; one that does not need a claim's would have proved false there.
 */
public final class Selectors {
  /** For a lowering that selects nothing. */
  public static final Selectors NONE = new Selectors(false);

  private final boolean selects;
  private final Map<Premise, Term.Variable> premises = new LinkedHashMap<>();
  private final Map<Obligation, Term.Variable> claims = new LinkedHashMap<>();

  public Selectors() {
    this(true);
  }

  private Selectors(boolean selects) {
    this.selects = selects;
  }

  public Map<Premise, Term.Variable> premises() {
    return Collections.unmodifiableMap(premises);
  }

  public Map<Obligation, Term.Variable> claims() {
    return Collections.unmodifiableMap(claims);
  }

  public Term select(Premise.Kind kind, Expr written, Term fact) {
    return !selects || TermFactory.isTrue(fact)
        ? fact
        : TermFactory.implies(
            premises.computeIfAbsent(new Premise(kind, written.span()), key -> next()), fact);
  }

  public Command applyTo(Command body) {
    return selects ? Commands.mapChecks(body, this::select) : body;
  }

  private Command select(Command.Check check) {
    Term selector = claims.computeIfAbsent((Obligation) check.origin().source(), key -> next());
    return Commands.checkInstead(check, TermFactory.and(selector, check.condition()));
  }

  private Term.Variable next() {
    return new Term.Variable("$selector#" + (premises.size() + claims.size()), Sort.Basic.BOOL);
  }
}
