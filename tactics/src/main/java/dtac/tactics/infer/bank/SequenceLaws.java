package dtac.tactics.infer.bank;

import static java.util.Objects.requireNonNull;

import dtac.front.source.Span;
import dtac.front.term.Formula;
import dtac.front.term.TermBuilder;
import dtac.front.typed.BinaryOp;
import dtac.front.typed.Expr;
import dtac.front.typed.Type;
import dtac.tactics.infer.logic.Definedness;
import dtac.tactics.infer.logic.LinearSum;
import dtac.tactics.infer.logic.Reducer;
import dtac.tactics.infer.logic.Vocabulary;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The equations of collections that the solver can prove but does not think of: how slices,
 * elements, updates and concatenations of the terms in a bank relate.
 */
public final class SequenceLaws {

  private static final int LONGEST_DISPLAY = 12;

  private final Vocabulary words;
  private final TermBuilder terms;
  private final Definedness defined;
  private final TermBank bank;
  private final List<Expr.Slice> slices;
  private final List<Law> found = new ArrayList<>();
  private final Set<Integer> arguments = new HashSet<>();
  private List<Expr> supposed = List.of();

  private SequenceLaws(Reducer reducer, TermBank bank) {
    this.words = reducer.words();
    this.terms = words.terms;
    this.defined = new Definedness(reducer);
    this.bank = bank;
    this.slices =
        bank.entries().stream()
            .map(TermBank.Entry::term)
            .filter(Expr.Slice.class::isInstance)
            .map(Expr.Slice.class::cast)
            .limit(30)
            .toList();
  }

  public static List<Law> of(Reducer reducer, TermBank bank) {
    SequenceLaws laws = new SequenceLaws(reducer, bank);
    for (TermBank.Entry entry : bank.entries()) {
      if (!(entry.term() instanceof Expr.Index
          || entry.term() instanceof Expr.Slice
          || entry.term() instanceof Expr.Binary)) {
        laws.words.table.parts(entry.term()).stream()
            .filter(laws.words::isExtensional)
            .flatMap(part -> Stream.concat(Stream.of(part), bank.forms(part).stream()))
            .forEach(part -> laws.arguments.add(laws.words.table.number(part)));
      }
    }
    bank.entries().forEach(laws::about);
    bank.indexedUnderBinders().forEach(laws::listed);
    return laws.found;
  }

  private void about(TermBank.Entry entry) {
    // The solver compares two collections by itself unless they are the arguments of something.
    int cost = entry.cost() + (arguments.contains(words.table.number(entry.term())) ? 0 : 4);
    if (entry.term() instanceof Expr.Slice slice) {
      slice(slice, cost);
    } else if (entry.term() instanceof Expr.Binary both
        && both.op() == BinaryOp.ADD
        && words.isExtensional(both)) {
      joined(both, cost);
    } else if (entry.term() instanceof Expr.Index index
        && index.indices().size() == 1
        && terms.isInteger(index.indices().get(0))
        && terms.isSeq(index.collection())) {
      element(index, entry.cost() + 2);
    } else if (entry.term() instanceof Expr.Binary less
        && less.op() == BinaryOp.SUB
        && terms.is(Type.Collection.Kind.SET, less)) {
      law(
          cost + 2,
          less.left(),
          terms.plus(less, less.right()),
          Formula.atMost(less.right(), less.left()));
    }
  }

  /** A quantifier over the elements of a display fires only for those that are mentioned. */
  private void listed(Expr sequence) {
    bank.values(sequence).stream()
        .filter(form -> form instanceof Expr.Display && terms.isSeq(form))
        .map(form -> ((Expr.Display) form).elements())
        .filter(elements -> elements.size() <= LONGEST_DISPLAY)
        .limit(1)
        .forEach(
            elements ->
                IntStream.range(0, elements.size())
                    .forEach(
                        i -> law(4, terms.element(sequence, Formula.number(i)), elements.get(i))));
  }

  private void law(int cost, Expr left, Expr right, Expr... conditions) {
    if (!words.table.same(left, right)) {
      found.add(
          new Law(
              Stream.concat(supposed.stream(), Stream.of(conditions)).toList(), left, right, cost));
    }
  }

  /**
   * A term has another form only in some cases, so the laws of that form stand under the equation.
   */
  private void as(Expr term, Expr form, Runnable laws) {
    supposed =
        words.table.same(term, form)
            ? List.of()
            : Stream.concat(defined.of(form).stream(), Stream.of(Formula.equal(term, form)))
                .toList();
    laws.run();
    supposed = List.of();
  }

  private LinearSum from(Expr.Slice slice) {
    return slice.from() == null ? LinearSum.ZERO : words.sum(slice.from());
  }

  private LinearSum to(Expr.Slice slice) {
    return slice.to() == null ? words.length(slice.collection()) : words.sum(slice.to());
  }

  private Expr atMost(LinearSum low, LinearSum high) {
    return defined.nonNegative(high.minus(low));
  }

