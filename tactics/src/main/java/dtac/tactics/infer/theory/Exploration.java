package dtac.tactics.infer.theory;

import static java.util.Objects.requireNonNull;

import dtac.eval.stop.Undecided;
import dtac.front.term.Formula;
import dtac.front.term.Rewriting;
import dtac.front.typed.BinaryOp;
import dtac.front.typed.Expr;
import dtac.front.typed.Formal;
import dtac.front.typed.Type;
import dtac.front.typed.Variable;
import dtac.tactics.infer.Deadline;
import dtac.tactics.infer.bank.TermBank;
import dtac.tactics.infer.candidates.SimpleValues;
import dtac.tactics.infer.goal.Subgoal;
import dtac.tactics.infer.logic.Definedness;
import dtac.tactics.infer.logic.KnownFacts;
import dtac.tactics.infer.logic.Reducer;
import dtac.tactics.infer.logic.Vocabulary;
import dtac.tactics.sample.Examples;
import dtac.tactics.sample.Samples;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Conjectures about the terms at which a goal is stuck: a recursive function on something that its
 * definition does not take apart, or something of its result. Each is made general, and its other
 * side is found by testing.
 */
public final class Exploration {
  private static final int MOST_SIDES = 7;
  private static final int FARTHEST = 9;
  private static final int EXAMPLES = 50;

  private record Side(Expr term, Abstraction abstraction, String purpose, int cost) {}

  private final Subgoal goal;
  private final Vocabulary words;
  private final TermBank bank;
  private final List<Side> sides = new ArrayList<>();

  private Exploration(Subgoal goal, TermBank bank) {
    this.goal = goal;
    this.words = goal.words;
    this.bank = bank;
  }

  /** Each has passed its tests. */
  public static List<Conjecture> of(Subgoal goal, TermBank bank, Deadline deadline) {
    Exploration search = new Exploration(goal, bank);
    bank.entries().stream().filter(each -> each.cost() <= FARTHEST).forEach(search::stuck);
    Set<String> seen = new HashSet<>();
    List<Conjecture> found = new ArrayList<>();
    for (Side side :
        search.sides.stream()
            .sorted(Comparator.comparingInt(Side::cost))
            .filter(each -> !search.isOwnClaim(each) && seen.add(search.outline(each)))
            .limit(MOST_SIDES)
            .toList()) {
      if (!deadline.isPast()) {
        found.addAll(search.explore(side, deadline));
        found.addAll(search.monotonies(side));
      }
    }
    return found;
  }

  /** Another equation for what the member's own claim equates would need the same induction. */
  private boolean isOwnClaim(Side side) {
    return goal.member.isGhostMethod()
        && goal.member.ensures.stream()
            .flatMap(
                own ->
                    own instanceof Expr.Binary e && e.op() == BinaryOp.EQ
                        ? Stream.of(e.left(), e.right())
                        : Stream.of(own))
            .filter(
                own ->
                    words.table.parts(own).stream().anyMatch(part -> !(part instanceof Expr.Var)))
            .anyMatch(own -> Conjecture.isRenaming(side.term, own, side.abstraction.variables));
  }

  private String outline(Side side) {
    return words.table.subterms(side.term).stream()
        .map(each -> each instanceof Expr.Var ? "_" : words.table.head(each).toString())
        .collect(Collectors.joining());
  }

  private void stuck(TermBank.Entry entry) {
    Expr term = entry.term();
    boolean recurs = words.isRecursive(term);
    if (!(term instanceof Expr.Call
            || term instanceof Expr.Index
            || (term instanceof Expr.Unary e && e.op() != Expr.UnaryOp.NOT)
            || (term instanceof Expr.Binary e2
                && (e2.op() == BinaryOp.IN || e2.op() == BinaryOp.NOT_IN)))
        || !Abstraction.isTimeless(term)) {
      return;
    }
    List<Expr> parts = words.table.parts(term);
    for (int at = 0; at < parts.size(); at++) {
      List<Expr> forms =
          Stream.concat(Stream.of(parts.get(at)), bank.forms(parts.get(at)).stream().limit(5))
              .toList();
      for (int i = 0; i < forms.size(); i++) {
        Expr inner = forms.get(i);
        if (words.isRecursive(inner) || (recurs && isBuilt(inner))) {
          add(term, at, inner, entry.cost() + Math.min(i, 2) + (recurs ? 0 : 1));
        }
      }
    }
    if (recurs) {
      add(term, -1, term, entry.cost() + 2);
    }
  }

