package dtac.front.lower.check.context;

import dtac.front.lower.expr.calls.Callee;
import dtac.ivl.Command;
import dtac.ivl.Term;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Gives the body of a called method in place of its contract. No proof may use that. */
public interface CalleeBodies {

  /** The commands of a body, and the variables that then hold its results. */
  record Inlined(Command commands, List<? extends Term> results) {}

  /** Null if the contract has to do. {@code before} holds the heap in which the call is made. */
  @Nullable Inlined of(Callee callee, Term before);
}
