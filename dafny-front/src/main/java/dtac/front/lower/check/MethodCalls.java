package dtac.front.lower.check;

import static dtac.ivl.Terms.not;

import dtac.front.lower.expr.Callee;
import dtac.front.lower.expr.Environment;
import dtac.front.lower.expr.FrameSet;
import dtac.front.lower.prelude.Types;
import dtac.front.typed.Member;
import dtac.front.typed.Stmt;
import dtac.front.typed.Type;
import dtac.front.typed.Variable;
import dtac.ivl.Term;
import java.util.ArrayList;
import java.util.List;

/** Calls of methods, lemmas and constructors, which are known by their contracts alone. */
final class MethodCalls {
  private final Checker checker;

  MethodCalls(Checker checker) {
    this.checker = checker;
  }

  void call(Stmt.Call s, CheckScope scope) {
    List<AssignmentChecks.Place> places = checker.assignments.places(s.results(), true, scope);
    checker.assignments.checkApart(places);
    Callee callee =
        ArgumentChecks.named(
            checker,
            ArgumentChecks.evaluate(checker, s.target(), null, s.arguments(), s.span(), scope));
    List<Term> results = invoke(s, callee, scope);
    List<Variable> formals = ((Member.Method) callee.member()).results();
    for (int i = 0; i < places.size(); i++) {
      AssignmentChecks.Place place = places.get(i);
      checker.typeChecks.conform(
          null,
          place.source().span(),
          results.get(i),
          callee.env().type(formals.get(i).type()),
          place.type());
      checker.assignments.store(place, results.get(i));
    }
  }

  /** {@code new C(…)} or {@code new C.Init(…)}: gives the object. */
  Term initialize(Stmt.Call s, Type.Reference type, CheckScope scope) {
    boolean constructs =
        ((Member.Method) checker.translator.program.member(s.target().member())).kind()
            == Member.MethodKind.CONSTRUCTOR;
    Term object =
        constructs
            ? checker.code.arbitrary("new", Types.REFERENCE)
            : checker.allocations.allocate(type);
    if (constructs) {
      checker.code.assume(not(checker.prelude.heaps().allocated(Environment.HEAP, object)));
    }
    invoke(
        s,
        ArgumentChecks.named(
            checker,
            ArgumentChecks.evaluate(checker, s.target(), object, s.arguments(), s.span(), scope)),
        scope);
    checker.code.assume(checker.prelude.isValue(type, object, Environment.HEAP));
    return object;
  }

  private List<Term> invoke(Stmt.Call s, Callee callee, CheckScope scope) {
    Member.Method method = (Member.Method) callee.member();
    CodeContext code = checker.code;

    boolean changesHeap = method.kind() != Member.MethodKind.LEMMA;
    Term before = changesHeap ? code.snapshot(Environment.HEAP) : callee.env().heap();
    Environment env =
        method.flavour() == Member.Flavour.TWO_STATE
            ? callee.env()
            : callee.env().between(before, callee.env().heap());
    FrameSet frame = checker.translator.frames.of(method.contract().modifies(), env.at(before));
    checker.recursion.checkCall(
        callee,
        method.id(),
        s.span(),
        scope,
        () -> {
          ArgumentChecks.checkPrecondition(checker, callee, s.target(), s.arguments(), s.span());
          ReadEffects.checkCall(checker, callee, s.span(), scope);
          checker.heap.checkWithin(frame, "call", s.span(), scope);
        });
    if (changesHeap) {
      checker.heap.havoc(before, new WriteFrame(frame, before));
      if (method.ghost() && !frame.isEmpty()) {
        code.assume(checker.prelude.heaps().ghostStep(before, Environment.HEAP));
      }
    }
    List<Term> results = new ArrayList<>();
    for (Variable formal : method.results()) {
      Term result = code.arbitrary(formal.name(), checker.types.sort(env.type(formal.type())));
      code.assume(checker.prelude.isValue(env.type(formal.type()), result, env.heap()));
      results.add(result);
    }
    checker.formulas.assume(method.contract().ensures(), env.bind(method.results(), results));
    return results;
  }
}
