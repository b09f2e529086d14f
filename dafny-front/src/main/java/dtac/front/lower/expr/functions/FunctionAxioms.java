package dtac.front.lower.expr.functions;

import static dtac.front.lower.theory.Theory.on;
import static dtac.ivl.TermFactory.TRUE;
import static dtac.ivl.TermFactory.and;
import static dtac.ivl.TermFactory.eq;
import static dtac.ivl.TermFactory.implies;
import static dtac.ivl.TermFactory.or;

import dtac.front.analysis.Mentions;
import dtac.front.lower.expr.calls.Callee;
import dtac.front.lower.expr.context.CanCall;
import dtac.front.lower.expr.context.DefinitionVisibility;
import dtac.front.lower.expr.context.Environment;
import dtac.front.lower.expr.context.Fuel;
import dtac.front.lower.expr.context.Translator;
import dtac.front.lower.expr.context.UnitContext;
import dtac.front.lower.expr.heap.FrameSet;
import dtac.front.lower.expr.heap.Frames;
import dtac.front.lower.expr.termination.DecreasesOrder;
import dtac.front.lower.prelude.HeapTheory;
import dtac.front.lower.prelude.Prelude;
import dtac.front.lower.theory.Types;
import dtac.front.typed.Expr;
import dtac.front.typed.Extreme;
import dtac.front.typed.Member;
import dtac.front.typed.Program;
import dtac.front.typed.Type;
import dtac.ivl.Function;
import dtac.ivl.Sort;
import dtac.ivl.Subterms;
import dtac.ivl.Term;
import dtac.ivl.TermFactory;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;

/** The axioms of one type instance of a function: definition, postcondition, fuel and frame. */
public final class FunctionAxioms {
  /** Computation can go on without end, so each unfolding counts for more than one. */
  private static final int COMPUTATION_WEIGHT = 3;

  private static final Term LEVEL = new Term.Variable("fuel", Fuel.SORT);

  private final Program program;
  private final Prelude prelude;
  private final Types types;
  private final CanCall canCall;
  private final Translator translator;
  private final DefinitionVisibility visibility;
  private final Frames frameSets;
  private final DecreasesOrder measures;
  private final FunctionFuel fuels;
  private final Functions functions;
  private final Prefixes prefixes;
  private final Dispatch dispatch;
  private final Member.Function function;
  private final Callee whole;
  private final Callee use;
  private final String name;
  private int definitions;

  public FunctionAxioms(
      UnitContext unit,
      DefinitionVisibility visibility,
      Frames frameSets,
      DecreasesOrder measures,
      FunctionFuel fuels,
      Functions functions,
      Prefixes prefixes,
      Dispatch dispatch,
      Member.Function function,
      List<Type> typeArguments,
      boolean prefix) {
    this.program = unit.program();
    this.prelude = unit.prelude();
    this.types = unit.prelude().types;
    this.canCall = unit.canCall();
    this.translator = unit.translator();
    this.visibility = visibility;
    this.frameSets = frameSets;
    this.measures = measures;
    this.fuels = fuels;
    this.functions = functions;
    this.prefixes = prefixes;
    this.dispatch = dispatch;
    this.function = function;
    this.whole = withLevel(functions.generic(function, typeArguments), LEVEL);
    this.use =
        prefix
            ? whole.atDepth(new Term.Variable("depth", types.sort(Extreme.depthType(function))))
            : whole;
    this.name = function.id().name();
  }

  public void state() {
    statePostcondition();
    if (fuels.hasFuel(function)) {
      Term more = functions.application(withLevel(use, Fuel.more(LEVEL)));
      prelude.theory.axiom(name + ".fuel", eq(more, functions.application(use)), on(more));
    }
    if (functions.isUndefined(function.id())) {
      return;
    }
    if (use.depth() != null) {
      prefixes.state(use, withLevel(whole, Fuel.more(LEVEL)));
    }
    Expr body = function.body();
    if (body != null) {
      stateDefinition(body, withLevel(use, Fuel.more(LEVEL)), use, 1);
      if (!Functions.readsHeap(function) && fuels.gainsFromLiterals(function)) {
        stateComputation(body);
      }
    }
    if (Functions.readsHeap(function)) {
      stateFrame();
    }
    if (Dispatch.isOpen(program, function)) {
      dispatch.state(use);
    }
  }

  private Callee withLevel(Callee callee, Term level) {
    if (!fuels.hasFuel(function)) {
      return callee;
    }
    return callee.in(
        callee
            .env()
            .withFuel(
                new Fuel(false, function.id(), false, level, callee.env().fuel().settings())));
  }

  private Term applies(Callee callee) {
    return and(functions.canCall(callee), functions.isAvailable(callee));
  }

