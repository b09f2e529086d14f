package dtac.front.rules.proofs;

import dtac.front.analysis.ghost.ForallBodies;
import dtac.front.analysis.ghost.Ghosts;
import dtac.front.rules.base.Rule;
import dtac.front.rules.base.Subject;
import dtac.front.typed.Expr;
import dtac.front.typed.Kinds;
import dtac.front.typed.Member;
import dtac.front.typed.Rhs;
import dtac.front.typed.Stmt;
import dtac.front.typed.Variable;
import java.util.BitSet;
import org.jspecify.annotations.Nullable;

/**
 * Lemmas, hints and other proofs have no effects, and a {@code forall} assigns only to the heap.
 */
public final class ProofEffects extends Rule {
  /** What messages call the innermost proof; null outside all. */
  private @Nullable String proof;

  /** The variables that the innermost proof declares; null if it may assign any. */
  private @Nullable BitSet own;

  /** The loops and labelled statements inside the innermost proof. */
  private BitSet exits = new BitSet();

  public ProofEffects(Subject subject) {
    super(subject);
    if (is(Member.MethodKind.LEMMA, declaration)) {
      proof = "a " + Kinds.of(declaration);
    }
  }

  @Override
  public void variable(Variable variable) {
    if (own != null) {
      own.set(variable.index());
    }
  }

  @Override
  public void expr(Expr e) {
    if (e instanceof Expr.WithStatement prefixed) {
      inside("a statement expression", prefixed.statement());
      expr(prefixed.value());
    } else {
      super.expr(e);
    }
  }

  @Override
  public void stmt(Stmt s) {
    if (proof != null) {
      effects(s, proof);
    }
    if (s instanceof Stmt.Assert assertion) {
      expr(assertion.condition());
      inside("a by block", assertion.proof());
    } else if (s instanceof Stmt.WithProof proved) {
      stmt(proved.statement());
      inside("a by block", proved.proof());
    } else if (s instanceof Stmt.Calc calc) {
      exprs(calc.lines());
      for (Stmt.CalcStep step : calc.steps()) {
        inside("a hint", step.hint());
      }
    } else if (s instanceof Stmt.Forall forall) {
      forall(forall);
    } else {
      super.stmt(s);
    }
  }

  private void forall(Stmt.Forall s) {
    optional(s.range());
    clauses(s.ensures());
    Stmt.Assign assignment = ForallBodies.assignment(s);
    if (assignment == null || assignment.targets().get(0) instanceof Expr.Var) {
      inside("a forall statement", s.body());
    } else if (proof != null) {
      error(s.span(), proof + " is not allowed to perform an aggregate heap update");
    } else {
      Rhs value = assignment.values().get(0);
      if (value instanceof Rhs.NewObject || value instanceof Rhs.NewArray) {
        error(value.span(), "new allocation not supported in aggregate assignments");
      }
      stmt(assignment);
    }
  }

  private void inside(String what, @Nullable Stmt body) {
    String outerProof = proof;
    BitSet outerOwn = own;
    BitSet outerExits = exits;
    proof = what;
    own = new BitSet();
    exits = new BitSet();
    optional(body);
    proof = outerProof;
    own = outerOwn;
    exits = outerExits;
  }

  @Override
  public void rhs(Rhs rhs) {
    if (proof != null && (rhs instanceof Rhs.NewObject || rhs instanceof Rhs.NewArray)) {
      error(rhs.span(), proof + " is not allowed to use 'new'");
    } else {
      super.rhs(rhs);
    }
  }

  private void effects(Stmt s, String where) {
    for (Expr target : targets(s)) {
      if (target instanceof Expr.Var use) {
        if (own != null && !own.get(use.variable().index())) {
          error(target.span(), where + " is not allowed to update a variable it doesn't declare");
        }
      } else if (target instanceof Expr.Field field
          && program.member(field.target().member()).ghost()) {
        // The ghost rules refuse the compiled part of the heap.
        error(target.span(), where + " is not allowed to make heap updates");
      }
    }
    Stmt.LoopHead head = loopHead(s);
    if (head != null) {
      exits.set(head.id());
      if (head.modifies() != null && !head.modifies().isEmpty()) {
        error(
            head.modifies().get(0).span(),
            "a loop in " + where + " is not allowed to use 'modifies' clauses");
      }
    } else if (s instanceof Stmt.Labelled labelled) {
      exits.set(labelled.id());
    } else if (s instanceof Stmt.Call call && !isProof(program.member(call.target().member()))) {
      error(s.span(), "in " + where + ", calls are allowed only to lemmas");
    } else if (s instanceof Stmt.Modify) {
      error(s.span(), "a modify statement is not allowed in " + where);
    } else if (s instanceof Stmt.Jump jump && !exits.get(jump.target())) {
      error(s.span(), "a break or continue statement is not allowed to leave " + where);
    } else if (s instanceof Stmt.Return
        && own != null
        && declaration instanceof Member member
        && Ghosts.isGhostMember(member)) {
      // The ghost rules refuse it in compiled members.
      error(s.span(), "return statement is not allowed inside " + where);
    }
  }

  /** Dafny 1 has no lemmas, only ghost methods that modify nothing. */
  private boolean isProof(Member callee) {
    return is(Member.MethodKind.LEMMA, callee)
        || (options.dialect1()
            && callee instanceof Member.Method method
            && method.ghost()
            && method.contract().modifies().isEmpty());
  }
}
