package dtac.mapping.claim;

import static dtac.front.term.Formula.equal;
import static dtac.front.term.Formula.implies;

import dtac.front.analysis.Walker;
import dtac.front.source.Span;
import dtac.front.term.Formula;
import dtac.front.term.Instantiation;
import dtac.front.term.Rewriting;
import dtac.front.term.TermParts;
import dtac.front.typed.Clause;
import dtac.front.typed.Expr;
import dtac.front.typed.Member;
import dtac.front.typed.Program;
import dtac.front.typed.Rhs;
import dtac.front.typed.Stmt;
import dtac.front.typed.Type;
import dtac.front.typed.Variable;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** What one statement that neither branches nor loops makes true. */
final class Established {
  private final Program program;
  private final Stmt statement;
  private final Disturbance changes;
  private final List<Fact> facts = new ArrayList<>();

  private Established(Program program, Stmt statement, Disturbance changes) {
    this.program = program;
    this.statement = statement;
    this.changes = changes;
  }

  static List<Fact> by(Program program, Stmt statement, Disturbance changes) {
    Established found = new Established(program, statement, changes);
    found.stmt(statement);
    return found.facts;
  }

  private void add(@Nullable Expr term, Fact.Origin origin) {
    facts.addAll(Fact.of(term, origin, statement.span()));
  }

  private void stmt(Stmt s) {
    // An assertion with a label is hidden from the solver.
    if (s instanceof Stmt.Assert claim && claim.label() == null) {
      add(claim.condition(), Fact.Origin.ASSERTION);
    } else if (s instanceof Stmt.Assume assumed) {
      add(assumed.condition(), Fact.Origin.ASSUMPTION);
    } else if (s instanceof Stmt.Expect expected) {
      add(expected.condition(), Fact.Origin.ASSUMPTION);
    } else if (s instanceof Stmt.Calc calc) {
      add(calc.result(), Fact.Origin.ASSERTION);
    } else if (s instanceof Stmt.OpaqueBlock block) {
      facts.addAll(Fact.of(block.ensures(), Fact.Origin.ASSERTION));
    } else if (s instanceof Stmt.SuchThat choice) {
      add(choice.constraint(), Fact.Origin.ASSIGNMENT);
    } else if (s instanceof Stmt.Destructure parts) {
      Arm.consequences(program, parts.value(), parts.pattern())
          .forEach(each -> add(each, Fact.Origin.ASSIGNMENT));
    } else if (s instanceof Stmt.Call call) {
      postconditions(call, call.target().receiver()).forEach(each -> add(each, Fact.Origin.CALL));
    } else if (s instanceof Stmt.Forall all) {
      forall(all);
    } else if (s instanceof Stmt.Assign assign) {
      for (int i = 0; i < assign.targets().size(); i++) {
        assignment(assign.targets().get(i), assign.values().get(i), assign.targets().size() == 1);
      }
    }
  }

  private void forall(Stmt.Forall all) {
    List<Expr> conclusions = all.ensures().stream().map(Clause::condition).toList();
    List<Stmt> body = all.body() == null ? List.of() : all.body().statements();
    if (conclusions.isEmpty() && body.size() == 1 && body.get(0) instanceof Stmt.Call call) {
      conclusions = postconditions(call, call.target().receiver());
    }
    for (Expr conclusion : conclusions) {
      Expr matrix = all.range() == null ? conclusion : implies(all.range(), conclusion);
      add(
          all.variables().isEmpty() ? matrix : Formula.forall(all.variables(), matrix),
          Fact.Origin.ASSERTION);
    }
  }

  private void assignment(Expr target, Rhs rhs, boolean isAlone) {
    if (Walker.children(target).stream().anyMatch(changes::mayEnd)) {
      return;
    }
    // Each text of a choice is a choice of its own.
    if (rhs instanceof Rhs.Value value
        && !changes.mayEnd(value.value())
        && !TermParts.has(value.value(), Expr.LetSuchThat.class)) {
      add(equal(target, value.value()), Fact.Origin.ASSIGNMENT);
    } else if (rhs.allocated() != null) {
      add(Formula.fresh(target), Fact.Origin.ASSIGNMENT);
    }
    if (rhs instanceof Rhs.NewArray array) {
      for (int i = 0; i < array.sizes().size(); i++) {
        if (!changes.mayEnd(array.sizes().get(i))) {
          add(
              equal(
                  new Expr.ArrayLength(Span.NONE, Type.Basic.INT, target, i), array.sizes().get(i)),
              Fact.Origin.ASSIGNMENT);
        }
      }
    } else if (rhs instanceof Rhs.NewObject object
        && object.initializer() != null
        && isAlone
        && target instanceof Expr.Var) {
      postconditions(object.initializer(), target).forEach(each -> add(each, Fact.Origin.CALL));
    }
  }

  /** The conjuncts that the caller has words for: not those about the state before the call. */
  private List<Expr> postconditions(Stmt.Call call, @Nullable Expr receiver) {
    Member.Method callee = (Member.Method) program.member(call.target().member());
    boolean isExtreme =
        callee.flavour() == Member.Flavour.LEAST || callee.flavour() == Member.Flavour.GREATEST;
    // A result that goes to the heap is stored after the postcondition held.
    boolean stores = !call.results().stream().allMatch(Expr.Var.class::isInstance);
    if (isExtreme
        || stores
        || Set.copyOf(call.results().stream().map(Rewriting::plain).toList()).size()
            < call.results().size()) {
      return List.of();
    }
    Instantiation given = Instantiation.at(program, call.target(), call.arguments());
    Map<Variable, Expr> values = new HashMap<>(given.values());
    values.values().removeIf(changes::mayEnd);
    for (int i = 0; i < call.results().size(); i++) {
      values.put(callee.results().get(i), call.results().get(i));
    }
    boolean isReceiverLost = given.receiver() != null && changes.mayEnd(given.receiver());
    Instantiation actuals = new Instantiation(values, receiver, given.types());
    return callee.contract().ensures().stream()
        .flatMap(clause -> TermParts.conjuncts(clause.condition()).stream())
        .filter(each -> values.keySet().containsAll(TermParts.free(each)))
        .filter(each -> !(isReceiverLost && TermParts.has(each, Expr.This.class)))
        // What is new since the call began is new since its caller did.
        .filter(
            each ->
                !Disturbance.isOfTwoStates(
                    program,
                    each instanceof Expr.Fresh fresh && callee.flavour() == Member.Flavour.PLAIN
                        ? fresh.operand()
                        : each))
        .map(actuals::apply)
        .toList();
  }
}
