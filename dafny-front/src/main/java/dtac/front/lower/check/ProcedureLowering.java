package dtac.front.lower.check;

import dtac.front.analysis.ghost.Ghosts;
import dtac.front.analysis.types.TypeTraits;
import dtac.front.lower.check.code.CodeBuilder;
import dtac.front.lower.check.context.CalleeBodies;
import dtac.front.lower.check.context.CheckScope;
import dtac.front.lower.check.context.ExpressionChecker;
import dtac.front.lower.check.context.StatementRunner;
import dtac.front.lower.check.directives.Selectors;
import dtac.front.lower.check.effects.AllocationChecks;
import dtac.front.lower.check.effects.AssignmentChecks;
import dtac.front.lower.check.effects.AssignmentTargets;
import dtac.front.lower.check.effects.MethodCalls;
import dtac.front.lower.check.effects.ReadEffects;
import dtac.front.lower.check.loops.Loop;
import dtac.front.lower.check.loops.LoopStatements;
import dtac.front.lower.check.members.DefinitionChecks;
import dtac.front.lower.check.members.Entry;
import dtac.front.lower.check.members.FunctionChecks;
import dtac.front.lower.check.members.Iteration;
import dtac.front.lower.check.members.MethodBodies;
import dtac.front.lower.check.members.MethodContracts;
import dtac.front.lower.check.members.OverrideChecks;
import dtac.front.lower.check.members.PrefixLemmas;
import dtac.front.lower.check.state.HeapChanges;
import dtac.front.lower.check.state.LocalVariables;
import dtac.front.lower.check.state.ValueDoubts;
import dtac.front.lower.check.statements.ForallAssignment;
import dtac.front.lower.check.statements.ForallStatements;
import dtac.front.lower.check.statements.FramedBlocks;
import dtac.front.lower.check.statements.ProofStatements;
import dtac.front.lower.check.statements.StatementChecks;
import dtac.front.lower.check.wellformed.AccessChecks;
import dtac.front.lower.check.wellformed.ArgumentChecks;
import dtac.front.lower.check.wellformed.BinderChecks;
import dtac.front.lower.check.wellformed.FrameChecks;
import dtac.front.lower.check.wellformed.FunctionCalls;
import dtac.front.lower.check.wellformed.OperatorChecks;
import dtac.front.lower.check.wellformed.PatternChecks;
import dtac.front.lower.check.wellformed.Recursion;
import dtac.front.lower.check.wellformed.SpecFormulas;
import dtac.front.lower.check.wellformed.TypeChecks;
import dtac.front.lower.check.wellformed.WellFormed;
import dtac.front.lower.expr.UnitTranslation;
import dtac.front.lower.expr.calls.Callee;
import dtac.front.lower.expr.context.DefinitionVisibility;
import dtac.front.lower.expr.context.Environment;
import dtac.front.lower.expr.context.UnitContext;
import dtac.front.source.Span;
import dtac.front.typed.Declaration;
import dtac.front.typed.Expr;
import dtac.front.typed.Id;
import dtac.front.typed.IteratorClass;
import dtac.front.typed.Member;
import dtac.front.typed.Stmt;
import dtac.front.typed.Type;
import dtac.ivl.Command;
import dtac.ivl.Term;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Puts together the parts that emit one procedure. Each gets the parts before it that it needs; the
 * ways back are an {@link ExpressionChecker} and a {@link StatementRunner}.
 */
final class ProcedureLowering implements ExpressionChecker, StatementRunner {
  private final UnitTranslation values;
  private final UnitContext unit;
  private final TypeTraits traits;
  private final CodeBuilder code;
  private final ValueDoubts doubts;
  private final LocalVariables locals;
  private final HeapChanges heapChanges;
  private final SpecFormulas formulas;
  private final Recursion recursion;
  private final TypeChecks typeChecks;
  private final AccessChecks accesses;
  private final PatternChecks patternChecks;
  private final OperatorChecks operatorChecks;
  private final ArgumentChecks argumentChecks;
  private final FunctionCalls functionCalls;
  private final FrameChecks frameChecks;
  private final BinderChecks binders;
  private final ReadEffects readEffects;
  private final AssignmentTargets targets;
  private final AllocationChecks allocations;
  private final MethodCalls methodCalls;
  private final AssignmentChecks assignments;
  private final LoopStatements loops;
  private final ProofStatements proofs;
  private final ForallStatements foralls;
  private final FramedBlocks framedBlocks;
  private final Entry entry;
  private final PrefixLemmas prefixLemmas;

