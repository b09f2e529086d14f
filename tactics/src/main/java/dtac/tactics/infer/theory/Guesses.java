package dtac.tactics.infer.theory;

import dtac.front.term.Formula;
import dtac.front.term.Instantiation;
import dtac.front.term.TermBuilder;
import dtac.front.typed.BinaryOp;
import dtac.front.typed.Expr;
import dtac.front.typed.Type;
import dtac.front.version.Memo;
import dtac.tactics.infer.Deadline;
import dtac.tactics.infer.Inference;
import dtac.tactics.infer.bank.TermBank;
import dtac.tactics.infer.candidates.Candidate;
import dtac.tactics.infer.candidates.SimpleValues;
import dtac.tactics.infer.goal.Subgoal;
import dtac.tactics.infer.logic.Definedness;
import dtac.tactics.infer.logic.LinearSum;
import dtac.tactics.infer.logic.Vocabulary;
import dtac.tactics.sample.Examples;
import dtac.tactics.sample.Samples;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;

/** Statements that no test refutes, but that may need a proof of their own. */
public final class Guesses {
  private static final int MOST = 16;
  private static final int MOST_COLLECTIONS = 12;
  private static final int EXAMPLES = 40;

  private final Subgoal goal;
  private final Vocabulary words;
  private final TermBank bank;
  private final Memo<Examples> examples;
  private final Memo<List<Expr>> cases = new Memo<>(this::findCases);

  public Guesses(Subgoal goal, TermBank bank) {
    this.goal = goal;
    this.words = goal.words;
    this.bank = bank;
    this.examples =
        new Memo<>(
            () ->
                Conjecture.examples(
                    goal,
                    goal.visible.stream().flatMap(each -> words.table.free(each).stream()).toList(),
                    goal.facts.stream().filter(Abstraction::isTimeless).toList(),
                    EXAMPLES));
  }

  /**
   * Equations of collections, and the calls among some candidates without their harder
   * preconditions.
   */
  public List<Candidate> beside(List<Candidate> others, Deadline deadline) {
    List<Candidate> found = new ArrayList<>();
    for (Candidate call : others) {
      List<Expr> plain = call.guard().stream().takeWhile(each -> !isHard(each)).toList();
      List<Expr> rest = call.guard().subList(plain.size(), call.guard().size());
      if (call.kind() == Inference.CALLS
          && !rest.isEmpty()
          && rest.stream().noneMatch(Expr.DecreasesTo.class::isInstance)
          && found.size() < MOST / 2
          && isLikely(call, examples.get().judge(plain, Formula.and(rest)))) {
        found.add(
            new Candidate(
                Inference.CALLS,
                Candidate.Trust.GUESS,
                plain,
                call.statement(),
                call.cost() + 2,
                call.gives(),
                call.lemmas()));
      }
    }
    found.addAll(ofCountedSets());
    found.addAll(congruences());
    List<TermBank.Entry> collections = compared();
    for (int i = 0; i < collections.size(); i++) {
      for (int j = 0; j < i && found.size() < MOST && !deadline.isPast(); j++) {
        if (words.areComparable(collections.get(j).term(), collections.get(i).term())) {
          found.addAll(equations(collections.get(j), collections.get(i), collections));
        }
      }
    }
    return found;
  }

  /**
   * That the two sides of the claim apply one operation to equal collections. Tests do not know all
   * that a method has done, so they have no say.
   */
  private List<Candidate> congruences() {
    if (goal.member.isGhostMethod()
        || !(goal.claim instanceof Expr.Binary claim)
        || claim.op() != BinaryOp.EQ) {
      return List.of();
    }
    return words.table.parts(claim.left()).stream()
        .filter(words::isExtensional)
        .flatMap(
            one ->
                words.table.parts(claim.right()).stream()
                    .filter(
                        other ->
                            words.areComparable(one, other)
                                && !words.table.same(one, other)
                                && words.table.same(
                                    words.table.replace(claim.left(), one, other), claim.right()))
                    .map(other -> Formula.equal(one, other)))
        .flatMap(this::guessed)
        .toList();
  }

