package dtac.tactics.infer.contracts.symbolic;

import dtac.front.analysis.Walker;
import dtac.front.term.Formula;
import dtac.front.term.Rewriting;
import dtac.front.typed.Expr;
import dtac.front.typed.Member;
import dtac.front.typed.Program;
import dtac.front.typed.Type;
import dtac.front.typed.Variable;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Gives the values of a program's terms at a point of a run. */
record PathValues(
    Program program,
    Tidier tidier,
    Map<Variable, Expr> values,
    @Nullable Expr receiver,
    HeapState now,
    HeapState old) {
  Expr of(Expr term) {
    return tidier.tidy(value(Rewriting.plain(term)));
  }

  /** The field or element that a target of an assignment stands for. */
  Expr place(Expr target) {
    return Tidier.mapChildren(Rewriting.plain(target), this::of);
  }

  private Expr value(Expr term) {
    if (term instanceof Expr.Var use) {
      return values.getOrDefault(use.variable(), Formula.use(use.variable()));
    } else if (term instanceof Expr.This) {
      return receiver == null ? term : receiver;
    } else if (term instanceof Expr.Old earlier) {
      return new PathValues(program, tidier, values, receiver, old, old).value(earlier.operand());
    }
    Expr whole = Tidier.mapChildren(term, this::value);
    if (whole instanceof Expr.Destruct field && field.receiver() instanceof Expr.Construct built) {
      List<String> names = fieldNames(built);
      return names.contains(field.field())
          ? built.arguments().get(names.indexOf(field.field()))
          : whole;
    }
    return readsHeap(whole) ? now.read(Tidier.mapChildren(whole, tidier::tidy)) : whole;
  }

  private List<String> fieldNames(Expr.Construct value) {
    return tidier.terms().constructors(value).stream()
        .filter(each -> each.name().equals(value.constructor()))
        .flatMap(each -> each.fields().stream())
        .map(each -> each.variable().name())
        .toList();
  }

  private boolean readsHeap(Expr term) {
    if (term instanceof Expr.Field field) {
      return program.member(field.target().member()) instanceof Member.Field declared
          && declared.mutable();
    } else if (term instanceof Expr.Call call) {
      return program.member(call.target().member()) instanceof Member.Function function
          && !function.contract().reads().isEmpty();
    }
    return (term instanceof Expr.Index || term instanceof Expr.Slice)
        && tidier.terms().base(Walker.children(term).get(0)) instanceof Type.Array;
  }
}
