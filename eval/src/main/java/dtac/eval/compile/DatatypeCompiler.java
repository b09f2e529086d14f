package dtac.eval.compile;

import static java.util.Objects.requireNonNull;

import dtac.eval.state.Activation;
import dtac.eval.state.Evaluable;
import dtac.eval.stop.Undecided;
import dtac.eval.value.BoolValue;
import dtac.eval.value.DataValue;
import dtac.eval.value.Value;
import dtac.eval.value.ValueOrder;
import dtac.eval.value.Variant;
import dtac.front.analysis.Mentions;
import dtac.front.obligation.ObligationKind;
import dtac.front.source.Span;
import dtac.front.typed.Expr;
import dtac.front.typed.Formal;
import dtac.front.typed.Pattern;
import dtac.front.typed.Type;
import dtac.front.typed.TypeDecl;
import java.util.Arrays;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;

/** Makes datatype values, takes them apart, and matches patterns. */
record DatatypeCompiler(Compilation unit) {
  /** Binds the variables of a pattern if the value matches it. */
  interface PatternTest {
    boolean matches(Value value, Activation state);
  }

  /** Gives the position of the first pattern that matches, and binds its variables. */
  interface CaseTest {
    int chosen(Activation state);
  }

  private TypeDecl.Datatype datatype(Type type) {
    return requireNonNull(unit.types().datatype(type));
  }

  private Variant variant(Type type, String name) {
    return requireNonNull(Variant.named(datatype(type), name));
  }

  Evaluable construct(Expr.Construct e) {
    Variant variant = variant(e.type(), e.constructor());
    List<Type> types = unit.types().fieldTypes(e.type(), variant);
    List<Formal> formals = variant.constructor().fields();
    if (e.arguments().stream().anyMatch(Expr.DefaultArgument.class::isInstance)) {
      Compilation owner = unit.code.unit(variant.datatype().id());
      ArgumentList arguments = new ArgumentList(unit, e.arguments(), types, owner, formals);
      return state -> {
        Value[] given = arguments.given(state);
        Activation inner =
            state.call(
                owner.declaration,
                unit.code.program.instance(
                    owner.declaration.id(), state.actual(unit.base(e)).arguments()),
                0);
        arguments.bind(inner, given);
        return new DataValue(
            variant,
            formals.stream()
                .map(each -> requireNonNull(inner.slots[owner.slot(each.variable())]))
                .toArray(Value[]::new));
      };
    }
    Evaluable[] fields =
        IntStream.range(0, types.size())
            .mapToObj(i -> unit.compile(e.arguments().get(i), types.get(i)))
            .toArray(Evaluable[]::new);
    if (fields.length == 0) {
      Value only = new DataValue(variant, new Value[0]);
      return state -> only;
    }
    if (!variant.datatype().coinductive()) {
      return state -> new DataValue(variant, Evaluable.values(fields, state));
    }
    UnaryOperator<Activation> capture = new VariableCompiler(unit).capture(e);
    int[] strict =
        IntStream.range(0, fields.length).filter(i -> !recurses(e.arguments().get(i))).toArray();
    return state -> {
      Activation frozen = capture.apply(state);
      DataValue data =
          new DataValue(
              variant,
              position -> {
                frozen.run.spend(1);
                return fields[position].value(frozen);
              });
      // Only a co-recursive call must wait. The checks of other arguments are due now.
      for (int position : strict) {
        AssignmentCompiler.orUnknown(unused -> data.field(position), state);
      }
      return data;
    };
  }

  private boolean recurses(Expr argument) {
    return Mentions.members(argument).stream()
        .anyMatch(callee -> unit.code.graph.sameCycle(unit.declaration.id(), callee));
  }

  Evaluable destruct(Expr.Destruct e) {
    Evaluable receiver = unit.compile(e.receiver());
    int[] positions =
        Variant.allOf(datatype(e.receiver().type())).stream()
            .mapToInt(each -> each.fieldNamed(e.field()))
            .toArray();
    return state -> {
      DataValue data = (DataValue) receiver.value(state);
      int position = positions[data.variant().position()];
      if (position < 0) {
        throw state.violation(ObligationKind.DESTRUCTOR, e.span(), e);
      }
      return data.field(position);
    };
  }

  Evaluable isConstructor(Expr.IsConstructor e) {
    Evaluable receiver = unit.compile(e.receiver());
    int wanted = variant(e.receiver().type(), e.constructor()).position();
    return state ->
        BoolValue.of(((DataValue) receiver.value(state)).variant().position() == wanted);
  }

  Evaluable update(Expr.DatatypeUpdate e) {
    Evaluable source = unit.compile(e.source(), unit.base(e));
    Variant some =
        Variant.allOf(datatype(e.type())).stream()
            .filter(each -> e.fields().stream().allMatch(name -> each.fieldNamed(name) >= 0))
            .findFirst()
            .orElseThrow();
    List<Type> types = unit.types().fieldTypes(e.type(), some);
    Evaluable[] values =
        IntStream.range(0, e.fields().size())
            .mapToObj(
                i -> unit.compile(e.values().get(i), types.get(some.fieldNamed(e.fields().get(i)))))
            .toArray(Evaluable[]::new);
    return state -> {
      DataValue data = (DataValue) source.value(state);
      int[] positions = e.fields().stream().mapToInt(data.variant()::fieldNamed).toArray();
      if (Arrays.stream(positions).anyMatch(position -> position < 0)) {
        throw state.violation(ObligationKind.UPDATE_SOURCE, e.span(), e);
      }
      for (int i = 0; i < positions.length; i++) {
        data = data.with(positions[i], values[i].value(state));
      }
      return data;
    };
  }

