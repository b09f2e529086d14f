package dtac.tactics.infer.candidates;

import static java.util.Objects.requireNonNull;

import dtac.front.term.Formula;
import dtac.front.typed.Expr;
import dtac.front.typed.Id;
import dtac.tactics.infer.Deadline;
import dtac.tactics.infer.Inference;
import dtac.tactics.infer.bank.Law;
import dtac.tactics.infer.bank.ProductLaws;
import dtac.tactics.infer.bank.SequenceLaws;
import dtac.tactics.infer.bank.TermBank;
import dtac.tactics.infer.bank.Valuation;
import dtac.tactics.infer.goal.Subgoal;
import dtac.tactics.infer.logic.Definedness;
import dtac.tactics.infer.logic.StatedQuantifiers;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Finds the candidates for a goal in rounds. What the best of one round say joins the bank, so that
 * the next can build on them.
 */
public final class Saturation {
  /**
   * How far to go.
   *
   * @param perRound how many calls a round may add
   */
  public record Reach(int rounds, int perRound, int mostCost) {
    public static final Reach NEAR = new Reach(2, 12, 10);
    public static final Reach CHAINED = new Reach(4, 10, 20);
    public static final Reach FAR = new Reach(4, 20, 20);
  }

  private record Offer(
      Inference kind, int cost, Supplier<@Nullable Candidate> candidate, List<Object> key) {}

  private static final int MOST_OF_A_SCHEMA = 24;

  public final TermBank bank;
  private final Subgoal goal;
  private final LemmaIndex index;
  private final List<Provider> providers = new ArrayList<>();
  private final Set<Id> lemmas = new HashSet<>();
  private final Set<List<Object>> taken = new HashSet<>();
  private final Map<String, Candidate> found = new LinkedHashMap<>();
  private final Set<Integer> quantifiers = new HashSet<>();
  private int factsRead;

  /** The providers are those beside the lemmas in scope and the goal's own. */
  public Saturation(Subgoal goal, LemmaIndex index, List<Provider> more) {
    this.goal = goal;
    this.index = index;
    this.bank = new TermBank(goal);
    providers.addAll(more);
    providers.addAll(Stream.ofNullable(HypothesisProvider.of(goal)).toList());
    if (goal.claim != null) {
      quantifiers(goal.claim, false, List.of(), 0);
    }
  }

  /** The cheapest first. */
  public List<Candidate> run(Reach reach, Deadline deadline) {
    for (int round = 0; round < reach.rounds && !deadline.isPast(); round++) {
      List<Offer> offers = new ArrayList<>(laws());
      findProviders();
      offers.addAll(instances(reach, deadline));
      offers.sort(Comparator.comparingInt(Offer::cost));
      // Each kind has a share of its own, as equations and instances of facts are many and cheap.
      Map<Inference, Integer> shares =
          Map.of(
              Inference.CALLS,
              reach.perRound,
              Inference.EQUALITIES,
              reach.perRound * 2 / 3,
              Inference.WITNESSES,
              reach.perRound / 2);
      Stream.of(Inference.EQUALITIES, Inference.CALLS, Inference.WITNESSES)
          .flatMap(
              kind ->
                  best(
                      offers.stream()
                          .filter(each -> each.kind == kind && each.cost <= reach.mostCost)
                          .toList(),
                      requireNonNull(shares.get(kind)))
                      .stream())
          .toList()
          .forEach(this::accept);
      bank.unfoldAll();
    }
    Stream.of(
            DefinitionHints.reveals(goal, bank),
            DefinitionHints.unfoldings(goal, bank).stream()
                .sorted(Comparator.comparingInt(Candidate::cost))
                .limit(reach.perRound / 2)
                .toList(),
            DefinitionHints.cases(goal, bank),
            providers.stream()
                .flatMap(
                    each ->
                        each instanceof QuantifierProvider quantifier
                            ? quantifier.memberships(bank).stream()
                            : Stream.<Candidate>empty())
                .limit(4)
                .toList())
        .flatMap(List::stream)
        .filter(each -> each.cost() <= reach.mostCost && each.canBeWritten(goal.words))
        .forEach(each -> found.putIfAbsent(each.text(goal), each));
    return found.values().stream().sorted(Comparator.comparingInt(Candidate::cost)).toList();
  }