  private Stream<Candidate> guessed(Expr formula) {
    return Stream.ofNullable(goal.guardFor(formula))
        .filter(guard -> words.canBeWritten(formula))
        .map(
            guard ->
                Candidate.assertion(
                    goal, Inference.EQUALITIES, Candidate.Trust.GUESS, guard, formula, 6));
  }

  private List<Candidate> ofCountedSets() {
    CountedSets sets = new CountedSets(words, bank);
    return Stream.of(
            sets.partitions(this::seemsTrue),
            sets.listings(examples, this::seemsTrue),
            sets.memberships(this::elements, this::seemsTrue))
        .flatMap(kind -> kind.stream().limit(2))
        .flatMap(this::guessed)
        .toList();
  }

  private boolean seemsTrue(Expr formula) {
    return goal.reducer.known().holds(formula)
        || examples.get().judge(List.of(), formula) == Samples.Verdict.HOLDS;
  }

  /** An induction step would close any goal, so it has to pass its tests. */
  private boolean isLikely(Candidate call, Samples.Verdict verdict) {
    return verdict == Samples.Verdict.HOLDS
        || (verdict == Samples.Verdict.UNKNOWN
            && !call.statement().startsWith(goal.member.id.name() + "("));
  }

  private boolean isHard(Expr condition) {
    return words.table.subterms(condition).stream()
        .anyMatch(
            each ->
                each instanceof Expr.Quantifier
                    || each instanceof Expr.Call
                    || words.isNonlinear(each));
  }

  /**
   * The collections that something is made of or said of, and the sets that those are defined as.
   */
  private List<TermBank.Entry> compared() {
    return words
        .table
        .distinct(
            bank.entries().stream()
                .map(TermBank.Entry::term)
                .filter(
                    each ->
                        each instanceof Expr.Call
                            || each instanceof Expr.Apply
                            || each instanceof Expr.Construct
                            || (each instanceof Expr.Unary e
                                && !(e.op() == Expr.UnaryOp.CARDINALITY
                                    && words.terms.isSeq(e.operand()))))
                .flatMap(each -> words.table.parts(each).stream())
                .map(words.terms::keys)
                .filter(words::isExtensional)
                .filter(words::canBeWritten)
                .toList())
        .stream()
        .map(
            each ->
                Objects.requireNonNullElse(
                    bank.entry(each), new TermBank.Entry(each, List.of(), 2)))
        .limit(MOST_COLLECTIONS)
        .toList();
  }

  /**
   * The first that no test refutes: that the two are equal, or differ by an element or by another
   * collection.
   */
  private List<Candidate> equations(
      TermBank.Entry first, TermBank.Entry second, List<TermBank.Entry> all) {
    TermBuilder terms = words.terms;
    List<Expr> guesses = new ArrayList<>(List.of(Formula.equal(first.term(), second.term())));
    if (terms.base(first.term()) instanceof Type.Collection collection
        && !terms.isSeq(first.term())) {
      for (List<Expr> pair :
          List.of(List.of(first.term(), second.term()), List.of(second.term(), first.term()))) {
        elements(collection.element())
            .forEach(
                each ->
                    guesses.add(
                        Formula.equal(
                            pair.get(0),
                            terms.plus(pair.get(1), Formula.display(collection.kind(), each)))));
      }
      for (TermBank.Entry third : all) {
        for (List<Expr> pair :
            List.of(List.of(first.term(), second.term()), List.of(second.term(), first.term()))) {
          if (words.areComparable(third.term(), first.term())
              && pair.stream().noneMatch(each -> words.table.same(each, third.term()))
              && guesses.size() < 30) {
            guesses.add(Formula.equal(pair.get(0), terms.plus(pair.get(1), third.term())));
          }
        }
      }
      guesses.add(
          Formula.equal(
              first.term(), terms.plus(second.term(), terms.minus(first.term(), second.term()))));
      guesses.add(
          Formula.equal(
              second.term(), terms.plus(first.term(), terms.minus(second.term(), first.term()))));
    }
    List<Candidate> found = new ArrayList<>();
    for (Expr guess : guesses) {
      List<Expr> guard =
          goal.reducer
              .known()
              .remaining(
                  Stream.of(first.path(), second.path(), new Definedness(goal.reducer).of(guess))
                      .flatMap(List::stream)
                      .toList());
      Samples.Verdict verdict =
          guard == null
                  || found.size() > 2
                  || differInLength(first.term(), second.term())
                  || !guard.stream().allMatch(words::canBeWritten)
              ? Samples.Verdict.REFUTED
              : examples.get().judge(guard, guess);
      if (guard != null
          && verdict == Samples.Verdict.REFUTED
          && !terms.isSeq(first.term())
          && found.size() <= 2) {
        found.addAll(inOneCase(guard, guess, first.cost() + second.cost() + 4));
      } else if (guard != null && verdict != Samples.Verdict.REFUTED) {
        found.add(
            Candidate.assertion(
                goal,
                Inference.EQUALITIES,
                Candidate.Trust.GUESS,
                guard,
                guess,
                first.cost() + second.cost() + 4));
        if (verdict == Samples.Verdict.HOLDS) {
          break;
        }
      }
    }
    return found;
  }

