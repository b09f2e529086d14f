package dtac.front.lower.expr.functions;

import static dtac.front.lower.theory.Theory.on;
import static dtac.ivl.TermFactory.TRUE;
import static dtac.ivl.TermFactory.and;
import static dtac.ivl.TermFactory.eq;
import static dtac.ivl.TermFactory.forall;
import static dtac.ivl.TermFactory.implies;
import static dtac.ivl.TermFactory.ne;
import static java.util.Objects.requireNonNull;

import dtac.front.analysis.Mentions;
import dtac.front.lower.expr.binders.Closures;
import dtac.front.lower.expr.binders.Quantifiers;
import dtac.front.lower.expr.calls.Callee;
import dtac.front.lower.expr.context.BoundVariables;
import dtac.front.lower.expr.context.CanCall;
import dtac.front.lower.expr.context.Environment;
import dtac.front.lower.expr.context.Translator;
import dtac.front.lower.expr.context.UnitContext;
import dtac.front.lower.expr.context.VariableNames;
import dtac.front.lower.expr.heap.FrameSet;
import dtac.front.lower.expr.heap.Frames;
import dtac.front.lower.prelude.Arrows;
import dtac.front.lower.prelude.HeapTheory;
import dtac.front.lower.prelude.Prelude;
import dtac.front.lower.prelude.Sets;
import dtac.front.lower.theory.LiteralMarks;
import dtac.front.lower.theory.Theory;
import dtac.front.lower.theory.Types;
import dtac.front.typed.Expr;
import dtac.front.typed.Formal;
import dtac.front.typed.Member;
import dtac.front.typed.Program;
import dtac.front.typed.Type;
import dtac.ivl.Function;
import dtac.ivl.Sort;
import dtac.ivl.Subterms;
import dtac.ivl.Term;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/**
 * Values of arrow type: lambdas, declared functions, and their {@code requires} and {@code reads}.
 */
public final class FunctionValues {
  private final Program program;
  private final Prelude prelude;
  private final Types types;
  private final CanCall canCall;
  private final VariableNames names;
  private final Translator translator;
  private final Closures closures;
  private final Quantifiers quantifiers;
  private final Frames frameSets;
  private final Functions functions;

  public FunctionValues(
      UnitContext unit,
      Closures closures,
      Quantifiers quantifiers,
      Frames frameSets,
      Functions functions) {
    this.program = unit.program();
    this.prelude = unit.prelude();
    this.types = unit.prelude().types;
    this.canCall = unit.canCall();
    this.names = unit.names();
    this.translator = unit.translator();
    this.closures = closures;
    this.quantifiers = quantifiers;
    this.frameSets = frameSets;
    this.functions = functions;
  }

  public Term lambda(Expr.Lambda e, Environment outer) {
    Term.Variable heap =
        outer.unused(
            "$heap."
                + Types.key(outer.owner())
                + "#"
                + (e.parameters().isEmpty() ? depth(e) : e.parameters().get(0).index()),
            HeapTheory.HEAP);
    BoundVariables binder =
        quantifiers.bindAll(e.parameters(), e.reads().isEmpty() ? outer : outer.at(heap));
    Term defined = and(binder.typed(), translator.condition(e.requires(), binder.env()));
    Term body = translator.value(e.body(), binder.env());
    Term closure =
        closure(
            outer.type(e),
            heap,
            binder.variables(),
            defined,
            frameSets.of(e.reads(), binder.env()),
            body);
    // As in Dafny, a lambda is a literal whatever it captures, so that it does not stop
    // computation.
    return prelude.literals.mark(closure);
  }

  /** Tells apart nested lambdas that have no parameter to be named after. */
  private static int depth(Expr.Lambda e) {
    return -Mentions.parts(e).size();
  }

  private Term closure(
      Type type,
      Term.Variable heap,
      List<Term.Variable> parameters,
      Term defined,
      FrameSet frame,
      Term body) {
    Arrows arrows = prelude.arrows(type);
    Term.Variable self = Closures.self(types.sort(type));
    List<Term.Variable> bound = new ArrayList<>(parameters);
    bound.add(heap);
    Term result = arrows.apply(heap, self, parameters);
    Term requires = arrows.requires(heap, self, parameters);
    Term reads = arrows.reads(heap, self, parameters);
    // Every function value is taken to keep to its frame. A lambda in dead code need not, yet its
    // term is there. So one that looks at the heap has its frame only once it has been checked.
    Term framed =
        Stream.of(defined, body, frame.touches(HeapTheory.NULL))
                .anyMatch(part -> Subterms.mentions(part, List.of(heap)))
            ? prelude
                .theory
                .function(
                    Theory.Role.BARRED,
                    "Framed#" + Types.key(self.sort()),
                    Sort.Basic.BOOL,
                    self.sort())
                .of(self)
            : TRUE;
    Term meaning =
        and(
            forall(bound, List.of(on(result)), eq(result, LiteralMarks.bare(body))),
            forall(bound, List.of(on(requires)), eq(requires, defined)),
            implies(framed, frameIs(bound, reads, frame, heap, defined)));
    Term known =
        implies(
            prelude.heaps().good(heap),
            and(canCall.of(defined), implies(defined, and(frame.known(), canCall.of(body)))));
    return closures.lift(
        self,
        meaning,
        and(framed, forall(bound, List.of(on(result), on(requires), on(reads)), known)));
  }