  /** A slice in its shortest form. */
  private Expr cut(Expr whole, LinearSum from, LinearSum to) {
    boolean isToEnd = to.minus(words.length(whole)).isZero();
    if (to.minus(from).isZero()) {
      return Formula.empty(terms.slice(whole, null, null).type());
    } else if (whole instanceof Expr.Display all
        && from.summands().isEmpty()
        && to.summands().isEmpty()
        && from.constant().signum() >= 0
        && from.constant().compareTo(to.constant()) < 0
        && to.constant().compareTo(BigInteger.valueOf(all.elements().size())) <= 0) {
      return new Expr.Display(
          Span.NONE,
          all.type(),
          all.elements().subList(from.constant().intValue(), to.constant().intValue()));
    }
    return from.isZero() && isToEnd
        ? terms.contents(whole)
        : terms.slice(
            whole, from.isZero() ? null : from.term(terms), isToEnd ? null : to.term(terms));
  }

  private Expr join(Expr left, Expr right) {
    return isEmpty(left) ? right : isEmpty(right) ? left : terms.plus(left, right);
  }

  private static boolean isEmpty(Expr term) {
    return term instanceof Expr.Display all && all.elements().isEmpty();
  }

  private Expr single(Expr whole, LinearSum at) {
    return Formula.display(Type.Collection.Kind.SEQ, terms.element(whole, at.term(terms)));
  }

  private void slice(Expr.Slice slice, int cost) {
    if (!Stream.concat(Stream.ofNullable(slice.from()), Stream.ofNullable(slice.to()))
        .allMatch(terms::isInteger)) {
      return;
    }
    Expr whole = slice.collection();
    LinearSum from = from(slice);
    LinearSum to = to(slice);
    LinearSum length = words.length(whole);
    law(cost, slice, cut(whole, from, to));
    inside(slice, whole, cost);
    bank.values(whole).stream()
        .limit(3)
        .forEach(form -> as(whole, form, () -> inside(slice, form, cost + 1)));
    int further = cost + (whole instanceof Expr.Slice || whole instanceof Expr.Binary ? 4 : 0);
    boolean isRest = to.minus(length).isZero();
    if (from.isZero() && !isRest) {
      law(
          further + 3,
          slice,
          terms.contents(whole),
          Formula.equal(to.term(terms), length.term(terms)));
      law(
          further + 2,
          terms.contents(whole),
          to.plus(1).minus(length).isZero()
              ? join(slice, single(whole, to))
              : join(slice, cut(whole, to, length)));
    } else if (isRest && !from.isZero()) {
      law(
          further + 1,
          terms.contents(whole),
          join(
              from.plus(-1).isZero()
                  ? single(whole, LinearSum.ZERO)
                  : cut(whole, LinearSum.ZERO, from),
              slice));
    }
    if (!to.minus(from).isZero()) {
      law(
          further + (isRest ? 6 : 2),
          slice,
          join(cut(whole, from, to.plus(-1)), single(whole, to.plus(-1))),
          atMost(from.plus(1), to));
      law(
          further + (from.summands().isEmpty() ? 6 : 3),
          slice,
          join(single(whole, from), cut(whole, from.plus(1), to)),
          atMost(from.plus(1), to));
    }
    slices.stream()
        .filter(
            other -> words.table.same(other.collection(), whole) && !words.table.same(other, slice))
        .limit(5)
        .forEach(
            other ->
                beside(
                    slice, other, Math.max(further, requireNonNull(bank.entry(other)).cost()) + 2));
  }

  /** The slice taken into the parts of what it is cut from. */
  private void inside(Expr.Slice slice, Expr whole, int cost) {
    LinearSum from = from(slice);
    LinearSum fromEnd = to(slice).minus(words.length(slice.collection()));
    LinearSum to = fromEnd.summands().isEmpty() ? words.length(whole).plus(fromEnd) : to(slice);
    if (whole instanceof Expr.Slice outer) {
      law(cost, slice, cut(outer.collection(), from(outer).plus(from), from(outer).plus(to)));
      // Cuts at the two ends commute, which lets an induction on one end meet a claim about the
      // other.
      if (from(outer).isZero() && fromEnd.isZero() && from.summands().isEmpty() && !from.isZero()) {
        Expr tail = cut(outer.collection(), from, words.length(outer.collection()));
        law(cost, slice, cut(tail, LinearSum.ZERO, to(outer).minus(from)));
      }
    } else if (whole instanceof Expr.Binary both && both.op() == BinaryOp.ADD) {
      LinearSum middle = words.length(both.left());

      law(
          cost,
          slice,
          join(cut(both.left(), from, middle), cut(both.right(), LinearSum.ZERO, to.minus(middle))),
          atMost(from, middle),
          atMost(middle, to));
      law(cost + 2, slice, cut(both.left(), from, to), atMost(to, middle));
      law(
          cost + 2,
          slice,
          cut(both.right(), from.minus(middle), to.minus(middle)),
          atMost(middle, from));
    } else if (whole instanceof Expr.Update update && terms.isInteger(update.index())) {
      LinearSum at = words.sum(update.index());
      Expr part = cut(update.collection(), from, to);
      law(
          cost,
          slice,
          terms.update(part, at.minus(from).term(terms), update.value()),
          atMost(from, at),
          atMost(at.plus(1), to));
      law(cost + 1, slice, part, atMost(at.plus(1), from));
      law(cost + 1, slice, part, atMost(to, at));
    } else if (whole instanceof Expr.Display) {
      law(cost, slice, cut(whole, from, to));
    }
  }

