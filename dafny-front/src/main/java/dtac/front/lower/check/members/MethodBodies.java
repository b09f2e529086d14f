package dtac.front.lower.check.members;

import static java.util.Objects.requireNonNull;

import dtac.front.LanguageOptions;
import dtac.front.analysis.graph.CallGraph;
import dtac.front.lower.check.code.CodeBuilder;
import dtac.front.lower.check.code.Obligations;
import dtac.front.lower.check.context.CheckScope;
import dtac.front.lower.check.context.StatementRunner;
import dtac.front.lower.check.context.WriteFrame;
import dtac.front.lower.check.effects.AllocationChecks;
import dtac.front.lower.check.effects.ReadEffects;
import dtac.front.lower.check.state.LocalVariables;
import dtac.front.lower.check.statements.ProofStatements;
import dtac.front.lower.check.wellformed.Recursion;
import dtac.front.lower.check.wellformed.SpecFormulas;
import dtac.front.lower.expr.calls.Callee;
import dtac.front.lower.expr.claims.Induction;
import dtac.front.lower.expr.context.Environment;
import dtac.front.lower.expr.functions.Functions;
import dtac.front.lower.expr.heap.Frames;
import dtac.front.lower.expr.termination.DecreasesOrder;
import dtac.front.lower.prelude.Prelude;
import dtac.front.obligation.ObligationKind;
import dtac.front.source.Span;
import dtac.front.typed.Contract;
import dtac.front.typed.Id;
import dtac.front.typed.Member;
import dtac.front.typed.Stmt;
import dtac.front.typed.Type;
import dtac.ivl.Command;
import dtac.ivl.Term;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;

/** Verifies that a body made of statements meets its contract. */
public final class MethodBodies {
  private static final String RETURN = "return";

  private final LanguageOptions options;
  private final Prelude prelude;
  private final StatementRunner runner;
  private final Frames frameSets;
  private final DecreasesOrder measures;
  private final Functions functions;
  private final Induction induction;
  private final CodeBuilder code;
  private final LocalVariables locals;
  private final SpecFormulas formulas;
  private final Recursion recursion;
  private final ReadEffects readEffects;
  private final AllocationChecks allocations;
  private final ProofStatements proofs;
  private final Entry entry;
  private final PrefixLemmas prefixLemmas;

  public MethodBodies(
      LanguageOptions options,
      Prelude prelude,
      StatementRunner runner,
      Frames frameSets,
      DecreasesOrder measures,
      Functions functions,
      Induction induction,
      CodeBuilder code,
      LocalVariables locals,
      SpecFormulas formulas,
      Recursion recursion,
      ReadEffects readEffects,
      AllocationChecks allocations,
      ProofStatements proofs,
      Entry entry,
      PrefixLemmas prefixLemmas) {
    this.options = options;
    this.prelude = prelude;
    this.runner = runner;
    this.frameSets = frameSets;
    this.measures = measures;
    this.functions = functions;
    this.induction = induction;
    this.code = code;
    this.locals = locals;
    this.formulas = formulas;
    this.recursion = recursion;
    this.readEffects = readEffects;
    this.allocations = allocations;
    this.proofs = proofs;
    this.entry = entry;
    this.prefixLemmas = prefixLemmas;
  }

  public void check(Callee own, Stmt.Block body) {
    Member.Method method = (Member.Method) own.member();
    Contract contract = method.contract();
    Environment env = own.env();
    entry.assumeParameters(own);
    proofs.assumePrecondition(contract, env);
    code.assume(entry.frame(own).locations().known());
    code.assume(induction.hypothesis(own));
    code.assume(measures.known(own));
    List<Term.Variable> results = method.results().stream().map(locals::declare).toList();

    CheckScope scope =
        CheckScope.of(env, frameSets.none())
            .reading(readEffects.of(method, env))
            .writing(entry.frame(own))
            .returning(place -> finish(own, results, place, place));
    if (own.depth() == null) {
      runner.run(statements(method, body, scope), scope);
    } else {
      prefixLemmas.run(own, body, scope);
    }
    finish(own, results, body.span().atEnd(), body.span().atStart());
  }

