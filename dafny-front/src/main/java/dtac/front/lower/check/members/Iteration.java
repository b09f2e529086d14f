package dtac.front.lower.check.members;

import static dtac.front.lower.theory.Theory.on;
import static dtac.ivl.TermFactory.*;
import static java.util.Objects.requireNonNull;

import dtac.front.analysis.Mentions;
import dtac.front.lower.check.code.CodeBuilder;
import dtac.front.lower.check.code.Obligations;
import dtac.front.lower.check.context.CheckScope;
import dtac.front.lower.check.context.StatementRunner;
import dtac.front.lower.check.context.WriteFrame;
import dtac.front.lower.check.context.Yielding;
import dtac.front.lower.check.effects.AssignmentTargets;
import dtac.front.lower.check.state.HeapChanges;
import dtac.front.lower.check.statements.ProofStatements;
import dtac.front.lower.check.wellformed.SpecFormulas;
import dtac.front.lower.expr.context.Environment;
import dtac.front.lower.expr.context.Translator;
import dtac.front.lower.expr.context.UnitContext;
import dtac.front.lower.expr.heap.FrameSet;
import dtac.front.lower.expr.heap.Frames;
import dtac.front.lower.prelude.HeapTheory;
import dtac.front.lower.prelude.Prelude;
import dtac.front.lower.theory.Types;
import dtac.front.obligation.ObligationKind;
import dtac.front.source.Span;
import dtac.front.typed.Attribute;
import dtac.front.typed.BinaryOp;
import dtac.front.typed.Clause;
import dtac.front.typed.Expr;
import dtac.front.typed.Formal;
import dtac.front.typed.Id;
import dtac.front.typed.IteratorClass;
import dtac.front.typed.Member;
import dtac.front.typed.Program;
import dtac.front.typed.Rhs;
import dtac.front.typed.Stmt;
import dtac.front.typed.Target;
import dtac.front.typed.Type;
import dtac.ivl.Sort;
import dtac.ivl.Term;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * The run of an iterator. At each yield its client may change every object but the iterator, those
 * that it reads and those in {@code _new}; between two it may write what {@code MoveNext} may.
 */
public final class Iteration implements Yielding {
  /** The heap in which the current call of {@code MoveNext} began. */
  private static final Term.Variable RESUMED = new Term.Variable("$resumed", HeapTheory.HEAP);

  private static final Term.Variable YIELDS = new Term.Variable("$yields", Sort.Basic.INT);

  /** Is assigned along with {@code _new}, so that a loop can tell whether that may shrink. */
  private static final Term.Variable RELEASED = new Term.Variable("$released", Sort.Basic.BOOL);

  private static final Term.Variable OBJECT = new Term.Variable("$object", Types.REFERENCE);

  private final Program program;
  private final Prelude prelude;
  private final Types types;
  private final Translator translator;
  private final StatementRunner runner;
  private final Frames frameSets;
  private final CodeBuilder code;
  private final HeapChanges heapChanges;
  private final SpecFormulas formulas;
  private final AssignmentTargets targets;
  private final ProofStatements proofs;
  private final HeapTheory heaps;
  private final Member.Method moveNext;
  private final Id owner;
  private final Environment env;
  private final Term self;

  public Iteration(
      UnitContext unit,
      StatementRunner runner,
      Frames frameSets,
      CodeBuilder code,
      HeapChanges heapChanges,
      SpecFormulas formulas,
      AssignmentTargets targets,
      ProofStatements proofs,
      Member.Method moveNext,
      Environment env) {
    this.program = unit.program();
    this.prelude = unit.prelude();
    this.types = unit.prelude().types;
    this.translator = unit.translator();
    this.runner = runner;
    this.frameSets = frameSets;
    this.code = code;
    this.heapChanges = heapChanges;
    this.formulas = formulas;
    this.targets = targets;
    this.proofs = proofs;
    this.heaps = prelude.heaps();
    this.moveNext = moveNext;
    this.owner = requireNonNull(moveNext.id().ownerType());
    this.env = env;
    this.self = requireNonNull(env.self());
  }

  /** Assumes that the constructor has just made the iterator, in the given heap. */
  private void constructed(Term heap) {
    Member.Method constructor =
        (Member.Method) program.member(owner.member(Id.ANONYMOUS_CONSTRUCTOR));
    Term before = code.arbitrary("heap", HeapTheory.HEAP);
    heapChanges.begin(before);
    code.assume(
        and(
            heaps.step(before, heap),
            new WriteFrame(frameSets.none(), before).keeps(heaps, before, heap)));
    code.assume(and(not(heaps.allocated(before, self)), heaps.allocated(heap, self)));
    Environment inside = env.entering(constructor.id(), Map.of(), self);
    for (Formal formal : constructor.parameters()) {
      Term value = read(formal.variable().name(), heap);
      code.assume(prelude.isValue(formal.variable().type(), value, before));
      inside = inside.bind(formal.variable(), value);
    }
    proofs.assumePrecondition(constructor.contract(), inside.between(before, before));
    /* Valid() is left out: a body that could prove it at its end could be run past that end. */
    formulas.assume(
        constructor.contract().ensures().stream()
            .filter(clause -> !(clause.condition() instanceof Expr.Call))
            .toList(),
        inside.between(before, heap));
  }

