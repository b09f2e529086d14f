package dtac.front.rules.recursion;

import dtac.front.analysis.coinduction.Polarity;
import dtac.front.rules.base.Rule;
import dtac.front.rules.base.Subject;
import dtac.front.source.Span;
import dtac.front.typed.Attribute;
import dtac.front.typed.Expr;
import dtac.front.typed.Extreme;
import dtac.front.typed.Kinds;
import dtac.front.typed.Member;
import dtac.front.typed.Target;
import dtac.front.typed.Type;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.Set;

/** Least and greatest members recurse only to their own kind, and predicates only positively. */
public final class Extremes extends Rule {
  /** The calls of a predicate's body whose approximations converge to the fixpoint. */
  private final Set<Target> monotone = Collections.newSetFromMap(new IdentityHashMap<>());

  private boolean inLemmaBody;

  public Extremes(Subject subject) {
    super(subject);
  }

  @Override
  public void check() {
    if (!(declaration instanceof Member.Callable member) || !Extreme.is(member)) {
      return;
    }
    if (member.overrides() != null) {
      sameDepth(member.span(), program.member(member.overrides()));
    }
    formals(member.parameters());
    contract(member.contract());
    if (member instanceof Member.Function function) {
      predicate(function);
    } else {
      lemma((Member.Method) member);
    }
  }

  private void predicate(Member.Function predicate) {
    if (!predicate.contract().ensures().isEmpty()) {
      error(
          predicate.contract().ensures().get(0).span(),
          "a " + Kinds.of(predicate) + " is not allowed to declare any ensures clause");
    }
    Expr body = predicate.body();
    if (body != null) {
      for (Polarity.Atom atom : Polarity.atoms(program, predicate, body)) {
        if (atom.expr() instanceof Expr.Call call
            && atom.positive()
            && atom.isReachedBy(depthType())) {
          monotone.add(call.target());
        }
      }
      expr(body);
    }
  }

  private void lemma(Member.Method lemma) {
    if (!lemma.results().isEmpty()) {
      error(lemma.span(), "a " + Kinds.of(lemma) + " is not allowed to have out-parameters");
    }
    for (Polarity.Atom atom : Polarity.ofLemma(program, lemma)) {
      if (atom.expr() instanceof Expr.Call call
          && atom.positive()
          && atom.isReachedBy(depthType())
          && call.target().depth() == null
          && program.member(call.target().member()) instanceof Member.Callable callee
          && callee.flavour() == lemma.flavour()) {
        sameDepth(call.span(), callee);
      }
    }
    inLemmaBody = true;
    optional(lemma.body());
  }

  private Type depthType() {
    return Extreme.depthType((Member) declaration);
  }

  private void sameDepth(Span span, Member other) {
    if (Extreme.depthType(other) != depthType()) {
      error(
          span,
          "this does not type check, because the context uses a _k parameter of type %s whereas '%s' uses one of type %s"
              .formatted(depthType(), other.id().name(), Extreme.depthType(other)));
    }
  }

  @Override
  public void attribute(Attribute attribute) {}

  @Override
  public void call(Span span, Target target) {
    if (graph.sameCycle(declaration.id(), target.member())) {
      recursiveCall(span, target);
    }
    super.call(span, target);
  }

  private void recursiveCall(Span span, Target target) {
    Member.Callable callee = (Member.Callable) program.member(target.member());
    Member.Flavour flavour = ((Member.Callable) declaration).flavour();
    boolean inPredicate = declaration instanceof Member.Function;
    String kind = Kinds.of(declaration);
    if (callee.flavour() != flavour
        || (callee instanceof Member.Function) != inPredicate
        || (inPredicate && target.depth() != null)) {
      error(
          span,
          "a recursive call from a "
              + kind
              + " can go only to other "
              + kind
              + "s"
              + (inPredicate ? "" : " and prefix lemmas"));
    } else if (inPredicate && !monotone.contains(target)) {
      String unbounded =
          " and cannot sit inside an unbounded "
              + (flavour == Member.Flavour.LEAST ? "universal" : "existential")
              + " quantifier";
      error(
          span,
          "a "
              + kind
              + " can be called recursively only in positive positions"
              + (depthType() == Type.Basic.NAT ? unbounded : ""));
    } else if (!inPredicate && !inLemmaBody) {
      error(span, "a " + kind + " can be called recursively only from a body");
    } else if (target.depth() == null) {
      sameDepth(inPredicate ? span : declaration.span(), callee);
    }
  }
}
