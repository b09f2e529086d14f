package dtac.front.lower.check.effects;

import static java.util.Objects.requireNonNull;

import dtac.front.analysis.ghost.Ghosts;
import dtac.front.lower.check.code.CodeBuilder;
import dtac.front.lower.check.context.CheckScope;
import dtac.front.lower.check.context.ExpressionChecker;
import dtac.front.lower.check.context.StatementRunner;
import dtac.front.lower.check.effects.AssignmentTargets.Place;
import dtac.front.lower.check.state.LocalVariables;
import dtac.front.lower.check.wellformed.BinderChecks;
import dtac.front.lower.check.wellformed.PatternChecks;
import dtac.front.lower.check.wellformed.TypeChecks;
import dtac.front.lower.expr.context.Environment;
import dtac.front.lower.expr.context.VariableNames;
import dtac.front.lower.expr.operators.PatternTests;
import dtac.front.lower.prelude.Prelude;
import dtac.front.lower.theory.Types;
import dtac.front.typed.Expr;
import dtac.front.typed.Pattern;
import dtac.front.typed.Rhs;
import dtac.front.typed.Stmt;
import dtac.front.typed.Type;
import dtac.front.typed.Variable;
import dtac.ivl.Term;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Assignments and declarations. All targets and values are found before anything is stored. */
public final class AssignmentChecks {
  private final Prelude prelude;
  private final Types types;
  private final VariableNames names;
  private final Ghosts ghosts;
  private final ExpressionChecker checker;
  private final StatementRunner runner;
  private final CodeBuilder code;
  private final LocalVariables locals;
  private final TypeChecks typeChecks;
  private final PatternChecks patternChecks;
  private final BinderChecks binders;
  private final AssignmentTargets targets;
  private final AllocationChecks allocations;
  private final MethodCalls methodCalls;

  public AssignmentChecks(
      Prelude prelude,
      VariableNames names,
      Ghosts ghosts,
      ExpressionChecker checker,
      StatementRunner runner,
      CodeBuilder code,
      LocalVariables locals,
      TypeChecks typeChecks,
      PatternChecks patternChecks,
      BinderChecks binders,
      AssignmentTargets targets,
      AllocationChecks allocations,
      MethodCalls methodCalls) {
    this.prelude = prelude;
    this.types = prelude.types;
    this.names = names;
    this.ghosts = ghosts;
    this.checker = checker;
    this.runner = runner;
    this.code = code;
    this.locals = locals;
    this.typeChecks = typeChecks;
    this.patternChecks = patternChecks;
    this.binders = binders;
    this.targets = targets;
    this.allocations = allocations;
    this.methodCalls = methodCalls;
  }

  public void declare(Stmt.Declare s, CheckScope scope) {
    Stmt initializer = s.initializer();
    if (initializer instanceof Stmt.Assume assumptions) {
      // Assumption variables start as true, which does not count as an assignment.
      s.variables().forEach(locals::declare);
      code.assume(checker.value(assumptions.condition(), scope));
      return;
    }
    boolean definite = initializer != null && !leavesOpen(initializer);
    for (Variable variable : s.variables()) {
      if (definite) {
        locals.declareInitialized(variable);
      } else {
        locals.declare(variable);
      }
    }
    if (initializer != null) {
      runner.run(initializer, scope);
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
  public void bind(Pattern pattern, Term value, Type type, CheckScope scope) {
    for (PatternTests.Part part : patternChecks.parts(pattern, value, type, scope)) {
      targets.store(
          new Place(
              new Expr.Var(part.variable().span(), part.type(), part.variable()),
              part.variable().type(),
              locals.declareInitialized(part.variable()),
              null,
              null),
          part.value());
    }
  }

  public void assign(Stmt.Assign s, CheckScope scope) {
    boolean simple = s.values().size() == 1 && s.values().get(0) instanceof Rhs.Value;
    List<Place> places = targets.places(s.targets(), !simple, scope);
    List<@Nullable Term> values = new ArrayList<>();
    for (int i = 0; i < places.size(); i++) {
      Term value = value(s.values().get(i), places.get(i), ghosts.isGhost(s), scope);
      values.add(simple || value == null ? value : code.snapshot(value));
    }
    for (int later = 1; later < places.size(); later++) {
      for (int earlier = 0; earlier < later; earlier++) {
        targets.checkApart(
            places.get(earlier), places.get(later), values.get(earlier), values.get(later));
      }
    }
    for (int i = 0; i < places.size(); i++) {
      Term value = values.get(i);
      if (value == null) {
        locals.assignArbitrary(requireNonNull(places.get(i).variable()));
      } else {
        targets.store(places.get(i), value);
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
            ? create(object, scope)
            : allocations.array((Rhs.NewArray) rhs, ghost, scope);
    typeChecks.conform(
        null,
        rhs.span(),
        created,
        rhs instanceof Rhs.NewObject object ? object.type() : ((Rhs.NewArray) rhs).type(),
        place.type());
    return created;
  }

  private Term create(Rhs.NewObject rhs, CheckScope scope) {
    Stmt.Call initializer = rhs.initializer();
    return initializer == null
        ? allocations.allocate(rhs.type())
        : methodCalls.initialize(initializer, rhs.type(), scope);
  }

  /** A location in the heap holds a value already, so its type has one. */
  private Term anyValue(Place place) {
    Term any = code.arbitrary("any", types.sort(place.type()));
    code.assume(prelude.isValue(place.type(), any, Environment.HEAP));
    return any;
  }

  /** Only with {@code assume} may a target be a field or element. */
  public void suchThat(Stmt.SuchThat s, CheckScope scope) {
    List<Place> places = targets.places(s.targets(), true, scope);
    targets.checkApart(places);
    List<Variable> variables = new ArrayList<>();
    for (Place place : places) {
      if (place.source() instanceof Expr.Var use) {
        variables.add(use.variable());
      } else {
        targets.store(place, anyValue(place));
      }
    }
    binders.constraint(variables, s.constraint(), scope);
    if (!s.assumed()) {
      binders.existence(variables, s.constraint(), s.attributes(), s.span(), scope);
    }
    variables.forEach(variable -> choose(names.local(variable)));
    code.assume(checker.value(s.constraint(), scope));
  }

  /** Gives a variable some value of its type, for a constraint that is known to have a solution. */
  public void choose(Term.Variable variable) {
    code.havoc(variable);
    locals.markAssigned(variable);
    code.assume(locals.typed(variable));
  }
}
