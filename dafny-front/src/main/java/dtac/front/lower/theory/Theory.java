package dtac.front.lower.theory;

import static dtac.ivl.TermFactory.forall;
import static dtac.ivl.TermFactory.integer;
import static dtac.ivl.TermFactory.isTrue;

import dtac.front.typed.Type;
import dtac.ivl.Axiom;
import dtac.ivl.Function;
import dtac.ivl.Sort;
import dtac.ivl.Subterms;
import dtac.ivl.Term;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** The functions and axioms that one unit has asked for so far. */
public final class Theory {
  /** What trigger selection makes of an application of a function. */
  public enum Role {
    CANDIDATE,
    /** A candidate only if there is no other. */
    LAST_RESORT,
    /** Part of the encoding: it may stand inside a trigger, but is not one. */
    INNER,
    /** Stands for an equation or a type test, so no trigger may contain it. */
    BARRED
  }

  /** Just past the depth to which the solver usually goes. */
  private static final int RESERVE_WEIGHT = 45;

  private final List<Axiom> axioms = new ArrayList<>();
  private final Set<String> requested = new HashSet<>();
  private final Deque<Runnable> pending = new ArrayDeque<>();
  private final Deque<Runnable> last = new ArrayDeque<>();
  private final Map<Function, Role> roles = new HashMap<>();
  private final Map<String, List<Runnable>> waiting = new HashMap<>();

  /** That of the axioms which are being stated. */
  private AxiomDistance distance = AxiomDistance.DIRECT;

  /** One trigger: terms that must all be present. */
  public static List<Term> on(Term... terms) {
    return List.of(terms);
  }

  /** A formula for all values of the variables in its trigger. */
  public static Term forAll(Term formula, Term trigger) {
    return forall(List.copyOf(Subterms.freeVariables(trigger)), List.of(on(trigger)), formula);
  }

  public static Function function(String name, Sort result, Sort... parameters) {
    return new Function(name, List.of(parameters), result);
  }

  public Function function(Role role, String name, Sort result, Sort... parameters) {
    Function function = function(name, result, parameters);
    roles.put(function, role);
    return function;
  }

  public Role role(Function function) {
    return roles.getOrDefault(function, Role.CANDIDATE);
  }

  /**
   * Has axioms stated once for each key. They are stated later, since definitions can be recursive.
   */
  public void once(String key, Runnable statesAxioms) {
    request(key, distance, statesAxioms);
  }

  /**
   * The same for an instance of a generic declaration, unless polymorphic recursion has made it.
   */
  public void onceForInstance(String key, List<Type> typeArguments, Runnable statesAxioms) {
    AxiomDistance next = distance.toInstance(typeArguments);
    if (next.isWithinReach()) {
      request(key, next, statesAxioms);
    }
  }

  /** The same for a function of the program, unless it lies too many calls away to be unfolded. */
  public void onceForCallee(String key, List<Type> typeArguments, Runnable statesAxioms) {
    AxiomDistance next = distance.toInstance(typeArguments).toCallee();
    if (next.isWithinReach()) {
      request(key, next, statesAxioms);
    }
  }

  private void request(String key, AxiomDistance of, Runnable statesAxioms) {
    if (requested.add(key)) {
      pending.add(
          () -> {
            distance = of;
            statesAxioms.run();
          });
      pending.addAll(waiting.getOrDefault(key, List.of()));
    }
  }

  /** Has axioms stated if those of a key are, whether before or after. */
  public void whenStated(String key, Runnable statesAxioms) {
    if (requested.contains(key)) {
      pending.add(statesAxioms);
    } else {
      waiting.computeIfAbsent(key, unused -> new ArrayList<>()).add(statesAxioms);
    }
  }

  /** Has axioms stated after the others, since their form depends on what those mention. */
  public void atLast(Runnable statesAxioms) {
    last.add(statesAxioms);
  }

  /** States a formula for all values of the variables in its triggers. */
  @SafeVarargs
  public final void axiom(String name, Term formula, List<Term>... triggers) {
    List<List<Term>> all = new ArrayList<>();
    for (List<Term> trigger : triggers) {
      all.add(trigger);
    }
    axiom(name, 1, formula, all);
  }

  /**
   * States a formula once for each trigger. Z3 tries a trigger of several terms only twice, at the
   * end of its search, if the quantifier has another; alone, it is matched all along.
   */
  @SafeVarargs
  public final void eagerAxiom(String name, Term formula, List<Term>... triggers) {
    for (List<Term> trigger : triggers) {
      axiom(name, formula, trigger);
    }
  }

  /**
   * States a formula under a trigger that Dafny has, but that seldom pays. Its instances count as
   * too deep for the first search, so only a second opinion makes them.
   */
  public void reserveAxiom(String name, Term formula, List<Term> trigger) {
    axiom(name, RESERVE_WEIGHT, formula, List.of(trigger));
  }

  /** States a formula with a weight that makes the solver slower to chain its instances. */
  public void axiom(String name, int weight, Term formula, List<List<Term>> triggers) {
    if (isTrue(formula)) {
      return;
    }
    Set<Term.Variable> variables = new LinkedHashSet<>();
    triggers.get(0).forEach(term -> variables.addAll(Subterms.freeVariables(term)));
    if (variables.isEmpty()) {
      axiomFor(name, formula, (Function) ((Term.Apply) triggers.get(0).get(0)).operator());
    } else {
      axioms.add(
          new Axiom(
              name,
              new Term.Quantifier(true, List.copyOf(variables), triggers, formula, weight),
              List.of()));
    }
  }

  /** States a closed formula that matters only where these functions occur. */
  public void axiomFor(String name, Term formula, Function... needs) {
    if (!isTrue(formula)) {
      axioms.add(new Axiom(name, formula, List.of(needs)));
    }
  }

  /** Every axiom asked for, and those that they ask for in turn. */
  public List<Axiom> close() {
    while (!pending.isEmpty() || !last.isEmpty()) {
      (pending.isEmpty() ? last : pending).remove().run();
    }
    distance = AxiomDistance.DIRECT;
    return List.copyOf(axioms);
  }

  /** A number for a name. Two names may share one, which only keeps them from being told apart. */
  public static Term tag(String name) {
    return integer(Integer.toUnsignedLong(name.hashCode()));
  }
}
