package dtac.tactics.infer.schedule;

import static dtac.front.term.Formula.display;
import static dtac.front.term.Formula.relation;
import static dtac.front.term.Formula.variable;

import dtac.front.term.Formula;
import dtac.front.term.TermBuilder;
import dtac.front.term.TermParts;
import dtac.front.typed.BinaryOp;
import dtac.front.typed.Expr;
import dtac.front.typed.Formal;
import dtac.front.typed.Member;
import dtac.front.typed.Target;
import dtac.front.typed.Type;
import dtac.front.typed.Variable;
import dtac.mapping.TextEdit;
import dtac.mapping.Workspace;
import dtac.tactics.infer.Deadline;
import dtac.tactics.infer.Inference;
import dtac.tactics.infer.trial.Hint;
import dtac.tactics.infer.trial.Houdini;
import dtac.tactics.infer.trial.NewLemma;
import dtac.tactics.infer.view.LoopSite;
import dtac.tactics.infer.view.MemberView;
import dtac.tactics.infer.view.ProofSite;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** New lemmas, each proved before it is offered, and the calls that would use them. */
final class HelperLemmas {
  private static final Set<BinaryOp> COMBINING =
      Set.of(BinaryOp.ADD, BinaryOp.MUL, BinaryOp.AND, BinaryOp.OR);

  private final MemberView member;
  private final TermBuilder terms;
  private final Deadline deadline;
  private final List<Hint> found = new ArrayList<>();
  private final Set<Expr> tried = new HashSet<>();
  private final Set<NewLemma> proved = new HashSet<>();

  private HelperLemmas(MemberView member, Deadline deadline) {
    this.member = member;
    this.terms = member.terms;
    this.deadline = deadline;
  }

  /**
   * That a function which walks a sequence splits over a concatenation, for each loop's next
   * element.
   */
  static List<Hint> forLoops(MemberView member, Deadline deadline) {
    HelperLemmas lemmas = new HelperLemmas(member, deadline);
    TermParts.closed(member.ensures, Expr.Call.class).forEach(lemmas::forRounds);
    return lemmas.found;
  }

  /** A claim about a recursive function as a lemma of its own, where induction can prove it. */
  static List<Hint> forClaims(MemberView member, List<ProofSite> sites, Deadline deadline) {
    HelperLemmas lemmas = new HelperLemmas(member, deadline);
    for (ProofSite site : sites) {
      site.claims().forEach(claim -> lemmas.generalise(site, claim));
      site.calls().forEach(call -> lemmas.forConcatenation(site, call));
    }
    return lemmas.found;
  }

  private void forRounds(Expr.Call call) {
    // The rounds of a loop that goes up follow a function which takes off the last element.
    int at = walked(call, slice -> slice.to() == null);
    if (at < 0) {
      return;
    }
    Expr s =
        call.arguments().get(at) instanceof Expr.Slice slice
            ? slice.collection()
            : call.arguments().get(at);
    for (LoopSite loop : member.loops()) {
      Target lemma = loop.indexed().contains(s) ? splitting(call, at) : null;
      if (lemma != null) {
        loop.counters()
            .forEach(
                i ->
                    found.add(
                        Hint.call(
                            loop.roundStart(),
                            lemma,
                            split(
                                call.arguments(),
                                at,
                                List.of(
                                    terms.prefix(s, i),
                                    display(Type.Collection.Kind.SEQ, terms.element(s, i)))))));
      }
    }
  }

  private void forConcatenation(ProofSite site, Expr.Call call) {
    int at = walked(call, slice -> true);
    if (at >= 0
        && call.arguments().get(at) instanceof Expr.Binary both
        && both.op() == BinaryOp.ADD) {
      Target lemma = splitting(call, at);
      if (lemma != null) {
        found.add(
            Hint.call(
                site.spot(),
                lemma,
                split(call.arguments(), at, List.of(both.left(), both.right()))));
      }
    }
  }

  /** The parameter for which the function passes itself such a slice, or -1. */
  private int walked(Expr.Call use, Predicate<Expr.Slice> wanted) {
    if (use.arguments().stream().anyMatch(Expr.DefaultArgument.class::isInstance)) {
      return -1;
    }
    for (Expr.Call call : member.callees.recursion(member.callees.function(use))) {
      for (int i = 0; i < call.arguments().size(); i++) {
        if (call.arguments().get(i) instanceof Expr.Slice slice && wanted.test(slice)) {
          return i;
        }
      }
    }
    return -1;
  }

  private static List<Expr> split(List<Expr> items, int at, List<Expr> parts) {
    return Stream.of(items.subList(0, at), parts, items.subList(at + 1, items.size()))
        .flatMap(List::stream)
        .toList();
  }

