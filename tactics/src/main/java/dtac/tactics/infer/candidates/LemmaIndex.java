package dtac.tactics.infer.candidates;

import dtac.front.analysis.graph.DependencyGraph;
import dtac.front.term.TermParts;
import dtac.front.typed.Expr;
import dtac.front.typed.Id;
import dtac.front.typed.Member;
import dtac.tactics.infer.goal.Subgoal;
import dtac.tactics.infer.logic.Vocabulary;
import java.util.ArrayDeque;
import java.util.Collections;
import java.util.Deque;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Collectors;

/** The lemmas that a member can call, each read once for all the goals of a search. Thread-safe. */
public final class LemmaIndex {
  /** A lemma, and the functions that it speaks of. */
  record Entry(Member.Method lemma, Schema schema, Set<Id> functions) {}

  private final Map<Member, Entry> read;
  private final Supplier<Set<Id>> barred;

  public LemmaIndex() {
    this(Collections.synchronizedMap(new IdentityHashMap<>()), Set::of);
  }

  private LemmaIndex(Map<Member, Entry> read, Supplier<Set<Id>> barred) {
    this.read = read;
    this.barred = barred;
  }

  /** Those that the proof of a member may rely on. */
  public LemmaIndex within(Reliance reliance, Id member, boolean isCareful) {
    return new LemmaIndex(read, () -> reliance.barredFor(member, isCareful));
  }

  private Entry entry(Member.Method lemma, Vocabulary words) {
    return read.computeIfAbsent(
        lemma,
        unused -> {
          Schema schema = Schema.of(lemma, words);
          return new Entry(
              lemma,
              schema,
              schema.others().stream()
                  .flatMap(each -> functions(each).stream())
                  .collect(Collectors.toSet()));
        });
  }

  private static List<Id> functions(Expr term) {
    return TermParts.find(term, Expr.Call.class).stream()
        .map(call -> call.target().member())
        .toList();
  }

  /**
   * Those that may speak of one of these functions, or speak of none. None of them leads back to
   * the member.
   */
  List<Entry> about(Subgoal goal, Set<Id> functions) {
    DependencyGraph graph = goal.member.workspace.callGraph();
    Set<Id> harmless = new HashSet<>();
    Set<Id> targets = new HashSet<>(barred.get());
    targets.add(goal.member.id);
    return goal.member.lemmas().stream()
        .filter(lemma -> !lemma.contract().ensures().isEmpty())
        .filter(
            lemma -> {
              List<Id> named =
                  lemma.contract().ensures().stream()
                      .flatMap(clause -> functions(clause.condition()).stream())
                      .toList();
              return named.isEmpty()
                  || !Collections.disjoint(named, functions)
                  || named.stream()
                      .anyMatch(each -> !Collections.disjoint(graph.successors(each), functions))
                  || lemma.contract().ensures().stream()
                      .flatMap(clause -> TermParts.all(clause.condition()).stream())
                      .anyMatch(each -> each instanceof Expr.Apply || goal.words.isNonlinear(each));
            })
        .filter(lemma -> !leadsTo(graph, lemma.id(), targets, harmless))
        .map(lemma -> entry(lemma, goal.words))
        .toList();
  }

  /** What a search without a find has seen is harmless. */
  private static boolean leadsTo(
      DependencyGraph graph, Id start, Set<Id> targets, Set<Id> harmless) {
    Set<Id> seen = new HashSet<>(Set.of(start));
    Deque<Id> work = new ArrayDeque<>(seen);
    while (!work.isEmpty()) {
      if (targets.contains(work.peek())) {
        return true;
      }
      graph.successors(work.remove()).stream()
          .filter(next -> !harmless.contains(next) && seen.add(next))
          .forEach(work::add);
    }
    harmless.addAll(seen);
    return false;
  }
}
