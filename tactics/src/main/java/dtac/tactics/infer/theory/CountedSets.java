package dtac.tactics.infer.theory;

import dtac.eval.value.BagValue;
import dtac.eval.value.IntValue;
import dtac.front.source.Span;
import dtac.front.term.Formula;
import dtac.front.typed.BinaryOp;
import dtac.front.typed.Expr;
import dtac.front.typed.Type;
import dtac.tactics.infer.bank.TermBank;
import dtac.tactics.infer.logic.Vocabulary;
import dtac.tactics.sample.Examples;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.stream.Stream;

/** Facts about the sets whose sizes a goal speaks of. */
final class CountedSets {
  private static final int MOST_SETS = 4;
  private static final int MOST_ELEMENTS = 16;

  private final Vocabulary words;
  private final TermBank bank;
  private final List<Expr> counted = new ArrayList<>();

  CountedSets(Vocabulary words, TermBank bank) {
    this.words = words;
    this.bank = bank;
    for (TermBank.Entry entry : bank.entries()) {
      if (entry.term() instanceof Expr.Unary size
          && size.op() == Expr.UnaryOp.CARDINALITY
          && words.terms.is(Type.Collection.Kind.SET, size.operand())
          && words.canBeWritten(size)
          && counted.size() < MOST_SETS) {
        counted.add(size.operand());
      }
    }
  }

  /** That a set is the union of two others and a rest, which bounds how little those overlap. */
  List<Expr> partitions(Predicate<Expr> seemsTrue) {
    List<Expr> found = new ArrayList<>();
    for (int i = 0; i < counted.size(); i++) {
      for (int j = 0; j < i; j++) {
        for (Expr whole : counted) {
          List<Expr> three = List.of(whole, counted.get(j), counted.get(i));
          if (words.table.distinct(three).size() == 3
              && three.stream()
                  .skip(1)
                  .allMatch(
                      each ->
                          !(each instanceof Expr.Binary)
                              && words.areComparable(each, whole)
                              && seemsTrue.test(Formula.relation(each, BinaryOp.LE, whole)))) {
            Expr union = words.terms.plus(counted.get(j), counted.get(i));
            found.add(
                Formula.equal(whole, words.terms.plus(union, words.terms.minus(whole, union))));
          }
        }
      }
    }
    return found;
  }

  /** That a set is a display: of its value in a test, or of the elements of other displays. */
  List<Expr> listings(Supplier<Examples> examples, Predicate<Expr> seemsTrue) {
    List<Expr> found = new ArrayList<>();
    for (Expr set : counted) {
      if (set instanceof Expr.Display) {
        continue;
      }
      Stream.of(numbersIn(set, examples.get()), displayedIn(set, seemsTrue))
          .filter(elements -> !elements.isEmpty() && elements.size() <= MOST_ELEMENTS)
          .map(
              elements ->
                  Formula.equal(set, new Expr.Display(Span.NONE, words.terms.base(set), elements)))
          .filter(seemsTrue)
          .limit(1)
          .forEach(found::add);
    }
    return found;
  }

  private List<Expr> numbersIn(Expr set, Examples examples) {
    return examples.size() > 0
            && examples.compile(set, List.of()).in(0, List.of()) instanceof BagValue bag
        ? bag.keys().stream()
            .flatMap(
                each ->
                    each instanceof IntValue number
                        ? Stream.of(Formula.number(number.exact()))
                        : Stream.empty())
            .toList()
        : List.of();
  }

  private List<Expr> displayedIn(Expr set, Predicate<Expr> seemsTrue) {
    List<Expr> listed =
        bank.entries().stream()
            .map(TermBank.Entry::term)
            .filter(each -> words.areComparable(each, set))
            .flatMap(
                each ->
                    each instanceof Expr.Display display
                        ? display.elements().stream()
                        : Stream.empty())
            .filter(words::canBeWritten)
            .toList();
    return words.table.distinct(listed).stream()
        .limit(MOST_ELEMENTS)
        .filter(each -> seemsTrue.test(Formula.in(each, set)))
        .toList();
  }

  /** That a set has one of the given terms, so that it is not empty. */
  List<Expr> memberships(Function<Type, List<Expr>> termsOf, Predicate<Expr> seemsTrue) {
    return counted.stream()
        .flatMap(
            set ->
                termsOf.apply(words.terms.elementType(set)).stream()
                    .map(each -> Formula.in(each, set))
                    .filter(seemsTrue)
                    .limit(1))
        .toList();
  }
}
