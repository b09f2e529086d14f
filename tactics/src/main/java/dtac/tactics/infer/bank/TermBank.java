package dtac.tactics.infer.bank;

import static java.util.Objects.requireNonNull;

import dtac.front.obligation.Obligation;
import dtac.front.source.Span;
import dtac.front.term.Rewriting;
import dtac.front.term.TermParts;
import dtac.front.typed.BinaryOp;
import dtac.front.typed.Expr;
import dtac.front.typed.Id;
import dtac.front.typed.Variable;
import dtac.tactics.infer.goal.Subgoal;
import dtac.tactics.infer.logic.Definedness;
import dtac.tactics.infer.logic.Reducer;
import dtac.tactics.infer.logic.TermTable;
import dtac.tactics.infer.logic.Vocabulary;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.PriorityQueue;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The terms of a goal, of its facts and of the definitions that they call, the nearer ones cheaper.
 */
public final class TermBank {
  private static final int MOST_TERMS = 900;
  private static final int LARGEST_TERM = 80;
  private static final int FARTHEST = 16;
  private static final int MOST_FORMS = 14;

  /**
   * A term of the bank.
   *
   * @param path the conditions under which it is reached
   * @param cost how far it is from the claim
   */
  public record Entry(Expr term, List<Expr> path, int cost) {}

  /** A call and the body of its function, with how many recursive calls led to it. */
  public record Unfolding(Entry call, Expr body, int depth) {}

  private record Waiting(Entry call, int depth, int most, int serial) {}

  private final Reducer reducer;
  private final Vocabulary words;
  private final TermTable table;
  private final Map<Integer, Entry> entries = new LinkedHashMap<>();
  private final Map<Object, List<Expr>> byHead = new HashMap<>();
  private final Map<Integer, List<Expr>> forms = new HashMap<>();
  private final Set<Id> functions = new LinkedHashSet<>();
  private final Map<Integer, Expr> indexed = new LinkedHashMap<>();
  private final List<Entry> assumed = new ArrayList<>();
  private final List<Unfolding> unfoldings = new ArrayList<>();
  private final Set<Integer> unfolded = new HashSet<>();
  private final PriorityQueue<Waiting> waiting =
      new PriorityQueue<>(
          Comparator.<Waiting>comparingInt(each -> each.call.cost)
              .thenComparingInt(Waiting::serial));
  private final Set<List<Integer>> spellings = new HashSet<>();

  /**
   * What has been worked out since the last change: the terms by cost, all and for each head, and
   * the forms of terms.
   */
  private final Map<Object, List<Entry>> sorted = new ConcurrentHashMap<>();

  private final Map<Integer, List<Expr>> reached = new ConcurrentHashMap<>();
  private int serial;

  public TermBank(Subgoal goal) {
    this.reducer = goal.reducer;
    this.words = goal.words;
    this.table = words.table;
    Obligation.Subject subject = goal.goal.obligation().subject();
    Expr claim =
        goal.claim != null || subject == null ? goal.claim : Rewriting.plain(subject.expr());
    if (claim != null) {
      collect(reducer.reduce(claim), List.of(), 0, 0, 2, Set.of());
      for (Expr rest = claim;
          rest instanceof Expr.Binary rule && rule.op() == BinaryOp.IMPLIES;
          rest = rule.right()) {
        assume(rule.left(), List.of(), 1);
      }
    }
    if (goal.whole != null) {
      add(reducer.reduce(goal.whole), List.of(), 1);
    }
    Set<Variable> claimed = claim == null ? Set.of() : table.free(claim);
    for (int i = 0; i < goal.facts.size(); i++) {
      Expr fact = goal.facts.get(i);
      assume(
          fact,
          List.of(),
          (Collections.disjoint(table.free(fact), claimed) ? 3 : 1)
              + Math.min(3, (goal.facts.size() - i) / 6));
    }
    for (Expr each : goal.visible) {
      add(each, List.of(), 4);
      if (words.types.definition(each.type()) != null && !words.terms.isInteger(each)) {
        new Definedness(reducer)
            .constraints(each, each.type())
            .forEach(fact -> assume(fact, List.of(), 4));
      }
    }
    unfoldAll();
  }

  /** Adds a term that is mentioned. Its calls are opened by {@link #unfoldAll}. */
  public void add(Expr term, List<Expr> path, int cost) {
    collect(term, path, cost, 0, 1, Set.of());
  }

  /** Adds a formula that holds on a path. Its equations give their sides each other's form. */
  public void assume(Expr formula, List<Expr> path, int cost) {
    add(formula, path, cost);
    assumed.add(new Entry(formula, path, cost));
    equations(formula, 2);
  }

