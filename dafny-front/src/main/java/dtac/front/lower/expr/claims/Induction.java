package dtac.front.lower.expr.claims;

import static dtac.ivl.TermFactory.TRUE;
import static dtac.ivl.TermFactory.and;
import static dtac.ivl.TermFactory.forall;
import static dtac.ivl.TermFactory.implies;

import dtac.front.LanguageOptions;
import dtac.front.LanguageOptions.Switch;
import dtac.front.analysis.Mentions;
import dtac.front.analysis.Walker;
import dtac.front.analysis.coinduction.CoinductionFacts;
import dtac.front.analysis.directives.InductionArguments;
import dtac.front.analysis.graph.CallGraph;
import dtac.front.lower.expr.binders.Quantifiers;
import dtac.front.lower.expr.calls.Callee;
import dtac.front.lower.expr.context.BoundVariables;
import dtac.front.lower.expr.context.CanCall;
import dtac.front.lower.expr.context.Environment;
import dtac.front.lower.expr.context.Fuel;
import dtac.front.lower.expr.context.Translator;
import dtac.front.lower.expr.context.UnitContext;
import dtac.front.lower.expr.context.VariableNames;
import dtac.front.lower.expr.termination.DecreasesOrder;
import dtac.front.lower.prelude.Allocation;
import dtac.front.lower.prelude.Prelude;
import dtac.front.lower.theory.Types;
import dtac.front.typed.Attribute;
import dtac.front.typed.BinaryOp;
import dtac.front.typed.Contract;
import dtac.front.typed.Expr;
import dtac.front.typed.Extreme;
import dtac.front.typed.Member;
import dtac.front.typed.Type;
import dtac.front.typed.Variable;
import dtac.ivl.Provenance;
import dtac.ivl.Term;
import dtac.ivl.TermFactory;
import dtac.ivl.TermRewriter;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Automatic induction for lemmas, and induction on quantifiers that ask for it. */
public final class Induction {
  /** What reports call the quantifier that a lemma gets by automatic induction. */
  public static final String HYPOTHESIS = "induction hypothesis";

  private final CallGraph graph;
  private final LanguageOptions options;
  private final CoinductionFacts coinduction;
  private final Prelude prelude;
  private final Types types;
  private final CanCall canCall;
  private final VariableNames names;
  private final Translator translator;
  private final Quantifiers quantifiers;
  private final DecreasesOrder measures;

  public Induction(UnitContext unit, Quantifiers quantifiers, DecreasesOrder measures) {
    this.graph = unit.graph();
    this.options = unit.options();
    this.coinduction = unit.coinduction();
    this.prelude = unit.prelude();
    this.types = unit.prelude().types;
    this.canCall = unit.canCall();
    this.names = unit.names();
    this.translator = unit.translator();
    this.quantifiers = quantifiers;
    this.measures = measures;
  }

  /** What a lemma may assume on entry: its own contract for all smaller arguments. */
  public Term hypothesis(Callee lemma) {
    Member.Method method = (Member.Method) lemma.member();
    Attribute attribute = Attribute.find(method.attributes(), "induction");
    boolean eligible =
        method.ghost()
            && method.kind() != Member.MethodKind.CONSTRUCTOR
            && method.results().isEmpty()
            && method.contract().modifies().isEmpty()
            && method.flavour() != Member.Flavour.TWO_STATE;
    boolean automatic =
        method.kind() == Member.MethodKind.LEMMA && !options.has(Switch.MANUAL_LEMMA_INDUCTION);
    boolean ignored =
        attribute != null
            && !Extreme.is(method)
            && InductionArguments.firstWrong(attribute, Callee.variables(method.parameters()))
                != null;
    if (!eligible || ignored || (attribute == null && !automatic)) {
      return TRUE;
    }
    List<Expr> claims = new ArrayList<>();
    method.contract().requires().forEach(clause -> claims.add(clause.condition()));
    method.contract().ensures().forEach(clause -> claims.add(clause.condition()));
    List<Integer> indices = new ArrayList<>();
    if (lemma.env().self() != null) {
      indices.add(Mentions.THIS);
    }
    method.parameters().forEach(formal -> indices.add(formal.variable().index()));
    indices.add(Extreme.DEPTH_INDEX);
    List<Term> operands = lemma.operands();
    List<Term.Variable> variables = new ArrayList<>();
    List<Term> typed = new ArrayList<>();
    for (int i = 0; i < operands.size(); i++) {
      Type type = lemma.operandTypes().get(i);
      boolean chosen =
          indices.get(i) == Extreme.DEPTH_INDEX
              ? !Attribute.isOff(method.attributes(), "induction")
                  && coinduction.prefixForm(method.id()).changesContract()
              : isChosen(indices.get(i), type, attribute, claims);
      if (chosen) {
        Term.Variable smaller = names.fresh("smaller", operands.get(i).sort());
        variables.add(smaller);
        typed.add(prelude.isValue(type, smaller, lemma.env().heap()));
        operands.set(i, smaller);
      }
    }
    return variables.isEmpty()
        ? TRUE
        : hypothesis(
            lemma,
            lemma.withOperands(operands),
            new BoundVariables(variables, and(typed), lemma.withOperands(operands).env()),
            attribute != null);
  }

