package dtac.front.lower.check;

import dtac.front.LanguageOptions;
import dtac.front.analysis.Ghosts;
import dtac.front.analysis.TypeTraits;
import dtac.front.lower.expr.Env;
import dtac.front.lower.expr.FrameSet;
import dtac.front.lower.expr.Translator;
import dtac.front.lower.prelude.Prelude;
import dtac.front.lower.prelude.Types;
import dtac.front.source.Span;
import dtac.front.source.UnsupportedException;
import dtac.front.typed.Expr;
import dtac.front.typed.Stmt;
import dtac.front.typed.Type;
import dtac.ivl.Term;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** The lowering of one procedure: its parts, and what they share. */
final class Checker {
  final Translator translator;
  final Prelude prelude;
  final Types types;
  final Code code;
  final LanguageOptions options;
  final Ghosts ghosts;
  final Selectors selectors;
  final TypeTraits traits;
  final Locals locals;
  final Recursion recursion;
  final Formulas formulas = new Formulas(this);
  final TypeChecks typeChecks = new TypeChecks(this);
  final OperatorChecks operators = new OperatorChecks(this);
  final AccessChecks accesses = new AccessChecks(this);
  final BinderChecks binders = new BinderChecks(this);
  final PatternChecks patterns = new PatternChecks(this);
  final FunctionCalls functionCalls = new FunctionCalls(this);
  final MethodCalls methodCalls = new MethodCalls(this);
  final HeapChanges heap = new HeapChanges(this);
  final Assignments assignments = new Assignments(this);
  final Allocations allocations = new Allocations(this);
  final Loops loops = new Loops(this);
  final Proofs proofs = new Proofs(this);
  final ForallStatements foralls = new ForallStatements(this);

  /** The iterator whose body this is, if any. */
  @Nullable Iteration iteration;

  /** Emits what must hold when the body returns at a place. */
  Consumer<Span> onReturn =
      place -> {
        throw new UnsupportedException(place, "a return outside a method body");
      };

  Checker(Translator translator, LanguageOptions options, Ghosts ghosts, Selectors selectors) {
    this.selectors = selectors;
    this.translator = translator;
    this.prelude = translator.prelude;
    this.types = translator.types;
    this.code = new Code(translator);
    this.options = options;
    this.ghosts = ghosts;
    this.traits = new TypeTraits(translator.program);
    this.locals = new Locals(this, options.relaxDefiniteAssignment());
    this.recursion = new Recursion(this);
  }

  /** A scope in which anything may be read and only new objects may be written. */
  Scope scope(Env env) {
    return new Scope(env, null, new WriteFrame(nothing(env), Env.OLD_HEAP), Scope.Cycle.DECREASE);
  }

  FrameSet nothing(Env env) {
    return translator.frames.of(List.of(), env);
  }

  /** Checks that an expression is well-formed. */
  void check(Expr e, Scope scope) {
    e.accept(new WellFormed(this, scope));
  }

  /** The value of an expression that has been checked. */
  Term value(Expr e, Scope scope) {
    return code.known(translator.value(e, scope.env()));
  }

  /** Checks an expression and gives its value. */
  Term evaluate(Expr e, Scope scope) {
    check(e, scope);
    return value(e, scope);
  }

  /** The same, and checks that the value has a type. */
  Term evaluate(Expr e, Type type, Scope scope) {
    Term value = evaluate(e, scope);
    typeChecks.conform(e, value, scope.env().type(e), type);
    return value;
  }

  void run(Stmt s, Scope scope) {
    s.accept(new Statements(this, scope));
  }

  void run(List<Stmt> statements, Scope scope) {
    statements.forEach(s -> run(s, scope));
  }
}
