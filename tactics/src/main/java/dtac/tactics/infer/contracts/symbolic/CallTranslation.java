package dtac.tactics.infer.contracts.symbolic;

import dtac.front.analysis.Walker;
import dtac.front.term.Formula;
import dtac.front.term.Rewriting;
import dtac.front.term.TermParts;
import dtac.front.typed.BinaryOp;
import dtac.front.typed.Expr;
import dtac.front.typed.Member;
import dtac.front.typed.Program;
import dtac.front.typed.Variable;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;

/** Puts what a caller knows and needs into the terms of its callee. */
public final class CallTranslation {
  private final CallPoint call;
  private final Program program;
  private final Tidier tidier;

  /** The callee's name for each value of the caller; without literals, and with them. */
  private final List<Map<Expr, Expr>> namings;

  public CallTranslation(CallPoint call, Program program, Tidier tidier) {
    this.call = call;
    this.program = program;
    this.tidier = tidier;
    Member.Callable callee = (Member.Callable) program.member(call.callee);
    Map<Expr, Expr> names = new LinkedHashMap<>();
    Expr self = tidier.terms().own(callee).receiver();
    if (call.receiver != null && self != null) {
      names.put(call.receiver, self);
    }
    for (int i = 0; i < call.arguments.size(); i++) {
      names.putIfAbsent(call.arguments.get(i), Formula.use(callee.parameters().get(i).variable()));
    }
    for (int i = 0; i < call.results.size(); i++) {
      names.put(call.results.get(i), Formula.use(((Member.Method) callee).results().get(i)));
    }
    for (Expr fact : call.before.formulas()) {
      if (fact instanceof Expr.Binary equation
          && equation.op() == BinaryOp.EQ
          && names.containsKey(equation.left())
          && !Tidier.isLiteral(equation.right())) {
        names.putIfAbsent(equation.right(), names.get(equation.left()));
      }
    }
    Map<Expr, Expr> variables = new LinkedHashMap<>(names);
    variables
        .keySet()
        .removeIf(
            value ->
                Tidier.isLiteral(value)
                    || (tidier.terms().isInteger(value) && isSizeOfOperand(value, names)));
    this.namings = Stream.of(variables, names).distinct().toList();
  }

  /**
   * What holds at the call and can be said of the operands.
   *
   * @param supposed more preconditions of the caller
   */
  public List<Expr> facts(List<Expr> supposed) {
    PathValues entry =
        new PathValues(program, tidier, Map.of(), null, HeapState.INITIAL, HeapState.INITIAL);
    return Stream.concat(
            supposed.stream().map(entry::of),
            call.before.known().stream()
                .filter(each -> each.basis() != Known.Basis.DEFINED && isWorthKeeping(each))
                .map(Known::formula))
        .filter(
            each ->
                !TermParts.has(each, Expr.Fresh.class)
                    && !TermParts.has(each, Expr.Unchanged.class)
                    && !spansTimes(each))
        .flatMap(each -> translated(each, Tenses.PRESENT).stream())
        .distinct()
        .toList();
  }

  /**
   * A general property may have survived a write, or may be promised; a plain comparison seldom is.
   */
  private boolean isWorthKeeping(Known fact) {
    return isGeneral(fact.formula())
        || (fact.basis() != Known.Basis.HOPE
            && TermParts.find(fact.formula(), Expr.Old.class).stream()
                .allMatch(call.before.heap()::isCurrent));
  }

  /** Whether it is a predicate or has a quantifier. */
  public static boolean isGeneral(Expr formula) {
    return (formula instanceof Expr.Old marked ? marked.operand() : formula) instanceof Expr.Call
        || TermParts.has(formula, Expr.Quantifier.class);
  }

  /** Whether it relates two states of one place. */
  private static boolean spansTimes(Expr fact) {
    List<Expr.Old> reads = TermParts.find(fact, Expr.Old.class);
    return reads.stream().distinct().count()
        > reads.stream().map(Tenses.PRESENT::written).distinct().count();
  }

  /** What the callee would have to promise for a later duty of its caller. */
  public List<Expr> needs(Duty duty) {
    Tenses tenses = new Tenses(call.before.heap().time(), call.after);
    List<Expr> turns =
        duty.state.known().stream()
            .skip(call.before.known().size())
            .filter(each -> each.basis() == Known.Basis.BRANCH && isAboutOutcome(each.formula()))
            .flatMap(each -> translated(each.formula(), tenses).stream().limit(1))
            .toList();
    boolean isLemma =
        program.member(call.callee) instanceof Member.Method method
            && method.kind() == Member.MethodKind.LEMMA
            && call.results.isEmpty();
    boolean isAffected = isAboutOutcome(duty.claim) || (isLemma && duty.isStated);
    List<Expr> needs = new ArrayList<>();
    for (Expr claim :
        isAffected || !turns.isEmpty() ? translated(duty.claim, tenses) : List.<Expr>of()) {
      if (isAffected) {
        needs.add(claim);
        if (claim instanceof Expr.Binary rule && rule.op() == BinaryOp.IMPLIES) {
          needs.addAll(Tidier.atoms(rule.right()));
        }
      }
      if (!turns.isEmpty()) {
        needs.add(tidier.under(turns, claim));
      }
    }
    return needs;
  }

  private boolean isAboutOutcome(Expr formula) {
    int before = call.before.heap().time();
    return TermParts.all(formula).stream()
        .anyMatch(
            part ->
                call.results.contains(part)
                    || (part instanceof Expr.Old marked
                        && HeapState.timeOf(marked) > before
                        && call.after.changedSince(before, marked.operand())));
  }

  private List<Expr> translated(Expr formula, Tenses tenses) {
    // In a comparison, a literal is seldom the one that was passed.
    return namings.stream()
        .limit(isGeneral(formula) || TermParts.has(formula, Expr.Call.class) ? 2 : 1)
        .filter(names -> isNameable(formula, names, TermParts.free(formula)))
        .map(
            names ->
                tidier.tidy(
                    tenses.written(Rewriting.rewrite(formula, (part, parent) -> names.get(part)))))
        .filter(each -> !TermParts.free(each).isEmpty() || TermParts.has(each, Expr.This.class))
        .distinct()
        .toList();
  }

  private static boolean isNameable(Expr term, Map<Expr, Expr> names, Set<Variable> free) {
    if (names.containsKey(term)) {
      return true;
    }
    return !(term instanceof Expr.This)
        && !(term instanceof Expr.Var use && free.contains(use.variable()))
        && Walker.children(term).stream().allMatch(child -> isNameable(child, names, free));
  }

  private static boolean isSizeOfOperand(Expr value, Map<Expr, Expr> names) {
    return (value instanceof Expr.ArrayLength || value instanceof Expr.Unary)
        && names.containsKey(Walker.children(value).get(0));
  }
}
