package dtac.tactics.infer.statements;

import static dtac.front.term.Formula.variable;

import dtac.front.source.Span;
import dtac.front.term.Instantiation;
import dtac.front.term.TermParts;
import dtac.front.typed.Clause;
import dtac.front.typed.Expr;
import dtac.front.typed.Formal;
import dtac.front.typed.Member;
import dtac.front.typed.Target;
import dtac.front.typed.Type;
import dtac.front.typed.Variable;
import dtac.tactics.infer.trial.Hint;
import dtac.tactics.infer.view.MemberView;
import dtac.tactics.infer.view.ProofSite;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;

/** Candidate calls of the lemmas whose conclusion speaks of a term of the claims. */
public final class LemmaCalls {
  private static final int MOST_CALLS = 12;

  private LemmaCalls() {}

  public static List<Hint> at(ProofSite site) {
    List<Expr> terms = TermParts.closed(site.unfolded(), Expr.class);
    return site.member().lemmas().stream()
        .flatMap(lemma -> calls(site, lemma, terms).stream())
        .distinct()
        .limit(MOST_CALLS)
        .toList();
  }

  private static List<Hint> calls(ProofSite site, Member.Method lemma, List<Expr> terms) {
    MemberView member = site.member();
    List<Variable> parameters = lemma.parameters().stream().map(Formal::variable).toList();
    List<Expr> patterns =
        Occurrences.triggers(lemma.contract().ensures().stream().map(Clause::condition).toList());
    if (!lemma.id().module().equals(member.id.module())) {
      // Any library has many lemmas about elements and slices, which would crowd out the others.
      patterns = patterns.stream().filter(Expr.Call.class::isInstance).toList();
    }
    List<Hint> found = new ArrayList<>();
    Type self = lemma.receiverType();
    if (self == null
        || (lemma.id().owner().equals(member.id.owner())
            && member.declaration.receiverType() != null)) {
      Target callee =
          new Target(
              lemma.id(),
              self == null ? null : new Expr.This(Span.NONE, self),
              List.of(),
              null,
              null);
      Occurrences.of(member, patterns, parameters, terms)
          .forEach(values -> found.add(call(site, callee, parameters, values)));
    }
    if (self != null) {
      Expr.Var object = variable("this", self);
      Instantiation onObject = new Instantiation(Map.of(), object, Map.of());
      for (Map<Variable, Expr> values :
          Occurrences.of(
              member,
              patterns.stream().map(onObject::apply).toList(),
              Stream.concat(parameters.stream(), Stream.of(object.variable())).toList(),
              terms)) {
        found.add(
            call(
                site,
                new Target(lemma.id(), values.get(object.variable()), List.of(), null, null),
                parameters,
                values));
      }
    }
    return found;
  }

  private static Hint call(
      ProofSite site, Target callee, List<Variable> parameters, Map<Variable, Expr> values) {
    return Hint.call(
        site.spot(),
        callee,
        parameters.stream().map(each -> Objects.requireNonNull(values.get(each))).toList());
  }
}
