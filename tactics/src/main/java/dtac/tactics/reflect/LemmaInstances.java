package dtac.tactics.reflect;

import static java.util.Objects.requireNonNull;

import dtac.front.source.Span;
import dtac.front.term.Formula;
import dtac.front.term.Instantiation;
import dtac.front.term.Rewriting;
import dtac.front.term.TermMatcher;
import dtac.front.term.TermParts;
import dtac.front.typed.BinaryOp;
import dtac.front.typed.Expr;
import dtac.front.typed.Formal;
import dtac.front.typed.Member;
import dtac.front.typed.Target;
import dtac.front.typed.Type;
import dtac.front.typed.TypeRelations;
import dtac.front.typed.Variable;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Finds the arguments for which a lemma speaks of the terms at a place. */
final class LemmaInstances {
  private static final int MOST_INSTANCES = 24;

  /**
   * A call for all values of some variables, under some conditions.
   *
   * @param needs the conjuncts of its precondition that are not known
   * @param rank higher for one that fits better
   */
  record Instance(
      Target lemma,
      List<Expr> arguments,
      List<Variable> open,
      List<Expr> conditions,
      List<Expr> needs,
      int rank) {}

  /** Values for some parameters, and the terms that gave them. */
  private record Binding(Map<Variable, Expr> values, List<TermPool.Entry> sources, int rank) {}

  private final ProofPoint point;
  private final Simplifier simplifier;
  private final List<TermPool.Entry> pool;
  private final TypeRelations types;

  LemmaInstances(ProofPoint point) {
    this.point = point;
    this.simplifier = new Simplifier(point);
    this.pool = new TermPool(point, simplifier).entries();
    this.types = TypeRelations.of(point.program);
  }

  /**
   * The best first.
   *
   * @param fixed arguments by their positions
   * @param strictly whether only a call of a function, or a whole conclusion, counts as a match
   */
  List<Instance> of(Member.Method lemma, Map<Integer, Expr> fixed, boolean strictly) {
    List<Variable> parameters = lemma.parameters().stream().map(Formal::variable).toList();
    Expr.Var self =
        lemma.receiverType() == null ? null : Formula.variable("this", lemma.receiverType());
    List<Variable> unknowns =
        Stream.concat(parameters.stream(), Stream.ofNullable(self).map(Expr.Var::variable))
            .toList();
    Instantiation onSelf = new Instantiation(Map.of(), self, Map.of());
    List<Expr> conclusions =
        lemma.contract().ensures().stream()
            .flatMap(
                clause ->
                    TermParts.operands(
                        Rewriting.plain(onSelf.apply(clause.condition())), BinaryOp.AND)
                        .stream())
            .map(LemmaInstances::consequent)
            .toList();
    List<Expr> premises =
        lemma.contract().requires().stream()
            .flatMap(
                clause ->
                    TermParts.conjuncts(Rewriting.plain(onSelf.apply(clause.condition()))).stream())
            .toList();
    Map<Variable, Expr> start = new HashMap<>();
    fixed.forEach((position, value) -> start.put(parameters.get(position), value));
    List<Expr> triggers = triggers(conclusions, unknowns, strictly);
    List<Binding> found = new ArrayList<>();
    Binding given = new Binding(start, List.of(), 0);
    // In an induction, a parameter changes only as the recursion on the smaller one changes it.
    boolean isInduction = lemma.id().equals(point.member.id());
    for (Expr trigger : triggers) {
      if (!isInduction
          || start.isEmpty()
          || !Collections.disjoint(TermParts.free(trigger), start.keySet())) {
        extend(given, trigger, unknowns, conclusions.contains(trigger))
            .forEach(
                each ->
                    found.addAll(
                        isInduction
                            ? List.of(each)
                            : complete(each, triggers, premises, unknowns)));
      }
    }
    if (!strictly && (found.isEmpty() || start.keySet().containsAll(parameters))) {
      found.add(0, new Binding(start, List.of(), found.isEmpty() ? 0 : Integer.MAX_VALUE / 2));
    }
    if (!isInduction
        && found.stream().anyMatch(each -> each.values.keySet().containsAll(parameters))) {
      found.removeIf(each -> !each.values.keySet().containsAll(parameters));
    }
    // A call that has been made adds nothing.
    found.removeIf(
        each ->
            !isInduction
                && !start.keySet().containsAll(parameters)
                && !conclusions.isEmpty()
                && conclusions.stream()
                    .allMatch(
                        conclusion ->
                            simplifier.holds(
                                Rewriting.plain(
                                    Instantiation.substitute(conclusion, each.values)))));
    Map<List<Expr>, Instance> instances = new LinkedHashMap<>();
    found.stream()
        .map(each -> instance(lemma, self, each, premises, unknowns))
        .filter(Objects::nonNull)
        .sorted(Comparator.comparingInt(Instance::rank).reversed())
        .forEach(
            each ->
                instances.putIfAbsent(
                    Stream.concat(each.arguments.stream(), Stream.ofNullable(each.lemma.receiver()))
                        .toList(),
                    each));
    return instances.values().stream().limit(MOST_INSTANCES).toList();
  }

