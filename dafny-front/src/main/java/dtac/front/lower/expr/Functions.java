package dtac.front.lower.expr;

import static dtac.ivl.Terms.TRUE;
import static dtac.ivl.Terms.and;
import static dtac.ivl.Terms.eq;
import static dtac.ivl.Terms.not;

import dtac.front.analysis.coinduction.CoCalls;
import dtac.front.lower.prelude.HeapTheory;
import dtac.front.lower.prelude.LiteralMarks;
import dtac.front.lower.prelude.Theory;
import dtac.front.lower.prelude.Types;
import dtac.front.source.UnsupportedException;
import dtac.front.typed.Attribute;
import dtac.front.typed.Declaration;
import dtac.front.typed.Expr;
import dtac.front.typed.Extreme;
import dtac.front.typed.Formal;
import dtac.front.typed.Id;
import dtac.front.typed.Member;
import dtac.front.typed.Target;
import dtac.front.typed.Type;
import dtac.front.typed.Variable;
import dtac.ivl.Function;
import dtac.ivl.Sort;
import dtac.ivl.Term;
import dtac.ivl.Terms;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Applications of declared functions. Each type instance is a function of its own. */
public final class Functions {
  /**
   * Holds in the compiled body of a function, which may use the axioms that the function's own
   * proof may not.
   */
  public static final Term IN_METHOD = Theory.function("InMethod", Sort.Basic.BOOL).of();

  /** That the definitions are shown which no {@code hide} or {@code reveal} statement names. */
  public static final Term OTHERS_SHOWN = Theory.function("OthersShown", Sort.Basic.BOOL).of();

  private static final int DEEPEST_DEFAULT = 12;

  private final Translator translator;
  private final Map<Id, Boolean> computing = new HashMap<>();
  private final Map<Id, Set<Target>> coCalls = new HashMap<>();
  private final Map<String, Callee> underProof = new LinkedHashMap<>();
  private final List<Attribute> moduleFuel = new ArrayList<>();
  private final Set<Id> starved = new LinkedHashSet<>();
  private @Nullable Set<Id> hideable;
  private int defaultDepth;

  Functions(Translator translator) {
    this.translator = translator;
  }

  /** That the definition of an opaque member is visible. */
  public static Term revealed(Id member) {
    return Theory.function("Revealed#" + Types.key(member), Sort.Basic.BOOL).of();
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

  /** The targets of the co-recursive calls in a declaration's cycle. */
  public Set<Target> coCalls(Id id) {
    return coCalls.computeIfAbsent(
        id, unused -> CoCalls.of(translator.program, translator.graph, id));
  }

  /** Whether the function's recursion need not end. */
  private boolean isEndless(Member.Callable function) {
    return Extreme.is(function) || !coCalls(function.id()).isEmpty();
  }

  /**
   * Whether it is in an endless cycle that is being verified. No measure then orders the calls, so
   * each is taken for an arbitrary value.
   */
  public boolean isUndefined(Id function) {
    return underProof.values().stream()
        .map(Callee::member)
        .anyMatch(proved -> isEndless(proved) && translator.graph.sameCycle(proved.id(), function));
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
            && !isEndless(function);
    return computable
        ? translator.prelude.literals.derived(application, callee.operands())
        : application;
  }

  public Term.Apply application(Callee callee) {
    Member.Function function = (Member.Function) callee.member();
    List<Term> arguments = stateAndOperands(callee);
    Function canCall = (Function) ((Term.Apply) canCall(callee)).operator();
    boolean prefix = callee.depth() != null;
    int first = hasFuel(function) ? 1 : 0;
    if (first == 1) {
      arguments.add(0, callee.env().fuel().of(function, translator.graph, moduleFuel));
    }
    Function symbol =
        symbol(
            (prefix ? "Prefix#" : "Call#") + name(callee),
            arguments,
            translator.types.sort(callee.env().type(function.resultType())));
    translator.canCall.register(
        symbol, all -> canCall.of(all.subList(first, first + canCall.parameters().size())));
    if (!Types.tooDeep(callee.typeArguments())) {
      translator.prelude.theory.once(
          symbol.name(),
          () -> new FunctionAxioms(translator, function, callee.typeArguments(), prefix).state());
    }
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
          .add(
              translator.prelude.allocation.of(
                  use.operandTypes().get(i), use.operands().get(i), heap));
    }
    return Terms.implies(and(others), and(older));
  }

