package dtac.front.lower.check;

import static dtac.ivl.Terms.and;
import static dtac.ivl.Terms.not;
import static java.util.Objects.requireNonNull;

import dtac.front.analysis.graph.CallGraph;
import dtac.front.lower.expr.Callee;
import dtac.front.lower.expr.Environment;
import dtac.front.lower.expr.Functions;
import dtac.front.lower.expr.Prefixes;
import dtac.front.obligation.ObligationKind;
import dtac.front.obligation.Premise;
import dtac.front.source.Span;
import dtac.front.typed.Clause;
import dtac.front.typed.Contract;
import dtac.front.typed.Extreme;
import dtac.front.typed.Id;
import dtac.front.typed.IteratorClass;
import dtac.front.typed.Member;
import dtac.front.typed.Stmt;
import dtac.front.typed.Type;
import dtac.ivl.Term;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * Verifies a method, lemma or constructor: that its contract is well-formed, and that its body
 * meets it.
 */
final class MethodChecks {
  private final Checker checker;
  private final CodeContext code;
  private final Member.Method method;
  private final Contract contract;
  private final Callee own;
  private final Environment env;

  /** An extreme lemma is proved in its prefix form. */
  MethodChecks(Checker checker, Member.Method method, boolean prefix) {
    this.checker = checker;
    this.code = checker.code;
    this.method = method;
    this.contract = method.contract();
    Callee whole = Entry.own(checker, method, variable -> variable);
    this.own = prefix ? whole.atDepth(checker.translator.local(Extreme.depth(method))) : whole;
    this.env = own.env();
    Entry.assumeState(checker, own);
    checker.recursion.begin(own.in(env.at(entryHeap())), method.id());
  }

  private Term entryHeap() {
    return method.kind() == Member.MethodKind.LEMMA ? Environment.HEAP : Environment.OLD_HEAP;
  }

  private WriteFrame frame() {
    return new WriteFrame(
        checker.translator.frames.of(contract.modifies(), env.at(entryHeap())), entryHeap());
  }

  void contract() {
    if (IteratorClass.isBody(method)) {
      new Iteration(checker, method, env).assumeConstructedEarlier();
    }
    CheckScope scope = checker.scope(env);
    CheckScope framed = scope.reading(ReadEffects.of(checker, method, env));
    if (own.depth() == null) {
      Entry.checkDefaults(
          checker, method.parameters(), method.flavour() == Member.Flavour.TWO_STATE, framed);
    } else {
      code.assume(Prefixes.RECALLS_WHOLE);
    }
    Entry.assumeParameters(checker, own);
    checker.formulas.checkAndAssume(contract.requires(), scope);
    checker.accesses.frame(contract.reads(), scope);
    checker.accesses.frame(contract.modifies(), scope);
    if (framed.reads() != null) {
      // The reads clause is well-formed only under the precondition, so reading is checked now.
      code.again(
          kind -> kind == ObligationKind.READS,
          () ->
              code.aside(
                  () -> {
                    checker.formulas.checkAndAssume(contract.requires(), framed);
                    checker.accesses.frame(contract.reads(), framed);
                    checker.accesses.frame(contract.modifies(), framed);
                  }));
    }
    ReadEffects.checkConcurrent(checker, method, env);
    contract.decreases().measures().forEach(measure -> checker.check(measure, scope));
    code.assume(frame().locations().known());
    if (method.kind() != Member.MethodKind.LEMMA) {
      checker.heap.havoc(Environment.OLD_HEAP, frame());
    }
    if (method.kind() == Member.MethodKind.CONSTRUCTOR) {
      Term self = requireNonNull(env.self());
      code.assume(
          and(
              checker.prelude.isValue(
                  requireNonNull(method.receiverType()), self, Environment.HEAP),
              not(checker.prelude.heaps().allocated(Environment.OLD_HEAP, self))));
    }
    method
        .results()
        .forEach(
            result ->
                code.assume(
                    checker.prelude.isValue(
                        result.type(), checker.translator.local(result), Environment.HEAP)));
    checker.formulas.checkAndAssume(contract.ensures(), scope);
  }

