package dtac.front.lower.expr;

import static dtac.ivl.TermFactory.integer;
import static dtac.ivl.TermFactory.ite;
import static dtac.ivl.TermFactory.not;
import static java.util.Objects.requireNonNull;

import dtac.front.lower.expr.binders.Comprehensions;
import dtac.front.lower.expr.binders.Quantifiers;
import dtac.front.lower.expr.calls.Callees;
import dtac.front.lower.expr.calls.Defaults;
import dtac.front.lower.expr.context.Environment;
import dtac.front.lower.expr.context.Translator;
import dtac.front.lower.expr.context.UnitContext;
import dtac.front.lower.expr.context.VariableNames;
import dtac.front.lower.expr.functions.FunctionValues;
import dtac.front.lower.expr.functions.Functions;
import dtac.front.lower.expr.heap.Fields;
import dtac.front.lower.expr.heap.Frames;
import dtac.front.lower.expr.operators.Conversions;
import dtac.front.lower.expr.operators.OperatorValues;
import dtac.front.lower.expr.operators.PatternTests;
import dtac.front.lower.expr.operators.PrefixEqualities;
import dtac.front.lower.expr.termination.DecreasesOrder;
import dtac.front.lower.prelude.Datatypes;
import dtac.front.lower.prelude.HeapTheory;
import dtac.front.lower.prelude.Prelude;
import dtac.front.lower.prelude.Seqs;
import dtac.front.lower.theory.LiteralMarks;
import dtac.front.lower.theory.Theory;
import dtac.front.lower.theory.Types;
import dtac.front.typed.Expr;
import dtac.front.typed.Pattern;
import dtac.front.typed.Program;
import dtac.front.typed.Type;
import dtac.front.typed.TypeDecl;
import dtac.ivl.Sort;
import dtac.ivl.Term;
import dtac.ivl.TermFactory;
import java.util.ArrayList;
import java.util.List;

/** The value of each form of expression. Whether it is defined is checked elsewhere. */
final class ExprValues implements Expr.Visitor<Term> {
  private final Program program;
  private final Prelude prelude;
  private final Types types;
  private final VariableNames names;
  private final Translator translator;
  private final Conversions conversions;
  private final Quantifiers quantifiers;
  private final Comprehensions comprehensions;
  private final Frames frameSets;
  private final Fields fields;
  private final Defaults defaults;
  private final Callees callees;
  private final PrefixEqualities prefixEqualities;
  private final OperatorValues operators;
  private final PatternTests patternTests;
  private final DecreasesOrder measures;
  private final Functions functions;
  private final FunctionValues functionValues;
  private final Environment env;

  ExprValues(
      UnitContext unit,
      Conversions conversions,
      Quantifiers quantifiers,
      Comprehensions comprehensions,
      Frames frameSets,
      Fields fields,
      Defaults defaults,
      Callees callees,
      PrefixEqualities prefixEqualities,
      OperatorValues operators,
      PatternTests patternTests,
      DecreasesOrder measures,
      Functions functions,
      FunctionValues functionValues,
      Environment env) {
    this.program = unit.program();
    this.prelude = unit.prelude();
    this.types = unit.prelude().types;
    this.names = unit.names();
    this.translator = unit.translator();
    this.conversions = conversions;
    this.quantifiers = quantifiers;
    this.comprehensions = comprehensions;
    this.frameSets = frameSets;
    this.fields = fields;
    this.defaults = defaults;
    this.callees = callees;
    this.prefixEqualities = prefixEqualities;
    this.operators = operators;
    this.patternTests = patternTests;
    this.measures = measures;
    this.functions = functions;
    this.functionValues = functionValues;
    this.env = env;
  }

  private Term of(Expr e) {
    return e.accept(this);
  }

  /** The value of an expression that is stored, so that it stays known as a literal. */
  private Term stored(Expr e) {
    return prelude.literals.shown(of(e));
  }

  private Term derived(Term result, Term... operands) {
    return prelude.literals.derived(result, List.of(operands));
  }

  @Override
  public Term boolLiteral(Expr.BoolLiteral e) {
    return TermFactory.bool(e.value());
  }

  @Override
  public Term intLiteral(Expr.IntLiteral e) {
    return conversions.fromInteger(integer(e.value()), types.sort(env.type(e)));
  }

  @Override
  public Term realLiteral(Expr.RealLiteral e) {
    return new Term.Real(e.value());
  }

  @Override
  public Term stringLiteral(Expr.StringLiteral e) {
    List<Term> characters = new ArrayList<>();
    for (int code : prelude.arithmetic.codes(e.value())) {
      characters.add(prelude.arithmetic.character(integer(code)));
    }
    return derived(prelude.displays.of(env.type(e), characters));
  }

  @Override
  public Term nullLiteral(Expr.Null e) {
    return HeapTheory.NULL;
  }

  @Override
  public Term self(Expr.This e) {
    return requireNonNull(env.self());
  }

  @Override
  public Term variable(Expr.Var e) {
    return names.variable(e.variable(), env);
  }