  private static Expr consequent(Expr conclusion) {
    return conclusion instanceof Expr.Binary e && e.op() == BinaryOp.IMPLIES
        ? consequent(e.right())
        : conclusion;
  }

  /** The parts of the conclusions that are worth matching, those with more unknowns first. */
  private static List<Expr> triggers(
      List<Expr> conclusions, List<Variable> unknowns, boolean strictly) {
    List<Expr> parts = new ArrayList<>(TermParts.closed(conclusions, Expr.class));
    conclusions.stream()
        .filter(each -> each instanceof Expr.Binary e && e.op() == BinaryOp.EQ)
        .map(Expr.Binary.class::cast)
        .forEach(e -> parts.add(Formula.equal(e.right(), e.left())));
    boolean hasCalls = parts.stream().anyMatch(Expr.Call.class::isInstance);
    parts.removeIf(
        part ->
            part instanceof Expr.Var
                || (!unknowns.isEmpty() && Collections.disjoint(TermParts.free(part), unknowns))
                || !(conclusions.contains(part)
                    || TermParts.has(part, Expr.Call.class)
                    || (!strictly
                        && (!hasCalls || !(part instanceof Expr.Binary))
                        && TermParts.free(part).size() > 1)
                    || (!strictly && !hasCalls)));
    parts.sort(
        Comparator.<Expr>comparingInt(part -> TermParts.free(part).size())
            .thenComparingInt(part -> TermParts.all(part).size())
            .reversed());
    return parts;
  }

  private List<Binding> extend(
      Binding binding, Expr trigger, List<Variable> unknowns, boolean isConclusion) {
    List<Binding> found = new ArrayList<>();
    for (int i = 0; i < pool.size(); i++) {
      TermPool.Entry entry = pool.get(i);
      Map<Variable, Expr> values =
          entry.term().getClass().equals(trigger.getClass())
              ? merged(binding.values, TermMatcher.match(trigger, entry.term(), unknowns))
              : null;
      if (values != null) {
        found.add(
            new Binding(
                values,
                Stream.concat(binding.sources.stream(), Stream.of(entry)).toList(),
                binding.sources.isEmpty()
                    ? (isConclusion && entry.isClaim() ? 100_000 : 0)
                        + (entry.isNearest() ? 20_000 : 0)
                        + 2000 * TermParts.all(trigger).size()
                        - i
                    : binding.rank));
      }
    }
    return found;
  }

  private @Nullable Map<Variable, Expr> merged(
      Map<Variable, Expr> known, @Nullable Map<Variable, Expr> more) {
    if (more == null) {
      return null;
    }
    Map<Variable, Expr> all = new HashMap<>(known);
    for (Map.Entry<Variable, Expr> each : more.entrySet()) {
      Expr earlier = all.putIfAbsent(each.getKey(), each.getValue());
      if (earlier == null
          ? !agree(each.getKey().type(), each.getValue().type(), new HashMap<>())
          : !TermMatcher.same(earlier, each.getValue())) {
        return null;
      }
    }
    return all;
  }

  /** Whether a type can be an instance of a parameter's, and what its type parameters then are. */
  private boolean agree(Type formal, Type actual, Map<Type.Parameter, Type> instance) {
    if (formal instanceof Type.Parameter parameter) {
      instance.putIfAbsent(parameter, actual);
      return true;
    }
    Type wanted = types.shape(formal);
    Type given = types.viewAs(types.shape(actual), wanted);
    return given != null
        && IntStream.range(0, wanted.arguments().size())
            .allMatch(i -> agree(wanted.arguments().get(i), given.arguments().get(i), instance));
  }

