package dtac.tactics.infer.contracts.symbolic;

import static java.util.Objects.requireNonNull;

import dtac.front.term.Formula;
import dtac.front.term.TermParts;
import dtac.front.typed.BinaryOp;
import dtac.front.typed.Expr;
import dtac.front.typed.Member;
import dtac.front.typed.TypeRelations;
import dtac.front.typed.Variable;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What one path knows at its exit, in terms that a postcondition can use.
 *
 * @param turns the conditions on the inputs under which it is taken
 * @param facts what else it knows
 * @param hopes what it knows if its callees keep the promises that are guessed for them
 * @param witness what it has found: each form with more detail than the one before
 */
public record PathSummary(
    List<Expr> turns, List<Expr> facts, List<Expr> hopes, List<Expr> witness) {
  /** Null if the path evidently cannot be taken. */
  static @Nullable PathSummary of(Member.Callable member, PathState exit, Tidier tidier) {
    HeapState heap = exit.heap();
    boolean isConstructor =
        member instanceof Member.Method method && method.kind() == Member.MethodKind.CONSTRUCTOR;
    boolean keepsHeap = member.contract().modifies().isEmpty() || isConstructor;
    Tenses tenses = keepsHeap ? Tenses.PRESENT : new Tenses(0, heap);
    Elimination elimination =
        new Elimination(
            tidier,
            term ->
                Elimination.isLocal(term)
                    || (term instanceof Expr.Old marked
                        && HeapState.timeOf(marked) > 0
                        && !heap.isCurrent(marked)));
    List<Known> known = named(member, exit, elimination);
    known = elimination.settled(elimination.solved(known, known.size()));
    Set<Expr> turns = new LinkedHashSet<>();
    Set<Expr> facts = new LinkedHashSet<>();
    Set<Expr> hopes = new LinkedHashSet<>();
    List<Known> local = new ArrayList<>();
    for (Known each : known) {
      for (Expr atom : Tidier.atoms(each.formula())) {
        Expr written = tenses.written(atom);
        if (atom.equals(Formula.FALSE) && each.basis() != Known.Basis.HOPE) {
          return null;
        } else if (each.basis() == Known.Basis.GIVEN || atom.equals(Formula.FALSE)) {
          continue;
        }
        boolean isNamed = Elimination.locals(atom).isEmpty();
        boolean isStale =
            TermParts.find(atom, Expr.Old.class).stream()
                .anyMatch(
                    read ->
                        !heap.isCurrent(read)
                            && (keepsHeap
                                ? heap.stored().containsKey(read.operand())
                                : HeapState.timeOf(read) > 0));
        if (each.basis() == Known.Basis.HOPE || isStale) {
          if (isNamed) {
            hopes.add(written);
          }
        } else if (!isNamed) {
          local.add(each.with(written));
        } else {
          (each.basis() == Known.Basis.BRANCH && isOfInputs(atom) ? turns : facts).add(written);
        }
      }
    }
    facts.removeAll(turns);
    hopes.addAll(elimination.acrossCut(local.stream().map(Known::formula).toList()));
    return new PathSummary(
        List.copyOf(turns), List.copyOf(facts), List.copyOf(hopes), witness(local, elimination));
  }

  private static List<Expr> witness(List<Known> local, Elimination elimination) {
    List<Known> usable =
        local.stream()
            .filter(
                each ->
                    Elimination.locals(each.formula()).stream()
                        .noneMatch(variable -> TypeRelations.isReference(variable.type())))
            .toList();
    Predicate<Known> isPlain = each -> !TermParts.has(each.formula(), Expr.Quantifier.class);
    return Stream.of(
            isPlain.and(each -> each.basis() != Known.Basis.DEFINED), isPlain, each -> true)
        .map(wanted -> usable.stream().filter(wanted).map(Known::formula).toList())
        .flatMap(each -> Stream.ofNullable(elimination.exists(lastFound(each))))
        .distinct()
        .toList();
  }

  /** The formulas about the variables of the last of them, and no others. */
  private static List<Expr> lastFound(List<Expr> formulas) {
    return formulas.stream()
        .filter(
            each ->
                Elimination.locals(formulas.get(formulas.size() - 1))
                    .containsAll(Elimination.locals(each)))
        .toList();
  }

  private static boolean isOfInputs(Expr formula) {
    return TermParts.free(formula).stream().allMatch(each -> each.kind() == Variable.Kind.IN)
        && TermParts.find(formula, Expr.Old.class).stream()
            .allMatch(each -> HeapState.timeOf(each) == 0);
  }

  /**
   * What the path knows, with the names of results and written fields for the values that they
   * have.
   */
  private static List<Known> named(
      Member.Callable member, PathState exit, Elimination elimination) {
    List<Known> known = new ArrayList<>(exit.known());
    int first = known.size();
    for (Variable result :
        member instanceof Member.Method method ? method.results() : List.<Variable>of()) {
      known.add(
          new Known(
              Formula.equal(Formula.use(result), requireNonNull(exit.values().get(result))),
              Known.Basis.RESULT));
    }
    exit.heap().stored().entrySet().stream()
        .sorted(Comparator.comparingInt(each -> Tidier.size(each.getKey())))
        .map(
            each ->
                Formula.equal(HeapState.marked(each.getKey(), Integer.MAX_VALUE), each.getValue()))
        .forEach(equation -> known.add(new Known(equation, Known.Basis.RESULT)));
    List<Known> facts = known;
    for (int i = first; i < known.size(); i++) {
      if (facts.get(i).formula() instanceof Expr.Binary equation
          && equation.op() == BinaryOp.EQ
          && !Elimination.locals(equation.right()).isEmpty()) {
        facts = renamed(facts, i, equation, elimination);
      }
    }
    return facts;
  }

  /** Uses the name on the left of the equation at this place, wherever its value occurs. */
  private static List<Known> renamed(
      List<Known> facts, int place, Expr.Binary equation, Elimination elimination) {
    Map.Entry<Expr, Expr> solution =
        elimination.solution(Formula.equal(equation.right(), equation.left()));
    if (solution != null && Elimination.locals(solution.getValue()).isEmpty()) {
      return elimination.replaced(facts, solution.getKey(), solution.getValue());
    }
    List<Known> both = new ArrayList<>(facts);
    List<Known> images = elimination.replaced(facts, equation.right(), equation.left());
    IntStream.range(0, place)
        .filter(i -> !images.get(i).equals(facts.get(i)))
        .forEach(i -> both.add(images.get(i)));
    return both;
  }
}
