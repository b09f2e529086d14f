package dtac.front.lower.check.wellformed;

import static java.util.Objects.requireNonNull;

import dtac.front.analysis.bounds.AllocationUse;
import dtac.front.lower.check.code.CodeBuilder;
import dtac.front.lower.check.code.Obligations;
import dtac.front.lower.check.context.CheckScope;
import dtac.front.lower.check.context.ExpressionChecker;
import dtac.front.lower.check.state.ValueDoubts;
import dtac.front.lower.expr.calls.Callee;
import dtac.front.lower.expr.calls.Callees;
import dtac.front.lower.expr.context.Translator;
import dtac.front.lower.expr.context.UnitContext;
import dtac.front.lower.prelude.Prelude;
import dtac.front.obligation.ObligationKind;
import dtac.front.source.Span;
import dtac.front.typed.Clause;
import dtac.front.typed.Expr;
import dtac.front.typed.Extreme;
import dtac.front.typed.Formal;
import dtac.front.typed.Member;
import dtac.front.typed.Program;
import dtac.front.typed.Target;
import dtac.front.typed.Type;
import dtac.front.typed.Variable;
import dtac.ivl.Term;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** What calls of functions and of methods share: their operands and their preconditions. */
public final class ArgumentChecks {
  private final Program program;
  private final Prelude prelude;
  private final Translator translator;
  private final ExpressionChecker checker;
  private final Callees callees;
  private final CodeBuilder code;
  private final ValueDoubts doubts;
  private final SpecFormulas formulas;
  private final AccessChecks accesses;

  public ArgumentChecks(
      UnitContext unit,
      ExpressionChecker checker,
      Callees callees,
      CodeBuilder code,
      ValueDoubts doubts,
      SpecFormulas formulas,
      AccessChecks accesses) {
    this.program = unit.program();
    this.prelude = unit.prelude();
    this.translator = unit.translator();
    this.checker = checker;
    this.callees = callees;
    this.code = code;
    this.doubts = doubts;
    this.formulas = formulas;
    this.accesses = accesses;
  }

  /**
   * Checks a call's receiver and arguments, and gives the use with names for their values.
   *
   * @param created the receiver, if it is an object that {@code new} makes
   */
  public Callee evaluate(
      Target target, @Nullable Term created, List<Expr> arguments, Span place, CheckScope scope) {
    Member.Callable member = (Member.Callable) program.member(target.member());
    Map<Type.Parameter, Type> instance =
        program.instance(member.id(), scope.env().types(target.typeArguments()));
    Term receiver = created;
    if (target.receiver() != null) {
      receiver = accesses.receiver(target.receiver(), place, "target object", scope);
    }
    if (target.depth() != null) {
      checker.evaluate(target.depth(), Extreme.depthType(member), scope);
    }
    List<@Nullable Term> given = new ArrayList<>();
    for (int i = 0; i < arguments.size(); i++) {
      Expr argument = arguments.get(i);
      given.add(
          argument instanceof Expr.DefaultArgument
              ? null
              : checker.evaluate(
                  argument,
                  member.parameters().get(i).variable().type().substitute(instance),
                  scope));
    }
    Callee callee = callees.of(target, receiver, given, scope.env());
    for (int i = 0; i < arguments.size(); i++) {
      if (given.get(i) == null) {
        code.known(callee.arguments().get(i));
      }
    }
    if (member.flavour() == Member.Flavour.TWO_STATE) {
      checkExisted(callee, target, arguments, scope);
    }
    if (member instanceof Member.Method) {
      checkAllocated(callee, place);
      checkInvoked(
          callee, target, arguments, " in the state in which the method is invoked", scope);
    }
    return callee;
  }

  /** Under {@code old}, a call is made in an earlier state, which its operands must be of. */
  void checkInvoked(
      Callee callee, Target target, List<Expr> arguments, String where, CheckScope scope) {
    if (target.receiver() != null) {
      accesses.existed(
          target.receiver(),
          requireNonNull(callee.env().self()),
          "receiver argument",
          where,
          scope);
    }
    for (int i = 0; i < arguments.size(); i++) {
      accesses.existed(arguments.get(i), callee.arguments().get(i), "argument", where, scope);
    }
  }

  /** A lemma takes its operands to be allocated, which matters if its contract speaks of that. */
  private void checkAllocated(Callee callee, Span place) {

    if (!doubts.mayHaveUnallocated()
        || !AllocationUse.inContract(program, (Member.Method) callee.member())) {
      return;
    }
    for (int i = 0; i < callee.operands().size(); i++) {
      code.check(
          prelude.allocation.of(
              callee.operandTypes().get(i), callee.operands().get(i), callee.env().heap()),
          Obligations.at(place, ObligationKind.ALLOCATED, "argument", ""));
    }
  }

  public Callee named(Callee callee) {
    return callee.withOperands(callee.operands().stream().map(code::named).toList());
  }

  private void checkExisted(Callee callee, Target target, List<Expr> arguments, CheckScope scope) {
    String where =
        " in the two-state "
            + (callee.member() instanceof Member.Function ? "function" : "lemma")
            + "'s previous state";
    Term before = callee.env().oldHeap();
    if (target.receiver() != null) {
      accesses.allocatedIn(
          before,
          target.receiver(),
          requireNonNull(callee.env().self()),
          "receiver argument",
          where,
          scope);
    }
    for (int i = 0; i < arguments.size(); i++) {
      Formal formal = callee.member().parameters().get(i);
      if (!formal.isNew()) {
        accesses.allocatedIn(
            before,
            arguments.get(i),
            callee.arguments().get(i),
            "argument for parameter '" + formal.variable().name() + "'",
            where,
            scope);
      }
    }
  }

  public void checkPrecondition(Callee callee, Target target, List<Expr> arguments, Span place) {
    Map<Variable, Expr> actual = new LinkedHashMap<>();
    for (int i = 0; i < arguments.size(); i++) {
      Formal formal = callee.member().parameters().get(i);
      actual.put(
          formal.variable(),
          arguments.get(i) instanceof Expr.DefaultArgument
              ? requireNonNull(formal.defaultValue())
              : arguments.get(i));
    }
    boolean function = callee.member() instanceof Member.Function;
    for (Clause clause : callee.member().contract().requires()) {
      SpecFormulas.Blame blame =
          piece ->
              Obligations.ofContract(
                  piece,
                  place,
                  function ? ObligationKind.FUNCTION_PRECONDITION : ObligationKind.PRECONDITION,
                  clause.attributes(),
                  actual,
                  target.receiver());
      if (function) {
        formulas.proveApart(formulas.pieces(clause.condition(), callee.env()), blame);
        code.assume(translator.value(clause.condition(), callee.env()));
      } else {
        formulas.proveInTurn(clause.condition(), callee.env(), blame);
      }
    }
  }
}
