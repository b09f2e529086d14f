package dtac.front.lower.check.effects;

import static dtac.ivl.TermFactory.not;

import dtac.front.lower.check.code.CodeBuilder;
import dtac.front.lower.check.context.CalleeBodies;
import dtac.front.lower.check.context.CheckScope;
import dtac.front.lower.check.context.WriteFrame;
import dtac.front.lower.check.state.HeapChanges;
import dtac.front.lower.check.wellformed.ArgumentChecks;
import dtac.front.lower.check.wellformed.Recursion;
import dtac.front.lower.check.wellformed.SpecFormulas;
import dtac.front.lower.check.wellformed.TypeChecks;
import dtac.front.lower.expr.calls.Callee;
import dtac.front.lower.expr.context.Environment;
import dtac.front.lower.expr.heap.FrameSet;
import dtac.front.lower.expr.heap.Frames;
import dtac.front.lower.prelude.Prelude;
import dtac.front.lower.theory.Types;
import dtac.front.typed.Member;
import dtac.front.typed.Program;
import dtac.front.typed.Stmt;
import dtac.front.typed.Type;
import dtac.front.typed.Variable;
import dtac.ivl.Term;
import java.util.ArrayList;
import java.util.List;

/** Calls of methods, lemmas and constructors, which a proof knows by their contracts alone. */
public final class MethodCalls {
  private final Program program;
  private final Prelude prelude;
  private final Types types;
  private final Frames frameSets;
  private final CodeBuilder code;
  private final HeapChanges heapChanges;
  private final SpecFormulas formulas;
  private final Recursion recursion;
  private final TypeChecks typeChecks;
  private final ArgumentChecks argumentChecks;
  private final ReadEffects readEffects;
  private final AssignmentTargets targets;
  private final AllocationChecks allocations;
  private final CalleeBodies bodies;

  public MethodCalls(
      Program program,
      Prelude prelude,
      Frames frameSets,
      CodeBuilder code,
      HeapChanges heapChanges,
      SpecFormulas formulas,
      Recursion recursion,
      TypeChecks typeChecks,
      ArgumentChecks argumentChecks,
      ReadEffects readEffects,
      AssignmentTargets targets,
      AllocationChecks allocations,
      CalleeBodies bodies) {
    this.program = program;
    this.prelude = prelude;
    this.types = prelude.types;
    this.frameSets = frameSets;
    this.code = code;
    this.heapChanges = heapChanges;
    this.formulas = formulas;
    this.recursion = recursion;
    this.typeChecks = typeChecks;
    this.argumentChecks = argumentChecks;
    this.readEffects = readEffects;
    this.targets = targets;
    this.allocations = allocations;
    this.bodies = bodies;
  }

  public void call(Stmt.Call s, CheckScope scope) {
    List<AssignmentTargets.Place> places = targets.places(s.results(), true, scope);
    targets.checkApart(places);
    Callee callee =
        argumentChecks.named(
            argumentChecks.evaluate(s.target(), null, s.arguments(), s.span(), scope));
    List<Term> results = invoke(s, callee, scope);
    List<Variable> formals = ((Member.Method) callee.member()).results();
    for (int i = 0; i < places.size(); i++) {
      AssignmentTargets.Place place = places.get(i);
      typeChecks.conform(
          null,
          place.source().span(),
          results.get(i),
          callee.env().type(formals.get(i).type()),
          place.type());
      targets.store(place, results.get(i));
    }
  }

  /** {@code new C(…)} or {@code new C.Init(…)}: gives the object. */
  Term initialize(Stmt.Call s, Type.Reference type, CheckScope scope) {
    boolean constructs =
        ((Member.Method) program.member(s.target().member())).kind()
            == Member.MethodKind.CONSTRUCTOR;
    Term object = constructs ? code.arbitrary("new", Types.REFERENCE) : allocations.allocate(type);
    if (constructs) {
      code.assume(not(prelude.heaps().allocated(Environment.HEAP, object)));
    }
    invoke(
        s,
        argumentChecks.named(
            argumentChecks.evaluate(s.target(), object, s.arguments(), s.span(), scope)),
        scope);
    code.assume(prelude.isValue(type, object, Environment.HEAP));
    return object;
  }

  private List<Term> invoke(Stmt.Call s, Callee callee, CheckScope scope) {
    Member.Method method = (Member.Method) callee.member();

    boolean changesHeap = method.kind() != Member.MethodKind.LEMMA;
    Term before = changesHeap ? code.snapshot(Environment.HEAP) : callee.env().heap();
    Environment env =
        method.flavour() == Member.Flavour.TWO_STATE
            ? callee.env()
            : callee.env().between(before, callee.env().heap());
    FrameSet frame = frameSets.of(method.contract().modifies(), env.at(before));
    recursion.checkCall(
        callee,
        method.id(),
        s.span(),
        scope,
        () -> {
          argumentChecks.checkPrecondition(callee, s.target(), s.arguments(), s.span());
          readEffects.checkCall(callee, s.span(), scope);
          heapChanges.checkWithin(frame, "call", s.span(), scope);
        });
    CalleeBodies.Inlined inlined = bodies.of(callee, before);
    if (inlined != null) {
      code.add(inlined.commands());
      formulas.assume(method.contract().ensures(), env.bind(method.results(), inlined.results()));
      return List.copyOf(inlined.results());
    }
    if (changesHeap) {
      heapChanges.havoc(before, new WriteFrame(frame, before));
      if (method.ghost() && !frame.isEmpty()) {
        code.assume(prelude.heaps().ghostStep(before, Environment.HEAP));
      }
    }
    List<Term> results = new ArrayList<>();
    for (Variable formal : method.results()) {
      Term result = code.arbitrary(formal.name(), types.sort(env.type(formal.type())));
      code.assume(prelude.isValue(env.type(formal.type()), result, env.heap()));
      results.add(result);
    }
    formulas.assume(method.contract().ensures(), env.bind(method.results(), results));
    return results;
  }
}
