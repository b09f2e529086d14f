package dtac.eval.compile;

import dtac.eval.state.Activation;
import dtac.eval.state.Evaluable;
import dtac.eval.stop.Undecided;
import dtac.eval.value.BoolValue;
import dtac.eval.value.IntValue;
import dtac.eval.value.RealValue;
import dtac.eval.value.Value;
import dtac.front.obligation.ObligationKind;
import dtac.front.source.Span;
import dtac.front.typed.Expr;
import dtac.front.typed.Type;
import dtac.front.typed.TypeRelations;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Conversions, type tests, and the checks that a value has the type that it is given. */
record ConversionCompiler(Compilation unit) {
  /** Checks a value, in the state of the declaration whose types are meant. */
  interface Conformance {
    Conformance NONE = (state, value) -> {};

    void check(Activation state, Value value);
  }

  Evaluable conforming(Expr e, Type expected) {
    return checked(unit.compile(e), conformance(e.type(), expected, e.span(), e));
  }

  Conformance conformance(Type from, Type to, Span place, @Nullable Expr subject) {
    TypeRelations relations = unit.types().relations;
    if (relations.isSubtype(from, to)) {
      return Conformance.NONE;
    }
    return membership(
        to,
        relations.definition(to) != null || to instanceof Type.Arrow
            ? ObligationKind.SUBSET_TYPE
            : ObligationKind.INSTANCE,
        place,
        subject);
  }

  private Conformance membership(
      Type type, ObligationKind kind, Span place, @Nullable Expr subject) {
    return (state, value) -> {
      try {
        if (!unit.types().has(state.actual(type), value, state)) {
          throw state.violation(kind, place, subject);
        }
      } catch (Undecided check) {
        state.run.skipped(check);
      }
    };
  }

  static Evaluable checked(Evaluable code, Conformance check) {
    return check.equals(Conformance.NONE)
        ? code
        : state -> {
          Value value = code.value(state);
          check.check(state, value);
          return value;
        };
  }

  /** A literal or an operation must stay within its newtype. */
  Evaluable withinItsType(Expr e, Evaluable code) {
    return unit.types().relations.definition(e.type()) == null
        ? code
        : checked(code, membership(e.type(), ObligationKind.OPERATION_RESULT, e.span(), e));
  }

  Evaluable conversion(Expr.Convert e) {
    Evaluable operand = unit.compile(e.operand());
    Type to = unit.base(e);
    if (crossesTrait(e.operand().type(), e.type())) {
      return Evaluable.undecided("a newtype as a value of a trait");
    }
    if (!isNumeric(to) || !isNumeric(unit.base(e.operand()))) {
      TypeRelations relations = unit.types().relations;
      return relations.definition(e.type()) != null
              && !relations.isSubtype(e.operand().type(), e.type())
          ? withinItsType(e, operand)
          : checked(operand, conformance(e.operand().type(), e.type(), e.span(), e.operand()));
    }
    return withinItsType(
        e,
        state -> {
          Value converted = converted(operand.value(state), to, state);
          if (converted == null) {
            throw state.violation(
                operand.value(state) instanceof RealValue real && !real.isWhole()
                    ? ObligationKind.WHOLE_NUMBER
                    : to == Type.Basic.ORDINAL
                        ? ObligationKind.ORDINAL_NEGATIVE
                        : ObligationKind.CONVERSION,
                e.span(),
                e);
          }
          return converted;
        });
  }

  Evaluable test(Expr.TypeTest e) {
    Evaluable operand = unit.compile(e.operand());
    Type to = unit.types().relations.underlying(e.tested());
    if (crossesTrait(e.operand().type(), e.tested())) {
      return Evaluable.undecided("a newtype as a value of a trait");
    }
    boolean converts = isNumeric(to) && isNumeric(unit.base(e.operand()));
    return state -> {
      Value value = converts ? converted(operand.value(state), to, state) : operand.value(state);
      return BoolValue.of(
          value != null && unit.types().has(state.actual(e.tested()), value, state));
    };
  }

  /** Such a value would have to know its newtype. */
  private boolean crossesTrait(Type from, Type to) {
    TypeRelations relations = unit.types().relations;
    List<Type> shapes = List.of(relations.shape(from), relations.shape(to));
    return shapes.stream().anyMatch(each -> TypeRelations.isNamed(each, Type.Named.Kind.TRAIT))
        && shapes.stream().anyMatch(each -> TypeRelations.isNamed(each, Type.Named.Kind.NEWTYPE));
  }

  private static boolean isNumeric(Type base) {
    return base instanceof Type.BitVector
        || (base instanceof Type.Basic && base != Type.Basic.BOOL);
  }

  /** Null if the base type has no such number. */
  private @Nullable Value converted(Value number, Type base, Activation state) {
    if (base == Type.Basic.REAL) {
      return number instanceof IntValue whole ? RealValue.of(whole) : number;
    }
    Value whole =
        number instanceof RealValue real ? (real.isWhole() ? real.floor() : null) : number;
    return whole != null && unit.types().has(base, whole, state) ? whole : null;
  }
}