  private record Made(Candidate candidate, List<Object> key) {}

  private List<Made> best(List<Offer> offers, int count) {
    Set<List<Object>> seen = new HashSet<>(taken);
    return offers.stream()
        .filter(offer -> seen.add(offer.key))
        .flatMap(
            offer ->
                Stream.ofNullable(offer.candidate.get())
                    .filter(each -> each.canBeWritten(goal.words))
                    .map(each -> new Made(each.costing(cost(each)), offer.key)))
        .limit(2L * count)
        .sorted(Comparator.comparingInt(made -> made.candidate.cost()))
        .limit(count)
        .toList();
  }

  /**
   * One that speaks of terms which the goal lacks, or that has much to show first, is less likely.
   */
  private int cost(Candidate candidate) {
    long strange =
        candidate.gives().stream()
            .flatMap(each -> goal.words.table.subterms(each).stream())
            .filter(
                each ->
                    (each instanceof Expr.Call || goal.words.isNonlinear(each))
                        && bank.entry(each) == null)
            .count();
    return candidate.cost()
        + (int) Math.min(3, strange)
        + Math.min(2, candidate.guard().size() / 2);
  }

  private void accept(Made made) {
    Candidate candidate = made.candidate;
    taken.add(made.key);
    found.putIfAbsent(candidate.text(goal), candidate);
    int cost = Math.max(1, candidate.cost()) + (candidate.kind() == Inference.EQUALITIES ? 2 : 1);
    List<Expr> path =
        candidate.guard().stream()
            .filter(each -> goal.words.table.size(each) < 12 && !(each instanceof Expr.DecreasesTo))
            .toList();
    for (Expr fact : candidate.gives()) {
      if (candidate.kind() == Inference.EQUALITIES) {
        bank.respell((Expr.Binary) fact, path, cost);
      } else {
        bank.assume(fact, path, cost);
      }
    }
    candidate.guard().forEach(need -> bank.add(need, List.of(), cost + 1));
  }

  private void findProviders() {
    List<TermBank.Entry> assumed = bank.assumed();
    for (; factsRead < assumed.size(); factsRead++) {
      quantifiers(
          assumed.get(factsRead).term(),
          true,
          assumed.get(factsRead).path(),
          assumed.get(factsRead).cost());
    }
    for (LemmaIndex.Entry entry : index.about(goal, bank.functions())) {
      if (lemmas.add(entry.lemma().id())) {
        long strange =
            entry.functions().stream().filter(each -> !bank.functions().contains(each)).count();
        providers.add(LemmaProvider.of(goal, entry, (int) Math.min(3, strange)));
      }
    }
  }

  private void quantifiers(Expr formula, boolean isFact, List<Expr> path, int cost) {
    for (StatedQuantifiers.Stated stated :
        cost < 10
            ? new StatedQuantifiers(goal.reducer).quantifiers(formula)
            : List.<StatedQuantifiers.Stated>of()) {
      if (stated.universal() == isFact
          && quantifiers.size() < 30
          && quantifiers.add(goal.words.table.number(stated.body()))) {
        providers.add(QuantifierProvider.of(goal, stated, path, isFact ? 2 + cost / 2 : -2));
      }
    }
  }

