package dtac.front.lower.expr.functions;

import static dtac.ivl.TermFactory.TRUE;
import static dtac.ivl.TermFactory.and;
import static dtac.ivl.TermFactory.eq;
import static dtac.ivl.TermFactory.not;

import dtac.front.analysis.coinduction.CoinductionFacts;
import dtac.front.analysis.graph.CallGraph;
import dtac.front.lower.expr.calls.Callee;
import dtac.front.lower.expr.context.CanCall;
import dtac.front.lower.expr.context.Environment;
import dtac.front.lower.expr.context.UnitContext;
import dtac.front.lower.prelude.HeapTheory;
import dtac.front.lower.prelude.Prelude;
import dtac.front.lower.theory.LiteralMarks;
import dtac.front.lower.theory.Theory;
import dtac.front.lower.theory.Types;
import dtac.front.typed.Formal;
import dtac.front.typed.Id;
import dtac.front.typed.Member;
import dtac.front.typed.Program;
import dtac.front.typed.Type;
import dtac.front.typed.Variable;
import dtac.ivl.Function;
import dtac.ivl.Sort;
import dtac.ivl.Term;
import dtac.ivl.TermFactory;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Applications of declared functions. Each type instance is a function of its own. */
public final class Functions {
  /** States the axioms of a type instance. They apply functions in turn. */
  public interface Axioms {
    void state(Member.Function function, List<Type> typeArguments, boolean prefix);
  }

  /**
   * Holds in the compiled body of a function, which may use the axioms that the function's own
   * proof may not.
   */
  public static final Term IN_METHOD = Theory.function("InMethod", Sort.Basic.BOOL).of();

  private final Program program;
  private final CallGraph graph;
  private final CoinductionFacts coinduction;
  private final Prelude prelude;
  private final Types types;
  private final CanCall canCall;
  private final FunctionFuel fuels;
  private final Axioms axioms;
  private final Map<String, Callee> underProof = new LinkedHashMap<>();

  public Functions(UnitContext unit, FunctionFuel fuels, Axioms axioms) {
    this.program = unit.program();
    this.graph = unit.graph();
    this.coinduction = unit.coinduction();
    this.prelude = unit.prelude();
    this.types = unit.prelude().types;
    this.canCall = unit.canCall();
    this.fuels = fuels;
    this.axioms = axioms;
  }

  /**
   * Withholds a function's axioms at these operands, which must be constants: they are being
   * proved.
   */
  public void withhold(Callee callee) {
    underProof.put(name(callee), callee);
  }

  /** That the axioms about this use are not the ones being proved. */
  Term isAvailable(Callee callee) {
    Callee withheld = underProof.get(name(callee));
    if (withheld == null) {
      return TRUE;
    }
    Term proving = ((Member.Function) callee.member()).byMethod() == null ? TRUE : not(IN_METHOD);
    return not(and(proving, sameOperands(withheld, callee)));
  }

  /**
   * Whether it is in an endless cycle that is being verified. No measure then orders the calls, so
   * each is taken for an arbitrary value.
   */
  public boolean isUndefined(Id function) {
    return underProof.values().stream()
        .map(Callee::member)
        .anyMatch(
            proved -> coinduction.isEndless(proved) && graph.sameCycle(proved.id(), function));
  }

  public static Term sameOperands(Callee one, Callee other) {
    List<Term> left = one.operands();
    List<Term> right = other.operands();
    List<Term> same = new ArrayList<>();
    for (int i = 0; i < left.size(); i++) {
      same.add(eq(left.get(i), LiteralMarks.bare(right.get(i))));
    }
    return and(same);
  }

  /** The value of a call, marked if it can be computed. */
  public Term value(Callee callee) {
    Member.Function function = (Member.Function) callee.member();
    Term application = application(callee);
    boolean computable =
        !readsHeap(function)
            && !function.opaque()
            && function.body() != null
            && LiteralMarks.allLiteral(callee.operands())
            && !coinduction.isEndless(function);
    return computable ? prelude.literals.derived(application, callee.operands()) : application;
  }

