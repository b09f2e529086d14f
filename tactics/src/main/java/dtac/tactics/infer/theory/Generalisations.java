package dtac.tactics.infer.theory;

import dtac.front.term.Formula;
import dtac.front.term.Rewriting;
import dtac.front.term.TermParts;
import dtac.front.typed.BinaryOp;
import dtac.front.typed.Expr;
import dtac.front.typed.Member;
import dtac.front.typed.Target;
import dtac.front.typed.Type;
import dtac.front.typed.Variable;
import dtac.tactics.infer.goal.Subgoal;
import dtac.tactics.infer.logic.Vocabulary;
import dtac.tactics.sample.Samples;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The claim of a goal as a lemma of its own: as it is, with variables for some of its terms, or
 * made stronger.
 */
public final class Generalisations {
  private static final int MOST_PREMISES = 10;

  /** A conjecture, and the arguments at which it gives the claim under its conditions. */
  public record Use(Conjecture conjecture, List<Expr> arguments, List<Expr> conditions) {}

  private final Subgoal goal;
  private final Vocabulary words;
  private final Expr claim;
  private final List<Expr> hypotheses = new ArrayList<>();

  public Generalisations(Subgoal goal, Expr stated) {
    this.goal = goal;
    this.words = goal.words;
    Expr rest = stated;
    while (rest instanceof Expr.Binary rule && rule.op() == BinaryOp.IMPLIES) {
      hypotheses.addAll(TermParts.conjuncts(rule.left()));
      rest = rule.right();
    }
    this.claim = rest;
  }

  /** Each is worked out when it is asked for, and is null if a test refutes it. */
  public List<Supplier<@Nullable Use>> all() {
    List<Supplier<@Nullable Use>> found = new ArrayList<>();
    Expr inlined = inlined(claim);
    List<Expr> parts = TermParts.closed(List.of(inlined), Expr.class);
    if (parts.stream().anyMatch(words::isNonlinear)) {
      found.add(
          () ->
              use(
                  inlined,
                  parts.stream()
                      .filter(
                          each ->
                              words.terms.isInteger(each)
                                  && !(each instanceof Expr.Binary
                                      || each instanceof Expr.IntLiteral
                                      || each instanceof Expr.Conditional))
                      .toList()));
    }
    if (TermParts.all(inlined).stream()
        .anyMatch(
            each ->
                words.isRecursive(each)
                    || each instanceof Expr.SetComprehension
                    || isSetSize(each)
                    || opensToRecursion(each))) {
      List<Expr> repeated =
          parts.stream()
              .filter(
                  each ->
                      !words.table.parts(each).isEmpty()
                          && !words.terms.isTruth(each)
                          && TermParts.all(inlined).stream()
                                  .filter(other -> words.table.same(other, each))
                                  .count()
                              > 1)
              .toList();
      if (!repeated.isEmpty()) {
        found.add(() -> use(inlined, repeated));
      }
      found.add(() -> use(inlined, List.of()));
    }
    stronger().forEach(other -> found.add(() -> use(other, List.of())));
    return found;
  }

  private boolean isSetSize(Expr term) {
    return term instanceof Expr.Unary e
        && e.op() == Expr.UnaryOp.CARDINALITY
        && !words.terms.isSeq(e.operand());
  }

  private boolean opensToRecursion(Expr term) {
    Expr body = term instanceof Expr.Call call ? words.body(call.target().member()) : null;
    return body != null && TermParts.all(body).stream().anyMatch(words::isRecursive);
  }

  /** With the values of the local variables in their place. */
  private Expr inlined(Expr term) {
    Expr result = term;
    for (int i = goal.facts.size() - 1; i >= 0; i--) {
      if (goal.facts.get(i) instanceof Expr.Binary e
          && e.op() == BinaryOp.EQ
          && e.left() instanceof Expr.Var use
          && (use.variable().kind() == Variable.Kind.LOCAL
              || use.variable().kind() == Variable.Kind.OUT)
          && !words.table.contains(e.right(), use)
          && words.table.size(result) < 100) {
        result = words.table.replace(result, use, e.right());
      }
    }
    return result;
  }