  /** Assumes what holds whenever {@code MoveNext} is called, for the check of its contract. */
  public void assumeConstructedEarlier() {
    Term created = code.arbitrary("heap", HeapTheory.HEAP);
    heapChanges.begin(created);
    constructed(created);
    code.assume(heaps.step(created, Environment.HEAP));
    code.assume(
        keeps(
            created,
            Environment.HEAP,
            and(
                in(IteratorClass.READS, created),
                not(in(IteratorClass.MODIFIES, created)),
                ne(OBJECT, self))));
  }

  public void body(Stmt.Block body) {
    constructed(Environment.OLD_HEAP);
    code.assign(YIELDS, integer(0));
    resume();
    FrameSet frame = frameSets.of(moveNext.contract().modifies(), env);
    FrameSet atStart = frameSets.of(moveNext.contract().modifies(), env.at(Environment.OLD_HEAP));
    runner.run(
        body,
        CheckScope.of(env, frameSets.none())
            .inIterator(this)
            .writing(
                new WriteFrame(atStart, Environment.OLD_HEAP, new WriteFrame(frame, RESUMED))));
    List<Clause> ensures = claims(IteratorClass.AT_END);
    Environment last = env.between(RESUMED, Environment.HEAP);
    formulas.provePostcondition(ensures, last, body.span().atStart());
    /* Clients read old as the start of the last call, and Dafny as the start of the whole run. */
    formulas.provePostcondition(
        ensures.stream()
            .filter(
                clause ->
                    Mentions.parts(clause.condition()).stream()
                        .anyMatch(
                            part -> part instanceof Expr.Old || part instanceof Expr.Unchanged))
            .toList(),
        env,
        body.span().atStart());
  }

  @Override
  public void yieldAt(Span place) {
    for (String name : yielded()) {
      Expr history = field(IteratorClass.historyOf(name));
      Type type = history.type();
      Expr last = new Expr.Display(place, type, List.of(field(name)));
      write(
          history,
          translator.value(new Expr.Binary(place, type, BinaryOp.ADD, history, last), env));
    }
    code.assign(YIELDS, add(YIELDS, integer(1)));
    for (Clause clause : claims(IteratorClass.AT_YIELD)) {
      formulas.proveInTurn(
          clause.condition(),
          env.between(RESUMED, Environment.HEAP),
          piece ->
              Obligations.ofContract(
                  piece, place, ObligationKind.YIELD_ENSURES, clause.attributes(), Map.of(), null));
    }
    resume();
  }

  private void resume() {
    Term before = code.snapshot(Environment.HEAP);
    code.havoc(Environment.HEAP);
    heapChanges.begin(Environment.HEAP);
    code.assume(heaps.step(before, Environment.HEAP));
    code.assume(eq(heaps.fields(Environment.HEAP, self), heaps.fields(before, self)));
    code.assume(
        keeps(
            before,
            Environment.HEAP,
            or(in(IteratorClass.READS, before), in(IteratorClass.NEW, before))));
    assumeYieldRequires(Environment.HEAP);
    code.assign(RESUMED, Environment.HEAP);
  }

  private void assumeYieldRequires(Term heap) {
    List<Clause> requires = moveNext.contract().requires();
    formulas.assume(requires.subList(1, requires.size()), env.at(heap));
  }

  @Override
  public void track(Stmt s, Runnable commands) {
    boolean releases =
        s instanceof Stmt.Assign assign
            && assign.targets().stream().anyMatch(IteratorClass::isNewSet);
    if (!releases && !mayAllocate(s)) {
      commands.run();
      return;
    }
    Term before = code.snapshot(Environment.HEAP);
    commands.run();
    if (releases) {
      code.assign(RELEASED, TRUE);
      code.check(
          all(in(IteratorClass.NEW, Environment.HEAP), in(IteratorClass.NEW, before)),
          Obligations.at(((Stmt.Assign) s).targets().get(0).span(), ObligationKind.NEW_SHRINKS));
      return;
    }
    Term grown = code.arbitrary("new", types.sort(Types.OBJECTS));
    Term member = prelude.sets(Types.OBJECTS).contains(grown, OBJECT);
    Term born =
        and(
            ne(OBJECT, HeapTheory.NULL),
            not(heaps.allocated(before, OBJECT)),
            heaps.allocated(Environment.HEAP, OBJECT));
    code.assume(
        forall(
            List.of(OBJECT),
            List.of(on(member)),
            eq(member, or(in(IteratorClass.NEW, before), born))));
    write(field(IteratorClass.NEW), grown);
  }