  private Term hypothesis(Callee lemma, Callee smaller, BoundVariables binder, boolean asked) {
    Contract contract = lemma.member().contract();
    Term requires = translator.conjunction(contract.requires(), smaller.env());
    Term ensures = translator.conjunction(contract.ensures(), smaller.env());
    // A ghost method may allocate, so what it says of allocation does not hold of the heap on
    // entry.
    if (((Member.Method) lemma.member()).kind() != Member.MethodKind.LEMMA
        && Allocation.isMentioned(ensures)) {
      return TRUE;
    }
    List<Attribute> given = new ArrayList<>();
    for (Attribute attribute : lemma.member().attributes()) {
      if (attribute.name().equals("inductionTrigger")) {
        given.add(new Attribute(attribute.span(), "trigger", attribute.arguments()));
      }
    }
    List<List<Term>> triggers =
        given.isEmpty()
            ? quantifiers.triggersWithoutRewriting(binder.variables(), implies(requires, ensures))
            : quantifiers.written(given, binder);
    if (triggers.isEmpty() && !asked && given.isEmpty()) {
      return TRUE;
    }
    List<DecreasesOrder.Measure> below = measures.of(smaller);

    Term descends = measures.compare(measures.of(lemma), below).staysAboveZero();
    Term conclusion =
        implies(
            requires, and(measures.known(smaller), implies(descends, canCall.withKnown(ensures))));
    Term applies =
        measures.isCircular(lemma.member()) ? and(binder.typed(), descends) : binder.typed();
    return TermFactory.withOrigin(
        new Provenance(HYPOTHESIS),
        forall(
            binder.variables(), triggers, implies(applies, and(canCall.of(requires), conclusion))));
  }

  /** The induction step that proves a quantifier with {@code {:induction}}; null for any other. */
  @Nullable Term ofQuantifier(Expr.Quantifier e, Environment env) {
    Attribute attribute = Attribute.find(e.attributes(), "induction");
    if (attribute == null
        || !e.universal()
        || InductionArguments.firstWrong(attribute, e.variables()) != null) {
      return null;
    }
    BoundVariables binder = quantifiers.bind(e, env);
    Map<Term.Variable, Term.Variable> renaming = new LinkedHashMap<>();
    List<DecreasesOrder.Measure> before = new ArrayList<>();
    List<DecreasesOrder.Measure> after = new ArrayList<>();
    List<Term> cases = new ArrayList<>();
    for (int i = 0; i < e.variables().size(); i++) {
      Variable variable = e.variables().get(i);
      Type type = env.type(variable.type());
      if (isChosen(variable.index(), type, attribute, List.of())) {
        Term.Variable own = binder.variables().get(i);
        Term.Variable smaller = names.fresh("smaller", own.sort());
        renaming.put(own, smaller);
        before.add(new DecreasesOrder.Measure(variable.span(), type, own));
        after.add(new DecreasesOrder.Measure(variable.span(), type, smaller));
        if (types.isDatatype(type)) {
          cases.add(prelude.datatypes(type).hasConstructor(own));
        }
      }
    }
    if (renaming.isEmpty()) {
      return null;
    }
    Term goal =
        implies(
            translator.condition(e.range(), binder.env()),
            translator.value(e.body(), binder.env()));
    Environment plain = binder.env().withFuel(Fuel.DEFAULT);
    Term claim =
        TermRewriter.substitute(
            implies(translator.condition(e.range(), plain), translator.value(e.body(), plain)),
            renaming);
    List<Term.Variable> smaller = List.copyOf(renaming.values());
    Term guard =
        and(
            TermRewriter.substitute(binder.typed(), renaming),
            measures.compare(before, after).staysAboveZero());
    Term hypothesis =
        forall(
            smaller,
            quantifiers.triggers(smaller, claim),
            implies(guard, canCall.withKnown(claim)));
    return forall(
        binder.variables(),
        List.of(),
        implies(and(binder.typed(), and(cases), hypothesis, canCall.of(goal)), goal));
  }

  private boolean isChosen(int index, Type type, @Nullable Attribute attribute, List<Expr> claims) {
    Type base = types.base(type);
    boolean eligible =
        !(base instanceof Type.Parameter
            || base instanceof Type.Arrow
            || (base instanceof Type.Named named && named.kind() == Type.Named.Kind.ABSTRACT));
    if (attribute == null) {
      boolean structural = types.isDatatype(type);
      return eligible
          && claims.stream().anyMatch(claim -> isProminent(index, structural, claim, false));
    }
    List<Expr> named = attribute.arguments();
    if (named.isEmpty() || named.get(0) instanceof Expr.BoolLiteral) {
      return eligible && (named.isEmpty() || ((Expr.BoolLiteral) named.get(0)).value());
    }
    return named.stream().anyMatch(e -> Mentions.variables(e).contains(index));
  }

  /** Whether the variable stands in an argument of a recursive function where its size shows. */
  private boolean isProminent(int index, boolean structural, Expr e, boolean inArgument) {
    if (e instanceof Expr.Var use) {
      return inArgument && use.variable().index() == index;
    }
    if (e instanceof Expr.This) {
      return inArgument && index == Mentions.THIS;
    }
    if (e instanceof Expr.Conditional conditional) {
      return isProminent(index, structural, conditional.test(), false)
          || isProminent(index, structural, conditional.then(), inArgument)
          || isProminent(index, structural, conditional.otherwise(), inArgument);
    }
    if (e instanceof Expr.PrefixEquality prefix
        && isProminent(index, structural, prefix.depth(), true)) {
      return true;
    }
    boolean passes =
        e instanceof Expr.Unary
            || e instanceof Expr.Old
            || e instanceof Expr.Convert
            || e instanceof Expr.WithStatement
            || (e instanceof Expr.Construct && structural)
            || (e instanceof Expr.Binary binary && binary.op().compareTo(BinaryOp.ADD) >= 0);
    boolean recursive =
        e instanceof Expr.Call call
            && (call.target().depth() != null || graph.isRecursive(call.target().member()));
    return Walker.children(e).stream()
        .anyMatch(
            child -> isProminent(index, structural, child, recursive || (inArgument && passes)));
  }
}
