package dtac.tactics.infer.contracts.guess;

import static java.util.Objects.requireNonNull;

import dtac.front.term.TermBuilder;
import dtac.front.term.TermParts;
import dtac.front.typed.BinaryOp;
import dtac.front.typed.Expr;
import dtac.front.typed.Id;
import dtac.front.typed.Member;
import dtac.front.typed.Program;
import dtac.mapping.Workspace;
import dtac.tactics.infer.Deadline;
import dtac.tactics.infer.contracts.symbolic.CallPoint;
import dtac.tactics.infer.contracts.symbolic.CallTranslation;
import dtac.tactics.infer.contracts.symbolic.CalleeClauses;
import dtac.tactics.infer.contracts.symbolic.Duty;
import dtac.tactics.infer.contracts.symbolic.EntryClaims;
import dtac.tactics.infer.contracts.symbolic.Known;
import dtac.tactics.infer.contracts.symbolic.PathSummary;
import dtac.tactics.infer.contracts.symbolic.SafetyConditions;
import dtac.tactics.infer.contracts.symbolic.SymbolicRun;
import dtac.tactics.infer.contracts.symbolic.Tidier;
import dtac.tactics.infer.view.MemberView;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** The guesses for all private members that call each other, or have a caller in common. */
public final class ContractGuesses implements CalleeClauses {
  /** A caller's fact is more than the callee needs, as a rule. */
  private static final int FROM_CALLER = 3;

  /** What the body gives will serve the next caller too. */
  private static final int FOR_CALLER = 8;

  /** A clause that names a size may fit that caller alone. */
  private static final int OF_ONE_VALUE = 60;

  private static final int MOST_PASSED_UP = 12;
  private static final int MOST_STATED = 10;
  private static final int MOST_WANTED = 30;

  private final Program program;
  private final Tidier tidier;
  private final Map<Id, Sketch> sketches = new LinkedHashMap<>();

  /** The guesses for one member. */
  private static final class Sketch {
    final ContractTerms words;
    final GuessList requires;
    final GuessList ensures;
    final Set<Expr> owed = new LinkedHashSet<>();
    final Set<Expr> wanted = new LinkedHashSet<>();

    /** For each fact that holds at a call, at how many. */
    final Map<Expr, Integer> offered = new LinkedHashMap<>();

    int calls;
    List<Expr> passedUp = List.of();
    List<Known> promised = List.of();
    List<PathSummary> paths = List.of();

    Sketch(MemberView member, Tidier tidier, SafetyConditions safety) {
      words = new ContractTerms(member);
      requires = new GuessList(tidier, safety);
      ensures = new GuessList(tidier, safety);
    }
  }

  /**
   * @param members the private members and their callers, callees first
   * @param open the private members, whose contracts may grow
   * @param mayAssume whether a member may get a precondition just to meet its author's claims
   */
  public ContractGuesses(
      Workspace version,
      List<Id> members,
      Map<Id, MemberView> open,
      Predicate<Id> mayAssume,
      Deadline deadline) {
    // With positions, as a variable is known by its declaration.
    this.program = version.program();
    this.tidier = new Tidier(new TermBuilder(program));
    SafetyConditions safety = new SafetyConditions(program, this);
    open.forEach((id, member) -> sketches.put(id, new Sketch(member, tidier, safety)));
    List<Map.Entry<Id, SymbolicRun>> runs = new ArrayList<>();
    for (Id id : members) {
      if (program.declaration(id) instanceof Member.Callable callable && !deadline.isPast()) {
        SymbolicRun run = new SymbolicRun(program, callable, this, deadline);
        runs.add(0, Map.entry(id, run));
        if (sketches.containsKey(id)) {
          fromBody(sketches.get(id), run, mayAssume.test(id), deadline);
        }
      }
    }
    runs.forEach(each -> fromCaller(each.getValue(), sketches.get(each.getKey()), deadline));
  }

  /** Adds the guesses that neither bodies nor callers suggest. */
  public void addCommonOnes(Id member, List<Id> nearby, boolean withNeeds) {
    Sketch sketch = requireNonNull(sketches.get(member));
    Applications applications = new Applications(sketch.words, nearby);
    if (withNeeds) {
      CommonNeeds.add(sketch.words, sketch.requires);
    }
    applications.addNeeds(sketch.requires);
    if (sketch.words.member.declaration instanceof Member.Method) {
      CommonPromises.add(sketch.words, sketch.paths, sketch.ensures);
      applications.addPromises(sketch.ensures);
    }
  }

  public List<ClauseGuess> preconditions(Id member) {
    return requireNonNull(sketches.get(member)).requires.all();
  }

  public List<ClauseGuess> postconditions(Id member) {
    Sketch sketch = requireNonNull(sketches.get(member));
    return sketch.ensures.all().stream()
        .filter(guess -> sketch.words.mayPromise(guess.formula()))
        .toList();
  }

  /** Whether a check in the member's body asks for this precondition. */
  public boolean isOwed(Id member, Expr precondition) {
    return requireNonNull(sketches.get(member)).owed.contains(precondition);
  }

