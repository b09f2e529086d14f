package dtac.tactics.sample;

import dtac.front.term.TermBuilder;
import dtac.front.typed.Clause;
import dtac.front.typed.Expr;
import dtac.front.typed.Formal;
import dtac.front.typed.Member;
import dtac.front.typed.Program;
import dtac.front.typed.Target;
import dtac.front.typed.Type;
import dtac.front.typed.TypeRelations;
import dtac.front.typed.Variable;
import java.math.BigInteger;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import java.util.stream.IntStream;

/** Gives an expression's value in a state, within a number of steps. */
final class Evaluator {
  private static final int DEEPEST = 60;

  final Program program;
  private int fuel;
  private int depth;

  Evaluator(Program program, int fuel) {
    this.program = program;
    this.fuel = fuel;
  }

  void step() {
    if (--fuel < 0) {
      throw NoValue.unknown();
    }
  }

  int depth() {
    return depth;
  }

  int fuel() {
    return fuel;
  }

  /** Does a call, unless too many are under way. */
  <T> T nested(Supplier<T> call) {
    try {
      if (++depth > DEEPEST) {
        throw NoValue.unknown();
      }
      return call.get();
    } finally {
      depth--;
    }
  }

  boolean holds(Expr e, State state) {
    return Values.as(Boolean.class, value(e, state));
  }

  List<Object> values(List<Expr> all, State state) {
    return all.stream().map(each -> value(each, state)).toList();
  }

  Object value(Expr e, State state) {
    step();
    if (e instanceof Expr.Var use) {
      return NoValue.known(state.variables().get(use.variable()));
    } else if (e instanceof Expr.IntLiteral literal) {
      return Values.of(literal);
    } else if (e instanceof Expr.Binary binary) {
      return binary(binary, state);
    } else if (e instanceof Expr.Unary unary) {
      return unary(unary.op(), value(unary.operand(), state));
    } else if (e instanceof Expr.BoolLiteral literal) {
      return literal.value();
    } else if (e instanceof Expr.Null) {
      return new Values.Array(-1, 0);
    } else if (e instanceof Expr.Conditional choice) {
      return value(holds(choice.test(), state) ? choice.then() : choice.otherwise(), state);
    } else if (e instanceof Expr.Quantifier quantifier) {
      return Ranges.decide(quantifier, this, state);
    } else if (e instanceof Expr.Old old && old.label() == null) {
      return value(old.operand(), new State(state.variables(), state.oldHeap(), state.oldHeap()));
    } else if (e instanceof Expr.WithStatement hinted) {
      return value(hinted.value(), state);
    } else if (e instanceof Expr.Convert cast) {
      return convert(value(cast.operand(), state), cast.type());
    }
    return ofMember(e, state);
  }

  private Object ofMember(Expr e, State state) {
    if (e instanceof Expr.Call call) {
      return function(call.target(), state).body().apply(values(call.arguments(), state));
    } else if (e instanceof Expr.FunctionValue named) {
      return function(named.target(), state);
    } else if (e instanceof Expr.Apply apply) {
      return Values.as(Values.Closure.class, value(apply.function(), state))
          .body()
          .apply(values(apply.arguments(), state));
    } else if (e instanceof Expr.Field field) {
      Object assigned = state.variables().get(State.slot(field));
      return assigned != null
          ? assigned
          : nested(
              () ->
                  value(
                      NoValue.known(((Member.Field) member(field.target())).value()),
                      state.withVariables(Map.of())));
    } else if (e instanceof Expr.Lambda lambda) {
      State captured = state.withVariables(state.variables());
      return new Values.Closure(
          actual -> value(lambda.body(), bind(lambda.parameters(), actual, captured)));
    }
    return ofData(e, state);
  }

  /**
   * There are no objects, so only the members that need no receiver, or {@code this}, can be run.
   */
  Member member(Target target) {
    if (target.depth() != null
        || !(target.receiver() == null || target.receiver() instanceof Expr.This)) {
      throw NoValue.unknown();
    }
    return program.member(target.member());
  }

  private Object ofData(Expr e, State state) {
    if (e instanceof Expr.Match match) {
      Object source = value(match.source(), state);
      State inner = state.withVariables(state.variables());
      return value(
          match.cases().stream()
              .filter(each -> Data.matches(each.pattern(), source, this, inner))
              .findFirst()
              .orElseThrow(NoValue::unknown)
              .body(),
          inner);
    } else if (e instanceof Expr.Let let) {
      State inner = state.withVariables(state.variables());
      for (int i = 0; i < let.values().size(); i++) {
        NoValue.require(
            Data.matches(let.patterns().get(i), value(let.values().get(i), state), this, inner));
      }
      return value(let.body(), inner);
    } else if (e instanceof Expr.Construct made) {
      return Data.of(
          new TermBuilder(program)
              .constructors(made).stream()
                  .filter(each -> each.name().equals(made.constructor()))
                  .findFirst()
                  .orElseThrow(NoValue::unknown),
          values(made.arguments(), state));
    } else if (e instanceof Expr.Destruct part) {
      return Values.as(Data.class, value(part.receiver(), state)).select(part.field());
    } else if (e instanceof Expr.IsConstructor test) {
      return Values.as(Data.class, value(test.receiver(), state))
          .constructor()
          .equals(test.constructor());
    }
    return ofCollection(e, state);
  }

