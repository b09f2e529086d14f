package dtac.tactics.infer.statements;

import static dtac.front.term.Formula.ONE;
import static dtac.front.term.Formula.ZERO;
import static dtac.front.term.Formula.display;
import static dtac.front.term.Formula.empty;
import static dtac.front.term.Formula.equal;
import static dtac.front.term.Formula.implies;
import static dtac.front.term.Formula.less;
import static dtac.front.term.Formula.relation;
import static dtac.front.term.Formula.unequal;

import dtac.front.term.TermBuilder;
import dtac.front.term.TermParts;
import dtac.front.typed.BinaryOp;
import dtac.front.typed.Expr;
import dtac.front.typed.Stmt;
import dtac.front.typed.Type;
import dtac.front.typed.TypeRelations;
import dtac.tactics.infer.trial.Hint;
import dtac.tactics.infer.view.Bodies;
import dtac.tactics.infer.view.LoopSite;
import dtac.tactics.infer.view.MemberView;
import dtac.tactics.infer.view.ProofSite;
import dtac.tactics.infer.view.Spot;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Candidate equations of collections, which are compared only where an equation mentions them. */
public final class Equalities {
  private final ProofSite site;
  private final TermBuilder terms;
  private final Slices slices;
  private final Set<Expr> plain = new LinkedHashSet<>();
  private final Set<Expr> guarded = new LinkedHashSet<>();

  private Equalities(ProofSite site) {
    this.site = site;
    this.terms = site.member().terms;
    this.slices = new Slices(terms, site.member().sums);
  }

  public static List<Hint> at(ProofSite site) {
    Equalities found = new Equalities(site);
    site.terms(Expr.Slice.class).forEach(found::slice);
    found.equalArguments(site.calls());
    site.terms(Expr.Call.class).forEach(call -> call.arguments().forEach(found::concatenation));
    site.known().forEach(found::concatenation);
    TermParts.closed(site.known(), Expr.Binary.class).forEach(found::parts);
    site.claims().forEach(found::sizes);
    return Stream.concat(found.plain.stream(), found.guarded.stream())
        .map(formula -> Hint.assertion(site.spot(), formula))
        .toList();
  }

  /**
   * How the slice that a round adds to relates to the slice before, and the last one to the whole.
   */
  public static List<Hint> around(LoopSite loop) {
    TermBuilder terms = loop.member.terms;
    List<Hint> found = new ArrayList<>();
    for (Expr s : loop.indexed()) {
      for (Expr i : loop.counters()) {
        Expr done = terms.prefix(s, i);
        Expr longer = terms.prefix(s, terms.plus(i, 1));
        Expr before = terms.plus(i, -1);
        Stream.of(
                equal(terms.prefix(longer, i), done),
                equal(
                    longer,
                    terms.plus(done, display(Type.Collection.Kind.SEQ, terms.element(s, i)))),
                equal(terms.prefix(done, before), terms.prefix(s, before)))
            .forEach(equation -> found.add(Hint.assertion(loop.roundStart(), equation)));
      }
      found.add(
          Hint.assertion(
              Spot.after(loop.member, loop.statement),
              equal(terms.prefix(s, terms.size(s)), terms.contents(s))));
    }
    return found;
  }

  /** Elsewhere than under a call or multiset, the solver compares sequences on its own. */
  public static boolean mayMatter(MemberView member) {
    return !member.find(Expr.Call.class).isEmpty()
        || !member.find(Expr.Apply.class).isEmpty()
        || !Bodies.statements(member.body, Stmt.Call.class).isEmpty()
        || (member.modifiesNothing()
            && member.find(Expr.Unary.class).stream()
                .anyMatch(term -> term.op() == Expr.UnaryOp.MULTISET_OF));
  }

  /** Where the parts of a concatenation lie in it. */
  private void parts(Expr.Binary whole) {
    List<Expr> parts = TermParts.operands(whole, BinaryOp.ADD);
    if (parts.size() == 3 && parts.get(1) instanceof Expr.Display middle && terms.isSeq(middle)) {
      plain.add(equal(terms.prefix(whole, slices.size(parts.get(0))), parts.get(0)));
      plain.add(equal(terms.suffix(whole, slices.size(whole.left())), parts.get(2)));
    }
  }

  private void add(Expr condition, Expr equation) {
    plain.add(equation);
    guarded.add(implies(condition, equation));
  }

