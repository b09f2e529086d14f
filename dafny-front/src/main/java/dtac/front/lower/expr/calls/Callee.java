package dtac.front.lower.expr.calls;

import static java.util.Objects.requireNonNull;

import dtac.front.lower.expr.context.Environment;
import dtac.front.typed.Extreme;
import dtac.front.typed.Formal;
import dtac.front.typed.Member;
import dtac.front.typed.Type;
import dtac.front.typed.Variable;
import dtac.ivl.Term;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One use of a function or method, with the values of its arguments.
 *
 * @param env the environment of its contract and body at this use
 */
public record Callee(
    Member.Callable member, List<Type> typeArguments, List<Term> arguments, Environment env) {
  public static List<Variable> variables(List<Formal> formals) {
    List<Variable> variables = new ArrayList<>(formals.size());
    for (Formal formal : formals) {
      variables.add(formal.variable());
    }
    return variables;
  }

  /** The depth, if this is a use of the prefix form of an extreme member. */
  public @Nullable Term depth() {
    return env.depth();
  }

  public Callee atDepth(Term depth) {
    return in(env.bind(Extreme.depth(member), depth));
  }

  /** The receiver if there is one, the arguments, and the depth if there is one. */
  public List<Term> operands() {
    List<Term> all = new ArrayList<>();
    if (env.self() != null) {
      all.add(env.self());
    }
    all.addAll(arguments);
    Term depth = depth();
    if (depth != null) {
      all.add(depth);
    }
    return all;
  }

  /** The declared types of the operands. */
  public List<Type> operandTypes() {
    List<Type> all = new ArrayList<>();
    if (env.self() != null) {
      all.add(env.type(requireNonNull(member.receiverType())));
    }
    member.parameters().forEach(formal -> all.add(env.type(formal.variable().type())));
    if (depth() != null) {
      all.add(Extreme.depthType(member));
    }
    return all;
  }

  /** The same use with other operands. */
  public Callee withOperands(List<? extends Term> operands) {
    int first = env.self() == null ? 0 : 1;
    List<Term> others = List.copyOf(operands.subList(first, first + arguments.size()));
    Callee changed =
        new Callee(
            member,
            typeArguments,
            others,
            env.withSelf(first == 0 ? null : operands.get(0))
                .bind(variables(member.parameters()), others));
    return depth() == null ? changed : changed.atDepth(operands.get(operands.size() - 1));
  }

  public Callee in(Environment other) {
    return new Callee(member, typeArguments, arguments, other);
  }
}
