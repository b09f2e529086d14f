package dtac.tactics.infer.contracts.symbolic;

import dtac.front.typed.Expr;
import dtac.front.typed.Variable;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/**
 * Where one path of a run has got to. Its terms are about the parameters, marked reads of the heap,
 * and symbols, which stand for the values that calls and loops leave.
 */
record PathState(
    Map<Variable, Expr> values, HeapState heap, List<Known> known, List<CallPoint> calls) {
  static final PathState INITIAL = new PathState(Map.of(), HeapState.INITIAL, List.of(), List.of());

  PathState with(Variable variable, Expr value) {
    Map<Variable, Expr> next = new LinkedHashMap<>(values);
    next.put(variable, value);
    return new PathState(next, heap, known, calls);
  }

  PathState with(HeapState next) {
    return new PathState(values, next, known, calls);
  }

  PathState knowing(Expr formula, Known.Basis basis) {
    List<Known> next = new ArrayList<>(known);
    for (Expr atom : Tidier.atoms(formula)) {
      if (basis == Known.Basis.BRANCH
          || next.stream()
              .noneMatch(
                  each ->
                      each.basis() != Known.Basis.HOPE
                          && (each.basis() != Known.Basis.DEFINED || basis == each.basis())
                          && each.formula().equals(atom))) {
        next.add(new Known(atom, basis));
      }
    }
    return new PathState(values, heap, next, calls);
  }

  PathState after(CallPoint call) {
    return new PathState(
        values, call.after, known, Stream.concat(calls.stream(), Stream.of(call)).toList());
  }

  List<Expr> formulas() {
    return known.stream().map(Known::formula).toList();
  }
}
