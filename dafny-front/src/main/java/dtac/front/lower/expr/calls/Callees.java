package dtac.front.lower.expr.calls;

import dtac.front.lower.expr.context.Environment;
import dtac.front.lower.expr.context.Translator;
import dtac.front.typed.Expr;
import dtac.front.typed.Member;
import dtac.front.typed.Program;
import dtac.front.typed.Target;
import dtac.front.typed.Type;
import dtac.ivl.Term;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Binds the parameters of a function or method to the arguments of a call. */
public final class Callees {
  private final Program program;
  private final Translator translator;
  private final Defaults defaults;
  private final PrefixDepths prefixDepths;

  public Callees(
      Program program, Translator translator, Defaults defaults, PrefixDepths prefixDepths) {
    this.program = program;
    this.translator = translator;
    this.defaults = defaults;
    this.prefixDepths = prefixDepths;
  }

  /** A use whose arguments have the given values; null stands for one that takes its default. */
  public Callee of(
      Target target, @Nullable Term receiver, List<@Nullable Term> given, Environment caller) {
    Member.Callable member = (Member.Callable) program.member(target.member());
    List<Type> typeArguments = caller.types(target.typeArguments());
    Environment env =
        caller
            .entering(member.id(), program.instance(member.id(), typeArguments), receiver)
            .between(caller.earlier(target.label()), caller.heap());
    List<Term> arguments = defaults.fill(member.parameters(), given, env);
    Callee whole =
        new Callee(
            member,
            typeArguments,
            arguments,
            env.bind(Callee.variables(member.parameters()), arguments));
    Term depth = prefixDepths.of(target, caller);
    return depth == null ? whole : whole.atDepth(depth);
  }

  public Callee of(Target target, List<Expr> arguments, Environment caller) {
    Term receiver = target.receiver() == null ? null : translator.value(target.receiver(), caller);
    return of(target, receiver, defaults.given(arguments, caller), caller);
  }
}