  private List<Offer> laws() {
    List<Offer> offers = new ArrayList<>();
    Definedness definedness = new Definedness(goal.reducer);
    for (Law law :
        Stream.concat(
                SequenceLaws.of(goal.reducer, bank).stream(),
                ProductLaws.of(goal.words, bank).stream())
            .toList()) {
      Expr equation = Formula.equal(law.left(), law.right());
      int left = goal.words.table.number(law.left());
      int right = goal.words.table.number(law.right());
      int cost = law.cost() + (bank.entry(law.right()) == null ? 1 : -1);
      offers.add(
          new Offer(
              Inference.EQUALITIES,
              cost,
              () -> {
                List<Expr> guard =
                    goal.reducer
                        .known()
                        .remaining(
                            Stream.of(
                                    definedness.of(law.left()),
                                    law.conditions(),
                                    definedness.of(law.right()))
                                .flatMap(List::stream)
                                .toList());
                return guard == null || !goal.words.canBeWritten(equation)
                    ? null
                    : Candidate.assertion(
                        goal, Inference.EQUALITIES, Candidate.Trust.PLAIN, guard, equation, cost);
              },
              List.of(
                  Math.min(left, right),
                  Math.max(left, right),
                  law.conditions().stream().map(goal.words.table::number).toList())));
    }
    return offers;
  }

  /** Values that a trigger has given for some unknowns of a provider. */
  private record Start(int provider, SchemaValues values, Valuation first, int cost) {}

  /** Finding the other values takes long, so only the best starts get them. */
  private List<Offer> instances(Reach reach, Deadline deadline) {
    List<Start> starts = new ArrayList<>();
    for (int i = 0; i < providers.size() && !deadline.isPast(); i++) {
      Provider provider = providers.get(i);
      SchemaValues values = new SchemaValues(goal, bank, provider.schema());
      List<Valuation> own = new ArrayList<>(values.partial());
      if (provider instanceof HypothesisProvider hypothesis) {
        own.addAll(hypothesis.smaller().alone());
      } else if (provider instanceof QuantifierProvider quantifier) {
        own.addAll(quantifier.guesses(values, bank));
      }
      int rank = 0;
      for (Valuation first : values.best(own, MOST_OF_A_SCHEMA)) {
        if (!taken.contains(List.of(i, values.key(first)))) {
          // Each further instance of one schema costs more, so that no lemma crowds out the others.
          starts.add(
              new Start(
                  i,
                  values,
                  first,
                  first.cost()
                      + provider.cost()
                      + rank++ / (provider instanceof LemmaProvider ? 2 : 4)));
        }
      }
    }
    return starts.stream()
        .filter(start -> start.cost <= reach.mostCost)
        .sorted(Comparator.comparingInt(Start::cost))
        .collect(
            Collectors.groupingBy(
                start -> providers.get(start.provider).getClass().getName(),
                TreeMap::new,
                Collectors.toList()))
        .values()
        .stream()
        .flatMap(kind -> kind.stream().limit(3L * reach.perRound))
        .takeWhile(start -> !deadline.isPast())
        .flatMap(start -> offers(start).stream())
        .toList();
  }

  private List<Offer> offers(Start start) {
    Provider provider = providers.get(start.provider);
    Schema schema = provider.schema();
    List<Valuation> all = new ArrayList<>(start.values.completed(start.first));
    if (provider instanceof HypothesisProvider own) {
      all.replaceAll(each -> each.dearer(1));
      all.addAll(own.smaller().completed(start.first, schema.unknowns()));
    }
    List<Offer> offers = new ArrayList<>();
    for (Valuation each : all) {
      int size =
          schema.unknowns().stream()
              .mapToInt(
                  unknown -> goal.words.table.size(requireNonNull(each.values().get(unknown))))
              .sum();
      Valuation priced = each.dearer(start.cost - start.first.cost() + Math.min(3, size / 10));
      offers.add(
          new Offer(
              provider instanceof QuantifierProvider ? Inference.WITNESSES : Inference.CALLS,
              priced.cost(),
              () -> {
                SchemaInstance instance = SchemaInstance.of(goal, schema, priced);
                return instance == null ? null : provider.instance(instance);
              },
              List.of(start.provider, start.values.key(each))));
    }
    return offers;
  }
}