  /** Whether it is put together in a way that a recursion does not undo by itself. */
  private boolean isBuilt(Expr term) {
    return term instanceof Expr.Update
        || term instanceof Expr.Call
        || (term instanceof Expr.Binary e
            && !words.terms.isTruth(e)
            && (e.op() == BinaryOp.MUL
                || (e.op() == BinaryOp.ADD && !(e.right() instanceof Expr.IntLiteral))
                || (e.op() == BinaryOp.SUB && words.isExtensional(e))));
  }

  private void add(Expr outer, int at, Expr inner, int cost) {
    Abstraction abstraction = new Abstraction(goal);
    int[] position = {0};
    Expr general =
        Rewriting.rewrite(
            outer instanceof Expr.Binary e ? Formula.in(e.left(), e.right()) : outer,
            (part, parent) -> {
              int own = parent == null ? -1 : position[0]++;
              return parent == null
                  ? null
                  : own == at
                      ? onVariables(inner, wanted(outer, own), abstraction)
                      : variable(outer, own, part, abstraction);
            });
    if (words.table.subterms(general).stream().noneMatch(Expr.DefaultArgument.class::isInstance)) {
      sides.add(new Side(general, abstraction, name(outer) + (at < 0 ? "" : name(inner)), cost));
    }
  }

  private Expr onVariables(Expr inner, @Nullable Formal wanted, Abstraction abstraction) {
    int[] position = {0};
    return Rewriting.rewrite(
        inner,
        (part, parent) -> {
          int own = parent == null ? -1 : position[0]++;
          return parent == null
              ? null
              : inner instanceof Expr.Binary && part instanceof Expr.IntLiteral
                  ? part
                  : inner instanceof Expr.Binary
                          && wanted != null
                          && wanted.variable().type() == Type.Basic.NAT
                      ? abstraction.variableFor(part, wanted.variable().name(), Type.Basic.NAT)
                      : variable(inner, own, part, abstraction);
        });
  }

  /** The parameter for a part of a call; null for its receiver, and in any other term. */
  private @Nullable Formal wanted(Expr whole, int part) {
    int at = whole instanceof Expr.Call call && call.target().receiver() != null ? part - 1 : part;
    return whole instanceof Expr.Call call && at >= 0
        ? words.function(call).parameters().get(at)
        : null;
  }

  private Expr variable(Expr whole, int position, Expr part, Abstraction abstraction) {
    Formal formal = wanted(whole, position);
    if (part instanceof Expr.This || part instanceof Expr.DefaultArgument) {
      return part;
    }
    return formal != null && whole instanceof Expr.Call call
        ? abstraction.variableFor(
            part,
            formal.variable().name(),
            formal
                .variable()
                .type()
                .substitute(
                    words.program.instance(call.target().member(), call.target().typeArguments())))
        : abstraction.variableFor(part);
  }

  private String name(Expr term) {
    String name =
        term instanceof Expr.Call call
            ? call.target().member().name().replaceAll("[^\\p{L}\\p{N}]", "")
            : term instanceof Expr.Binary e
                ? e.op() == BinaryOp.ADD && words.terms.isSeq(e)
                    ? "append"
                    : e.op().name().replace("NOT_", "").toLowerCase(Locale.ROOT)
                : term instanceof Expr.Unary e
                    ? e.op() == Expr.UnaryOp.CARDINALITY ? "size" : "multiset"
                    : term instanceof Expr.Update ? "update" : "element";
    return name.isEmpty() ? name : Character.toUpperCase(name.charAt(0)) + name.substring(1);
  }