  /** Runs a body where it is called, from the heap {@code before}, and gives its results. */
  public List<Term.Variable> runAtCall(Callee use, Stmt.Block body, Term before) {
    Member.Method method = (Member.Method) use.member();
    Environment env =
        entry
            .env(method, use.env().self())
            .bind(Callee.variables(method.parameters()), use.arguments())
            .between(before, Environment.HEAP);
    List<Term.Variable> results = method.results().stream().map(locals::declare).toList();
    CheckScope scope =
        CheckScope.of(env, frameSets.none())
            .writing(
                new WriteFrame(frameSets.of(method.contract().modifies(), env.at(before)), before))
            .returning(place -> code.add(new Command.Exit(RETURN)));
    code.block(RETURN, () -> runner.run(statements(method, body, scope), scope));
    return results;
  }

  private List<Stmt> statements(Member.Method method, Stmt.Block body, CheckScope scope) {
    return method.kind() == Member.MethodKind.CONSTRUCTOR
        ? firstPhase(method, body.statements(), scope)
        : body.statements();
  }

  /** Runs a constructor's statements up to {@code new;}, and gives the rest. */
  private List<Stmt> firstPhase(Member.Method method, List<Stmt> statements, CheckScope scope) {
    Environment env = scope.env();
    Type type = requireNonNull(method.receiverType());
    List<AllocationChecks.Slot> slots =
        allocations.beginConstruction(
            type, (Term.Variable) requireNonNull(env.self()), method.ghost());
    Map<Id, Term.Variable> unbuilt = new HashMap<>();
    slots.forEach(slot -> unbuilt.put(slot.field().id(), slot.variable()));
    int end = 0;
    while (!(statements.get(end) instanceof Stmt.FinishConstruction)) {
      end++;
    }
    // Dafny 1 has no first phase: the object exists, with default values, when the body starts.
    int first = options.dialect1() ? 0 : end;
    runner.run(statements.subList(0, first), scope.in(env.withUnbuilt(unbuilt)));
    allocations.finishConstruction(
        type, requireNonNull(env.self()), slots, statements.get(end).span());
    List<Stmt> rest = new ArrayList<>(statements.subList(first, statements.size()));
    rest.remove(end - first);
    return rest;
  }

  private void finish(Callee own, List<Term.Variable> results, Span end, Span path) {
    results.forEach(result -> locals.checkAssigned(result, end, "at this return point"));
    formulas.provePostcondition(own.member().contract().ensures(), own.env(), path);
  }

  /** Verifies that the compiled body of a function returns the function's value. */
  public void byMethod(Member.Function function, Member.ByMethod compiled) {
    Callee own = entry.own(function, variable -> variable);
    Callee onEntry = own.in(own.env().at(Environment.OLD_HEAP));
    entry.assumeState(own);
    entry.assumeParameters(own);
    code.assume(Functions.IN_METHOD);
    recursion.begin(onEntry, CallGraph.byMethod(function.id()));
    proofs.assumePrecondition(function.contract(), own.env());
    Term expected = code.known(functions.application(onEntry.in(onEntry.env().checked())));
    Term.Variable result = locals.declare(compiled.result());
    Consumer<Span> onReturn =
        place -> {
          locals.checkAssigned(result, place, "at this return point");
          code.check(
              prelude.equal(function.resultType(), result, expected),
              Obligations.at(place, ObligationKind.POSTCONDITION));
        };
    runner.run(
        compiled.body(),
        CheckScope.of(own.env(), frameSets.none())
            .returning(onReturn)
            .reading(readEffects.of(function.contract().reads(), own.env())));
    onReturn.accept(compiled.body().span().atStart());
  }
}