  /** Two slices of one sequence: one as a part of the other. */
  private void beside(Expr.Slice slice, Expr.Slice other, int cost) {
    LinearSum from = from(slice);
    LinearSum to = to(slice);
    Expr whole = slice.collection();
    if (from.minus(from(other)).isZero()) {
      LinearSum rest = to.minus(to(other));
      law(
          cost,
          slice,
          join(
              other, rest.plus(-1).isZero() ? single(whole, to(other)) : cut(whole, to(other), to)),
          atMost(to(other), to));
    } else if (to.minus(to(other)).isZero()) {
      law(cost + 1, slice, join(cut(whole, from, from(other)), other), atMost(from, from(other)));
    }
    law(
        cost,
        slice,
        cut(other, from.minus(from(other)), to.minus(from(other))),
        atMost(from(other), from),
        atMost(to, to(other)));
  }

  private void joined(Expr.Binary both, int cost) {
    if (terms.base(both) instanceof Type.MapOf
        || (!terms.isSeq(both) && !arguments.contains(words.table.number(both)))) {
      return;
    }
    Expr none = Formula.empty(terms.base(both));
    for (List<Expr> sides :
        List.of(List.of(both.left(), both.right()), List.of(both.right(), both.left()))) {
      if (isEmpty(sides.get(0)) || !(sides.get(0) instanceof Expr.Display)) {
        law(
            cost + 1,
            both,
            sides.get(1),
            isEmpty(sides.get(0)) ? Formula.TRUE : Formula.equal(sides.get(0), none));
      }
    }
    if (both.left() instanceof Expr.Binary first && first.op() == BinaryOp.ADD) {
      law(cost + 2, both, terms.plus(first.left(), terms.plus(first.right(), both.right())));
    }
    if (both.right() instanceof Expr.Binary last && last.op() == BinaryOp.ADD) {
      law(cost + 2, both, terms.plus(terms.plus(both.left(), last.left()), last.right()));
    }
    if (both.left() instanceof Expr.Slice front) {
      LinearSum end = to(front).plus(words.length(both.right()));
      boolean continues =
          words.table.same(both.right(), cut(front.collection(), to(front), end))
              || words.table.same(both.right(), single(front.collection(), to(front)));
      if (continues) {
        law(cost + 1, both, cut(front.collection(), from(front), end));
      }
    }
    if (both.left() instanceof Expr.Display left && both.right() instanceof Expr.Display right) {
      law(
          cost + 1,
          both,
          new Expr.Display(
              Span.NONE,
              left.type(),
              Stream.concat(left.elements().stream(), right.elements().stream()).toList()));
    }
  }

  /** An element as one of what its sequence is made from, and of what is made from its sequence. */
  private void element(Expr.Index index, int cost) {
    Expr whole = index.collection();
    LinearSum at = words.sum(index.indices().get(0));
    for (Expr form :
        Stream.concat(Stream.of(whole), bank.values(whole).stream().limit(4)).toList()) {
      if (form instanceof Expr.Slice slice) {
        as(
            whole,
            form,
            () ->
                law(
                    cost,
                    index,
                    terms.element(slice.collection(), at.plus(from(slice)).term(terms))));
      } else if (form instanceof Expr.Binary both && both.op() == BinaryOp.ADD) {
        as(
            whole,
            form,
            () -> {
              law(cost + 1, index, terms.element(both.left(), at.term(terms)));
              law(
                  cost + 1,
                  index,
                  terms.element(both.right(), at.minus(words.length(both.left())).term(terms)));
            });
      }
    }
    for (TermBank.Entry entry : bank.entries()) {
      int both = Math.max(cost, entry.cost() + 1);
      if (entry.term() instanceof Expr.Slice slice
          && words.table.same(slice.collection(), whole)
          && slices.contains(slice)) {
        law(both, index, terms.element(slice, at.minus(from(slice)).term(terms)));
      } else if (entry.term() instanceof Expr.Binary sum && sum.op() == BinaryOp.ADD) {
        if (words.table.same(sum.left(), whole)) {
          law(both, index, terms.element(sum, at.term(terms)));
        }
        if (words.table.same(sum.right(), whole)) {
          law(both, index, terms.element(sum, words.length(sum.left()).plus(at).term(terms)));
        }
      }
    }
  }
}