  void body(Stmt.Block body) {
    if (IteratorClass.isBody(method)) {
      checker.iteration = new Iteration(checker, method, env);
      checker.iteration.body(body);
      return;
    }
    Entry.assumeParameters(checker, own);
    assumePrecondition(checker, contract, env);
    code.assume(frame().locations().known());
    code.assume(checker.translator.induction.hypothesis(own));
    code.assume(checker.translator.measures.known(own));
    List<Term.Variable> results = method.results().stream().map(checker.locals::declare).toList();
    checker.onReturn = place -> finish(results, place, place);
    CheckScope scope =
        checker.scope(env).reading(ReadEffects.of(checker, method, env)).writing(frame());
    if (own.depth() == null) {
      checker.run(
          method.kind() == Member.MethodKind.CONSTRUCTOR
              ? firstPhase(body.statements(), scope)
              : body.statements(),
          scope);
    } else {
      PrefixLemmas.run(checker, own, body, scope);
    }
    finish(results, body.span().atEnd(), body.span().atStart());
  }

  static void assumePrecondition(Checker checker, Contract contract, Environment env) {
    for (Clause clause : contract.requires()) {
      Term fact =
          checker.selectors.select(
              Premise.Kind.REQUIRES,
              clause.condition(),
              checker.formulas.assumed(clause.condition(), env));
      if (clause.label() == null) {
        checker.code.assume(fact);
      } else {
        checker.proofs.keep(clause.label(), fact);
      }
    }
  }

  /** Runs a constructor's statements up to {@code new;}, and gives the rest. */
  private List<Stmt> firstPhase(List<Stmt> statements, CheckScope scope) {
    Type type = requireNonNull(method.receiverType());
    List<AllocationChecks.Slot> slots =
        checker.allocations.beginConstruction(
            type, (Term.Variable) requireNonNull(env.self()), method.ghost());
    Map<Id, Term.Variable> unbuilt = new HashMap<>();
    slots.forEach(slot -> unbuilt.put(slot.field().id(), slot.variable()));
    int end = 0;
    while (!(statements.get(end) instanceof Stmt.FinishConstruction)) {
      end++;
    }
    // Dafny 1 has no first phase: the object exists, with default values, when the body starts.
    int first = checker.options.dialect1() ? 0 : end;
    checker.run(statements.subList(0, first), scope.in(env.withUnbuilt(unbuilt)));
    checker.allocations.finishConstruction(
        type, requireNonNull(env.self()), slots, statements.get(end).span());
    List<Stmt> rest = new ArrayList<>(statements.subList(first, statements.size()));
    rest.remove(end - first);
    return rest;
  }

  private void finish(List<Term.Variable> results, Span end, Span path) {
    results.forEach(result -> checker.locals.checkAssigned(result, end, "at this return point"));
    checker.formulas.provePostcondition(contract.ensures(), env, path);
  }

  /** Verifies that the compiled body of a function returns the function's value. */
  static void byMethod(Checker checker, Member.Function function, Member.ByMethod compiled) {
    Callee own = Entry.own(checker, function, variable -> variable);
    Callee onEntry = own.in(own.env().at(Environment.OLD_HEAP));
    Entry.assumeState(checker, own);
    Entry.assumeParameters(checker, own);
    checker.code.assume(Functions.IN_METHOD);
    checker.recursion.begin(onEntry, CallGraph.byMethod(function.id()));
    assumePrecondition(checker, function.contract(), own.env());
    Term expected =
        checker.code.known(
            checker.translator.functions.application(onEntry.in(onEntry.env().checked())));
    Term.Variable result = checker.locals.declare(compiled.result());
    checker.onReturn =
        place -> {
          checker.locals.checkAssigned(result, place, "at this return point");
          checker.code.check(
              checker.prelude.equal(function.resultType(), result, expected),
              Obligations.at(place, ObligationKind.POSTCONDITION));
        };
    checker.run(
        compiled.body(),
        checker
            .scope(own.env())
            .reading(ReadEffects.of(checker, function.contract().reads(), own.env())));
    checker.onReturn.accept(compiled.body().span().atStart());
  }
}