  private boolean mayAllocate(Stmt s) {
    if (s instanceof Stmt.Assign assign) {
      return assign.values().stream()
          .anyMatch(rhs -> rhs instanceof Rhs.NewObject || rhs instanceof Rhs.NewArray);
    }
    return !(s instanceof Stmt.Call call)
        || ((Member.Method) program.member(call.target().member())).kind()
            != Member.MethodKind.LEMMA;
  }

  @Override
  public Term count() {
    return code.snapshot(YIELDS);
  }

  @Override
  public Term hasYieldedSince(Term count) {
    return lt(count, YIELDS);
  }

  @Override
  public void assumeFollows(
      Term before, Term count, Set<Term.Variable> assigned, WriteFrame frame) {
    heapChanges.begin(Environment.HEAP);
    code.assume(heaps.step(before, Environment.HEAP));
    Term safe = ne(OBJECT, self);
    if (assigned.contains(YIELDS)) {
      safe =
          and(
              safe,
              or(
                  in(IteratorClass.READS, before),
                  and(in(IteratorClass.NEW, before), in(IteratorClass.NEW, Environment.HEAP))));
      heapChanges.begin(RESUMED);
      code.assume(
          and(
              le(count, YIELDS),
              heaps.step(Environment.OLD_HEAP, RESUMED),
              heaps.step(RESUMED, Environment.HEAP)));
      assumeYieldRequires(RESUMED);
      assumeNewIsFresh(RESUMED);
      FrameSet mayChange = frameSets.of(moveNext.contract().modifies(), env.at(RESUMED));
      code.assume(new WriteFrame(mayChange, RESUMED).keeps(heaps, RESUMED, Environment.HEAP));
    }
    /* The changes of the client and to the iterator's own fields come first, then the rest. */
    Term between = code.arbitrary("heap", HeapTheory.HEAP);
    code.assume(and(keeps(before, between, safe), frame.keeps(heaps, between, Environment.HEAP)));
    assumeNewIsFresh(Environment.HEAP);
    if (!assigned.contains(RELEASED)) {
      code.assume(
          forall(
              List.of(OBJECT),
              List.of(on(in(IteratorClass.NEW, Environment.HEAP))),
              implies(in(IteratorClass.NEW, before), in(IteratorClass.NEW, Environment.HEAP))));
    }
    for (String name : yielded()) {
      Expr history = field(IteratorClass.historyOf(name));
      code.assume(
          eq(
              YIELDS,
              translator.value(
                  new Expr.Unary(history.span(), Type.Basic.INT, Expr.UnaryOp.CARDINALITY, history),
                  env)));
    }
  }

  private void assumeNewIsFresh(Term heap) {
    code.assume(
        all(
            in(IteratorClass.NEW, heap),
            and(ne(OBJECT, HeapTheory.NULL), not(heaps.allocated(Environment.OLD_HEAP, OBJECT)))));
  }

  private static Term all(Term member, Term claim) {
    return forall(List.of(OBJECT), List.of(on(member)), implies(member, claim));
  }

  private Term keeps(Term before, Term after, Term which) {
    Term fields = heaps.fields(after, OBJECT);
    return forall(
        List.of(OBJECT),
        List.of(on(fields)),
        implies(
            and(ne(OBJECT, HeapTheory.NULL), heaps.allocated(before, OBJECT), which),
            eq(fields, heaps.fields(before, OBJECT))));
  }

  private Term in(String set, Term heap) {
    return prelude.sets(Types.OBJECTS).contains(read(set, heap), OBJECT);
  }

  /** The clauses with this mark, as they were written. */
  private List<Clause> claims(String mark) {
    return moveNext.contract().ensures().stream()
        .filter(clause -> Attribute.isOn(clause.attributes(), mark))
        .map(
            clause ->
                new Clause(
                    clause.span(),
                    ((Expr.Binary) clause.condition()).right(),
                    null,
                    clause.attributes()))
        .toList();
  }

  private List<String> yielded() {
    return program.type(owner).members().stream()
        .filter(id -> Attribute.isOn(program.member(id).attributes(), IteratorClass.YIELDED))
        .map(Id::name)
        .toList();
  }

  private Expr field(String name) {
    Member.Field field = (Member.Field) program.member(owner.member(name));
    Type type = requireNonNull(moveNext.receiverType());
    return new Expr.Field(
        field.span(),
        field.type(),
        new Target(field.id(), new Expr.This(field.span(), type), type.arguments(), null, null));
  }

  private Term read(String name, Term heap) {
    return translator.value(field(name), env.at(heap));
  }

  private void write(Expr field, Term value) {
    targets.store(targets.location(field, env), value);
  }
}