  /** Binds the other unknowns by facts that fit the premises, or else by further terms. */
  private List<Binding> complete(
      Binding binding, List<Expr> triggers, List<Expr> premises, List<Variable> unknowns) {
    for (Expr pattern : Stream.concat(premises.stream(), triggers.stream()).toList()) {
      if (unknowns.stream()
              .noneMatch(
                  each ->
                      !binding.values.containsKey(each) && TermParts.free(pattern).contains(each))
          || pattern instanceof Expr.Var) {
        continue;
      }
      List<Binding> longer =
          premises.contains(pattern)
              ? simplifier.known().stream()
                  .map(fact -> merged(binding.values, TermMatcher.match(pattern, fact, unknowns)))
                  .filter(Objects::nonNull)
                  .map(values -> new Binding(values, binding.sources, binding.rank))
                  .toList()
              : extend(binding, pattern, unknowns, false);
      if (!longer.isEmpty()) {
        return longer.stream()
            .limit(4)
            .flatMap(each -> complete(each, triggers, premises, unknowns).stream())
            .toList();
      }
    }
    return List.of(binding);
  }

  private @Nullable Instance instance(
      Member.Method lemma,
      Expr.@Nullable Var self,
      Binding binding,
      List<Expr> premises,
      List<Variable> unknowns) {
    Map<Variable, Expr> values = new HashMap<>(binding.values);
    if (self != null
        && point.member.receiverType() != null
        && lemma.id().owner().equals(point.member.id().owner())) {
      values.putIfAbsent(self.variable(), new Expr.This(Span.NONE, self.type()));
    }
    if (lemma.id().equals(point.member.id())) {
      lemma
          .parameters()
          .forEach(
              each ->
                  values.putIfAbsent(
                      each.variable(), Rewriting.plain(Formula.use(each.variable()))));
    }
    Map<Type.Parameter, Type> instance = new HashMap<>();
    unknowns.stream()
        .filter(values::containsKey)
        .forEach(each -> agree(each.type(), requireNonNull(values.get(each)).type(), instance));
    Set<Variable> open = new LinkedHashSet<>();
    binding.sources.forEach(source -> open.addAll(source.binders()));
    int rank = binding.rank;
    for (Variable unknown : unknowns) {
      if (!values.containsKey(unknown)) {
        if (self != null && unknown.equals(self.variable())) {
          return null;
        }
        Expr.Var any =
            Formula.variable(freshName(unknown.name(), open), unknown.type().substitute(instance));
        values.put(unknown, any);
        open.add(any.variable());
        rank -= 50_000;
      }
    }
    List<Expr> arguments =
        lemma.parameters().stream()
            .map(each -> requireNonNull(values.get(each.variable())))
            .toList();
    Expr receiver = self == null ? null : values.get(self.variable());
    boolean isOwnClaim =
        lemma.id().equals(point.member.id())
            && (receiver == null || receiver instanceof Expr.This)
            && IntStream.range(0, arguments.size())
                .allMatch(
                    i ->
                        arguments.get(i) instanceof Expr.Var use
                            && (open.contains(use.variable())
                                || use.variable()
                                    .name()
                                    .equals(lemma.parameters().get(i).variable().name())));
    Instantiation given = new Instantiation(values, null, instance);
    List<Expr> conditions =
        binding.sources.stream()
            .flatMap(source -> source.conditions().stream())
            .distinct()
            .toList();
    List<Expr> needs =
        premises.stream()
            .map(each -> Rewriting.plain(given.apply(each)))
            .filter(each -> !simplifier.holds(each) && !conditions.contains(each))
            .toList();
    return isOwnClaim
        ? null
        : new Instance(
            new Target(lemma.id(), receiver, List.of(), null, null),
            arguments,
            List.copyOf(open),
            conditions,
            needs,
            rank - 100 * needs.size());
  }

  private String freshName(String stem, Set<Variable> open) {
    Set<String> taken =
        Stream.concat(point.variables.stream(), open.stream())
            .map(Variable::name)
            .collect(Collectors.toSet());
    String name = stem;
    while (taken.contains(name)) {
      name += "'";
    }
    return name;
  }
}