  ProcedureLowering(
      UnitTranslation values, Ghosts ghosts, Selectors selectors, CalleeBodies callees) {
    this.values = values;
    this.unit = values.unit;
    traits = new TypeTraits(unit.program());
    code = new CodeBuilder(unit);
    doubts = new ValueDoubts();
    locals =
        new LocalVariables(
            unit.prelude(),
            unit.names(),
            ghosts,
            traits,
            code,
            doubts,
            unit.options().relaxDefiniteAssignment());
    heapChanges = new HeapChanges(unit.prelude(), code);
    formulas = new SpecFormulas(unit, selectors, this, values.splitter, code);
    recursion = new Recursion(unit, this, values.measures, code);
    typeChecks =
        new TypeChecks(
            unit.program(), unit.prelude(), this, values.conversions, code, doubts, recursion);
    accesses =
        new AccessChecks(
            unit.program(), unit.prelude(), this, values.conversions, code, locals, typeChecks);
    patternChecks =
        new PatternChecks(unit.prelude(), ghosts, this, values.patternTests, code, typeChecks);
    operatorChecks =
        new OperatorChecks(
            unit.prelude(),
            unit.translator(),
            this,
            values.conversions,
            code,
            typeChecks,
            patternChecks);
    argumentChecks =
        new ArgumentChecks(unit, this, values.callees, code, doubts, formulas, accesses);
    functionCalls =
        new FunctionCalls(
            unit,
            ghosts,
            this,
            values.frameSets,
            values.functionValues,
            code,
            recursion,
            typeChecks,
            accesses,
            argumentChecks);
    frameChecks =
        new FrameChecks(
            unit.prelude(), this, values.frameSets, code, heapChanges, accesses, functionCalls);
    binders =
        new BinderChecks(
            unit,
            ghosts,
            traits,
            this,
            values.quantifiers,
            values.comprehensions,
            values.witnesses,
            code,
            doubts,
            formulas,
            frameChecks);
    readEffects = new ReadEffects(unit.options(), unit.prelude(), values.frameSets, code);
    targets = new AssignmentTargets(unit, values.conversions, code, locals, heapChanges, accesses);
    allocations =
        new AllocationChecks(
            unit,
            this,
            values.conversions,
            values.fields,
            code,
            doubts,
            locals,
            heapChanges,
            functionCalls);
    methodCalls =
        new MethodCalls(
            unit.program(),
            unit.prelude(),
            values.frameSets,
            code,
            heapChanges,
            formulas,
            recursion,
            typeChecks,
            argumentChecks,
            readEffects,
            targets,
            allocations,
            callees);
    assignments =
        new AssignmentChecks(
            unit.prelude(),
            unit.names(),
            ghosts,
            this,
            this,
            code,
            locals,
            typeChecks,
            patternChecks,
            binders,
            targets,
            allocations,
            methodCalls);
    loops =
        new LoopStatements(
            unit.prelude(),
            unit.translator(),
            this,
            this,
            values.quantifiers,
            code,
            locals,
            binders,
            assignments,
            this::startLoop);
    proofs =
        new ProofStatements(
            unit, selectors, this, this, values.splitter, code, formulas, operatorChecks);
    foralls =
        new ForallStatements(
            unit.translator(),
            this,
            values.quantifiers,
            values.callees,
            code,
            formulas,
            binders,
            this::assignAll);
    framedBlocks =
        new FramedBlocks(
            unit.names(), ghosts, this, this, code, locals, heapChanges, formulas, frameChecks);
    entry = new Entry(unit, this, values.frameSets, code, heapChanges, recursion, accesses);
    prefixLemmas = new PrefixLemmas(unit.coinduction(), unit.prelude(), this, code);
  }

  /**
   * The commands that one of the methods below emits where these functions are revealed; null if
   * they check nothing.
   */
  @Nullable Command capture(List<Id> revealed, Consumer<ProcedureLowering> emits) {
    values.operators.trackAssignments(locals::isAssigned);
    return code.captureChecks(
        () -> {
          revealed.forEach(function -> code.assume(DefinitionVisibility.revealed(function)));
          emits.accept(this);
        });
  }