  private void statePostcondition() {
    Term value = functions.application(use);
    Type type = use.env().type(function.resultType());
    Environment env =
        function.result() == null ? use.env() : use.env().bind(function.result(), value);
    boolean typed = !functions.isUndefined(function.id());
    stateAbout(".type", 1, use, typed ? prelude.membership.of(type, value) : TRUE);
    stateAbout(
        ".ensures",
        1,
        use,
        canCall.withKnown(
            translator.conjunction(
                function.contract().ensures(), env.withFuel(env.fuel().forPostcondition()))));
    Term.Variable any = new Term.Variable("any", HeapTheory.HEAP);
    Term older = functions.older(use, any);
    if (!TermFactory.isTrue(older)) {
      Term good = prelude.heaps().good(any);
      prelude.theory.axiom(
          name + ".older", implies(and(applies(use), value, good), older), on(value, good));
    }
    if (prelude.allocation.matters(type)) {
      List<Term> allocated = new ArrayList<>();
      for (int i = 0; i < use.operands().size(); i++) {
        allocated.add(
            prelude.allocation.of(use.operandTypes().get(i), use.operands().get(i), env.heap()));
      }
      stateAbout(
          ".allocated",
          1,
          use,
          implies(and(allocated), prelude.allocation.of(type, value, env.heap())));
    }
  }

  private void stateDefinition(Expr body, Callee callee, Callee inside, int weight) {
    Term definition = prefixes.definition(inside, body);
    Term visible = visibility.of(function);
    Term application = functions.application(callee);
    String unique = ((Function) ((Term.Apply) application).operator()).name() + "#" + definitions++;
    Term meaning =
        CaseDefinitions.state(
            prelude,
            unique,
            definition,
            value ->
                and(
                    canCall.of(value),
                    eq(
                        application,
                        value.sort() == Sort.Basic.BOOL ? value : prelude.literals.shown(value))));
    stateAbout(".body", weight, callee, implies(visible, meaning));
  }

  /**
   * Literal arguments unfold the function for free: all of them, or those of its decreases clause.
   */
  private void stateComputation(Expr body) {
    List<Integer> all = new ArrayList<>();
    if (function.receiverType() != null) {
      all.add(Mentions.THIS);
    }
    function.parameters().forEach(formal -> all.add(formal.variable().index()));
    use.operandTypes().stream()
        .filter(types::isDatatype)
        .forEach(type -> prelude.datatypes(type).spreadLiterals());
    List<Integer> measured = new ArrayList<>(all);
    measured.retainAll(measures.measuredVariables(function));
    List<Integer> chosen = fuels.hasFuel(function) && !measured.isEmpty() ? measured : all;
    for (List<Integer> literal : new LinkedHashSet<>(List.of(chosen, all))) {
      List<Term> operands = use.operands();
      for (int i = 0; i < all.size(); i++) {
        if (literal.contains(all.get(i))) {
          operands.set(i, prelude.literals.mark(operands.get(i)));
        }
      }
      Callee computed =
          (fuels.isStarved(function) ? withLevel(use, Fuel.more(LEVEL)) : use)
              .withOperands(operands);
      if (!literal.isEmpty()) {
        stateDefinition(body, computed, computed, COMPUTATION_WEIGHT);
      }
    }
  }

  /** States a fact about a use. If only the fact mentions the heap, it holds in every good one. */
  private void stateAbout(String aspect, int weight, Callee callee, Term fact) {
    Term application = functions.application(callee);
    Term.Variable heap = (Term.Variable) callee.env().heap();
    if (!Functions.readsHeap(function) && Subterms.mentions(fact, List.of(heap))) {
      Term good = prelude.heaps().good(heap);
      prelude.theory.axiom(
          name + aspect,
          weight,
          implies(and(applies(callee), good), fact),
          List.of(on(application, good)));
    } else {
      prelude.theory.axiom(
          name + aspect, weight, implies(applies(callee), fact), List.of(on(application)));
    }
  }

  /** The frame tells something only of a heap in which the function may be called. */
  private void stateFrame() {
    Term before = new Term.Variable("before", HeapTheory.HEAP);
    Term after = use.env().heap();
    Callee earlier = use.in(use.env().at(before));
    FrameSet frame = frameSets.of(function.contract().reads(), earlier.env());
    if (frame.isEverything()) {
      return;
    }
    Term wasAllowed = functions.canCall(earlier);
    Term isAllowed = functions.canCall(use);
    Term same =
        and(wasAllowed, isAllowed, eq(functions.application(earlier), functions.application(use)));
    Term kept = frame.unchanged(before, after);
    FrameSet later = frameSets.of(function.contract().reads(), use.env());
    Term keptLater = later.unchanged(before, after);
    Term reason =
        function.contract().requires().isEmpty() || kept.equals(keptLater)
            ? and(or(wasAllowed, isAllowed), kept)
            : or(and(wasAllowed, kept), and(isAllowed, keptLater));
    Term known = and(implies(wasAllowed, frame.known()), implies(isAllowed, later.known()));
    prelude
        .heaps()
        .frameAxiom(
            name + ".frame",
            implies(functions.isAvailable(use), and(known, implies(reason, same))),
            before,
            after,
            functions.application(use));
  }
}
