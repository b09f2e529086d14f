package dtac.tactics.infer.statements;

import static dtac.front.term.Formula.FALSE;
import static dtac.front.term.Formula.ZERO;
import static dtac.front.term.Formula.equal;
import static dtac.front.term.Formula.use;

import dtac.front.source.Span;
import dtac.front.term.Instantiation;
import dtac.front.term.TermBuilder;
import dtac.front.term.TermWriter;
import dtac.front.typed.Expr;
import dtac.front.typed.TypeDecl;
import dtac.tactics.infer.view.MemberView;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Proofs by induction that a value of a datatype exists, each built from the one before. */
public final class Witnesses {
  private Witnesses() {}

  /** One script for each integer parameter and each choice of constructors. */
  public static List<List<String>> scripts(MemberView member) {
    List<List<String>> scripts = new ArrayList<>();
    for (Expr clause : member.ensures) {
      if (clause instanceof Expr.Quantifier some
          && !some.universal()
          && some.variables().size() == 1) {
        Expr x = use(some.variables().get(0));
        Expr smaller = member.freshVariable("smaller", x.type());
        for (Expr n : member.integerParameters()) {
          for (Expr base : values(member.terms, x, null)) {
            for (Expr next : values(member.terms, x, smaller)) {
              TermWriter writer = member.writer;
              scripts.add(
                  List.of(
                      "case-I(%s)[@end, ?meth := %s]"
                          .formatted(writer.print(equal(n, ZERO)), member.id),
                      "assert-I(%s)[@case1]"
                          .formatted(
                              writer.print(
                                  Instantiation.substitute(
                                      Instantiation.substitute(some.body(), x, base), n, ZERO))),
                      "IH-I",
                      "ex-E(%s, %s)[@call]"
                          .formatted(
                              writer.print(smaller),
                              writer.print(
                                  Instantiation.substitute(some, n, member.terms.plus(n, -1)))),
                      "assert-I(%s)[@gv]"
                          .formatted(
                              writer.print(Instantiation.substitute(some.body(), x, next)))));
            }
          }
        }
      }
    }
    return scripts;
  }

  /**
   * The constructors of a term's type on plain values: those that hold a smaller value of the type,
   * or if none is given, those that do not.
   */
  static List<Expr> values(TermBuilder terms, Expr like, @Nullable Expr smaller) {
    List<Expr> values = new ArrayList<>();
    for (TypeDecl.Constructor constructor : terms.constructors(like)) {
      List<Expr> parts =
          constructor.fields().stream().map(field -> terms.destruct(like, field)).toList();
      List<Expr> fields =
          parts.stream()
              .flatMap(
                  part ->
                      Stream.ofNullable(
                          terms.base(part).equals(terms.base(like))
                              ? smaller
                              : terms.isTruth(part) ? FALSE : terms.isInteger(part) ? ZERO : null))
              .toList();
      if (fields.size() == parts.size() && (smaller == null || fields.contains(smaller))) {
        values.add(new Expr.Construct(Span.NONE, terms.base(like), constructor.name(), fields));
      }
    }
    return values;
  }
}
