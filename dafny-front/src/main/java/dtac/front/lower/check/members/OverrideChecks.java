package dtac.front.lower.check.members;

import static dtac.ivl.TermFactory.eq;
import static dtac.ivl.TermFactory.implies;
import static dtac.ivl.TermFactory.ne;

import dtac.front.analysis.graph.CallGraph;
import dtac.front.lower.check.code.CodeBuilder;
import dtac.front.lower.check.context.WriteFrame;
import dtac.front.lower.check.effects.ReadEffects;
import dtac.front.lower.check.state.HeapChanges;
import dtac.front.lower.check.wellformed.SpecFormulas;
import dtac.front.lower.expr.calls.Callee;
import dtac.front.lower.expr.claims.Splitter;
import dtac.front.lower.expr.context.Environment;
import dtac.front.lower.expr.context.UnitContext;
import dtac.front.lower.expr.context.VariableNames;
import dtac.front.lower.expr.functions.Dispatch;
import dtac.front.lower.expr.functions.Functions;
import dtac.front.lower.expr.heap.FrameSet;
import dtac.front.lower.expr.heap.Frames;
import dtac.front.lower.expr.termination.DecreasesOrder;
import dtac.front.lower.expr.termination.Descent;
import dtac.front.lower.prelude.HeapTheory;
import dtac.front.lower.prelude.Prelude;
import dtac.front.obligation.Obligation;
import dtac.front.obligation.ObligationKind;
import dtac.front.typed.Clause;
import dtac.front.typed.Extreme;
import dtac.front.typed.Frame;
import dtac.front.typed.Kinds;
import dtac.front.typed.Member;
import dtac.front.typed.Variable;
import dtac.ivl.Term;
import java.util.ArrayList;
import java.util.List;

/**
 * Verifies that an override's contract keeps the promises of the trait's. Its body plays no part.
 */
public final class OverrideChecks {
  private final CallGraph graph;
  private final Prelude prelude;
  private final VariableNames names;
  private final Frames frameSets;
  private final DecreasesOrder measures;
  private final Functions functions;
  private final Splitter splitter;
  private final CodeBuilder code;
  private final HeapChanges heapChanges;
  private final SpecFormulas formulas;
  private final Entry entry;
  private final Member.Callable member;
  private final Callee own;
  private final Callee inherited;
  private final String noun;

  /** With {@code prefix}, compares the prefix forms of two extreme lemmas. */
  public OverrideChecks(
      UnitContext unit,
      Frames frameSets,
      DecreasesOrder measures,
      Functions functions,
      Dispatch dispatch,
      Splitter splitter,
      CodeBuilder code,
      HeapChanges heapChanges,
      SpecFormulas formulas,
      Entry entry,
      Member.Callable member,
      boolean prefix) {
    this.graph = unit.graph();
    this.prelude = unit.prelude();
    this.names = unit.names();
    this.frameSets = frameSets;
    this.measures = measures;
    this.functions = functions;
    this.splitter = splitter;
    this.code = code;
    this.heapChanges = heapChanges;
    this.formulas = formulas;
    this.entry = entry;
    this.member = member;
    boolean function = member instanceof Member.Function;
    Callee whole = entry.own(member, function ? FunctionChecks::constant : variable -> variable);
    this.own = prefix ? whole.atDepth(names.local(Extreme.depth(member))) : whole;
    this.inherited = dispatch.overridden(own);
    this.noun = function ? "function" : "method";
  }

  public void all() {
    if (member instanceof Member.Function) {
      functions.withhold(own);
      functions.withhold(inherited);
      splitter.within(member.id());
    }
    entry.assumeState(own);
    entry.assumeParameters(own);
    formulas.assume(inherited.member().contract().requires(), inherited.env());
    // Calls that lead back here may be trusted only once the measure is known not to grow.
    boolean circular = measures.isCircular(member);
    if (circular) {
      measure();
    }
    prove(
        member.contract().requires(),
        own.env(),
        ObligationKind.PRECONDITION,
        "permissive precondition");
    if (!circular) {
      measure();
    }
    if (member instanceof Member.Function function) {
      function(function);
    } else {
      method((Member.Method) member);
    }
  }

