package dtac.tactics.infer.statements;

import static dtac.front.term.Formula.ONE;
import static dtac.front.term.Formula.ZERO;
import static dtac.front.term.Formula.and;
import static dtac.front.term.Formula.empty;
import static dtac.front.term.Formula.isConstructor;
import static dtac.front.term.Formula.opposite;
import static dtac.front.term.Formula.relation;
import static dtac.front.term.Formula.unequal;

import dtac.front.term.Formula;
import dtac.front.term.TermBuilder;
import dtac.front.term.TermParts;
import dtac.front.typed.BinaryOp;
import dtac.front.typed.Expr;
import dtac.front.typed.TypeDecl;
import dtac.front.typed.TypeRelations;
import dtac.front.typed.Variable;
import dtac.tactics.infer.trial.Hint;
import dtac.tactics.infer.view.MemberView;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Candidate calls of a lemma itself, on smaller arguments. */
public final class Inductions {
  private final MemberView member;
  private final TermBuilder terms;
  private final List<Hint> found = new ArrayList<>();

  private Inductions(MemberView member) {
    this.member = member;
    this.terms = member.terms;
  }

  public static List<Hint> of(MemberView member) {
    Inductions steps = new Inductions(member);
    if (member.isGhostMethod() && member.results.isEmpty() && member.loops().isEmpty()) {
      member.parameters.forEach(steps::on);
      for (Expr.Call call : TermParts.closed(member.ensures, Expr.Call.class)) {
        Expr definition = member.callees.unfold(call);
        if (definition != null) {
          steps.alongRecursion(call, definition, List.of());
        }
      }
    }
    return steps.found;
  }

  private void on(Expr x) {
    if (terms.isInteger(x)) {
      add(isPositive(x), List.of(Map.of(x, terms.plus(x, -1))));
    } else if (terms.isSeq(x)) {
      Expr hasElements = unequal(x, empty(terms.base(x)));
      Expr rest = terms.suffix(x, ONE);
      add(hasElements, List.of(Map.of(x, rest)));
      member
          .integerParameters()
          .forEach(
              i ->
                  add(
                      and(hasElements, isPositive(i)),
                      List.of(Map.of(x, rest, i, terms.plus(i, -1)))));
      add(hasElements, List.of(Map.of(x, terms.prefix(x, terms.plus(terms.size(x), -1)))));
    }
    for (TypeDecl.Constructor constructor : terms.constructors(x)) {
      add(
          isConstructor(x, constructor.name()),
          constructor.fields().stream()
              .filter(field -> Character.isLetter(field.variable().name().charAt(0)))
              .map(field -> terms.destruct(x, field))
              .filter(part -> TypeRelations.sameHead(terms.base(part), terms.base(x)))
              .map(part -> Map.of(x, part))
              .toList());
    }
  }

  private static Expr isPositive(Expr number) {
    return relation(number, BinaryOp.GT, ZERO);
  }

  /** An induction step for each recursive call of a function, under the conditions of that call. */
  private void alongRecursion(Expr.Call call, Expr value, List<Expr> conditions) {
    if (value instanceof Expr.Conditional choice) {
      alongRecursion(
          call,
          choice.then(),
          Stream.concat(conditions.stream(), Stream.of(choice.test())).toList());
      alongRecursion(
          call,
          choice.otherwise(),
          Stream.concat(conditions.stream(), Stream.of(opposite(choice.test()))).toList());
    } else if (!conditions.isEmpty()) {
      for (Map<Variable, Expr> smaller :
          Occurrences.of(
              member,
              Occurrences.triggers(List.of(call)),
              List.copyOf(TermParts.free(call)),
              TermParts.closed(List.of(value), Expr.Call.class))) {
        add(
            and(conditions),
            List.of(
                smaller.keySet().stream()
                    .collect(Collectors.<Variable, Expr, Expr>toMap(Formula::use, smaller::get))));
      }
    }
  }

  /** One call for each set of changed arguments. */
  private void add(Expr condition, List<Map<Expr, Expr>> calls) {
    if (!calls.isEmpty()) {
      found.add(
          Hint.callsIf(
              member.end(),
              condition,
              member.sibling(member.id.name()),
              calls.stream()
                  .map(
                      changed ->
                          member.parameters.stream()
                              .map(each -> changed.getOrDefault(each, each))
                              .toList())
                  .toList()));
    }
  }
}
