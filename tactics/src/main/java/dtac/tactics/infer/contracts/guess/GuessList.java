package dtac.tactics.infer.contracts.guess;

import static java.util.Objects.requireNonNull;

import dtac.front.analysis.Walker;
import dtac.front.term.TermParts;
import dtac.front.typed.BinaryOp;
import dtac.front.typed.Expr;
import dtac.tactics.infer.contracts.symbolic.Elimination;
import dtac.tactics.infer.contracts.symbolic.SafetyConditions;
import dtac.tactics.infer.contracts.symbolic.Tidier;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The guesses for the preconditions of one member, or for its postconditions. */
final class GuessList {
  private static final int MOST_LIKELY = 90;
  private static final int MOST_OTHERS = 130;
  private static final int LARGEST = 160;

  /** What a formula costs that only the solver's blindness to equal slices makes necessary. */
  private static final int CLUMSY = 4;

  /** That an object is new says more than that it is not null, in fewer words. */
  private static final int FRESHNESS = 3;

  private final Tidier tidier;
  private final SafetyConditions safety;
  private final Map<Expr, ClauseGuess> guesses = new LinkedHashMap<>();
  private final Map<Expr, List<SafetyConditions.Condition>> conditions = new HashMap<>();
  private int likely;

  GuessList(Tidier tidier, SafetyConditions safety) {
    this.tidier = tidier;
    this.safety = safety;
  }

  /**
   * @param surcharge what it costs beyond its size
   */
  void add(Expr formula, int surcharge, boolean isLikely) {
    Expr neat = tidier.withWholeSlices(formula);
    if (Tidier.size(neat) <= LARGEST && Elimination.locals(neat).isEmpty()) {
      addWithGuards(neat, surcharge, isLikely);
      if (!neat.equals(formula)) {
        addWithGuards(formula, surcharge + CLUMSY, isLikely);
      }
    }
  }

  private void addWithGuards(Expr formula, int surcharge, boolean isLikely) {
    ClauseGuess known = guesses.get(formula);
    if (!isLikely && guesses.size() - likely >= MOST_OTHERS) {
      return;
    }
    if (known == null || (isLikely && !known.isLikely())) {
      for (SafetyConditions.Condition each : conditionsOf(formula)) {
        List<Expr> guards =
            each.guards().stream().filter(guard -> Elimination.locals(guard).isEmpty()).toList();
        List<Expr> claims =
            Elimination.locals(each.claim()).isEmpty()
                ? List.of(each.claim())
                : Elimination.ofLocals(tidier).sufficientBounds(each.claim(), each.guards());
        for (Expr claim : claims) {
          if (guards.size() <= 2
              && guards.stream().noneMatch(guard -> tidier.gives(guard, claim))) {
            put(tidier.under(guards, claim), surcharge, isLikely);
          }
        }
      }
    }
    put(formula, surcharge, isLikely);
  }

  private List<SafetyConditions.Condition> conditionsOf(Expr formula) {
    return conditions.computeIfAbsent(formula, safety::of);
  }

  private void put(Expr formula, int surcharge, boolean wantsLikely) {
    ClauseGuess known = guesses.get(formula);
    boolean wasLikely = known != null && known.isLikely();
    boolean isLikely = wasLikely || (wantsLikely && likely < MOST_LIKELY);
    if (formula instanceof Expr.BoolLiteral
        || TermParts.all(formula).stream().anyMatch(GuessList::isUnwritable)
        || (known == null && !isLikely && guesses.size() - likely >= MOST_OTHERS)) {
      return;
    }
    likely += isLikely && !wasLikely ? 1 : 0;
    int cost = Tidier.size(formula) + surcharge + (formula instanceof Expr.Fresh ? FRESHNESS : 0);
    guesses.put(
        formula,
        new ClauseGuess(formula, known == null ? cost : Math.min(cost, known.cost()), isLikely));
  }

  /** Those that are always well-formed come first, since the others may need them. */
  List<ClauseGuess> all() {
    Map<Boolean, List<ClauseGuess>> byTotality =
        guesses.values().stream()
            .collect(Collectors.partitioningBy(each -> conditionsOf(each.formula()).isEmpty()));
    return Stream.of(true, false)
        .flatMap(isTotal -> requireNonNull(byTotality.get(isTotal)).stream())
        .toList();
  }

  /** Whether it has no text in a contract, or none whose type is evident. */
  private static boolean isUnwritable(Expr term) {
    return (term instanceof Expr.Destruct field && field.field().startsWith("#"))
        || (term instanceof Expr.Fresh fresh && fresh.label() != null)
        || (term instanceof Expr.Unchanged kept && kept.label() != null)
        || (term instanceof Expr.Quantifier all && all.variables().isEmpty())
        || (!(term instanceof Expr.Binary
                || term instanceof Expr.Call
                || term instanceof Expr.Construct
                || term instanceof Expr.Conditional)
            && Walker.children(term).stream().limit(1).anyMatch(GuessList::isUntyped))
        || (term instanceof Expr.Binary test
            && test.op() == BinaryOp.IN
            && isUntyped(test.right()));
  }

  private static boolean isUntyped(Expr term) {
    return term instanceof Expr.Null
        || ((term instanceof Expr.Display
                || term instanceof Expr.MapDisplay
                || term instanceof Expr.Construct)
            && Walker.children(term).isEmpty());
  }
}