  private void slice(Expr.Slice slice) {
    Expr s = slice.collection();
    Expr from = slices.from(slice);
    Expr to = slices.to(slice);
    Expr size = slices.size(s);
    Expr whole = terms.contents(s);
    Expr hasElements = relation(size, BinaryOp.GT, ZERO);
    boolean isRest = from.equals(ONE) && to.equals(size);
    if (s instanceof Expr.Slice inner) {
      Expr start = slices.from(inner);
      add(
          less(start, slices.to(inner)),
          equal(
              slices.written(slice),
              slices.of(inner.collection(), slices.sum(start, from), slices.sum(start, to))));
    } else if (s instanceof Expr.Binary both && both.op() == BinaryOp.ADD) {
      if (isRest) {
        add(
            unequal(both.left(), empty(s.type())),
            equal(slice, slices.join(slices.rest(both.left()), both.right())));
      } else if (from.equals(ZERO) && to.equals(slices.shifted(size, -1))) {
        add(
            unequal(both.right(), empty(s.type())),
            equal(slices.written(slice), slices.join(both.left(), slices.front(both.right()))));
      }
    } else if (from.equals(ZERO) && to.equals(size)) {
      if (!slice.equals(whole)) {
        plain.add(equal(slice, whole));
      }
    } else if (isRest) {
      add(hasElements, equal(whole, terms.plus(slices.single(s, ZERO), slice)));
    } else {
      Expr cut = slice.to() != null ? to : from;
      plain.add(equal(terms.plus(terms.prefix(s, cut), terms.suffix(s, cut)), whole));
      if (slice.to() != null) {
        Expr last = slices.shifted(to, -1);
        Expr next = slices.shifted(to, 1);
        plain.add(equal(slice, terms.plus(slices.of(s, from, last), slices.single(s, last))));
        if (from.equals(ZERO)) {
          add(
              hasElements,
              equal(
                  whole,
                  slices.join(
                      terms.plus(slice, slices.single(s, to)),
                      next.equals(size) ? empty(slice.type()) : terms.suffix(s, next))));
        }
      }
    }
  }

  /** An argument that is a concatenation may have an empty part. */
  private void concatenation(Expr argument) {
    if (argument instanceof Expr.Binary both && both.op() == BinaryOp.ADD && terms.isSeq(both)) {
      if (Bodies.isName(both.left())) {
        add(equal(both.left(), empty(both.type())), equal(both, both.right()));
      }
      if (Bodies.isName(both.right())) {
        add(equal(both.right(), empty(both.type())), equal(both, both.left()));
      }
    }
  }

  private void equalArguments(List<Expr.Call> calls) {
    for (int first = 0; first < calls.size(); first++) {
      Expr.Call one = calls.get(first);
      for (Expr.Call other : calls.subList(first + 1, calls.size())) {
        for (int i = 0;
            one.target().member().equals(other.target().member()) && i < one.arguments().size();
            i++) {
          Expr left = one.arguments().get(i);
          Expr right = other.arguments().get(i);
          if (!left.equals(right)
              && !(left instanceof Expr.DefaultArgument || right instanceof Expr.DefaultArgument)) {
            plain.add(equal(left, right));
          }
        }
      }
    }
  }

  /** Sizes are related only through equations between the collections. */
  private void sizes(Expr claim) {
    for (Expr.Binary test : TermParts.closed(List.of(claim), Expr.Binary.class)) {
      Expr a = measured(test.left());
      Expr b = measured(test.right());
      if (TermParts.isComparison(test) && a != null && b != null) {
        plain.addAll(
            List.of(
                equal(a, b),
                equal(b, terms.plus(a, terms.minus(b, a))),
                equal(a, terms.plus(b, terms.minus(a, b)))));
      }
    }
    if (TermParts.all(claim).stream().anyMatch(part -> measured(part) != null)) {
      site.visible().forEach(this::oneElementApart);
      List<Expr.SetComprehension> sets =
          TermParts.closed(List.of(claim), Expr.SetComprehension.class);
      if (sets.size() == 2) {
        plain.add(equal(sets.get(0), sets.get(1)));
        for (Expr x : elementsFor(sets.get(0))) {
          plain.add(
              equal(sets.get(0), terms.plus(sets.get(1), display(Type.Collection.Kind.SET, x))));
          plain.add(
              equal(sets.get(1), terms.plus(sets.get(0), display(Type.Collection.Kind.SET, x))));
        }
      }
    }
  }

  private static @Nullable Expr measured(Expr e) {
    return e instanceof Expr.Unary size && size.op() == Expr.UnaryOp.CARDINALITY
        ? size.operand()
        : null;
  }

  private List<Expr> elementsFor(Expr collection) {
    return site.variablesOf(
        TypeRelations.of(site.member().program()).underlying(terms.elementType(collection)));
  }

  private void oneElementApart(Expr smaller) {
    if (!terms.is(Type.Collection.Kind.SET, terms.keys(smaller))) {
      return;
    }
    List<Expr> elements = new ArrayList<>(elementsFor(smaller));
    elementsFor(smaller).stream()
        .filter(terms::isInteger)
        .forEach(x -> elements.add(terms.plus(x, -1)));
    for (Expr larger : site.variablesOf(terms.base(smaller))) {
      if (!larger.equals(smaller)) {
        elements.forEach(
            x ->
                plain.add(
                    equal(
                        terms.keys(smaller),
                        terms.minus(terms.keys(larger), display(Type.Collection.Kind.SET, x)))));
      }
    }
  }
}