  void contract(Member.Method method, boolean prefix) {
    Callee own = entry.begin(method, prefix);
    if (IteratorClass.isBody(method)) {
      iteration(method, own.env()).assumeConstructedEarlier();
    }
    new MethodContracts(
            unit.prelude(),
            unit.names(),
            this,
            values.frameSets,
            code,
            heapChanges,
            formulas,
            frameChecks,
            readEffects,
            entry)
        .check(own);
  }

  void body(Member.Method method, boolean prefix, Stmt.Block body) {
    Callee own = entry.begin(method, prefix);
    if (IteratorClass.isBody(method)) {
      iteration(method, own.env()).body(body);
    } else {
      bodies().check(own, body);
    }
  }

  /** A body as a part of its caller's procedure, in which its checks are taken to hold. */
  CalleeBodies.Inlined atCall(Callee use, Stmt.Block body, Term before) {
    List<Term> results = new ArrayList<>();
    Runnable run = () -> results.addAll(bodies().runAtCall(use, body, before));
    return new CalleeBodies.Inlined(code.capture(() -> code.again(kind -> false, run)), results);
  }

  void byMethod(Member.Function function, Member.ByMethod compiled) {
    bodies().byMethod(function, compiled);
  }

  void function(Member.Function function) {
    new FunctionChecks(
            unit.prelude(),
            this,
            this,
            values.frameSets,
            values.functions,
            values.splitter,
            code,
            formulas,
            recursion,
            patternChecks,
            frameChecks,
            binders,
            readEffects,
            proofs,
            entry,
            function)
        .all();
  }

  void override(Member.Callable member, boolean prefix) {
    new OverrideChecks(
            unit,
            values.frameSets,
            values.measures,
            values.functions,
            values.dispatch,
            values.splitter,
            code,
            heapChanges,
            formulas,
            entry,
            member,
            prefix)
        .all();
  }

  void definition(Declaration declaration) {
    new DefinitionChecks(
            unit.program(),
            unit.prelude(),
            traits,
            this,
            values.frameSets,
            values.witnesses,
            code,
            heapChanges,
            formulas,
            entry)
        .all(declaration);
  }

  @Override
  public void check(Expr e, CheckScope scope) {
    e.accept(
        new WellFormed(
            unit,
            this,
            this,
            values.conversions,
            values.patternTests,
            code,
            locals,
            recursion,
            typeChecks,
            accesses,
            patternChecks,
            operatorChecks,
            functionCalls,
            frameChecks,
            binders,
            scope));
  }

  @Override
  public Term value(Expr e, CheckScope scope) {
    return code.known(values.value(e, scope.env()));
  }

  @Override
  public Term evaluate(Expr e, Type type, CheckScope scope) {
    Term value = evaluate(e, scope);
    typeChecks.conform(e, value, scope.env().type(e), type);
    return value;
  }

  @Override
  public void run(Stmt s, CheckScope scope) {
    s.accept(
        new StatementChecks(
            unit.prelude(),
            this,
            this,
            code,
            formulas,
            patternChecks,
            methodCalls,
            assignments,
            loops,
            proofs,
            foralls,
            framedBlocks,
            scope));
  }

  @Override
  public void runInsideExpression(Stmt s, CheckScope scope) {
    code.hint();
    run(s, scope);
  }

  private MethodBodies bodies() {
    return new MethodBodies(
        unit.options(),
        unit.prelude(),
        this,
        values.frameSets,
        values.measures,
        values.functions,
        values.induction,
        code,
        locals,
        formulas,
        recursion,
        readEffects,
        allocations,
        proofs,
        entry,
        prefixLemmas);
  }

  private Iteration iteration(Member.Method moveNext, Environment env) {
    return new Iteration(
        unit, this, values.frameSets, code, heapChanges, formulas, targets, proofs, moveNext, env);
  }

  private Loop startLoop(Span span, Stmt.LoopHead head, CheckScope outer) {
    return new Loop(
        unit,
        this,
        values.conversions,
        values.measures,
        code,
        locals,
        heapChanges,
        formulas,
        recursion,
        frameChecks,
        span,
        head,
        outer);
  }

  private void assignAll(Stmt.Forall s, Stmt.Assign assignment, CheckScope scope) {
    new ForallAssignment(
            unit,
            this,
            values.quantifiers,
            code,
            heapChanges,
            binders,
            targets,
            assignments,
            s,
            assignment,
            scope)
        .lower();
  }
}