  /** An equation that a test refutes may still hold on one side of a test that the claim makes. */
  private List<Candidate> inOneCase(List<Expr> guard, Expr guess, int cost) {
    return cases.get().stream()
        .map(test -> Stream.concat(guard.stream(), Stream.of(test)).toList())
        .filter(more -> examples.get().judge(more, guess) == Samples.Verdict.HOLDS)
        .limit(1)
        .map(
            more ->
                Candidate.assertion(
                    goal, Inference.EQUALITIES, Candidate.Trust.GUESS, more, guess, cost))
        .toList();
  }

  private List<Expr> findCases() {
    return words
        .table
        .distinct(
            bank.entries().stream()
                .filter(each -> each.cost() <= 2)
                .flatMap(
                    each ->
                        each.term() instanceof Expr.Conditional choice
                            ? Stream.of(choice.test())
                            : each.term() instanceof Expr.Binary rule
                                    && rule.op() == BinaryOp.IMPLIES
                                ? Stream.of(rule.left())
                                : Stream.empty())
                .filter(words::canBeWritten)
                .flatMap(test -> Stream.of(test, words.opposite(test)))
                .toList())
        .stream()
        .limit(4)
        .toList();
  }

  /** What the comprehensions make of the variables, then other terms of the type. */
  private List<Expr> elements(Type type) {
    Stream<Expr> made =
        bank.entries().stream()
            .flatMap(
                each ->
                    each.term() instanceof Expr.SetComprehension set && set.variables().size() == 1
                        ? goal.visible.stream()
                            .filter(
                                value ->
                                    words.areComparable(value, Formula.use(set.variables().get(0))))
                            .map(
                                value ->
                                    Instantiation.substitute(
                                        set.element(), Map.of(set.variables().get(0), value)))
                        : Stream.empty());
    Stream<Expr> ends =
        goal.visible.stream()
            .filter(words.terms::isSeq)
            .flatMap(
                each ->
                    Stream.of(Formula.ZERO, words.length(each).plus(-1).term(words.terms))
                        .map(at -> words.terms.element(each, at)));
    return words
        .table
        .distinct(
            Stream.of(
                    made,
                    ends,
                    bank.entries().stream()
                        .map(TermBank.Entry::term)
                        .filter(each -> !(each instanceof Expr.IntLiteral)),
                    new SimpleValues(goal).of(type).stream())
                .flatMap(each -> each)
                .filter(
                    each ->
                        words.form(each.type()).equals(words.form(type))
                            && words.table.size(each) < 16
                            && words.canBeWritten(each)
                            && !(each instanceof Expr.Unary))
                .toList())
        .stream()
        .limit(8)
        .toList();
  }

  private boolean differInLength(Expr one, Expr other) {
    LinearSum gap =
        words.terms.isSeq(one) ? words.length(one).minus(words.length(other)) : LinearSum.ZERO;
    return !gap.isZero()
        && (gap.summands().isEmpty()
            || (one instanceof Expr.Slice first
                && other instanceof Expr.Slice second
                && words.table.same(first.collection(), second.collection())));
  }
}