  /** A variable is held to its type only once the whole pattern is known to match. */
  PatternTest pattern(Pattern pattern, Type type) {
    PatternTest shape = shape(pattern);
    BiConsumer<Value, Activation> binding = binding(pattern, type);
    return (value, state) -> {
      boolean matches = shape.matches(value, state);
      if (matches) {
        binding.accept(value, state);
      }
      return matches;
    };
  }

  private PatternTest shape(Pattern pattern) {
    if (pattern instanceof Pattern.Value literal) {
      Evaluable expected = unit.compile(literal.value());
      return (value, state) -> ValueOrder.equal(value, expected.value(state));
    }
    if (pattern instanceof Pattern.Or choice) {
      List<PatternTest> tests = choice.alternatives().stream().map(this::shape).toList();
      return (value, state) -> tests.stream().anyMatch(test -> test.matches(value, state));
    }
    if (!(pattern instanceof Pattern.Constructor made)) {
      return (value, state) -> true;
    }
    int wanted = variant(made.type(), made.name()).position();
    int[] tested =
        IntStream.range(0, made.arguments().size())
            .filter(i -> !(made.arguments().get(i) instanceof Pattern.Bind))
            .toArray();
    PatternTest[] tests =
        Arrays.stream(tested)
            .mapToObj(i -> shape(made.arguments().get(i)))
            .toArray(PatternTest[]::new);
    return (value, state) -> {
      DataValue data = (DataValue) value;
      boolean matches = data.variant().position() == wanted;
      for (int i = 0; matches && i < tests.length; i++) {
        matches = tests[i].matches(data.field(tested[i]), state);
      }
      return matches;
    };
  }

  private BiConsumer<Value, Activation> binding(Pattern.Bind bind, Type type, Span place) {
    int slot = unit.slot(bind.variable());
    ConversionCompiler.Conformance conformance =
        new ConversionCompiler(unit).conformance(type, bind.variable().type(), place, null);
    return (value, state) -> {
      conformance.check(state, value);
      state.slots[slot] = value;
    };
  }

  private BiConsumer<Value, Activation> binding(Pattern pattern, Type type) {
    if (pattern instanceof Pattern.Bind bind) {
      return binding(bind, type, bind.variable().span());
    }
    if (!(pattern instanceof Pattern.Constructor made)) {
      return (value, state) -> {};
    }
    Type own = unit.types().datatype(type) == null ? made.type() : type;
    List<Type> types = unit.types().fieldTypes(own, variant(own, made.name()));
    List<BiConsumer<Value, Activation>> parts =
        IntStream.range(0, made.arguments().size())
            .mapToObj(i -> binding(made.arguments().get(i), types.get(i)))
            .toList();
    return (value, state) -> {
      for (int i = 0; i < parts.size(); i++) {
        parts.get(i).accept(((DataValue) value).field(i), state);
      }
    };
  }

  CaseTest cases(Expr source, List<Pattern> patterns, Span place) {
    Evaluable code = unit.compile(source);
    PatternTest[] tests =
        patterns.stream().map(each -> pattern(each, source.type())).toArray(PatternTest[]::new);
    return state -> {
      Value value = code.value(state);
      for (int i = 0; i < tests.length; i++) {
        if (tests[i].matches(value, state)) {
          return i;
        }
      }
      throw state.violation(ObligationKind.MISSING_CASE, place, source);
    };
  }

  /** Binds the only pattern that a value meets. */
  BiConsumer<Value, Activation> destructuring(Pattern pattern, Expr source) {
    if (pattern instanceof Pattern.Bind bind) {
      return binding(bind, source.type(), source.span());
    }
    PatternTest test = pattern(pattern, source.type());
    return (value, state) -> {
      if (!test.matches(value, state)) {
        throw state.violation(ObligationKind.PATTERN_SHAPE, pattern.span(), source);
      }
    };
  }

  Evaluable prefixEquality(Expr.PrefixEquality e) {
    Evaluable left = unit.compile(e.left());
    Evaluable right = unit.compile(e.right());
    Evaluable depth = unit.compile(e.depth());
    return state -> {
      Value one = left.value(state);
      Value other = right.value(state);
      long levels = depth.number(state).clamped();
      if (levels < 0) {
        throw state.violation(ObligationKind.PREFIX_LIMIT, e.span(), e);
      }
      return BoolValue.of(agree((DataValue) one, (DataValue) other, levels, state) != e.negated());
    };
  }

  private static boolean agree(DataValue one, DataValue other, long levels, Activation state) {
    state.run.spend(1);
    boolean same = levels == 0 || one.variant().position() == other.variant().position();
    for (int i = 0; levels > 0 && same && i < one.size(); i++) {
      if (one.field(i) instanceof DataValue inner && inner.variant().datatype().coinductive()) {
        if (!(one.variant().constructor().fields().get(i).variable().type()
                instanceof Type.Named named
            && named.id().equals(one.variant().datatype().id()))) {
          throw new Undecided("a prefix equality across codatatypes");
        }
        same = agree(inner, (DataValue) other.field(i), levels - 1, state);
      } else {
        same = ValueOrder.equal(one.field(i), other.field(i));
      }
    }
    return same;
  }
}
