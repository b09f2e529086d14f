package dtac.eval.compile;

import dtac.eval.state.Action;
import dtac.eval.state.Activation;
import dtac.eval.state.Evaluable;
import dtac.eval.stop.Undecided;
import dtac.eval.value.BoolValue;
import dtac.eval.value.IntValue;
import dtac.eval.value.UnknownValue;
import dtac.eval.value.Value;
import dtac.front.obligation.ObligationKind;
import dtac.front.typed.Stmt;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** The code of each form of statement. */
record StmtCompiler(Compilation unit) implements Stmt.Visitor<Action> {
  private static Action doing(Consumer<Activation> effect) {
    return state -> {
      effect.accept(state);
      return true;
    };
  }

  @Override
  public Action block(Stmt.Block s) {
    return unit.sequence(s.statements());
  }

  @Override
  public Action declare(Stmt.Declare s) {
    int[] slots = s.variables().stream().mapToInt(unit::slot).toArray();
    // Assumption variables start as true.
    boolean assumptions = s.initializer() instanceof Stmt.Assume;
    List<@Nullable Value> initial = new ArrayList<>();
    s.variables()
        .forEach(
            each ->
                initial.add(
                    assumptions ? BoolValue.TRUE : new VariableCompiler(unit).initially(each)));
    Action initializer = assumptions ? Action.NOTHING : unit.compile(s.initializer());
    return state -> {
      for (int i = 0; i < slots.length; i++) {
        state.slots[slots[i]] = initial.get(i);
      }
      return initializer.run(state);
    };
  }

  @Override
  public Action destructure(Stmt.Destructure s) {
    Evaluable value = unit.compile(s.value());
    BiConsumer<Value, Activation> pattern =
        new DatatypeCompiler(unit).destructuring(s.pattern(), s.value());
    return doing(state -> pattern.accept(value.value(state), state));
  }

  @Override
  public Action assign(Stmt.Assign s) {
    return new AssignmentCompiler(unit).assign(s);
  }

  @Override
  public Action call(Stmt.Call s) {
    return new MethodCallCompiler(unit).call(s);
  }

  @Override
  public Action suchThat(Stmt.SuchThat s) {
    return new AssignmentCompiler(unit).suchThat(s);
  }

  @Override
  public Action returnStmt(Stmt.Return s) {
    Action assignment = unit.compile(s.assignment());
    return state -> {
      assignment.run(state);
      state.exit = s.span();
      return false;
    };
  }

  @Override
  public Action yieldStmt(Stmt.Yield s) {
    return state -> {
      throw new Undecided("an iterator");
    };
  }

  @Override
  public Action ifStmt(Stmt.If s) {
    LoopCompiler guards = new LoopCompiler(unit);
    Evaluable guard =
        s.guard() == null
            ? guards.guard(null, s.span())
            : guards.binding(s.bindings(), s.guard(), s.span());
    Action then = unit.compile(s.then());
    Action otherwise = unit.compile(s.otherwise());
    return state -> {
      boolean holds = guard.holds(state);
      state.watcher().tested(s, holds);
      return (holds ? then : otherwise).run(state);
    };
  }

  @Override
  public Action ifCase(Stmt.IfCase s) {
    LoopCompiler.Round alternatives =
        new LoopCompiler(unit).alternatives(s.alternatives(), s.span());
    return state -> {
      Action chosen = alternatives.next(state);
      if (chosen == null) {
        throw state.violation(ObligationKind.ALTERNATIVES, s.span(), null);
      }
      return chosen.run(state);
    };
  }

  @Override
  public Action whileLoop(Stmt.While s) {
    return new LoopCompiler(unit).whileLoop(s);
  }

  @Override
  public Action whileCase(Stmt.WhileCase s) {
    return new LoopCompiler(unit).whileCase(s);
  }

  @Override
  public Action forLoop(Stmt.For s) {
    return new LoopCompiler(unit).forLoop(s);
  }

  @Override
  public Action match(Stmt.Match s) {
    DatatypeCompiler.CaseTest test =
        new DatatypeCompiler(unit)
            .cases(s.source(), s.cases().stream().map(Stmt.Case::pattern).toList(), s.span());
    List<Action> bodies = s.cases().stream().map(each -> unit.sequence(each.body())).toList();
    return state -> {
      int position = test.chosen(state);
      state.watcher().entered(s.cases().get(position).span());
      return bodies.get(position).run(state);
    };
  }

  @Override
  public Action labelled(Stmt.Labelled s) {
    int slot = unit.slot(s.label());
    Action statement = unit.compile(s.statement());
    return state -> {
      state.slots[slot] = IntValue.of(state.time());
      if (statement.run(state)) {
        return true;
      }
      boolean ends = state.jump != null && state.jump.target() == s.id();
      if (ends) {
        state.jump = null;
      }
      return ends;
    };
  }

  @Override
  public Action jump(Stmt.Jump s) {
    return state -> {
      state.jump = s;
      return false;
    };
  }

  @Override
  public Action assertStmt(Stmt.Assert s) {
    return new ProofCompiler(unit).assertion(s);
  }

  @Override
  public Action assume(Stmt.Assume s) {
    CompiledClaim claim = unit.claim(s.condition());
    return doing(state -> claim.assume(state, "an assumption"));
  }

  @Override
  public Action expect(Stmt.Expect s) {
    CompiledClaim claim = unit.claim(s.condition());
    return doing(state -> claim.assume(state, "an expectation"));
  }

  @Override
  public Action print(Stmt.Print s) {
    Evaluable[] values = unit.compileAll(s.values());
    return doing(
        state -> {
          for (int i = 0; i < values.length; i++) {
            Value value = AssignmentCompiler.orUnknown(values[i], state);
            if (!(value instanceof UnknownValue)) {
              state.run.watcher.printed(
                  s.values().get(i), state.actual(s.values().get(i).type()), value);
            }
          }
        });
  }

  @Override
  public Action reveal(Stmt.Reveal s) {
    return Action.NOTHING;
  }

  @Override
  public Action forall(Stmt.Forall s) {
    return new ProofCompiler(unit).forall(s);
  }

  @Override
  public Action calc(Stmt.Calc s) {
    return unit.code.checksClaims ? new ProofCompiler(unit).calc(s) : Action.NOTHING;
  }

  /** Without a body it changes nothing, which is one of the things that it may do. */
  @Override
  public Action modify(Stmt.Modify s) {
    return new HeapCompiler(unit).framed(s.frames(), s.span(), unit.compile(s.body()));
  }

  @Override
  public Action finishConstruction(Stmt.FinishConstruction s) {
    return new AllocationCompiler(unit).finishConstruction(s);
  }

  @Override
  public Action opaqueBlock(Stmt.OpaqueBlock s) {
    Action body = new HeapCompiler(unit).framed(s.modifies(), s.span(), unit.compile(s.body()));
    List<CompiledClaim> ensures = unit.checks(s.ensures());
    return state -> {
      boolean ends = body.run(state);
      if (ends) {
        ensures.forEach(
            claim ->
                claim.require(state, ObligationKind.BLOCK_POSTCONDITION, claim.source().span()));
      }
      return ends;
    };
  }

  @Override
  public Action withProof(Stmt.WithProof s) {
    Action proof = unit.code.checksClaims ? unit.compile(s.proof()) : Action.NOTHING;
    Action statement = unit.compile(s.statement());
    return state -> {
      CompiledClaim.attempt(state, proof);
      return statement.run(state);
    };
  }
}
