package dtac.front.lower.expr;

import dtac.front.LanguageOptions;
import dtac.front.analysis.coinduction.CoinductionFacts;
import dtac.front.analysis.graph.CallGraph;
import dtac.front.lower.expr.binders.Closures;
import dtac.front.lower.expr.binders.Comprehensions;
import dtac.front.lower.expr.binders.Quantifiers;
import dtac.front.lower.expr.calls.Callees;
import dtac.front.lower.expr.calls.Defaults;
import dtac.front.lower.expr.calls.PrefixDepths;
import dtac.front.lower.expr.claims.Induction;
import dtac.front.lower.expr.claims.Splitter;
import dtac.front.lower.expr.claims.WitnessGuesses;
import dtac.front.lower.expr.context.CanCall;
import dtac.front.lower.expr.context.DefinitionVisibility;
import dtac.front.lower.expr.context.Environment;
import dtac.front.lower.expr.context.Translator;
import dtac.front.lower.expr.context.UnitContext;
import dtac.front.lower.expr.context.VariableNames;
import dtac.front.lower.expr.functions.Dispatch;
import dtac.front.lower.expr.functions.FunctionAxioms;
import dtac.front.lower.expr.functions.FunctionFuel;
import dtac.front.lower.expr.functions.FunctionValues;
import dtac.front.lower.expr.functions.Functions;
import dtac.front.lower.expr.functions.Prefixes;
import dtac.front.lower.expr.heap.Fields;
import dtac.front.lower.expr.heap.Frames;
import dtac.front.lower.expr.operators.Conversions;
import dtac.front.lower.expr.operators.OperatorValues;
import dtac.front.lower.expr.operators.PatternTests;
import dtac.front.lower.expr.operators.PrefixEqualities;
import dtac.front.lower.expr.termination.DecreasesOrder;
import dtac.front.lower.prelude.HeapTheory;
import dtac.front.lower.prelude.Prelude;
import dtac.front.typed.Declaration;
import dtac.front.typed.Expr;
import dtac.front.typed.Id;
import dtac.front.typed.Member;
import dtac.front.typed.Program;
import dtac.front.typed.Type;
import dtac.front.typed.TypeDecl;
import dtac.ivl.Term;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Puts together the parts that translate the expressions of one unit. Each gets the parts before it
 * that it needs; the way back is a {@link Translator}.
 */
public final class UnitTranslation implements Translator, Prelude.Constraints {
  public final UnitContext unit;
  public final Conversions conversions;
  public final Quantifiers quantifiers;
  public final Comprehensions comprehensions;
  public final Frames frameSets;
  public final Fields fields;
  public final Callees callees;
  public final OperatorValues operators;
  public final PatternTests patternTests;
  public final DecreasesOrder measures;
  public final Functions functions;
  public final Dispatch dispatch;
  public final FunctionValues functionValues;
  public final WitnessGuesses witnesses;
  public final Induction induction;
  public final Splitter splitter;
  private final DefinitionVisibility visibility;
  private final Closures closures;
  private final Defaults defaults;
  private final PrefixDepths prefixDepths;
  private final PrefixEqualities prefixEqualities;
  private final FunctionFuel fuels;
  private final Prefixes prefixes;

  /**
   * Begins the unit of a declaration.
   *
   * @param singleState whether the unit only ever sees one heap
   * @param hideable the definitions that its statements name, or null if it hides none
   */
  public UnitTranslation(
      Program program,
      CallGraph graph,
      Declaration declaration,
      boolean singleState,
      @Nullable Set<Id> hideable) {
    LanguageOptions options = program.options(declaration.id().module());
    Prelude prelude = new Prelude(program, options, singleState, this);
    unit =
        new UnitContext(
            program,
            graph,
            options,
            new CoinductionFacts(program, graph),
            prelude,
            new CanCall(),
            new VariableNames(prelude.types),
            this);
    visibility = new DefinitionVisibility(hideable);
    conversions = new Conversions(unit.prelude(), this);
    closures = new Closures(unit.prelude(), unit.canCall());
    quantifiers = new Quantifiers(unit);
    comprehensions = new Comprehensions(unit, closures, quantifiers);
    frameSets = new Frames(unit, closures);
    fields = new Fields(unit);
    defaults = new Defaults(this);
    prefixDepths = new PrefixDepths(unit);
    callees = new Callees(unit.program(), this, defaults, prefixDepths);
    prefixEqualities = new PrefixEqualities(unit);
    operators =
        new OperatorValues(unit, conversions, comprehensions, prefixDepths, prefixEqualities);
    patternTests = new PatternTests(unit, operators);
    measures = new DecreasesOrder(unit, conversions, frameSets);
    fuels = new FunctionFuel(unit, declaration);
    functions = new Functions(unit, fuels, this::stateAxioms);
    prefixes = new Prefixes(unit, functions);
    dispatch = new Dispatch(unit.program(), unit.prelude(), fuels, functions);
    functionValues = new FunctionValues(unit, closures, quantifiers, frameSets, functions);
    witnesses = new WitnessGuesses(unit, conversions, quantifiers);
    induction = new Induction(unit, quantifiers, measures);
    splitter = new Splitter(unit, callees, patternTests, functions, prefixes, induction);
    fuels.starved().forEach(splitter::within);
  }

  @Override
  public Term value(Expr e, Environment env) {
    return e.accept(
        new ExprValues(
            unit,
            conversions,
            quantifiers,
            comprehensions,
            frameSets,
            fields,
            defaults,
            callees,
            prefixEqualities,
            operators,
            patternTests,
            measures,
            functions,
            functionValues,
            env));
  }

  private void stateAxioms(Member.Function function, List<Type> typeArguments, boolean prefix) {
    new FunctionAxioms(
            unit,
            visibility,
            frameSets,
            measures,
            fuels,
            functions,
            prefixes,
            dispatch,
            function,
            typeArguments,
            prefix)
        .state();
  }

  @Override
  public Term known(Term formula) {
    return unit.canCall().of(formula);
  }

  @Override
  public Term satisfied(Type.Named type, Term value) {
    Program program = unit.program();
    TypeDecl.Constrained declaration = (TypeDecl.Constrained) program.type(type.id());
    Environment env =
        Environment.ofAxiom(
            type.id(),
            program.instance(type.id(), type.arguments()),
            null,
            HeapTheory.ANY,
            HeapTheory.ANY);
    return condition(declaration.constraint(), env.bind(declaration.variable(), value));
  }
}
