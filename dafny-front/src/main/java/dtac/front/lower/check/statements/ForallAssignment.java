package dtac.front.lower.check.statements;

import static dtac.front.lower.theory.Theory.on;
import static dtac.ivl.TermFactory.FALSE;
import static dtac.ivl.TermFactory.TRUE;
import static dtac.ivl.TermFactory.add;
import static dtac.ivl.TermFactory.and;
import static dtac.ivl.TermFactory.eq;
import static dtac.ivl.TermFactory.exists;
import static dtac.ivl.TermFactory.forall;
import static dtac.ivl.TermFactory.implies;
import static dtac.ivl.TermFactory.or;
import static dtac.ivl.TermFactory.sub;
import static java.util.Objects.requireNonNull;

import dtac.front.lower.check.code.CodeBuilder;
import dtac.front.lower.check.code.Obligations;
import dtac.front.lower.check.context.CheckScope;
import dtac.front.lower.check.context.ExpressionChecker;
import dtac.front.lower.check.effects.AssignmentChecks;
import dtac.front.lower.check.effects.AssignmentTargets;
import dtac.front.lower.check.state.HeapChanges;
import dtac.front.lower.check.wellformed.BinderChecks;
import dtac.front.lower.expr.binders.Quantifiers;
import dtac.front.lower.expr.context.BoundVariables;
import dtac.front.lower.expr.context.CanCall;
import dtac.front.lower.expr.context.Environment;
import dtac.front.lower.expr.context.Translator;
import dtac.front.lower.expr.context.UnitContext;
import dtac.front.lower.expr.context.VariableNames;
import dtac.front.lower.prelude.HeapTheory;
import dtac.front.lower.prelude.Prelude;
import dtac.front.lower.theory.LiteralMarks;
import dtac.front.lower.theory.Types;
import dtac.front.obligation.ObligationKind;
import dtac.front.typed.Attribute;
import dtac.front.typed.Expr;
import dtac.front.typed.Rhs;
import dtac.front.typed.Stmt;
import dtac.ivl.Primitive;
import dtac.ivl.Sort;
import dtac.ivl.Subterms;
import dtac.ivl.Term;
import dtac.ivl.TermRewriter;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** A {@code forall} statement that writes many locations at once, each from the state before. */
public final class ForallAssignment {
  private final Prelude prelude;
  private final CanCall canCall;
  private final VariableNames names;
  private final Translator translator;
  private final ExpressionChecker checker;
  private final Quantifiers quantifiers;
  private final CodeBuilder code;
  private final HeapChanges heapChanges;
  private final BinderChecks binders;
  private final AssignmentTargets targets;
  private final AssignmentChecks assignments;
  private final Stmt.Forall statement;
  private final Stmt.Assign assignment;
  private final Expr target;
  private final @Nullable Expr value;
  private final CheckScope scope;

  public ForallAssignment(
      UnitContext unit,
      ExpressionChecker checker,
      Quantifiers quantifiers,
      CodeBuilder code,
      HeapChanges heapChanges,
      BinderChecks binders,
      AssignmentTargets targets,
      AssignmentChecks assignments,
      Stmt.Forall statement,
      Stmt.Assign assignment,
      CheckScope scope) {
    this.prelude = unit.prelude();
    this.canCall = unit.canCall();
    this.names = unit.names();
    this.translator = unit.translator();
    this.checker = checker;
    this.quantifiers = quantifiers;
    this.code = code;
    this.heapChanges = heapChanges;
    this.binders = binders;
    this.targets = targets;
    this.assignments = assignments;
    Rhs rhs = assignment.values().get(0);

    this.statement = statement;
    this.assignment = assignment;
    this.target = assignment.targets().get(0);
    this.value = rhs instanceof Rhs.Value given ? given.value() : null;
    this.scope = scope;
  }

  public void lower() {
    HeapTheory heaps = prelude.heaps();
    code.aside(this::check);
    if (isUnbuilt()) {
      assignUnbuilt();
      return;
    }
    Term before = code.snapshot(Environment.HEAP);
    code.havoc(Environment.HEAP);
    heapChanges.begin(Environment.HEAP);
    BoundVariables binder =
        quantifiers.bind(statement.variables(), statement.range(), true, scope.env().at(before));
    Term range = translator.condition(statement.range(), binder.env());
    AssignmentTargets.Place place = targets.location(target, binder.env());
    Term object = requireNonNull(place.object());
    Term field = requireNonNull(place.field());
    code.assume(
        and(heaps.step(before, Environment.HEAP), untouched(before, binder, range, object, field)));
    if (value != null) {
      code.assume(
          written(
              binder,
              range,
              object,
              field,
              LiteralMarks.bare(translator.value(value, binder.env()))));
    }
  }

  /** A field before {@code new;} is a variable, and not yet in the heap. */
  private boolean isUnbuilt() {
    return target instanceof Expr.Field field && scope.env().unbuiltField(field.target()) != null;
  }

  /** All values in the range give the same result, so any one will do. */
  private void assignUnbuilt() {
    BoundVariables binder =
        quantifiers.bind(statement.variables(), statement.range(), true, scope.env());
    Term empty =
        quantifiers.quantify(
            true,
            binder,
            translator.condition(statement.range(), binder.env()),
            FALSE,
            List.of(),
            statement.span());
    Runnable assign =
        () -> {
          CheckScope one = binders.another(statement.variables(), statement.range(), scope);
          code.again(kind -> false, () -> assignments.assign(assignment, one));
        };
    code.choice(List.of(assign, () -> code.assume(code.known(empty))));
  }

