package dtac.front.lower.check.wellformed;

import static dtac.ivl.TermFactory.ZERO;
import static dtac.ivl.TermFactory.within;

import dtac.front.analysis.ghost.Ghosts;
import dtac.front.analysis.graph.CallGraph;
import dtac.front.lower.check.code.CodeBuilder;
import dtac.front.lower.check.code.Obligations;
import dtac.front.lower.check.context.CheckScope;
import dtac.front.lower.check.context.ExpressionChecker;
import dtac.front.lower.expr.calls.Callee;
import dtac.front.lower.expr.context.Translator;
import dtac.front.lower.expr.context.UnitContext;
import dtac.front.lower.expr.functions.FunctionValues;
import dtac.front.lower.expr.heap.Frames;
import dtac.front.lower.prelude.Arrows;
import dtac.front.lower.prelude.Prelude;
import dtac.front.lower.theory.Types;
import dtac.front.obligation.Obligation;
import dtac.front.obligation.ObligationKind;
import dtac.front.source.Span;
import dtac.front.typed.Expr;
import dtac.front.typed.Member;
import dtac.front.typed.Program;
import dtac.front.typed.Type;
import dtac.ivl.Sort;
import dtac.ivl.Subterms;
import dtac.ivl.Term;
import java.util.ArrayList;
import java.util.List;

/** Checks calls of declared functions and of function values. */
public final class FunctionCalls {
  private static final String INVOKE = "invoke function";
  private static final String INVOKED = " in the state in which the function is invoked";

  private final Program program;
  private final Prelude prelude;
  private final Types types;
  private final Translator translator;
  private final Ghosts ghosts;
  private final ExpressionChecker checker;
  private final Frames frameSets;
  private final FunctionValues functionValues;
  private final CodeBuilder code;
  private final Recursion recursion;
  private final TypeChecks typeChecks;
  private final AccessChecks accesses;
  private final ArgumentChecks argumentChecks;

  public FunctionCalls(
      UnitContext unit,
      Ghosts ghosts,
      ExpressionChecker checker,
      Frames frameSets,
      FunctionValues functionValues,
      CodeBuilder code,
      Recursion recursion,
      TypeChecks typeChecks,
      AccessChecks accesses,
      ArgumentChecks argumentChecks) {
    this.program = unit.program();
    this.prelude = unit.prelude();
    this.types = unit.prelude().types;
    this.translator = unit.translator();
    this.ghosts = ghosts;
    this.checker = checker;
    this.frameSets = frameSets;
    this.functionValues = functionValues;
    this.code = code;
    this.recursion = recursion;
    this.typeChecks = typeChecks;
    this.accesses = accesses;
    this.argumentChecks = argumentChecks;
  }

  void call(Expr.Call e, CheckScope scope) {
    Callee callee = argumentChecks.evaluate(e.target(), null, e.arguments(), e.span(), scope);
    Member.Function function = (Member.Function) callee.member();
    if (!function.contract().reads().isEmpty()) {
      argumentChecks.checkInvoked(callee, e.target(), e.arguments(), INVOKED, scope);
    }
    if (recursion.isCoCall(e.target())) {
      contract(e, callee, scope);
      return;
    }
    boolean runsMethod = function.byMethod() != null && ghosts.isCompiled(e);
    recursion.checkCall(
        callee,
        runsMethod ? CallGraph.byMethod(function.id()) : function.id(),
        e.span(),
        scope,
        () -> contract(e, callee, scope));
  }

  private void contract(Expr.Call e, Callee callee, CheckScope scope) {
    Member.Callable function = callee.member();
    if (!function.contract().requires().isEmpty()) {
      boolean quantifies =
          Subterms.hasQuantifier(
              translator.conjunction(function.contract().requires(), callee.env()));
      argumentChecks.checkPrecondition(
          quantifies ? argumentChecks.named(callee) : callee, e.target(), e.arguments(), e.span());
    }
    accesses.mayRead(e, INVOKE, scope, frameSets.of(function.contract().reads(), callee.env()));
  }

  void functionValue(Expr.FunctionValue e, CheckScope scope) {
    Expr receiver = e.target().receiver();
    if (receiver == null) {
      return;
    }
    Term value = accesses.receiver(receiver, e.span(), "target object", scope);
    if (((Member.Function) program.member(e.target().member())).flavour()
        == Member.Flavour.TWO_STATE) {
      accesses.allocatedIn(
          scope.env().earlier(e.target().label()),
          receiver,
          value,
          "receiver argument",
          " in the two-state function's previous state",
          scope);
    }
  }

  /** A function value with its arguments, in the heap that it sees. */
  private record Application(
      Type.Arrow type, Arrows arrows, Term heap, Term function, List<? extends Term> arguments) {
    Term requires() {
      return arrows.requires(heap, function, arguments);
    }

    Term reads() {
      return arrows.reads(heap, function, arguments);
    }
  }