  @Override
  public Term unary(Expr.Unary e) {
    return operators.unary(e, env);
  }

  @Override
  public Term binary(Expr.Binary e) {
    return operators.binary(e, env);
  }

  @Override
  public Term conditional(Expr.Conditional e) {
    return ite(of(e.test()), LiteralMarks.bare(of(e.then())), LiteralMarks.bare(of(e.otherwise())));
  }

  @Override
  public Term let(Expr.Let e) {
    return translator.value(e.body(), patternTests.bind(e, env));
  }

  @Override
  public Term letSuchThat(Expr.LetSuchThat e) {
    return translator.value(e.body(), comprehensions.choose(e, env));
  }

  @Override
  public Term match(Expr.Match e) {
    Term source = of(e.source());
    Term value = null;
    for (int i = e.cases().size() - 1; i >= 0; i--) {
      Pattern pattern = e.cases().get(i).pattern();
      Term body =
          LiteralMarks.bare(
              translator.value(e.cases().get(i).body(), patternTests.bind(pattern, source, env)));
      value = value == null ? body : ite(patternTests.matches(pattern, source, env), body, value);
    }
    Sort sort = types.sort(env.type(e));
    return value == null ? Theory.function("NoCase#" + Types.key(sort), sort).of() : value;
  }

  @Override
  public Term quantifier(Expr.Quantifier e) {
    return quantifiers.value(e, env);
  }

  @Override
  public Term setComprehension(Expr.SetComprehension e) {
    return comprehensions.set(e, env);
  }

  @Override
  public Term mapComprehension(Expr.MapComprehension e) {
    return comprehensions.map(e, env);
  }

  @Override
  public Term lambda(Expr.Lambda e) {
    return functionValues.lambda(e, env);
  }

  @Override
  public Term call(Expr.Call e) {
    return functions.value(callees.of(e.target(), e.arguments(), env));
  }

  @Override
  public Term defaultArgument(Expr.DefaultArgument e) {
    throw new IllegalStateException("a default argument outside a call at " + e.span());
  }

  @Override
  public Term functionValue(Expr.FunctionValue e) {
    return functionValues.handle(e, env);
  }

  @Override
  public Term apply(Expr.Apply e) {
    Type type = env.type(e.function());
    return prelude
        .arrows(type)
        .apply(
            prelude.heapOf(type, env.heap()),
            of(e.function()),
            translator.values(e.arguments(), env));
  }

  @Override
  public Term field(Expr.Field e) {
    return fields.value(e.target(), env);
  }

  @Override
  public Term construct(Expr.Construct e) {
    Type.Named type = (Type.Named) types.base(env.type(e));
    Datatypes datatypes = prelude.datatypes(type);
    Environment inner =
        env.entering(type.id(), program.instance(type.id(), type.arguments()), null);
    List<Term> parts =
        defaults.fill(
            datatypes.constructor(e.constructor()).fields(),
            defaults.given(e.arguments(), env),
            inner);
    parts.replaceAll(prelude.literals::shown);
    return prelude.literals.derived(datatypes.construct(e.constructor(), parts), parts);
  }

  @Override
  public Term destruct(Expr.Destruct e) {
    Term receiver = of(e.receiver());
    return derived(prelude.datatypes(env.type(e.receiver())).field(e.field(), receiver), receiver);
  }

  @Override
  public Term isConstructor(Expr.IsConstructor e) {
    return prelude.datatypes(env.type(e.receiver())).is(e.constructor(), of(e.receiver()));
  }

  @Override
  public Term datatypeUpdate(Expr.DatatypeUpdate e) {
    Datatypes datatypes = prelude.datatypes(env.type(e.source()));
    Term source = of(e.source());
    List<Term> values = translator.values(e.values(), env);
    if (datatypes.isWideRecord()) {
      Term updated = source;
      for (int i = 0; i < values.size(); i++) {
        updated =
            derived(
                datatypes.with(updated, e.fields().get(i), values.get(i)), updated, values.get(i));
      }
      return updated;
    }
    Term result = null;
    for (TypeDecl.Constructor constructor : datatypes.constructorsWith(e.fields())) {
      List<String> labels = Datatypes.fieldNames(constructor);
      List<Term> parts = new ArrayList<>();
      for (int i = 0; i < labels.size(); i++) {
        int given = e.fields().indexOf(labels.get(i));
        parts.add(
            given >= 0
                ? values.get(given)
                : derived(datatypes.field(constructor, i, source), source));
      }
      Term made = prelude.literals.derived(datatypes.construct(constructor.name(), parts), parts);
      result = result == null ? made : ite(datatypes.is(constructor.name(), source), made, result);
    }
    return requireNonNull(result);
  }

  @Override
  public Term arrayLength(Expr.ArrayLength e) {
    return prelude.heaps().length(of(e.array()), e.dimension());
  }