  /** A claim that is not inductive may follow from another predicate of the same things that is. */
  private List<Expr> stronger() {
    if (!(claim instanceof Expr.Call call)
        || call.arguments().isEmpty()
        || !call.target().typeArguments().isEmpty()) {
      return List.of();
    }
    List<Type> types =
        words.function(call).parameters().stream().map(each -> each.variable().type()).toList();
    return goal.member.reachable().stream()
        .filter(
            id ->
                !id.equals(call.target().member())
                    && id.owner().equals(call.target().member().owner())
                    && words.program.member(id) instanceof Member.Function other
                    && other.resultType() == Type.Basic.BOOL
                    && other.typeParameters().isEmpty()
                    && other.parameters().stream()
                        .map(each -> each.variable().type())
                        .toList()
                        .equals(types))
        .sorted(Comparator.comparing(id -> goal.member.workspace.callGraph().usersOf(id).size()))
        .limit(3)
        .<Expr>map(
            id ->
                words.terms.call(
                    new Target(id, call.target().receiver(), List.of(), null, null),
                    call.arguments()))
        .toList();
  }

  private @Nullable Use use(Expr stated, List<Expr> replaced) {
    Abstraction abstraction = new Abstraction(goal);
    Expr general =
        Rewriting.rewrite(
            stated,
            (part, parent) ->
                replaced.stream().anyMatch(each -> words.table.same(each, part))
                        || (part instanceof Expr.Var
                            && goal.visible.stream().anyMatch(each -> words.table.same(each, part)))
                    ? abstraction.variableFor(part)
                    : null);
    List<Expr> known =
        Stream.concat(goal.facts.stream(), hypotheses.stream())
            .map(this::inlined)
            .filter(words::canBeWritten)
            .filter(
                each -> !(each instanceof Expr.Binary e && words.table.same(e.left(), e.right())))
            .toList();
    // A fact may tie a variable of the claim to another.
    for (Expr fact : replaced.isEmpty() ? known : List.<Expr>of()) {
      if (Abstraction.isTimeless(fact)
          && !Collections.disjoint(words.table.free(fact), words.table.free(stated))
          && !(fact instanceof Expr.Binary e
              && e.op() == BinaryOp.EQ
              && e.right() instanceof Expr.Construct)) {
        words.table.free(fact).forEach(each -> abstraction.variableFor(Formula.use(each)));
      }
    }
    List<Expr> premises =
        new ArrayList<>(
            known.stream()
                .flatMap(each -> Stream.ofNullable(abstraction.translated(each)))
                .limit(MOST_PREMISES)
                .toList());
    Function<List<Expr>, Conjecture> under =
        given -> new Conjecture("Lemma", abstraction.variables, List.copyOf(given), general);
    Samples.Verdict verdict =
        Abstraction.isTimeless(general) && !abstraction.variables.isEmpty()
            ? under.apply(premises).test(goal)
            : Samples.Verdict.REFUTED;
    for (int i = premises.size() - 1; i >= 0 && verdict == Samples.Verdict.HOLDS; i--) {
      Expr dropped = premises.remove(i);
      if (under.apply(premises).test(goal) != Samples.Verdict.HOLDS) {
        premises.add(i, dropped);
      }
    }
    Set<Variable> needed =
        Stream.concat(premises.stream(), Stream.of(general))
            .flatMap(each -> words.table.free(each).stream())
            .collect(Collectors.toSet());
    List<Integer> used =
        IntStream.range(0, abstraction.variables.size())
            .filter(i -> needed.contains(abstraction.variables.get(i)))
            .boxed()
            .toList();
    Conjecture conjecture =
        new Conjecture(
            "Lemma", used.stream().map(abstraction.variables::get).toList(), premises, general);
    return verdict == Samples.Verdict.REFUTED || conjecture.repeats(goal)
        ? null
        : new Use(conjecture, used.stream().map(abstraction.originals::get).toList(), hypotheses);
  }
}