  private void equations(Expr formula, int depth) {
    if (formula instanceof Expr.Binary e && e.op() == BinaryOp.EQ) {
      equate(e.left(), e.right());
      equate(e.right(), e.left());
    } else if (formula instanceof Expr.Binary e
        && (e.op() == BinaryOp.AND || e.op() == BinaryOp.IMPLIES)) {
      if (e.op() == BinaryOp.AND) {
        equations(e.left(), depth);
      }
      equations(e.right(), depth);
    } else if (formula instanceof Expr.Conditional e) {
      equations(e.then(), depth);
      equations(e.otherwise(), depth);
    } else if (formula instanceof Expr.Call e && depth > 0 && !words.isRecursive(e)) {
      Stream.ofNullable(reducer.unfold(e)).forEach(body -> equations(body, depth - 1));
    }
  }

  /**
   * Lets a term match as another. A constant keeps its form, or all that may be zero would be
   * alike.
   */
  public void equate(Expr term, Expr other) {
    if (table.free(term).isEmpty() && !(term instanceof Expr.Call || term instanceof Expr.Field)) {
      return;
    }
    if (!reached.isEmpty()) {
      reached.clear();
    }
    List<Expr> known = forms.computeIfAbsent(table.number(term), unused -> new ArrayList<>());
    for (Reducer.Branch branch : reducer.branches(other)) {
      if (known.size() < MOST_FORMS
          && table.size(branch.value()) <= LARGEST_TERM
          && known.stream().noneMatch(each -> table.same(each, branch.value()))) {
        known.add(branch.value());
      }
    }
  }

  private void collect(
      Expr term, List<Expr> path, int cost, int depth, int most, Set<Variable> bound) {
    if (entries.size() >= MOST_TERMS || term instanceof Expr.DefaultArgument) {
      return;
    }
    if (term instanceof Expr.Call call) {
      functions.add(call.target().member());
    } else if (term instanceof Expr.Index element
        && !Collections.disjoint(table.free(term), bound)
        && Collections.disjoint(table.free(element.collection()), bound)) {
      indexed.putIfAbsent(table.number(element.collection()), element.collection());
    }
    if (Collections.disjoint(table.free(term), bound) && !register(term, path, cost, depth, most)) {
      return;
    }
    List<Expr> parts = term instanceof Expr.Old ? List.of() : table.parts(term);
    List<Variable> binders = TermParts.binders(term);
    Set<Variable> inner =
        binders.isEmpty()
            ? bound
            : Stream.concat(bound.stream(), binders.stream()).collect(Collectors.toSet());
    for (int i = 0; i < parts.size(); i++) {
      Expr condition = i == 0 || !bound.isEmpty() ? null : condition(term, i);
      collect(
          parts.get(i),
          condition == null ? path : Stream.concat(path.stream(), Stream.of(condition)).toList(),
          cost,
          depth,
          most,
          inner);
    }
  }

  private @Nullable Expr condition(Expr term, int part) {
    if (term instanceof Expr.Conditional e) {
      return part == 1 ? e.test() : words.opposite(e.test());
    }
    return term instanceof Expr.Binary e
            && (e.op() == BinaryOp.IMPLIES || e.op() == BinaryOp.OR)
            && table.size(e.left()) < 12
        ? e.op() == BinaryOp.OR ? words.opposite(e.left()) : e.left()
        : null;
  }

  /** Whether this tells anything new of the term, so that its parts have to be looked at. */
  private boolean register(Expr term, List<Expr> path, int cost, int depth, int most) {
    if (!sorted.isEmpty()) {
      sorted.clear();
    }
    Entry old = entries.get(table.number(term));
    if (old != null) {
      // A term that is reached in two ways keeps the conditions that they share.
      List<Expr> shared =
          cost > old.cost + 1
              ? old.path
              : old.path.stream()
                  .filter(each -> path.stream().anyMatch(other -> table.same(each, other)))
                  .toList();
      entries.put(table.number(term), new Entry(term, shared, Math.min(cost, old.cost)));
      return shared.size() < old.path.size() || cost < old.cost;
    }
    Entry entry = new Entry(term, path, cost);
    entries.put(table.number(term), entry);
    if (table.size(term) <= LARGEST_TERM) {
      byHead.computeIfAbsent(table.head(term), unused -> new ArrayList<>()).add(term);
      if ((term instanceof Expr.Call || term instanceof Expr.Field) && cost < FARTHEST) {
        waiting.add(new Waiting(entry, depth, most, serial++));
      }
    }
    return true;
  }

