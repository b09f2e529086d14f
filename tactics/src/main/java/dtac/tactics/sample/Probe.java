package dtac.tactics.sample;

import dtac.eval.range.TermCompiler;
import dtac.eval.state.Activation;
import dtac.eval.state.Evaluable;
import dtac.eval.stop.Abandoned;
import dtac.eval.stop.Undecided;
import dtac.eval.value.BoolValue;
import dtac.eval.value.Value;
import dtac.front.typed.Expr;
import dtac.front.typed.InstanceTooLarge;
import dtac.front.typed.Variable;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/** A term that is compiled once, to be evaluated in many states of one method. */
final class Probe {
  private static final int STEPS = 2_000;
  private static final int DEEPEST = 60;

  private final TermCompiler compiler;
  private final Expr term;
  private final BooleanSupplier stop;
  private @Nullable Evaluable code;
  private boolean illFormed;
  private boolean lastIllFormed;

  Probe(TermCompiler compiler, Expr term) {
    this(compiler, term, () -> false);
  }

  /** One that knows no value once it is to stop. */
  Probe(TermCompiler compiler, Expr term, BooleanSupplier stop) {
    this.stop = stop;
    this.compiler = compiler;
    this.term = term;
  }

  /** Whether it has been outside a domain, or ill-typed, rather than beyond the interpreter. */
  boolean wasIllFormed() {
    return illFormed;
  }

  /** The same for the last state alone. */
  boolean isIllFormed() {
    return lastIllFormed;
  }

  /** Null if it has no value that is known. The state stays as it is. */
  @Nullable Value valueIn(Activation frozen) {
    frozen.run.renew(STEPS, DEEPEST);
    lastIllFormed = false;
    if (stop.getAsBoolean()) {
      return null;
    }
    try {
      if (code == null) {
        code = compiler.compile(term);
      }
      frozen.reserve(compiler.slotCount());
      return code.value(frozen.resumed(frozen.run));
    } catch (Undecided | Abandoned | InstanceTooLarge | StackOverflowError unknown) {
      return null;
    } catch (RuntimeException undefinedOrIllTyped) {
      // A violation, or a guess that is ill-typed: the term library does not check operands, and
      // the interpreter relies on their types.
      illFormed = true;
      lastIllFormed = true;
      return null;
    }
  }

  boolean gives(boolean truth, Activation frozen) {
    return valueIn(frozen) == BoolValue.of(truth);
  }

  /** A copy of a state in which a variable has another value. */
  Activation assigned(Activation frozen, Variable variable, Value value) {
    int slot = compiler.slot(variable);
    Activation copy = frozen.resumed(frozen.run);
    copy.reserve(compiler.slotCount());
    copy.slots[slot] = value;
    return copy;
  }
}
