package dtac.front.lower.check;

import dtac.front.LanguageOptions;
import dtac.front.analysis.ghost.Ghosts;
import dtac.front.analysis.types.TypeTraits;
import dtac.front.lower.expr.Environment;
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
  final CodeContext code;
  final LanguageOptions options;
  final Ghosts ghosts;
  final Selectors selectors;
  final TypeTraits traits;
  final LocalVariables locals;
  final Recursion recursion;
  final SpecFormulas formulas = new SpecFormulas(this);
  final TypeChecks typeChecks = new TypeChecks(this);
  final OperatorChecks operators = new OperatorChecks(this);
  final AccessChecks accesses = new AccessChecks(this);
  final BinderChecks binders = new BinderChecks(this);
  final PatternChecks patterns = new PatternChecks(this);
  final FunctionCalls functionCalls = new FunctionCalls(this);
  final MethodCalls methodCalls = new MethodCalls(this);
  final HeapChanges heap = new HeapChanges(this);
  final AssignmentChecks assignments = new AssignmentChecks(this);
  final AllocationChecks allocations = new AllocationChecks(this);
  final LoopStatements loops = new LoopStatements(this);
  final ProofStatements proofs = new ProofStatements(this);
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
    this.code = new CodeContext(translator);
    this.options = options;
    this.ghosts = ghosts;
    this.traits = new TypeTraits(translator.program);
    this.locals = new LocalVariables(this, options.relaxDefiniteAssignment());
    this.recursion = new Recursion(this);
  }

  /** A scope in which anything may be read and only new objects may be written. */
  CheckScope scope(Environment env) {
    return new CheckScope(
        env, null, new WriteFrame(nothing(env), Environment.OLD_HEAP), CheckScope.Cycle.DECREASE);
  }

  FrameSet nothing(Environment env) {
    return translator.frames.of(List.of(), env);
  }

  /** Checks that an expression is well-formed. */
  void check(Expr e, CheckScope scope) {
    e.accept(new WellFormed(this, scope));
  }

  /** The value of an expression that has been checked. */
  Term value(Expr e, CheckScope scope) {
    return code.known(translator.value(e, scope.env()));
  }

  /** Checks an expression and gives its value. */
  Term evaluate(Expr e, CheckScope scope) {
    check(e, scope);
    return value(e, scope);
  }

  /** The same, and checks that the value has a type. */
  Term evaluate(Expr e, Type type, CheckScope scope) {
    Term value = evaluate(e, scope);
    typeChecks.conform(e, value, scope.env().type(e), type);
    return value;
  }

  void run(Stmt s, CheckScope scope) {
    s.accept(new StatementChecks(this, scope));
  }

  void run(List<Stmt> statements, CheckScope scope) {
    statements.forEach(s -> run(s, scope));
  }
}
