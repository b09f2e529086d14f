package dtac.tactics.infer.candidates;

import dtac.front.source.Span;
import dtac.front.term.Formula;
import dtac.front.term.TermBuilder;
import dtac.front.typed.Expr;
import dtac.front.typed.Type;
import dtac.front.typed.TypeDecl;
import dtac.tactics.infer.goal.Subgoal;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The plainest values of a type, and those that one constructor or operator makes from the
 * variables of a goal.
 */
public record SimpleValues(Subgoal goal) {
  public List<Expr> of(Type type) {
    TermBuilder terms = goal.words.terms;
    Expr like = Formula.variable("x", type);
    List<Expr> variables = variables(type);
    List<Expr> found = new ArrayList<>(constants(type));
    if (terms.isInteger(like)) {
      variables.stream()
          .limit(3)
          .forEach(each -> found.addAll(List.of(terms.plus(each, 1), terms.plus(each, -1))));
    } else if (terms.base(like) instanceof Type.Collection collection) {
      for (Expr element : variables(collection.element())) {
        Expr one = Formula.display(collection.kind(), element);
        found.add(one);
        variables.stream()
            .limit(2)
            .forEach(rest -> found.addAll(List.of(terms.plus(one, rest), terms.plus(rest, one))));
      }
    }
    for (TypeDecl.Constructor constructor : terms.constructors(like)) {
      List<Expr> fields =
          constructor.fields().stream()
              .flatMap(
                  field ->
                      Stream.concat(
                              goal.words
                                      .form(terms.fieldType(like, field))
                                      .equals(goal.words.form(type))
                                  ? variables.stream()
                                  : Stream.empty(),
                              Stream.concat(
                                  constants(terms.fieldType(like, field)).stream(),
                                  variables(terms.fieldType(like, field)).stream()))
                          .limit(1))
              .toList();
      if (!fields.isEmpty() && fields.size() == constructor.fields().size()) {
        found.add(new Expr.Construct(Span.NONE, terms.base(like), constructor.name(), fields));
      }
    }
    return Stream.concat(variables.stream(), found.stream()).toList();
  }

  /** The latest first. */
  private List<Expr> variables(Type type) {
    List<Expr> found =
        new ArrayList<>(
            goal.visible.stream()
                .filter(each -> goal.words.form(each.type()).equals(goal.words.form(type)))
                .toList());
    Collections.reverse(found);
    return found;
  }

  public List<Expr> constants(Type type) {
    TermBuilder terms = goal.words.terms;
    Expr like = Formula.variable("x", type);
    if (terms.isInteger(like)) {
      return IntStream.of(0, 1)
          .<Expr>mapToObj(
              value ->
                  new Expr.IntLiteral(Span.NONE, goal.words.form(type), BigInteger.valueOf(value)))
          .toList();
    } else if (terms.isTruth(like)) {
      return List.of(Formula.FALSE, Formula.TRUE);
    } else if (terms.base(like) instanceof Type.Collection) {
      return List.of(Formula.empty(terms.base(like)));
    }
    return terms.constructors(like).stream()
        .filter(each -> each.fields().isEmpty())
        .limit(8)
        .<Expr>map(each -> new Expr.Construct(Span.NONE, terms.base(like), each.name(), List.of()))
        .toList();
  }
}
