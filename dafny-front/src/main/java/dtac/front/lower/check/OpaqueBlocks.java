package dtac.front.lower.check;

import static dtac.ivl.Terms.*;

import dtac.front.lower.expr.Environment;
import dtac.front.lower.expr.Mentions;
import dtac.front.obligation.ObligationKind;
import dtac.front.typed.Clause;
import dtac.front.typed.Expr;
import dtac.front.typed.Stmt;
import dtac.front.typed.Variable;
import dtac.ivl.Command;
import dtac.ivl.Term;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;

/** An opaque block is proved on a path of its own; what follows it knows only its clauses. */
final class OpaqueBlocks {
  private OpaqueBlocks() {}

  static void lower(Checker checker, Stmt.OpaqueBlock s, CheckScope outer) {
    CodeContext code = checker.code;
    CheckScope scope =
        s.modifies() == null
            ? outer
            : outer.writing(checker.heap.enter(s.modifies(), "opaque block", s.span(), outer));
    ChangedState changes = new ChangedState(checker);
    Command body = code.capture(() -> checker.run(s.body(), scope));
    Set<Term.Variable> assigned = Commands.assigned(body);
    if (s.modifies() != null && !checker.ghosts.isGhost(s)) {
      assigned.add(Environment.HEAP);
    }
    Set<Term.Variable> promised = valuesRead(checker, s.ensures());
    promised.retainAll(assigned);
    Runnable prove =
        () -> {
          code.add(body);
          promised.forEach(variable -> checker.locals.checkAssigned(variable, s.span(), "here"));
          for (Clause clause : s.ensures()) {
            checker.check(clause.condition(), scope);
            checker.formulas.proveInTurn(
                clause.condition(),
                scope.env(),
                piece ->
                    Obligations.ofPiece(
                        piece,
                        piece.source().span(),
                        ObligationKind.BLOCK_POSTCONDITION,
                        clause.attributes()));
          }
          code.stop();
        };
    Runnable skip =
        () -> {
          Term lasting = changes.remember(assigned);
          assigned.forEach(code::havoc);
          promised.forEach(checker.locals::markAssigned);
          changes.assumeMade(assigned, scope.writes());
          code.assume(lasting);
          checker.formulas.assume(s.ensures(), scope.env());
        };
    code.choice(List.of(prove, skip));
  }

  /**
   * The variables that the clauses mention, but for those of which they ask whether they are
   * assigned.
   */
  private static Set<Term.Variable> valuesRead(Checker checker, List<Clause> clauses) {
    Set<Term.Variable> read = new LinkedHashSet<>();
    Set<Term.Variable> asked = new HashSet<>();
    for (Clause clause : clauses) {
      for (Expr part : Mentions.parts(clause.condition())) {
        if (part instanceof Expr.Var use && use.variable().kind() != Variable.Kind.BOUND) {
          read.add(checker.translator.local(use.variable()));
        } else if (part instanceof Expr.Unary test
            && test.op() == Expr.UnaryOp.ASSIGNED
            && test.operand() instanceof Expr.Var use) {
          asked.add(checker.translator.local(use.variable()));
        }
      }
    }
    read.removeAll(asked);
    read.retainAll(checker.locals.declared());
    return read;
  }
}