  public Term.Apply application(Callee callee) {
    Member.Function function = (Member.Function) callee.member();
    List<Term> arguments = stateAndOperands(callee);
    Function mark = (Function) ((Term.Apply) canCall(callee)).operator();
    boolean prefix = callee.depth() != null;
    int first = fuels.hasFuel(function) ? 1 : 0;
    if (first == 1) {
      arguments.add(0, fuels.level(function, callee.env()));
    }
    Function symbol =
        symbol(
            (prefix ? "Prefix#" : "Call#") + name(callee),
            arguments,
            types.sort(callee.env().type(function.resultType())));
    canCall.register(symbol, all -> mark.of(all.subList(first, first + mark.parameters().size())));
    prelude.theory.onceForCallee(
        symbol.name(),
        callee.typeArguments(),
        () -> {
          if (fuels.hasFuel(function) || !underProof.containsKey(name(callee))) {
            prelude.noteCompared(callee.operandTypes());
          }
          axioms.state(function, callee.typeArguments(), prefix);
        });
    return (Term.Apply) symbol.of(arguments);
  }

  /** That the arguments have their types and meet the precondition, at whatever depth. */
  public Term canCall(Callee callee) {
    List<Term> arguments = stateAndOperands(callee);
    if (callee.depth() != null) {
      arguments.remove(arguments.size() - 1);
    }
    return symbol("CanCall#" + name(callee), arguments, Sort.Basic.BOOL).of(arguments);
  }

  /** That the {@code older} arguments are allocated in a heap if all the other operands are. */
  public Term older(Callee use, Term heap) {
    List<Formal> formals = use.member().parameters();
    if (formals.stream().noneMatch(Formal::isOlder)) {
      return TRUE;
    }
    List<Term> older = new ArrayList<>();
    List<Term> others = new ArrayList<>();
    int first = use.env().self() == null ? 0 : 1;
    for (int i = 0; i < first + formals.size(); i++) {
      (i >= first && formals.get(i - first).isOlder() ? older : others)
          .add(prelude.allocation.of(use.operandTypes().get(i), use.operands().get(i), heap));
    }
    return TermFactory.implies(and(others), and(older));
  }

  static boolean readsHeap(Member.Callable function) {
    return !function.contract().reads().isEmpty() || function.flavour() == Member.Flavour.TWO_STATE;
  }

  /** A use of the function whose heaps, receiver and arguments are variables, for an axiom. */
  Callee generic(Member.Function function, List<Type> typeArguments) {
    Map<Type.Parameter, Type> instance = program.instance(function.id(), typeArguments);
    Type owner = function.receiverType();
    Term self =
        owner == null ? null : new Term.Variable("this", types.sort(owner.substitute(instance)));
    List<Variable> parameters = Callee.variables(function.parameters());
    List<Term> arguments = new ArrayList<>();
    parameters.forEach(
        parameter ->
            arguments.add(
                new Term.Variable(
                    "p" + arguments.size(), types.sort(parameter.type().substitute(instance)))));
    Environment env =
        Environment.ofAxiom(
            function.id(),
            instance,
            self,
            new Term.Variable("h", HeapTheory.HEAP),
            new Term.Variable("earlier", HeapTheory.HEAP));
    return new Callee(
        function,
        typeArguments,
        arguments,
        env.bind(parameters, arguments).under(function.attributes()));
  }

  static String name(Callee callee) {
    return Types.key(callee.member().id()) + Types.key(callee.typeArguments());
  }

  private List<Term> stateAndOperands(Callee callee) {
    List<Term> all = new ArrayList<>();
    if (callee.member().flavour() == Member.Flavour.TWO_STATE) {
      all.add(callee.env().oldHeap());
    }
    if (readsHeap(callee.member())) {
      all.add(callee.env().heap());
    }
    for (Term operand : callee.operands()) {
      all.add(prelude.literals.shown(operand));
    }
    return all;
  }

  private static Function symbol(String name, List<Term> arguments, Sort result) {
    List<Sort> sorts = new ArrayList<>(arguments.size());
    for (Term argument : arguments) {
      sorts.add(argument.sort());
    }
    return new Function(name, sorts, result);
  }
}