  /**
   * Opens the calls that have been added, the nearest first, and takes in what their functions
   * promise.
   */
  public void unfoldAll() {
    while (!waiting.isEmpty() && entries.size() < MOST_TERMS) {
      Waiting next = waiting.remove();
      Entry entry = requireNonNull(entry(next.call.term));
      if (!unfolded.add(table.number(entry.term))) {
        continue;
      }
      if (entry.term instanceof Expr.Field constant) {
        Stream.ofNullable(reducer.valueOf(constant))
            .forEach(
                value -> {
                  equate(constant, value);
                  collect(value, entry.path, entry.cost + 1, next.depth, next.most, Set.of());
                });
        continue;
      }
      Expr.Call call = (Expr.Call) entry.term;
      Reducer there = reducer.assuming(entry.path);
      for (Expr promise : Vocabulary.conjuncts(words.function(call).contract().ensures())) {
        Expr fact = there.at(call, promise);
        collect(fact, entry.path, entry.cost + 4, next.most, next.most, Set.of());
        assumed.add(new Entry(fact, entry.path, entry.cost + 4));
        equations(fact, 0);
      }
      Expr body = there.unfold(call);
      boolean recurs = words.isRecursive(call);
      if (body != null
          && (!recurs || next.depth < next.most || !(body instanceof Expr.Conditional))) {
        unfoldings.add(new Unfolding(entry, body, next.depth));
        equate(call, body);
        collect(
            body,
            entry.path,
            entry.cost + (recurs && next.depth > 0 ? 4 : recurs ? 2 : 1),
            next.depth + (recurs ? 1 : 0),
            next.most,
            Set.of());
      }
    }
  }

  public @Nullable Entry entry(Expr term) {
    return entries.get(table.number(term));
  }

  /** The cheapest first. */
  public List<Entry> entries() {
    return sorted.computeIfAbsent(
        this,
        all ->
            entries.values().stream()
                .filter(each -> table.size(each.term) <= LARGEST_TERM)
                .sorted(Comparator.comparingInt(Entry::cost))
                .toList());
  }

  /** Those with the outermost form of a term, the cheapest first. */
  public List<Entry> like(Expr term) {
    return sorted.computeIfAbsent(
        table.head(term),
        head ->
            byHead.getOrDefault(head, List.of()).stream()
                .map(each -> requireNonNull(entry(each)))
                .sorted(Comparator.comparingInt(Entry::cost))
                .toList());
  }

  /** The other forms that a term may have, the nearest first. */
  public List<Expr> forms(Expr term) {
    return reached.computeIfAbsent(table.number(term), unused -> reachedFrom(term));
  }

  private List<Expr> reachedFrom(Expr term) {
    Map<Integer, Expr> found = new LinkedHashMap<>(Map.of(table.number(term), term));
    List<Expr> latest = List.of(term);
    for (int hop = 0; hop < 3; hop++) {
      latest =
          latest.stream()
              .flatMap(each -> nearForms(each).stream())
              .filter(
                  each ->
                      found.size() <= MOST_FORMS
                          && found.putIfAbsent(table.number(each), each) == null)
              .toList();
    }
    return found.values().stream().skip(1).toList();
  }

  /**
   * The forms that facts and definitions give a term, without those that only spell it in another
   * way.
   */
  public List<Expr> values(Expr term) {
    return nearForms(term).stream()
        .filter(form -> !spellings.contains(List.of(table.number(term), table.number(form))))
        .toList();
  }

  /** Adds an equation that holds whatever the program says. */
  public void respell(Expr.Binary equation, List<Expr> path, int cost) {
    spellings.add(List.of(table.number(equation.left()), table.number(equation.right())));
    spellings.add(List.of(table.number(equation.right()), table.number(equation.left())));
    assume(equation, path, cost);
  }

  private List<Expr> nearForms(Expr term) {
    List<Expr> own = forms.getOrDefault(table.number(term), List.of());
    if (!(term instanceof Expr.Destruct field)) {
      return own;
    }
    return Stream.concat(
            own.stream(),
            nearForms(field.receiver()).stream()
                .map(
                    whole ->
                        reducer.worked(
                            new Expr.Destruct(Span.NONE, field.type(), whole, field.field())))
                .filter(
                    part ->
                        !(part instanceof Expr.Destruct stuck
                            && stuck.receiver() instanceof Expr.Construct)))
        .toList();
  }

  /** Those that are called, also under binders, the nearest first. */
  public Set<Id> functions() {
    return Collections.unmodifiableSet(functions);
  }

  /** The formulas that hold, each on its path. */
  public List<Entry> assumed() {
    return Collections.unmodifiableList(assumed);
  }

  public List<Unfolding> unfoldings() {
    return Collections.unmodifiableList(unfoldings);
  }

  /** The collections whose elements some quantifier speaks of. */
  public Collection<Expr> indexedUnderBinders() {
    return Collections.unmodifiableCollection(indexed.values());
  }
}