  private void measure() {
    if (inherited.member().contract().decreases().unbounded()) {
      return;
    }
    code.assume(measures.known(inherited));
    code.assume(measures.known(own));
    List<DecreasesOrder.Measure> limit = measures.of(inherited);
    Descent descent = measures.compare(limit, measures.of(own));
    boolean mayEqual = descent.steps().size() == limit.size();
    // If calls can descend on a later component, dispatch alone could lower this one without end.
    boolean needsBound = limit.size() > 1 && graph.isRecursive(inherited.member().id());
    code.check(
        needsBound ? descent.decreasesWellFoundedly(mayEqual) : descent.decreases(mayEqual),
        obligation(
            ObligationKind.DECREASES,
            Kinds.of(member)
                + "'s (possibly automatically generated) decreases clause must be below or equal to that in the trait"));
  }

  private void function(Member.Function function) {
    Member.Function original = (Member.Function) inherited.member();
    within(
        function.contract().reads(),
        original.contract().reads(),
        ObligationKind.READS,
        "function might read an object not in the parent trait context's reads clause");
    Term value = functions.application(own);
    code.assume(prelude.isValue(function.resultType(), value, Environment.HEAP));
    code.assume(eq(functions.application(inherited), value));
    postcondition(
        function.result() == null ? own.env() : own.env().bind(function.result(), value),
        original.result() == null
            ? inherited.env()
            : inherited.env().bind(original.result(), value));
  }

  private void method(Member.Method method) {
    Member.Method original = (Member.Method) inherited.member();
    if (!original.contract().reads().isEmpty()) {
      within(
          ReadEffects.clauseOf(method),
          original.contract().reads(),
          ObligationKind.READS,
          "method might read an object not in the parent trait context's reads clause");
    }
    within(
        method.contract().modifies(),
        original.contract().modifies(),
        ObligationKind.FRAME_SUBSET,
        "method might modify an object not in the parent trait context's modifies clause");
    if (method.kind() != Member.MethodKind.LEMMA) {
      FrameSet frame =
          frameSets.of(method.contract().modifies(), own.env().at(Environment.OLD_HEAP));
      heapChanges.havoc(Environment.OLD_HEAP, new WriteFrame(frame, Environment.OLD_HEAP));
    }
    List<Term> results = new ArrayList<>();
    for (Variable formal : method.results()) {
      Term result = names.local(formal);
      code.assume(prelude.isValue(formal.type(), result, Environment.HEAP));
      results.add(result);
    }
    postcondition(own.env(), inherited.env().bind(original.results(), results));
  }

  private void within(List<Frame> mine, List<Frame> theirs, ObligationKind kind, String message) {
    FrameSet used = frameSets.of(mine, own.env());
    FrameSet allowed = frameSets.of(theirs, inherited.env());
    code.assume(used.known());
    code.assume(allowed.known());
    code.check(
        used.forEach(
            (o, field) -> implies(ne(o, HeapTheory.NULL), allowed.contains(o, field)),
            o -> List.of()),
        obligation(kind, message));
  }

  private void postcondition(Environment mine, Environment theirs) {
    formulas.assume(member.contract().ensures(), mine);
    prove(
        inherited.member().contract().ensures(),
        theirs,
        ObligationKind.POSTCONDITION,
        "detailed postcondition");
  }

  private void prove(List<Clause> clauses, Environment env, ObligationKind kind, String what) {
    Obligation failure =
        obligation(
            kind,
            "the " + noun + " must provide an equal or more " + what + " than in its parent trait");
    clauses.forEach(clause -> formulas.proveInTurn(clause.condition(), env, piece -> failure));
  }

  private Obligation obligation(ObligationKind kind, String message) {
    return new Obligation(kind, message, member.span(), List.of(), null);
  }
}