  @Override
  public Term builtin(Expr.Builtin e) {
    Type type = env.type(e.receiver());
    return switch (e.member()) {
      case KEYS -> prelude.maps(type).keys(of(e.receiver()));
      case VALUES -> prelude.maps(type).values(of(e.receiver()));
      case ITEMS -> prelude.maps(type).items(of(e.receiver()));
      case FLOOR -> conversions.toInteger(of(e.receiver()));
      case ROTATE_LEFT, ROTATE_RIGHT ->
          operators.rotate(
              e.member() == Expr.BuiltinMember.ROTATE_LEFT,
              of(e.receiver()),
              of(e.arguments().get(0)));
      case REQUIRES, READS -> functionValues.aspect(e, env);
      case IS_NAT -> prelude.ordinals.isNat(of(e.receiver()));
      case IS_LIMIT -> not(prelude.ordinals.isSuccessor(of(e.receiver())));
      case IS_SUCC -> prelude.ordinals.isSuccessor(of(e.receiver()));
      case OFFSET -> prelude.ordinals.offset(of(e.receiver()));
    };
  }

  @Override
  public Term display(Expr.Display e) {
    List<Term> elements = e.elements().stream().map(this::stored).toList();
    return prelude.literals.derived(prelude.displays.of(env.type(e), elements), elements);
  }

  @Override
  public Term mapDisplay(Expr.MapDisplay e) {

    List<Term> parts = new ArrayList<>();
    for (int i = 0; i < e.keys().size(); i++) {
      parts.add(stored(e.keys().get(i)));
      parts.add(stored(e.values().get(i)));
    }
    return prelude.literals.derived(prelude.displays.ofMap(env.type(e), parts), parts);
  }

  @Override
  public Term index(Expr.Index e) {
    Type type = types.base(env.type(e.collection()));
    Term collection = of(e.collection());
    if (type instanceof Type.Array array) {
      return fields.element(array, env.heap(), collection, conversions.indices(e.indices(), env));
    }
    if (type instanceof Type.MapOf) {
      return prelude.maps(type).get(collection, of(e.indices().get(0)));
    }
    return types.is(Type.Collection.Kind.MULTISET, type)
        ? prelude.multisets(type).count(collection, of(e.indices().get(0)))
        : prelude.seqs(type).index(collection, conversions.index(e.indices().get(0), env));
  }

  @Override
  public Term slice(Expr.Slice e) {
    Type type = types.base(env.type(e.collection()));
    Seqs seqs = prelude.seqs(env.type(e));
    Term slice =
        type instanceof Type.Array array
            ? fields.contents(array, env.heap(), of(e.collection()))
            : of(e.collection());
    if (e.to() != null) {
      Term to = of(e.to());
      slice = derived(seqs.take(slice, conversions.toInteger(to)), slice, to);
    }
    if (e.from() != null) {
      Term from = of(e.from());
      slice = derived(seqs.drop(slice, conversions.toInteger(from)), slice, from);
    }
    return slice;
  }

  @Override
  public Term update(Expr.Update e) {
    Type type = types.base(env.type(e.collection()));
    Term collection = of(e.collection());
    if (type instanceof Type.MapOf) {
      return prelude.maps(type).update(collection, of(e.index()), stored(e.value()));
    }
    return types.is(Type.Collection.Kind.MULTISET, type)
        ? prelude
            .multisets(type)
            .update(collection, of(e.index()), conversions.index(e.value(), env))
        : prelude
            .seqs(type)
            .update(collection, conversions.index(e.index(), env), stored(e.value()));
  }

  @Override
  public Term seqConstruction(Expr.SeqConstruction e) {
    Type arrow = env.type(e.function());
    return prelude
        .seqs(env.type(e))
        .generate(
            prelude.arrows(arrow),
            prelude.heapOf(arrow, env.heap()),
            conversions.index(e.length(), env),
            of(e.function()));
  }

  @Override
  public Term old(Expr.Old e) {
    return translator.value(e.operand(), env.at(env.earlier(e.label())));
  }

  @Override
  public Term fresh(Expr.Fresh e) {
    return frameSets.fresh(e, env);
  }

  @Override
  public Term unchanged(Expr.Unchanged e) {
    return frameSets.of(e.frames(), env).unchanged(env.earlier(e.label()), env.heap());
  }

  @Override
  public Term convert(Expr.Convert e) {
    return conversions.convert(of(e.operand()), env.type(e.operand()), env.type(e));
  }

  @Override
  public Term typeTest(Expr.TypeTest e) {
    return conversions.fits(of(e.operand()), env.type(e.operand()), env.type(e.tested()));
  }

  @Override
  public Term withStatement(Expr.WithStatement e) {
    return of(e.value());
  }

  @Override
  public Term decreasesTo(Expr.DecreasesTo e) {
    return measures
        .compareExactly(measures.of(e.before(), env), measures.of(e.after(), env))
        .decreasesWellFoundedly(e.allowsEqual());
  }

  @Override
  public Term prefixEquality(Expr.PrefixEquality e) {
    Term equal =
        prefixEqualities.of(env.type(e.left()), of(e.depth()), of(e.left()), of(e.right()), env);
    return e.negated() ? not(equal) : equal;
  }
}