  static boolean readsHeap(Member.Callable function) {
    return !function.contract().reads().isEmpty() || function.flavour() == Member.Flavour.TWO_STATE;
  }

  boolean hasFuel(Member.Function function) {
    if (function.body() == null) {
      return new Dispatch(translator).isOpen(function)
          && translator.graph.isRecursive(function.id());
    }
    Attribute fuel = Attribute.find(function.attributes(), "fuel");
    return translator.graph.isRecursive(function.id())
        || Extreme.is(function)
        || starved.contains(function.id())
        || (fuel != null
            && !fuel.arguments().isEmpty()
            && fuel.arguments().get(0) instanceof Expr.IntLiteral);
  }

  /** Whether literal arguments can help: they do if they may reach a function that needs fuel. */
  boolean gainsFromLiterals(Member.Function function) {
    Boolean known = computing.get(function.id());
    if (known != null) {
      return known;
    }
    if (isEndless(function)) {
      return false;
    }
    boolean gains = hasFuel(function);
    computing.put(function.id(), gains);
    if (!gains && function.body() != null) {
      for (Expr e : Mentions.parts(function.body())) {
        gains =
            gains
                || (e instanceof Expr.Call call
                    && gainsFromLiterals(
                        (Member.Function) translator.program.member(call.target().member())));
      }
      computing.put(function.id(), gains);
    }
    return gains;
  }

  Term expandDefault(Expr value, Environment env) {
    if (++defaultDepth > DEEPEST_DEFAULT) {
      throw new UnsupportedException(
          value.span(),
          "default values that depend on themselves, or nest more than "
              + DEEPEST_DEFAULT
              + " deep");
    }
    Term term = translator.value(value, env);
    defaultDepth--;
    return term;
  }

  /** A use of the function whose heaps, receiver and arguments are variables, for an axiom. */
  Callee generic(Member.Function function, List<Type> typeArguments) {
    Map<Type.Parameter, Type> instance = translator.program.instance(function.id(), typeArguments);
    Type owner = function.receiverType();
    Term self =
        owner == null
            ? null
            : new Term.Variable("this", translator.types.sort(owner.substitute(instance)));
    List<Variable> parameters = Callee.variables(function.parameters());
    List<Term> arguments = new ArrayList<>();
    parameters.forEach(
        parameter ->
            arguments.add(
                new Term.Variable(
                    "p" + arguments.size(),
                    translator.types.sort(parameter.type().substitute(instance)))));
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
      all.add(translator.prelude.literals.shown(operand));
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

  /** That a definition is not under a {@code hide} statement. */
  public static Term shown(Id function) {
    return Theory.function("Shown#" + Types.key(function), Sort.Basic.BOOL).of();
  }

  /** Makes each definition depend on being shown: one by one if named here, else all together. */
  public void mayHide(Set<Id> named) {
    hideable = named;
  }

  /** That a function's definition may be used. */
  Term isVisible(Member.Function function) {
    Term shown =
        hideable == null
            ? TRUE
            : hideable.contains(function.id()) ? shown(function.id()) : OTHERS_SHOWN;
    return and(shown, function.opaque() ? revealed(function.id()) : TRUE);
  }

  /** Takes on the fuel settings around the declaration that the unit verifies. */
  public void enter(Declaration declaration) {
    for (String module = declaration.id().module();
        !module.isEmpty();
        module = module.substring(0, Math.max(0, module.lastIndexOf('.')))) {
      moduleFuel.addAll(0, translator.program.moduleAttributes(module));
    }
    starved.addAll(Fuel.starvedBy(moduleFuel));
    Id owner = declaration.id().ownerType();
    if (owner != null) {
      starved.addAll(Fuel.starvedBy(translator.program.type(owner).attributes()));
    }
    starved.addAll(Fuel.starvedBy(declaration.attributes()));
    starved.forEach(translator.splitter::within);
  }

  /** Whether a setting leaves the function without fuel, so that not even literals unfold it. */
  boolean isStarved(Member.Function function) {
    Attribute fuel = Attribute.find(function.attributes(), "fuel");
    return starved.contains(function.id()) || (fuel != null && Fuel.startsAtZero(fuel.arguments()));
  }
}