  /** A lemma that splits the function of a call over a concatenation; null if none was proved. */
  private @Nullable Target splitting(Expr.Call call, int at) {
    Member.Function function = member.callees.function(call);
    Target lemma = member.sibling(member.freshMemberName(function.id().name() + "Append"));
    Map<Type.Parameter, Type> instance =
        member.program().instance(function.id(), call.target().typeArguments());
    List<String> names =
        function.parameters().stream().map(each -> each.variable().name()).toList();
    List<Expr> formals =
        function.parameters().stream()
            .map(Formal::variable)
            .<Expr>map(each -> variable(each.name(), each.type().substitute(instance)))
            .toList();
    Expr front = formals.get(at);
    Expr back = variable(names.contains("more") ? names.get(at) + "'" : "more", front.type());
    UnaryOperator<Expr> on = s -> terms.call(call.target(), split(formals, at, List.of(s)));
    List<Expr.Call> recursion = member.callees.recursion(function);
    for (Expr.Binary step :
        TermParts.find(Objects.requireNonNull(member.callees.body(function)), Expr.Binary.class)) {
      if (COMBINING.contains(step.op())
          && recursion.stream()
              .anyMatch(each -> each.equals(step.left()) || each.equals(step.right()))) {
        for (List<Expr> order : List.of(List.of(front, back), List.of(back, front))) {
          Expr claim =
              relation(
                  on.apply(terms.plus(front, back)),
                  terms.isTruth(step) ? BinaryOp.IFF : BinaryOp.EQ,
                  terms.operation(on.apply(order.get(0)), step.op(), on.apply(order.get(1))));
          if (declare(
              new NewLemma(
                  lemma.member(),
                  variables(split(formals, at, List.of(front, back))),
                  List.of(),
                  claim))) {
            return lemma;
          }
        }
      }
    }
    return null;
  }

  private static List<Variable> variables(List<Expr> uses) {
    return uses.stream().map(each -> ((Expr.Var) each).variable()).toList();
  }

  private void generalise(ProofSite site, Expr claim) {
    Expr.Quantifier all =
        claim instanceof Expr.Quantifier each && each.universal() && each.range() == null
            ? each
            : null;
    Expr body = all == null ? claim : all.body();
    Set<Variable> free = TermParts.free(body);
    List<Variable> formals =
        Stream.concat(
                variables(site.visible()).stream(),
                all == null ? Stream.empty() : all.variables().stream())
            .filter(free::contains)
            .distinct()
            .toList();
    List<Expr> arguments = formals.stream().<Expr>map(Formula::use).toList();
    boolean isOwnClaim =
        member.isGhostMethod()
            && member.results.isEmpty()
            && all == null
            && member.ensures.contains(claim);
    if (isOwnClaim
        || formals.isEmpty()
        || !Collections.disjoint(arguments, member.results)
        || tried.contains(body)
        || !member.callees.anyRecursive(TermParts.find(claim, Expr.Call.class))) {
      return;
    }
    List<Expr> needs =
        member.requires.stream()
            .filter(clause -> formals.containsAll(TermParts.free(clause)))
            .toList();
    Target lemma =
        member.sibling(
            member.freshMemberName(
                "Lemma" + (proved.isEmpty() ? "" : String.valueOf(proved.size() + 1))));
    if (declare(new NewLemma(lemma.member(), formals, needs, body))) {
      found.add(
          all == null
              ? Hint.call(site.spot(), lemma, arguments)
              : Hint.callForAll(site.spot(), all, lemma, arguments));
    }
  }

  /** Adds the lemma to the candidates if it can be proved, and tells whether it is among them. */
  private boolean declare(NewLemma lemma) {
    if (!tried.add(lemma.claim()) || deadline.isPast()) {
      return proved.contains(lemma);
    }
    Workspace extended =
        member.workspace.step(
            List.of(
                TextEdit.insert(
                    member.span().source(), member.span().end(), "\n" + lemma.text(member))));
    MemberView view =
        extended.isResolved() && extended.members().contains(lemma.id())
            ? MemberView.of(extended, lemma.id())
            : null;
    if (view == null) {
      return false;
    }
    List<Hint> proof = List.of();
    if (!view.goals().isEmpty()) {
      Houdini houdini = new Houdini(extended, List.of(view.id), deadline);
      // A proof by the member that it is to serve would be circular.
      houdini.add(
          StatementHints.withoutNewLemmas(view, Inference.PROOF).stream()
              .filter(hint -> !member.id.equals(hint.callee()))
              .toList());
      if (!houdini.isProved()) {
        return false;
      }
      proof = houdini.needed();
    }
    found.add(Hint.lemma(member, lemma, proof));
    proved.add(lemma);
    return true;
  }
}
