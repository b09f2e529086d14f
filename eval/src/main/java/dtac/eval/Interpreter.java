package dtac.eval;

import static java.util.Objects.requireNonNull;

import dtac.eval.compile.CodeBase;
import dtac.eval.compile.Compilation;
import dtac.eval.compile.CompiledMember;
import dtac.eval.compile.Inspector;
import dtac.eval.range.TermCompiler;
import dtac.eval.state.Activation;
import dtac.eval.state.Chooser;
import dtac.eval.state.Evaluable;
import dtac.eval.state.Heap;
import dtac.eval.state.RunState;
import dtac.eval.state.Violation;
import dtac.eval.state.Watcher;
import dtac.eval.stop.Abandoned;
import dtac.eval.stop.Undecided;
import dtac.eval.types.SmallValues;
import dtac.eval.types.TypeModel;
import dtac.eval.value.NullValue;
import dtac.eval.value.Value;
import dtac.front.analysis.graph.CallGraph;
import dtac.front.obligation.ObligationKind;
import dtac.front.typed.Declaration;
import dtac.front.typed.Expr;
import dtac.front.typed.Id;
import dtac.front.typed.InstanceTooLarge;
import dtac.front.typed.Member;
import dtac.front.typed.Program;
import dtac.front.typed.TypeDecl;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;

/**
 * Runs the declarations of one program. It keeps their code, so one instance serves one thread,
 * which needs a large stack.
 *
 * <pre>{@code
 * Interpreter interpreter = new Interpreter(workspace.program(), workspace.callGraph());
 * if (interpreter.run(main, Watcher.NONE) instanceof Outcome.Failed failed) {
 *   Span place = failed.violation().place();
 * }
 * }</pre>
 */
public final class Interpreter {
  private static final long USUAL_STEPS = 10_000_000;
  private final CodeBase code;

  public Interpreter(Program program, CallGraph graph) {
    this(new CodeBase(program, graph, true));
  }

  private Interpreter(CodeBase code) {
    this.code = code;
  }

  /**
   * One that passes over assertions, invariants, postconditions, measures, frames, lemmas and the
   * preconditions of called methods. An operation or a function outside its domain still fails.
   */
  public static Interpreter withoutClaims(Program program, CallGraph graph) {
    return new Interpreter(new CodeBase(program, graph, false));
  }

  public Program program() {
    return code.program;
  }

  public TypeModel types() {
    return code.types;
  }

  public SmallValues smallValues() {
    return code.smallValues;
  }

  /**
   * Runs a declaration that takes no inputs. A value that the program leaves open makes the outcome
   * unknown.
   */
  public Outcome run(Id member, Watcher watcher) {
    Inputs none = Inputs.none(member);
    return run(none, new RunState(none.heap(), Chooser.NONE, watcher, USUAL_STEPS));
  }

  /**
   * Runs a function, a method, or the definition of a constant or type. The heap is first taken
   * back to time 0, and is left as the run leaves it.
   */
  public Outcome run(Inputs inputs, RunState run) {
    inputs.heap().rewind(0);
    return resume(inputs, run, call -> {});
  }

  /** The same in the heap as it is. The consumer gets the call, if it has ended well. */
  public Outcome resume(Inputs inputs, RunState run, Consumer<Activation> ended) {
    boolean began = false;
    try {
      Activation call = enter(inputs, run);
      CompiledMember member =
          call.declaration instanceof Member.Callable ? code.member(inputs.member()) : null;
      Expr unmet = member == null ? null : member.unmetPrecondition(call);
      if (unmet != null) {
        return new Outcome.Unmet(unmet, call.frozen());
      }
      began = true;
      if (member == null) {
        define(call);
      } else {
        member.start(call);
      }
      ended.accept(call);
      return new Outcome.Passed(run.firstUndecided());
    } catch (Violation violation) {
      return new Outcome.Failed(violation);
    } catch (Undecided value) {
      return new Outcome.Unknown(value.reason(), began);
    } catch (Abandoned stop) {
      return stop.isExcluded()
          ? new Outcome.Excluded(stop.reason())
          : new Outcome.Unknown(stop.reason(), began);
    } catch (StackOverflowError | InstanceTooLarge tooDeep) {
      return new Outcome.Unknown("terms or types that nest too deeply", began);
    }
  }

  /** The state of a declaration on entry, before any check. */
  public Activation enter(Inputs inputs, RunState run) {
    Activation call = new Activation(run, code.program.declaration(inputs.member()), Map.of(), 0);
    call.self = inputs.self() == null ? NullValue.NULL : inputs.self();
    if (call.declaration instanceof Member.Callable) {
      code.member(inputs.member()).bind(call, call.self, inputs.arguments().toArray(new Value[0]));
    }
    return call;
  }

  private void define(Activation call) {
    Compilation unit = code.unit(call.declaration.id());
    Evaluable value = null;
    if (call.declaration instanceof Member.Field field && field.value() != null) {
      value = unit.compile(field.value(), field.type());
    } else if (call.declaration instanceof TypeDecl.Constrained type && type.witness() != null) {
      value = unit.compile(type.witness(), type.variable().type());
    }
    call.reserve(unit.slotCount());
    Value found = value == null ? null : value.value(call);
    if (found != null
        && call.declaration instanceof TypeDecl.Constrained type
        && !code.types.has(type.self(), found, call)) {
      throw call.violation(
          ObligationKind.WITNESS, requireNonNull(type.witness()).span(), type.witness());
    }
  }

  /**
   * The inputs of a call that was under way when a run ended. Their heap is then as it was on entry
   * to that call.
   */
  public Inputs inputsOf(Activation call) {
    Member.Callable member = (Member.Callable) call.declaration;
    Heap heap = call.run.heap;
    heap.rewind(call.entry);
    heap.settle();
    return new Inputs(
        member.id(),
        heap,
        takesReceiver(member) ? call.self : null,
        List.of(code.member(member.id()).arguments(call)));
  }

  public static boolean takesReceiver(Declaration declaration) {
    return declaration instanceof Member member
        && member.receiverType() != null
        && !(member instanceof Member.Method method
            && method.kind() == Member.MethodKind.CONSTRUCTOR);
  }

  /** Evaluates terms in a frozen state, within some steps for all of them. */
  public Inspector inspect(Activation frozen, Chooser chooser, long steps) {
    return Inspector.of(code, frozen, new RunState(frozen.run.heap, chooser, Watcher.NONE, steps));
  }

  /** Compiles terms over the variables of a declaration, and does not keep their code. */
  public TermCompiler compiler(Id declaration) {
    return code.unit(declaration);
  }
}