  /**
   * A reads clause frames itself and the precondition only where that holds. Elsewhere a clause
   * that depends on the heap says nothing, or a precondition could turn true outside the frame.
   */
  private Term frameIs(
      List<Term.Variable> bound, Term reads, FrameSet frame, Term.Variable heap, Term defined) {
    // A set of all objects would hold those that are yet to be allocated, so `reads *` names none.
    if (frame.isEverything()) {
      return TRUE;
    }
    Sets sets = prelude.sets(Types.OBJECTS);
    if (frame.isEmpty()) {
      return forall(bound, List.of(on(reads)), eq(reads, sets.empty()));
    }
    Term.Variable o = names.fresh("o", Types.REFERENCE);
    List<Term.Variable> all = new ArrayList<>(bound);
    all.add(o);
    Term touched = and(ne(o, HeapTheory.NULL), frame.touches(o));
    return forall(
        all,
        List.of(on(sets.contains(reads, o))),
        implies(
            Subterms.mentions(touched, List.of(heap)) ? defined : TRUE,
            eq(sets.contains(reads, o), touched)));
  }

  public Term handle(Expr.FunctionValue e, Environment env) {
    Member.Function function = (Member.Function) program.member(e.target().member());

    Callee use = functions.generic(function, env.types(e.target().typeArguments()));
    List<Term> captured = new ArrayList<>();
    List<Term> variables = new ArrayList<>();
    if (function.flavour() == Member.Flavour.TWO_STATE) {
      captured.add(env.earlier(e.target().label()));
      variables.add(use.env().oldHeap());
    }
    if (e.target().receiver() != null) {
      captured.add(translator.value(e.target().receiver(), env));
      variables.add(requireNonNull(use.env().self()));
    }
    Type type = env.type(e);
    Function handle =
        new Function(
            "Handle#" + Functions.name(use),
            variables.stream().map(Term::sort).toList(),
            types.sort(type));
    prelude.theory.onceForInstance(
        handle.name(), use.typeArguments(), () -> stateHandle(use, type, handle.of(variables)));
    return prelude.literals.derived(handle.of(captured), captured);
  }

  private void stateHandle(Callee use, Type type, Term handle) {
    Arrows arrows = prelude.arrows(type);
    Environment env = use.env();
    List<Term> typed = new ArrayList<>();
    for (int i = 0; i < use.operands().size(); i++) {
      typed.add(prelude.membership.of(use.operandTypes().get(i), use.operands().get(i)));
    }
    Term defined = and(and(typed), translator.conjunction(use.member().contract().requires(), env));
    Term result = arrows.apply(env.heap(), handle, use.arguments());
    Term requires = arrows.requires(env.heap(), handle, use.arguments());
    Term reads = arrows.reads(env.heap(), handle, use.arguments());
    Term call = functions.application(use);
    FrameSet frame = frameSets.of(use.member().contract().reads(), env);
    Term known =
        implies(
            existed(use),
            and(canCall.of(defined), implies(defined, and(functions.canCall(use), frame.known()))));
    prelude.theory.axiom(
        "handle.known",
        implies(prelude.heaps().good(env.heap()), known),
        on(result),
        on(requires),
        on(reads));
    prelude.theory.axiom("handle.apply", eq(result, call), on(result));
    prelude.theory.axiom("handle.requires", eq(requires, defined), on(requires));
    Function symbol = (Function) ((Term.Apply) handle).operator();
    prelude.theory.axiomFor(
        "handle.reads",
        frameIs(
            List.copyOf(Subterms.freeVariables(reads)),
            reads,
            frame,
            (Term.Variable) env.heap(),
            defined),
        symbol,
        (Function) ((Term.Apply) reads).operator());
    Term applied =
        Functions.readsHeap(use.member())
            ? result
            : arrows.apply(HeapTheory.ANY, handle, use.arguments());
    prelude.theory.axiomFor(
        "handle.call",
        forall(List.copyOf(Subterms.freeVariables(call)), List.of(on(call)), eq(applied, call)),
        symbol);
  }

  /** What a two-state function takes for granted of its arguments, though its type does not say. */
  private Term existed(Callee use) {
    List<Term> facts = new ArrayList<>();
    for (int i = 0; i < use.arguments().size(); i++) {
      Formal formal = use.member().parameters().get(i);
      if (use.member().flavour() == Member.Flavour.TWO_STATE && !formal.isNew()) {
        facts.add(
            prelude.allocation.of(
                use.env().type(formal.variable().type()),
                use.arguments().get(i),
                use.env().oldHeap()));
      }
    }
    return and(facts);
  }

  /** Whether {@code f.requires} or {@code f.reads} is a value here, and not called. */
  public boolean isUncalled(Expr.Builtin e, Environment env) {
    return types.base(env.type(e)) instanceof Type.Arrow;
  }

  public Term aspect(Expr.Builtin e, Environment env) {
    Type type = env.type(e.receiver());
    Arrows arrows = prelude.arrows(type);
    Term function = translator.value(e.receiver(), env);
    boolean requires = e.member() == Expr.BuiltinMember.REQUIRES;
    if (!isUncalled(e, env)) {
      List<Term> arguments = translator.values(e.arguments(), env);
      return requires
          ? arrows.requires(prelude.heapOf(type, env.heap()), function, arguments)
          : arrows.reads(prelude.heapOf(type, env.heap()), function, arguments);
    }
    Term.Variable heap = names.fresh("heap", HeapTheory.HEAP);
    Term state = types.readsHeap(type) ? heap : HeapTheory.ANY;
    List<Term.Variable> parameters = new ArrayList<>();
    arrows.parameters().forEach(parameter -> parameters.add(names.fresh("x", parameter.sort())));
    Term allowed = arrows.requires(state, function, parameters);
    Term reads = arrows.reads(state, function, parameters);
    FrameSet frame = types.readsHeap(type) ? frameSets.ofSet(reads) : frameSets.none();
    return closure(
        env.type(e),
        heap,
        parameters,
        requires ? TRUE : allowed,
        frame,
        requires ? allowed : reads);
  }
}
