package dtac.front.lower.check;

import static dtac.ivl.Terms.FALSE;
import static dtac.ivl.Terms.and;
import static dtac.ivl.Terms.eq;
import static dtac.ivl.Terms.implies;
import static dtac.ivl.Terms.not;
import static java.util.Objects.requireNonNull;

import dtac.front.lower.expr.Environment;
import dtac.front.lower.expr.Fields;
import dtac.front.lower.expr.PatternTests;
import dtac.front.lower.expr.Translator;
import dtac.front.lower.prelude.HeapTheory;
import dtac.front.lower.prelude.Prelude;
import dtac.front.obligation.ObligationKind;
import dtac.front.source.Span;
import dtac.front.typed.Expr;
import dtac.front.typed.Pattern;
import dtac.front.typed.Rhs;
import dtac.front.typed.Stmt;
import dtac.front.typed.Target;
import dtac.front.typed.Type;
import dtac.front.typed.Variable;
import dtac.ivl.Term;
import dtac.ivl.Terms;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Assignments and declarations. All targets and values are found before anything is stored. */
final class AssignmentChecks {
  /** Something that can be assigned: a variable, or else a field or element of an object. */
  record Place(
      Expr source,
      Type type,
      Term.@Nullable Variable variable,
      @Nullable Term object,
      @Nullable Term field) {}

  private final Checker checker;

  AssignmentChecks(Checker checker) {
    this.checker = checker;
  }

  void declare(Stmt.Declare s, CheckScope scope) {
    Stmt initializer = s.initializer();
    if (initializer instanceof Stmt.Assume assumptions) {
      // Assumption variables start as true, which does not count as an assignment.
      s.variables().forEach(checker.locals::declare);
      checker.code.assume(checker.value(assumptions.condition(), scope));
      return;
    }
    boolean definite = initializer != null && !leavesOpen(initializer);
    for (Variable variable : s.variables()) {
      if (definite) {
        checker.locals.declareInitialized(variable);
      } else {
        checker.locals.declare(variable);
      }
    }
    if (initializer != null) {
      checker.run(initializer, scope);
    }
  }

  /** Whether an initializer, which is a block if it may fail, has a {@code *} among its values. */
  private static boolean leavesOpen(@Nullable Stmt s) {
    if (s instanceof Stmt.Block block) {
      return block.statements().stream().anyMatch(AssignmentChecks::leavesOpen);
    }
    return s instanceof Stmt.Declare outcome
        ? leavesOpen(outcome.initializer())
        : s instanceof Stmt.Assign assign
            && assign.values().stream().anyMatch(Rhs.Havoc.class::isInstance);
  }

  /** Declares the variables of a pattern that matches a value. */
  void bind(Pattern pattern, Term value, Type type, CheckScope scope) {
    for (PatternTests.Part part : checker.patterns.parts(pattern, value, type, scope)) {
      store(
          new Place(
              new Expr.Var(part.variable().span(), part.type(), part.variable()),
              part.variable().type(),
              checker.locals.declareInitialized(part.variable()),
              null,
              null),
          part.value());
    }
  }

  void assign(Stmt.Assign s, CheckScope scope) {
    boolean simple = s.values().size() == 1 && s.values().get(0) instanceof Rhs.Value;
    List<Place> places = places(s.targets(), !simple, scope);
    List<@Nullable Term> values = new ArrayList<>();
    for (int i = 0; i < places.size(); i++) {
      Term value = value(s.values().get(i), places.get(i), checker.ghosts.isGhost(s), scope);
      values.add(simple || value == null ? value : checker.code.snapshot(value));
    }
    for (int later = 1; later < places.size(); later++) {
      for (int earlier = 0; earlier < later; earlier++) {
        checkApart(places.get(earlier), places.get(later), values.get(earlier), values.get(later));
      }
    }
    for (int i = 0; i < places.size(); i++) {
      Term value = values.get(i);
      if (value == null) {
        checker.locals.assignArbitrary(requireNonNull(places.get(i).variable()));
      } else {
        store(places.get(i), value);
      }
    }
  }

  /** The value for a place; null for the {@code *} of a variable, which may leave it unassigned. */
  private @Nullable Term value(Rhs rhs, Place place, boolean ghost, CheckScope scope) {
    if (rhs instanceof Rhs.Value given) {
      return checker.evaluate(given.value(), place.type(), scope);
    }
    if (rhs instanceof Rhs.Havoc) {
      return place.variable() == null ? anyValue(place) : null;
    }
    Term created =
        rhs instanceof Rhs.NewObject object
            ? checker.allocations.object(object, scope)
            : checker.allocations.array((Rhs.NewArray) rhs, ghost, scope);
    checker.typeChecks.conform(
        null,
        rhs.span(),
        created,
        rhs instanceof Rhs.NewObject object ? object.type() : ((Rhs.NewArray) rhs).type(),
        place.type());
    return created;
  }

  /** A location in the heap holds a value already, so its type has one. */
  private Term anyValue(Place place) {
    Term any = checker.code.arbitrary("any", checker.types.sort(place.type()));
    checker.code.assume(checker.prelude.isValue(place.type(), any, Environment.HEAP));
    return any;
  }

