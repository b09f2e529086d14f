package dtac.eval.compile;

import dtac.eval.operators.BitOperators;
import dtac.eval.operators.MeasureOrder;
import dtac.eval.state.Action;
import dtac.eval.state.Activation;
import dtac.eval.state.Evaluable;
import dtac.eval.state.Footprint;
import dtac.eval.stop.Undecided;
import dtac.eval.value.BoolValue;
import dtac.eval.value.IntValue;
import dtac.eval.value.NullValue;
import dtac.eval.value.RealValue;
import dtac.eval.value.Value;
import dtac.front.typed.Expr;
import dtac.front.typed.Type;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;

/** The code of each form of expression. */
record ExprCompiler(Compilation unit) implements Expr.Visitor<Evaluable> {
  private Evaluable checked(Expr e, Evaluable code) {
    return new ConversionCompiler(unit).withinItsType(e, code);
  }

  private Evaluable constant(Expr e, Supplier<Value> literal) {
    try {
      Value value = literal.get();
      return checked(e, state -> value);
    } catch (Undecided tooLarge) {
      return Evaluable.undecided(tooLarge.reason());
    }
  }

  @Override
  public Evaluable boolLiteral(Expr.BoolLiteral e) {
    return constant(e, () -> BoolValue.of(e.value()));
  }

  @Override
  public Evaluable intLiteral(Expr.IntLiteral e) {
    return constant(
        e,
        () -> {
          Type type = unit.base(e);
          return type == Type.Basic.REAL
              ? RealValue.of(IntValue.of(e.value()))
              : type instanceof Type.BitVector bits
                  ? new BitOperators(bits.width()).wrap(e.value())
                  : IntValue.of(e.value());
        });
  }

  @Override
  public Evaluable realLiteral(Expr.RealLiteral e) {
    return constant(e, () -> RealValue.of(e.value()));
  }

  @Override
  public Evaluable stringLiteral(Expr.StringLiteral e) {
    return constant(e, () -> unit.types().string(e.value()));
  }

  @Override
  public Evaluable nullLiteral(Expr.Null e) {
    return state -> NullValue.NULL;
  }

  @Override
  public Evaluable self(Expr.This e) {
    return state -> state.self;
  }

  @Override
  public Evaluable variable(Expr.Var e) {
    return new VariableCompiler(unit).read(e.variable(), e.span());
  }

  @Override
  public Evaluable unary(Expr.Unary e) {
    Evaluable code = new OperatorCompiler(unit).unary(e);
    return e.op() == Expr.UnaryOp.CARDINALITY && e.type() == Type.Basic.NAT
        ? code
        : checked(e, code);
  }

  @Override
  public Evaluable binary(Expr.Binary e) {
    return checked(e, new OperatorCompiler(unit).binary(e));
  }

  @Override
  public Evaluable conditional(Expr.Conditional e) {
    Evaluable test = unit.compile(e.test());
    Evaluable then = unit.compile(e.then(), e.type());
    Evaluable otherwise = unit.compile(e.otherwise(), e.type());
    return state -> test.holds(state) ? then.value(state) : otherwise.value(state);
  }

  @Override
  public Evaluable let(Expr.Let e) {
    Evaluable[] values = unit.compileAll(e.values());
    List<BiConsumer<Value, Activation>> patterns =
        IntStream.range(0, values.length)
            .mapToObj(
                i ->
                    new DatatypeCompiler(unit)
                        .destructuring(e.patterns().get(i), e.values().get(i)))
            .toList();
    Evaluable body = unit.compile(e.body());
    return state -> {
      Value[] bound = Evaluable.values(values, state);
      for (int i = 0; i < bound.length; i++) {
        patterns.get(i).accept(bound[i], state);
      }
      return body.value(state);
    };
  }

  @Override
  public Evaluable letSuchThat(Expr.LetSuchThat e) {
    return new BinderCompiler(unit).choice(e);
  }

  @Override
  public Evaluable match(Expr.Match e) {
    DatatypeCompiler.CaseTest test =
        new DatatypeCompiler(unit)
            .cases(e.source(), e.cases().stream().map(Expr.Case::pattern).toList(), e.span());
    Evaluable[] bodies =
        e.cases().stream()
            .map(each -> unit.compile(each.body(), e.type()))
            .toArray(Evaluable[]::new);
    return state -> bodies[test.chosen(state)].value(state);
  }

  @Override
  public Evaluable quantifier(Expr.Quantifier e) {
    return new BinderCompiler(unit).quantifier(e);
  }

  @Override
  public Evaluable setComprehension(Expr.SetComprehension e) {
    return new BinderCompiler(unit).set(e);
  }

  @Override
  public Evaluable mapComprehension(Expr.MapComprehension e) {
    return new BinderCompiler(unit).map(e);
  }

  @Override
  public Evaluable lambda(Expr.Lambda e) {
    return new ArrowCompiler(unit).lambda(e);
  }

  @Override
  public Evaluable call(Expr.Call e) {
    return new ArrowCompiler(unit).call(e);
  }

  @Override
  public Evaluable defaultArgument(Expr.DefaultArgument e) {
    return Evaluable.undecided("a default value outside its call");
  }