  private Application application(
      Expr function, Term value, List<? extends Term> arguments, CheckScope scope) {
    Type.Arrow type = (Type.Arrow) types.base(scope.env().type(function));
    return new Application(
        type, prelude.arrows(type), prelude.heapOf(type, scope.env().heap()), value, arguments);
  }

  private Application evaluate(Expr function, List<Expr> arguments, CheckScope scope) {
    Term value = checker.evaluate(function, scope);
    Type.Arrow type = (Type.Arrow) types.base(scope.env().type(function));
    List<Term> values = new ArrayList<>();
    for (int i = 0; i < arguments.size(); i++) {
      values.add(checker.evaluate(arguments.get(i), type.parameters().get(i), scope));
      if (type.kind() == Type.Arrow.Kind.GENERAL) {
        accesses.existed(arguments.get(i), values.get(i), "argument", INVOKED, scope);
      }
    }
    return application(function, value, values, scope);
  }

  void apply(Expr.Apply e, CheckScope scope) {
    Application call = evaluate(e.function(), e.arguments(), scope);
    defined(call, Obligations.about(e, e.span(), ObligationKind.FUNCTION_PRECONDITION));
    mayRead(e, call, scope);
    if (call.type().kind() == Type.Arrow.Kind.GENERAL && AccessChecks.isEarlier(call.heap())) {
      code.check(
          prelude.allocation.of(Types.OBJECTS, call.reads(), call.heap()),
          Obligations.about(
              e.function(), e.function().span(), ObligationKind.ALLOCATED, "function", INVOKED));
    }
  }

  private void defined(Application call, Obligation obligation) {
    if (call.type().kind() == Type.Arrow.Kind.TOTAL) {
      code.assume(call.requires());
    } else {
      code.check(call.requires(), obligation);
    }
  }

  private void mayRead(Expr e, Application call, CheckScope scope) {
    if (call.type().kind() == Type.Arrow.Kind.GENERAL) {
      accesses.mayRead(e, INVOKE, scope, frameSets.ofSet(call.reads()));
    }
  }

  /** {@code f.requires(x)} and {@code f.reads(x)} read what {@code f(x)} does. */
  void aspect(Expr.Builtin e, CheckScope scope) {
    if (functionValues.isUncalled(e, scope.env())) {
      checker.check(e.receiver(), scope);
    } else {
      Application call = evaluate(e.receiver(), e.arguments(), scope);
      if (e.member() == Expr.BuiltinMember.READS) {
        defined(call, Obligations.about(e, e.span(), ObligationKind.FUNCTION_PRECONDITION));
      }
      mayRead(e, call, scope);
    }
  }

  /** Checks an expression of a frame. A function there stands for its values at all arguments. */
  void frameExpression(Expr objects, CheckScope scope) {
    Term value = checker.evaluate(objects, scope);
    if (types.base(scope.env().type(objects)) instanceof Type.Arrow type
        && !(objects instanceof Expr.Builtin)) {
      code.aside(
          () -> {
            List<Term> arguments = new ArrayList<>();
            for (Type parameter : type.parameters()) {
              arguments.add(code.arbitrary("argument", types.sort(parameter)));
              code.assume(prelude.membership.of(parameter, arguments.get(arguments.size() - 1)));
            }
            Application call = application(objects, value, arguments, scope);
            code.assume(call.requires());
            mayRead(objects, call, scope);
          });
    }
  }

  /** Checks the function that fills a sequence or array of these sizes, and gives its value. */
  public Term initializer(
      Expr function, List<Term> sizes, Type element, Span place, String what, CheckScope scope) {
    Term value = checker.evaluate(function, scope);
    code.aside(
        () -> {
          List<Term> indices = new ArrayList<>();
          for (Term size : sizes) {
            indices.add(code.arbitrary("index", Sort.Basic.INT));
            code.assume(within(ZERO, indices.get(indices.size() - 1), size));
          }
          Application call = application(function, value, indices, scope);
          Obligation inDomain =
              Obligations.about(function, place, ObligationKind.INITIALIZER_DOMAIN, what);
          for (int i = 0; i < indices.size(); i++) {
            Type parameter = call.type().parameters().get(i);
            if (!types.isSubtype(Type.Basic.NAT, parameter)) {
              code.check(prelude.membership.of(parameter, indices.get(i)), inDomain);
            }
          }
          defined(call, inDomain);
          mayRead(function, call, scope);
          typeChecks.conform(
              null,
              function.span(),
              call.arrows().apply(call.heap(), value, indices),
              call.type().result(),
              element);
        });
    return value;
  }
}
