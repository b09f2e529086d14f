package dtac.front.term;

import dtac.front.typed.Expr;
import dtac.front.typed.Formal;
import dtac.front.typed.Member;
import dtac.front.typed.Program;
import dtac.front.typed.Target;
import dtac.front.typed.Type;
import dtac.front.typed.Variable;
import java.util.HashMap;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A simultaneous substitution: terms for variables and for {@code this}, and types for type
 * parameters. A bound variable that a value mentions is replaced by a new one first.
 */
public record Instantiation(
    Map<Variable, Expr> values, @Nullable Expr receiver, Map<Type.Parameter, Type> types) {
  public static Instantiation of(Map<Variable, Expr> values) {
    return new Instantiation(values, null, Map.of());
  }

  public static Expr substitute(Expr term, Map<Variable, Expr> values) {
    return of(values).apply(term);
  }

  /** What turns the terms of a callee into those of its caller. Default values are filled in. */
  public static Instantiation at(Program program, Target target, List<Expr> arguments) {
    List<Formal> formals = ((Member.Callable) program.member(target.member())).parameters();
    Map<Type.Parameter, Type> types = program.instance(target.member(), target.typeArguments());
    Map<Variable, Expr> actual = new HashMap<>();
    for (int i = 0; i < formals.size(); i++) {
      actual.put(
          formals.get(i).variable(), actual(i, formals, arguments, target.receiver(), types));
    }
    return new Instantiation(actual, target.receiver(), types);
  }

  /** A default value may mention other parameters, but not in a cycle. */
  private static Expr actual(
      int index,
      List<Formal> formals,
      List<Expr> arguments,
      @Nullable Expr receiver,
      Map<Type.Parameter, Type> types) {
    Expr fallback = formals.get(index).defaultValue();
    if (fallback == null || !(arguments.get(index) instanceof Expr.DefaultArgument)) {
      return arguments.get(index);
    }
    Set<Variable> needed = TermParts.free(fallback);
    Map<Variable, Expr> others = new HashMap<>();
    for (int i = 0; i < formals.size(); i++) {
      if (i != index && needed.contains(formals.get(i).variable())) {
        others.put(formals.get(i).variable(), actual(i, formals, arguments, receiver, types));
      }
    }
    return new Instantiation(others, receiver, types).apply(Rewriting.plain(fallback));
  }

  /** The instance of a term, without the proof statements inside it. */
  public Expr apply(Expr term) {
    Set<Variable> bound = TermParts.bound(term);
    Set<Variable> mentioned = new HashSet<>();
    if (!bound.isEmpty()) {
      Stream.concat(values.values().stream(), Stream.ofNullable(receiver))
          .forEach(value -> mentioned.addAll(TermParts.free(value)));
    }
    int next =
        Stream.of(bound, mentioned, TermParts.free(term))
            .flatMap(Set::stream)
            .mapToInt(Variable::index)
            .max()
            .orElse(0);
    Map<Variable, Variable> renamed = new HashMap<>();
    for (Variable old : bound) {
      renamed.put(
          old,
          new Variable(
              old.span(),
              old.name(),
              mentioned.contains(old) ? ++next : old.index(),
              old.type().substitute(types),
              old.ghost(),
              old.kind()));
    }
    return apply(term, renamed, Set.of(), new IdentityHashMap<>());
  }

  /** The middle of a chain stays one part, though it occurs twice. */
  private Expr apply(
      Expr whole,
      Map<Variable, Variable> renamed,
      Set<Variable> scope,
      IdentityHashMap<Expr, Expr> done) {
    Expr term = Rewriting.core(whole);
    if (term instanceof Expr.This) {
      return receiver == null ? term : receiver;
    }
    if (term instanceof Expr.Var use && !scope.contains(use.variable())) {
      return values.getOrDefault(use.variable(), use);
    }
    Expr known = done.get(term);
    if (known != null) {
      return known;
    }
    List<Variable> binders = TermParts.binders(term);
    Set<Variable> inner =
        binders.isEmpty()
            ? scope
            : Stream.concat(scope.stream(), binders.stream()).collect(Collectors.toSet());
    IdentityHashMap<Expr, Expr> below = binders.isEmpty() ? done : new IdentityHashMap<>();
    Expr result =
        Rewriting.rebuilt(
            term,
            leaf ->
                leaf instanceof Expr child
                    ? apply(child, renamed, inner, below)
                    : leaf instanceof Variable variable
                        ? renamed.get(variable)
                        : leaf instanceof Type type ? type.substitute(types) : null);
    done.put(term, result);
    return result;
  }

  /** The term with a value for one variable, or for one field. */
  public static Expr substitute(Expr term, Expr variable, Expr value) {
    return variable instanceof Expr.Var use
        ? substitute(term, Map.of(use.variable(), value))
        : Rewriting.replace(term, variable, value);
  }
}