  @Override
  public Evaluable functionValue(Expr.FunctionValue e) {
    return new ArrowCompiler(unit).functionValue(e);
  }

  @Override
  public Evaluable apply(Expr.Apply e) {
    return new ArrowCompiler(unit).apply(e);
  }

  @Override
  public Evaluable field(Expr.Field e) {
    return new HeapCompiler(unit).field(e);
  }

  @Override
  public Evaluable construct(Expr.Construct e) {
    return checked(e, new DatatypeCompiler(unit).construct(e));
  }

  @Override
  public Evaluable destruct(Expr.Destruct e) {
    return new DatatypeCompiler(unit).destruct(e);
  }

  @Override
  public Evaluable isConstructor(Expr.IsConstructor e) {
    return new DatatypeCompiler(unit).isConstructor(e);
  }

  @Override
  public Evaluable datatypeUpdate(Expr.DatatypeUpdate e) {
    return checked(e, new DatatypeCompiler(unit).update(e));
  }

  @Override
  public Evaluable arrayLength(Expr.ArrayLength e) {
    Evaluable array = unit.compile(e.array());
    return state ->
        IntValue.of(
            HeapCompiler.notNull(array.value(state), state, e.span(), e.array())
                .length(e.dimension()));
  }

  @Override
  public Evaluable builtin(Expr.Builtin e) {
    return switch (e.member()) {
      case KEYS, VALUES, ITEMS -> new CollectionCompiler(unit).view(e);
      case ROTATE_LEFT, ROTATE_RIGHT -> new OperatorCompiler(unit).rotation(e);
      case REQUIRES, READS -> new ArrowCompiler(unit).aspect(e);
      case FLOOR -> applied(e, real -> ((RealValue) real).floor());
      // A run meets finite ordinals only.
      case IS_NAT -> applied(e, ordinal -> BoolValue.TRUE);
      case IS_LIMIT -> applied(e, ordinal -> BoolValue.of(ordinal.equals(IntValue.ZERO)));
      case IS_SUCC -> applied(e, ordinal -> BoolValue.of(!ordinal.equals(IntValue.ZERO)));
      case OFFSET -> unit.compile(e.receiver());
    };
  }

  private Evaluable applied(Expr.Builtin e, UnaryOperator<Value> operation) {
    Evaluable receiver = unit.compile(e.receiver());
    return state -> operation.apply(receiver.value(state));
  }

  @Override
  public Evaluable display(Expr.Display e) {
    return checked(e, new CollectionCompiler(unit).display(e));
  }

  @Override
  public Evaluable mapDisplay(Expr.MapDisplay e) {
    return checked(e, new CollectionCompiler(unit).mapDisplay(e));
  }

  @Override
  public Evaluable index(Expr.Index e) {
    return new CollectionCompiler(unit).index(e);
  }

  @Override
  public Evaluable slice(Expr.Slice e) {
    return checked(e, new CollectionCompiler(unit).slice(e));
  }

  @Override
  public Evaluable update(Expr.Update e) {
    return checked(e, new CollectionCompiler(unit).update(e));
  }

  @Override
  public Evaluable seqConstruction(Expr.SeqConstruction e) {
    return new CollectionCompiler(unit).construction(e);
  }

  @Override
  public Evaluable old(Expr.Old e) {
    return new HeapCompiler(unit).old(e);
  }

  @Override
  public Evaluable fresh(Expr.Fresh e) {
    return new HeapCompiler(unit).fresh(e);
  }

  @Override
  public Evaluable unchanged(Expr.Unchanged e) {
    return new HeapCompiler(unit).unchanged(e);
  }

  @Override
  public Evaluable convert(Expr.Convert e) {
    return new ConversionCompiler(unit).conversion(e);
  }

  @Override
  public Evaluable typeTest(Expr.TypeTest e) {
    return new ConversionCompiler(unit).test(e);
  }

  @Override
  public Evaluable withStatement(Expr.WithStatement e) {
    Action proof = unit.compile(e.statement());
    Evaluable value = unit.compile(e.value());
    return state -> {
      Footprint reads = state.reads;
      state.reads = null;
      try {
        proof.run(state);
      } finally {
        state.reads = reads;
      }
      return value.value(state);
    };
  }

  @Override
  public Evaluable decreasesTo(Expr.DecreasesTo e) {
    CompiledMeasure before = new CompiledMeasure(unit, e.before());
    CompiledMeasure after = new CompiledMeasure(unit, e.after());
    return state -> {
      Value[] from = before.values(state);
      Value[] to = after.values(state);
      if (from == null || to == null) {
        throw new Undecided("a measure");
      }
      MeasureOrder.Step step = before.compare(from, after, to, state);
      if (step == MeasureOrder.Step.UNBOUNDED) {
        throw new Undecided("a descent from a negative number");
      }
      return BoolValue.of(
          step == MeasureOrder.Step.LESS || (step == MeasureOrder.Step.EQUAL && e.allowsEqual()));
    };
  }

  @Override
  public Evaluable prefixEquality(Expr.PrefixEquality e) {
    return new DatatypeCompiler(unit).prefixEquality(e);
  }
}
