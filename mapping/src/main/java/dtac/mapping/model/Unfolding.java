package dtac.mapping.model;

import dtac.front.lower.OpenProcedure;
import dtac.front.lower.expr.context.DefinitionVisibility;
import dtac.front.lower.expr.context.Fuel;
import dtac.ivl.Axiom;
import dtac.ivl.Command;
import dtac.ivl.Commands;
import dtac.ivl.Subterms;
import dtac.ivl.Term;
import dtac.ivl.TermFactory;
import dtac.ivl.TermRewriter;
import dtac.vcgen.LoopUnroller;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** How much of what a proof leaves to invariants, contracts, fuel and opacity is spelled out. */
enum Unfolding {
  /** The very condition that was not proved. */
  NONE(0, 0, 0),
  SHORT(5, 3, 2),
  /** For loops that always go round more often. */
  LONG(20, 3, 2);

  /** Loops get fewer rounds if they would give more commands than this. */
  private static final int MOST_COMMANDS = 1000;

  private static final int FEWEST_ROUNDS = 2;

  /** The last round of a loop that ends only tests its guard. */
  private final int rounds;

  final int callDepth;
  private final int extraFuel;

  Unfolding(int rounds, int callDepth, int extraFuel) {
    this.rounds = rounds;
    this.callDepth = callDepth;
    this.extraFuel = extraFuel;
  }

  /** The commands to refute; null if they are those of the unfolding before. */
  @Nullable Command bodyOf(OpenProcedure open) {
    Command body = open.body();
    if (this == NONE) {
      return body;
    }
    boolean loops = LoopUnroller.size(body, 2) > LoopUnroller.size(body, 1);
    int fitting = rounds;
    while (fitting > FEWEST_ROUNDS && LoopUnroller.size(body, fitting) > MOST_COMMANDS) {
      fitting--;
    }
    Command fuelled =
        Commands.mapTerms(
            body, TermRewriter.replacing(Map.of(Fuel.units(0), Fuel.units(extraFuel)))::rewrite);
    boolean differs =
        this == SHORT
            ? loops || open.hasInlined() || !fuelled.equals(body) || hidesDefinitions(open)
            : loops && fitting > SHORT.rounds;
    return differs ? LoopUnroller.unroll(fuelled, fitting) : null;
  }

  private static boolean hidesDefinitions(OpenProcedure open) {
    return open.axioms().stream()
        .flatMap(axiom -> Subterms.of(axiom.formula()).stream())
        .anyMatch(DefinitionVisibility::isCondition);
  }

  /** An axiom as the solver is to have it. */
  Term stated(Axiom axiom) {
    if (this == NONE) {
      return axiom.formula();
    }
    return new TermRewriter() {
      @Override
      protected Term after(Term term) {
        return DefinitionVisibility.isCondition(term) ? TermFactory.TRUE : term;
      }
    }.rewrite(axiom.formula());
  }
}