  private Object ofCollection(Expr e, State state) {
    if (e instanceof Expr.Index index && index.indices().size() == 1) {
      Object collection = value(index.collection(), state);
      Object key = value(index.indices().get(0), state);
      if (collection instanceof Values.Bag bag) {
        return BigInteger.valueOf(bag.count(key));
      }
      List<Object> elements = state.elements(collection);
      int at = Values.small(key);
      NoValue.require(0 <= at && at < elements.size());
      return elements.get(at);
    } else if (e instanceof Expr.ArrayLength length) {
      return BigInteger.valueOf(
          Values.as(Values.Array.class, value(length.array(), state)).length());
    } else if (e instanceof Expr.Slice slice) {
      List<Object> elements = state.elements(value(slice.collection(), state));
      int from = slice.from() == null ? 0 : Values.small(value(slice.from(), state));
      int to = slice.to() == null ? elements.size() : Values.small(value(slice.to(), state));
      NoValue.require(0 <= from && from <= to && to <= elements.size());
      return new Values.Seq(elements.subList(from, to));
    } else if (e instanceof Expr.Display display) {
      List<Object> elements = values(display.elements(), state);
      return TypeRelations.isCollection(e.type(), Type.Collection.Kind.SEQ)
          ? new Values.Seq(elements)
          : Values.Bag.of(
              !TypeRelations.isCollection(e.type(), Type.Collection.Kind.MULTISET), elements);
    } else if (e instanceof Expr.StringLiteral literal) {
      return new Values.Seq(
          literal.value().codePoints().<Object>mapToObj(Values.Char::new).toList());
    } else if (e instanceof Expr.Update update) {
      return new Values.Seq(
          Values.updated(
              state.elements(value(update.collection(), state)),
              value(update.index(), state),
              value(update.value(), state)));
    } else if (e instanceof Expr.SeqConstruction seq) {
      return new Values.Seq(tabulate(value(seq.length(), state), value(seq.function(), state)));
    } else if (e instanceof Expr.SetComprehension set) {
      return Ranges.collect(set, this, state);
    }
    throw NoValue.unknown();
  }

  static List<Object> tabulate(Object length, Object function) {
    return IntStream.range(0, Values.length(length))
        .mapToObj(
            i ->
                Values.as(Values.Closure.class, function)
                    .body()
                    .apply(List.of(BigInteger.valueOf(i))))
        .toList();
  }

  private Values.Closure function(Target target, State state) {
    Member.Function function = (Member.Function) member(target);
    return new Values.Closure(
        actual ->
            nested(
                () ->
                    value(
                        NoValue.known(function.body()),
                        enter(function, function.contract().requires(), actual, state))));
  }

  /** The state in which a member starts, where these preconditions must hold. */
  State enter(Member.Callable member, List<Clause> requires, List<Object> actual, State caller) {
    List<Variable> formals = member.parameters().stream().map(Formal::variable).toList();
    State inner = bind(formals, actual, caller.withVariables(Map.of()));
    for (int i = 0; i < formals.size(); i++) {
      NoValue.require(formals.get(i).type() != Type.Basic.NAT || Values.small(actual.get(i)) >= 0);
    }
    requires.forEach(clause -> NoValue.require(holds(clause.condition(), inner)));
    return inner;
  }

  private static State bind(List<Variable> variables, List<Object> values, State state) {
    if (variables.size() != values.size()) {
      throw NoValue.unknown();
    }
    State inner = state.withVariables(state.variables());
    for (int i = 0; i < variables.size(); i++) {
      inner.variables().put(variables.get(i), values.get(i));
    }
    return inner;
  }

  private Object binary(Expr.Binary e, State state) {
    return switch (e.op()) {
      case AND -> holds(e.left(), state) && holds(e.right(), state);
      case OR -> holds(e.left(), state) || holds(e.right(), state);
      case IMPLIES -> !holds(e.left(), state) || holds(e.right(), state);

      default -> Values.apply(e.op(), value(e.left(), state), value(e.right(), state));
    };
  }

  private static Object unary(Expr.UnaryOp op, Object operand) {
    return switch (op) {
      case NOT -> !Values.as(Boolean.class, operand);
      case NEGATE -> Values.number(operand).negate();
      case CARDINALITY -> Values.size(operand);
      case MULTISET_OF -> Values.Bag.of(false, Values.members(operand));
      default -> throw NoValue.unknown();
    };
  }

  private static Object convert(Object operand, Type type) {
    if (type == Type.Basic.INT || type == Type.Basic.NAT) {
      return Values.number(operand);
    }
    if (type == Type.Basic.CHAR) {
      return new Values.Char(Values.small(operand));
    }
    throw NoValue.unknown();
  }
}
