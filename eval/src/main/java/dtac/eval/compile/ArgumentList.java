package dtac.eval.compile;

import static java.util.Objects.requireNonNull;

import dtac.eval.state.Activation;
import dtac.eval.state.Evaluable;
import dtac.eval.value.UnknownValue;
import dtac.eval.value.Value;
import dtac.front.analysis.Mentions;
import dtac.front.typed.Expr;
import dtac.front.typed.Formal;
import dtac.front.typed.Type;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** The arguments of one call or constructor, and the default values of those that it leaves out. */
final class ArgumentList {
  private static final UnknownValue OMITTED =
      new UnknownValue("default values that depend on each other");
  private final Evaluable[] given;
  private final Compilation callee;
  private final List<Formal> formals;
  private final int[] slots;

  /** The positions that are left out, each after those that its default mentions. */
  private final List<Integer> omitted = new ArrayList<>();

  /** The types are those of the formals, in the caller's terms. */
  ArgumentList(
      Compilation caller,
      List<Expr> arguments,
      List<Type> types,
      Compilation callee,
      List<Formal> formals) {
    this.callee = callee;
    this.formals = formals;
    this.slots = formals.stream().mapToInt(each -> callee.slot(each.variable())).toArray();
    this.given = new Evaluable[arguments.size()];
    Set<Integer> seen = new HashSet<>();
    for (int i = 0; i < given.length; i++) {
      given[i] =
          arguments.get(i) instanceof Expr.DefaultArgument
              ? state -> OMITTED
              : caller.compile(arguments.get(i), types.get(i));
      order(i, arguments, seen);
    }
  }

  private void order(int position, List<Expr> arguments, Set<Integer> seen) {
    if (arguments.get(position) instanceof Expr.DefaultArgument && seen.add(position)) {
      Set<Integer> mentioned =
          Mentions.variables(requireNonNull(formals.get(position).defaultValue()));
      for (int i = 0; i < formals.size(); i++) {
        if (mentioned.contains(formals.get(i).variable().index())) {
          order(i, arguments, seen);
        }
      }
      omitted.add(position);
    }
  }

  Value[] given(Activation caller) {
    return Evaluable.values(given, caller);
  }

  void bind(Activation call, Value[] values) {
    call.reserve(callee.slotCount());
    for (int i = 0; i < slots.length; i++) {
      call.slots[slots[i]] = values[i];
    }
    for (int i = 0; i < omitted.size(); i++) {
      int position = omitted.get(i);
      Evaluable fallback = callee.shared(requireNonNull(formals.get(position).defaultValue()));
      call.reserve(callee.slotCount());
      Value value = fallback.value(call);
      call.slots[slots[position]] = value;
    }
  }
}