  /** That a function rises or falls with a number, if the goal has it at several. */
  private List<Conjecture> monotonies(Side side) {
    List<Conjecture> found = new ArrayList<>();
    if (!(side.term instanceof Expr.Call call)
        || !words.terms.isInteger(call)
        || !call.arguments().stream().allMatch(Expr.Var.class::isInstance)) {
      return found;
    }
    List<Expr.Call> uses =
        bank.like(call).stream()
            .filter(each -> each.cost() <= 2)
            .map(each -> (Expr.Call) each.term())
            .toList();
    for (int i = 0; i < call.arguments().size(); i++) {
      int at = i;
      Expr low = call.arguments().get(at);
      if (words.terms.isInteger(low)
          && uses.stream()
              .anyMatch(
                  each ->
                      !words
                          .sum(each.arguments().get(at))
                          .minus(words.sum(uses.get(0).arguments().get(at)))
                          .summands()
                          .isEmpty())) {
        Expr.Var high = Formula.variable(((Expr.Var) low).variable().name() + "'", low.type());
        Expr other = words.table.replace(call, low, high);
        List<Expr> premises =
            new KnownFacts(words)
                .remaining(
                    Stream.concat(
                            Stream.of(Formula.atMost(low, high)),
                            Stream.of(call, other)
                                .flatMap(
                                    each ->
                                        new Definedness(new Reducer(words, new KnownFacts(words)))
                                            .of(each).stream()))
                        .toList());
        List<Variable> variables =
            Stream.concat(side.abstraction.variables.stream(), Stream.of(high.variable())).toList();
        Stream.of(BinaryOp.LE, BinaryOp.GE)
            .filter(op -> premises != null)
            .map(
                op ->
                    new Conjecture(
                        side.purpose + "Monotone",
                        variables,
                        requireNonNull(premises),
                        Formula.relation(call, op, other)))
            .filter(each -> !each.repeats(goal) && each.test(goal) == Samples.Verdict.HOLDS)
            .limit(1)
            .forEach(found::add);
      }
    }
    return found;
  }

  /** Without the goal's facts if anything holds so, and else under them. */
  private List<Conjecture> explore(Side side, Deadline deadline) {
    List<Expr> defined =
        new KnownFacts(words)
            .remaining(new Definedness(new Reducer(words, new KnownFacts(words))).of(side.term));
    if (defined == null) {
      return List.of();
    }
    List<Conjecture> found = explore(side, defined, deadline);
    List<Expr> facts =
        side.abstraction.facts().stream()
            .filter(each -> !(each instanceof Expr.Binary e && e.op() == BinaryOp.EQ))
            .toList();
    return !found.isEmpty() || facts.isEmpty()
        ? found
        : explore(
            side,
            words.table.distinct(Stream.concat(facts.stream(), defined.stream()).toList()),
            deadline);
  }

  private List<Conjecture> explore(Side side, List<Expr> premises, Deadline deadline) {
    List<Variable> variables = side.abstraction.variables;
    Examples examples = Conjecture.examples(goal, variables, premises, EXAMPLES);
    List<Expr> atoms = new ArrayList<>(variables.stream().<Expr>map(Formula::use).toList());
    words.table.subterms(side.term).stream()
        .map(each -> words.form(each.type()))
        .distinct()
        .forEach(type -> atoms.addAll(new SimpleValues(goal).constants(type)));
    try {
      return new Enumeration(goal, side.term, examples)
          .claims(atoms, Operations.of(goal, bank, side.term), deadline).stream()
              .filter(claim -> examples.judge(List.of(), claim) == Samples.Verdict.HOLDS)
              .map(claim -> new Conjecture(side.purpose, variables, premises, claim))
              .filter(each -> !each.repeats(goal))
              .toList();
    } catch (Undecided cannotBeCompared) {
      return List.of();
    }
  }
}