  private Term isAlsoNamed(AssignmentTargets.Place first, CheckScope other) {
    checker.value(target, other);
    AssignmentTargets.Place second = targets.location(target, other.env());
    return and(
        eq(requireNonNull(first.object()), requireNonNull(second.object())),
        eq(requireNonNull(first.field()), requireNonNull(second.field())));
  }

  private void check() {
    CheckScope one = binders.inRange(statement.variables(), statement.range(), scope);
    AssignmentTargets.Place first =
        targets.place(
            target, one, target instanceof Expr.Index ? "an array element" : "an object field");
    if (value == null) {
      return;
    }
    Term stored = checker.evaluate(value, first.type(), one);
    CheckScope other = binders.another(statement.variables(), statement.range(), scope);
    Term same = isUnbuilt() ? TRUE : isAlsoNamed(first, other);
    code.check(
        implies(same, eq(stored, checker.value(value, other))),
        Obligations.at(assignment.span(), ObligationKind.FORALL_TARGET));
  }

  /**
   * That every location which the statement does not name keeps its value, and nothing is
   * allocated.
   */
  private Term untouched(Term before, BoundVariables binder, Term range, Term object, Term field) {
    HeapTheory heaps = prelude.heaps();
    Term.Variable o = new Term.Variable("$object", Types.REFERENCE);
    Term.Variable f = new Term.Variable("$field", HeapTheory.FIELD);
    Term inRange =
        and(
            binder.typed(),
            canCall.withKnown(range),
            canCall.of(object),
            canCall.of(field),
            eq(o, object));
    Term named =
        Subterms.mentions(object, binder.variables())
            ? exists(binder.variables(), List.of(), inRange)
            : eq(o, object);
    Term cell = heaps.cell(Environment.HEAP, o, f);
    return and(
        forall(
            List.of(o),
            List.of(on(heaps.allocated(Environment.HEAP, o))),
            eq(heaps.allocated(Environment.HEAP, o), heaps.allocated(before, o))),
        forall(
            List.of(o),
            List.of(on(heaps.fields(Environment.HEAP, o))),
            or(eq(heaps.fields(Environment.HEAP, o), heaps.fields(before, o)), named)),
        forall(
            List.of(o, f),
            List.of(on(cell)),
            or(
                eq(cell, heaps.cell(before, o, f)),
                exists(binder.variables(), List.of(), and(inRange, eq(f, field))))));
  }

  /**
   * That each named location holds its value. An index {@code i + k} is solved for {@code i}, to
   * give a trigger.
   */
  private Term written(BoundVariables binder, Term range, Term object, Term field, Term stored) {
    Map<Term.Variable, Term> inverse = new HashMap<>();
    Map<Term, Term> plain = new HashMap<>();
    List<Term.Variable> variables = new ArrayList<>(binder.variables());
    for (Term index : Subterms.parts(field)) {
      List<Term.Variable> inside = new ArrayList<>(Subterms.freeVariables(index));
      inside.retainAll(binder.variables());
      Term.Variable position = names.fresh("position", Sort.Basic.INT);
      Term solved =
          inside.size() == 1
                  && !(index instanceof Term.Variable)
                  && variables.contains(inside.get(0))
              ? solve(index, inside.get(0), position)
              : null;
      if (solved != null) {
        inverse.put(inside.get(0), solved);
        plain.put(index, position);
        variables.set(variables.indexOf(inside.get(0)), position);
      }
    }
    TermRewriter substitution = TermRewriter.replacing(inverse);
    Term cell =
        prelude
            .heaps()
            .read(
                Environment.HEAP,
                substitution.rewrite(object),
                substitution.rewrite(TermRewriter.replacing(plain).rewrite(field)),
                stored.sort());
    BoundVariables solvedBinder =
        new BoundVariables(variables, substitution.rewrite(binder.typed()), binder.env());
    List<Attribute> attributes = inverse.isEmpty() ? statement.attributes() : List.of();
    return canCall.withKnown(
        quantifiers.quantify(
            true,
            solvedBinder,
            substitution.rewrite(range),
            eq(cell, substitution.rewrite(stored)),
            attributes,
            statement.span()));
  }

  /**
   * The variable in terms of the index's value, if the index only adds to it and subtracts from it.
   */
  private static @Nullable Term solve(Term index, Term.Variable variable, Term result) {
    if (index.equals(variable)) {
      return result;
    }
    if (!(index instanceof Term.Apply apply)
        || (apply.operator() != Primitive.ADD && apply.operator() != Primitive.SUB)) {
      return null;
    }
    Term left = apply.arguments().get(0);
    Term right = apply.arguments().get(1);
    boolean adds = apply.operator() == Primitive.ADD;
    if (!Subterms.mentions(right, List.of(variable))) {
      return solve(left, variable, adds ? sub(result, right) : add(result, right));
    }
    return Subterms.mentions(left, List.of(variable))
        ? null
        : solve(right, variable, adds ? sub(result, left) : sub(left, result));
  }
}