  /** Checks targets; if {@code fixed}, what they name does not move when something is stored. */
  List<Place> places(List<Expr> targets, boolean fixed, CheckScope scope) {
    List<Place> places = new ArrayList<>();
    for (Expr target : targets) {
      Place place =
          place(target, scope, target instanceof Expr.Index ? "an array element" : "an object");
      boolean moves = fixed && place.variable() == null;
      places.add(
          moves
              ? new Place(
                  target,
                  place.type(),
                  null,
                  checker.code.snapshot(requireNonNull(place.object())),
                  checker.code.snapshot(requireNonNull(place.field())))
              : place);
    }
    return places;
  }

  /** Checks that a target exists and may be written. */
  Place place(Expr target, CheckScope scope, String what) {
    Type type = scope.env().type(target);
    if (target instanceof Expr.Var use) {
      return new Place(
          target, use.variable().type(), checker.translator.local(use.variable()), null, null);
    }
    if (target instanceof Expr.Field access) {
      Term.Variable unbuilt = Fields.unbuilt(access.target(), scope.env());
      if (unbuilt != null) {
        return new Place(target, type, unbuilt, null, null);
      }
      checker.accesses.receiver(
          requireNonNull(access.target().receiver()), target.span(), "target object", scope);
    } else {
      checker.accesses.element((Expr.Index) target, scope);
    }
    Place place = location(target, scope.env());
    Term allowed =
        scope
            .writes()
            .allows(
                checker.prelude.heaps(),
                requireNonNull(place.object()),
                target instanceof Expr.Field ? place.field() : null);
    checker.code.check(
        allowed, Obligations.about(target, target.span(), ObligationKind.WRITE, what));
    return place;
  }

  /** The object and field that a target in the heap names. */
  Place location(Expr target, Environment env) {
    Translator translator = checker.translator;
    HeapTheory heaps = checker.prelude.heaps();
    // Reading the target brings in the axiom that gives the location's type.
    translator.value(target, env);
    if (target instanceof Expr.Index element) {
      Type type = checker.types.element(env.type(element.collection()));
      return new Place(
          target,
          type,
          null,
          translator.value(element.collection(), env),
          heaps.element(translator.conversions.indices(element.indices(), env)));
    }
    Target field = ((Expr.Field) target).target();
    return new Place(
        target,
        env.type(target),
        null,
        translator.value(requireNonNull(field.receiver()), env),
        heaps.field(field.member()));
  }

  void checkApart(List<Place> places) {
    for (int later = 1; later < places.size(); later++) {
      for (int earlier = 0; earlier < later; earlier++) {
        checkApart(places.get(earlier), places.get(later), null, null);
      }
    }
  }

  private void checkApart(Place first, Place second, @Nullable Term one, @Nullable Term other) {
    Term same = sameLocation(first, second);
    Span place = second.source().span();
    Object[] names = {place.text(), first.source().span().text()};
    if (one != null && other != null && one.sort().equals(other.sort())) {
      checker.code.check(
          implies(same, eq(one, other)),
          Obligations.at(place, ObligationKind.SAME_TARGET_VALUE, names));
    } else {
      checker.code.check(not(same), Obligations.at(place, ObligationKind.SAME_TARGET, names));
    }
  }

  private static Term sameLocation(Place first, Place second) {
    if (first.variable() != null || second.variable() != null) {
      return Terms.bool(Objects.equals(first.variable(), second.variable()));
    }
    boolean alike =
        first.source() instanceof Expr.Field field
            ? second.source() instanceof Expr.Field other
                && field.target().member().equals(other.target().member())
            : second.source() instanceof Expr.Index;
    return alike
        ? and(
            eq(requireNonNull(first.object()), requireNonNull(second.object())),
            eq(requireNonNull(first.field()), requireNonNull(second.field())))
        : FALSE;
  }

  void store(Place place, Term value) {
    Term.Variable variable = place.variable();
    Prelude prelude = checker.prelude;
    if (variable == null) {
      checker.heap.become(
          prelude
              .heaps()
              .write(
                  Environment.HEAP,
                  requireNonNull(place.object()),
                  requireNonNull(place.field()),
                  prelude.literals.shown(value)));
      return;
    }
    checker.locals.assign(variable, value);
    if (!(value instanceof Term.Variable)) {
      checker.code.assume(checker.locals.allocated(variable));
      if (checker.types.base(place.type()) instanceof Type.Arrow) {
        checker.code.assume(prelude.membership.of(place.type(), variable));
      }
    }
  }

  /** Only with {@code assume} may a target be a field or element. */
  void suchThat(Stmt.SuchThat s, CheckScope scope) {
    List<Place> places = places(s.targets(), true, scope);
    checkApart(places);
    List<Variable> variables = new ArrayList<>();
    for (Place place : places) {
      if (place.source() instanceof Expr.Var use) {
        variables.add(use.variable());
      } else {
        store(place, anyValue(place));
      }
    }
    checker.binders.constraint(variables, s.constraint(), scope);
    if (!s.assumed()) {
      checker.binders.existence(variables, s.constraint(), s.attributes(), s.span(), scope);
    }
    variables.forEach(variable -> choose(checker.translator.local(variable)));
    checker.code.assume(checker.value(s.constraint(), scope));
  }

  /** Gives a variable some value of its type, for a constraint that is known to have a solution. */
  void choose(Term.Variable variable) {
    checker.code.havoc(variable);
    checker.locals.markAssigned(variable);
    checker.code.assume(checker.locals.typed(variable));
  }
}
