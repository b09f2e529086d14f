package dtac.front.lower.check.members;

import static dtac.ivl.TermFactory.TRUE;
import static java.util.Objects.requireNonNull;

import dtac.front.analysis.coinduction.CoinductionFacts;
import dtac.front.lower.check.code.CodeBuilder;
import dtac.front.lower.check.context.CheckScope;
import dtac.front.lower.check.context.StatementRunner;
import dtac.front.lower.expr.calls.Callee;
import dtac.front.lower.prelude.Depths;
import dtac.front.lower.prelude.Prelude;
import dtac.front.typed.Stmt;
import dtac.ivl.Term;
import java.util.ArrayList;
import java.util.List;

/**
 * What the proof of an extreme lemma adds to that of a lemma: its body proves one depth from those
 * below.
 */
public final class PrefixLemmas {
  private final CoinductionFacts coinduction;
  private final Prelude prelude;
  private final StatementRunner runner;
  private final CodeBuilder code;

  public PrefixLemmas(
      CoinductionFacts coinduction, Prelude prelude, StatementRunner runner, CodeBuilder code) {
    this.coinduction = coinduction;
    this.prelude = prelude;
    this.runner = runner;
    this.code = code;
  }

  /** Runs the body at a successor depth. At the others the contract must hold without it. */
  void run(Callee own, Stmt.Block body, CheckScope scope) {
    Term depth = requireNonNull(own.depth());
    Depths depths = prelude.depths;
    boolean continuous = coinduction.prefixForm(own.member().id()).isContinuous();
    code.ifElse(
        depths.isSuccessor(depth),
        () -> runner.run(returningFromBranches(body), scope),
        () -> code.assume(continuous ? depths.isZero(depth) : TRUE));
  }

  /** Dafny blames a postcondition of such a lemma on the branch of a closing {@code if}. */
  private static Stmt.Block returningFromBranches(Stmt.Block block) {
    List<Stmt> statements = new ArrayList<>(block.statements());
    int last = statements.size() - 1;
    if (last >= 0 && statements.get(last) instanceof Stmt.If branch) {
      statements.set(last, returningFromBranches(branch));
    }
    statements.add(new Stmt.Return(block.span().atStart(), null));
    return new Stmt.Block(block.span(), statements);
  }

  private static Stmt returningFromBranches(Stmt.If s) {
    Stmt otherwise = s.otherwise();
    if (otherwise instanceof Stmt.Block block) {
      otherwise = returningFromBranches(block);
    } else if (otherwise instanceof Stmt.If chained) {
      otherwise = returningFromBranches(chained);
    }
    return new Stmt.If(
        s.span(),
        s.bindings(),
        s.guard(),
        returningFromBranches(s.then()),
        otherwise,
        s.attributes());
  }
}