  /** Whether a check in a caller asks for this postcondition. */
  public boolean isWanted(Id member, Expr postcondition) {
    // A caller that speaks of a function's value is likely to expect it as the result.
    Expr value =
        postcondition instanceof Expr.Binary equation
                && equation.op() == BinaryOp.EQ
                && equation.left() instanceof Expr.Var
                && equation.right() instanceof Expr.Call
            ? equation.right()
            : null;
    return requireNonNull(sketches.get(member)).wanted.stream()
        .anyMatch(
            need ->
                need.equals(postcondition)
                    || (value != null && TermParts.all(need).contains(value)));
  }

  @Override
  public List<Expr> requires(Id callee) {
    Sketch sketch = sketches.get(callee);
    return sketch == null ? List.of() : sketch.passedUp;
  }

  @Override
  public List<Known> ensures(Id callee) {
    Sketch sketch = sketches.get(callee);
    return sketch == null ? List.of() : sketch.promised;
  }

  private void fromBody(Sketch sketch, SymbolicRun run, boolean mayAssume, Deadline deadline) {
    Set<Expr> stated = new LinkedHashSet<>();
    Set<Expr> claims = new LinkedHashSet<>();
    for (Duty duty : run.duties()) {
      if (!deadline.isPast() && (!duty.isStated || (mayAssume && !sketch.words.isLemma()))) {
        (duty.isStated ? stated : claims).addAll(EntryClaims.of(duty, tidier));
      }
    }
    // Most assertions of a long proof follow from the short ones.
    claims.addAll(shortest(stated, MOST_STATED));
    claims.removeIf(claim -> sketch.words.isConstructor() && TermParts.has(claim, Expr.This.class));
    claims.forEach(claim -> sketch.requires.add(claim, 0, true));
    claims.stream().map(tidier::withWholeSlices).forEach(sketch.owed::add);
    sketch.passedUp = shortest(claims, MOST_PASSED_UP);
    sketch.paths = run.summaries();
    sketch.promised = PathPromises.add(sketch.words, sketch.paths, sketch.ensures, deadline);
  }

  /** What only some calls are seen to know is mostly false at the others. */
  private static void acceptOffers(Sketch sketch) {
    sketch.offered.forEach(
        (fact, count) -> {
          if (!namesValue(fact)) {
            sketch.requires.add(
                fact,
                fact instanceof Expr.Call ? 0 : FROM_CALLER,
                count >= sketch.calls || CallTranslation.isGeneral(fact));
          } else if (count >= sketch.calls && isSize(fact)) {
            sketch.requires.add(fact, OF_ONE_VALUE, false);
          }
        });
  }

  private void fromCaller(SymbolicRun run, @Nullable Sketch caller, Deadline deadline) {
    if (caller != null) {
      acceptOffers(caller);
    }
    List<Expr> supposed =
        caller == null
            ? List.of()
            : caller.requires.all().stream()
                .filter(ClauseGuess::isLikely)
                .map(ClauseGuess::formula)
                .toList();
    Map<CallPoint, CallTranslation> translations = new HashMap<>();
    for (CallPoint call : run.calls()) {
      Sketch callee = sketches.get(call.callee);
      if (callee != null && !deadline.isPast()) {
        CallTranslation translation = new CallTranslation(call, program, tidier);
        translations.put(call, translation);
        for (Expr fact : translation.facts(supposed)) {
          if (!callee.words.isConstructor() || !TermParts.has(fact, Expr.This.class)) {
            callee.offered.merge(fact, 1, Integer::sum);
          }
        }
        callee.calls++;
      }
    }
    List<Duty> duties = new ArrayList<>(run.duties());
    if (caller != null) {
      caller.wanted.stream()
          .takeWhile(need -> !deadline.isPast())
          .forEach(need -> duties.addAll(run.dutiesFor(need)));
    }
    for (Duty duty : duties) {
      for (CallPoint call : duty.calls()) {
        Sketch callee = sketches.get(call.callee);
        CallTranslation translation = translations.get(call);
        if (callee != null && translation != null && !deadline.isPast()) {
          for (Expr need : translation.needs(duty)) {
            if (!namesValue(need) || isSize(need)) {
              callee.ensures.add(
                  need, namesValue(need) ? OF_ONE_VALUE : FOR_CALLER, !namesValue(need));
              if (callee.wanted.size() < MOST_WANTED) {
                callee.wanted.add(tidier.withWholeSlices(need));
              }
            }
          }
        }
      }
    }
  }

  /** Whether it gives a value outright, as a test does for its inputs and for what it expects. */
  private static boolean namesValue(Expr formula) {
    return TermParts.operands(formula, BinaryOp.OR).stream()
        .allMatch(
            each ->
                each instanceof Expr.Binary equation
                    && equation.op() == BinaryOp.EQ
                    && TermParts.free(equation.right()).isEmpty()
                    && !TermParts.has(equation.right(), Expr.This.class)
                    && !(equation.right() instanceof Expr.Construct));
  }

  private static boolean isSize(Expr formula) {
    return formula instanceof Expr.Binary equation
        && (equation.left() instanceof Expr.ArrayLength || equation.left() instanceof Expr.Unary)
        && equation.right() instanceof Expr.IntLiteral;
  }

  /** In the order that they have. */
  private static List<Expr> shortest(Set<Expr> formulas, int most) {
    Set<Expr> chosen =
        formulas.stream()
            .sorted(Comparator.comparingInt(Tidier::size))
            .limit(most)
            .collect(Collectors.toSet());
    return formulas.stream().filter(chosen::contains).toList();
  }
}
