package dtac.front.lower.check.effects;

import static dtac.ivl.TermFactory.FALSE;
import static dtac.ivl.TermFactory.and;
import static dtac.ivl.TermFactory.eq;
import static dtac.ivl.TermFactory.implies;
import static dtac.ivl.TermFactory.not;
import static java.util.Objects.requireNonNull;

import dtac.front.lower.check.code.CodeBuilder;
import dtac.front.lower.check.code.Obligations;
import dtac.front.lower.check.context.CheckScope;
import dtac.front.lower.check.state.HeapChanges;
import dtac.front.lower.check.state.LocalVariables;
import dtac.front.lower.check.wellformed.AccessChecks;
import dtac.front.lower.expr.context.Environment;
import dtac.front.lower.expr.context.Translator;
import dtac.front.lower.expr.context.UnitContext;
import dtac.front.lower.expr.context.VariableNames;
import dtac.front.lower.expr.operators.Conversions;
import dtac.front.lower.prelude.HeapTheory;
import dtac.front.lower.prelude.Prelude;
import dtac.front.lower.theory.Types;
import dtac.front.obligation.ObligationKind;
import dtac.front.source.Span;
import dtac.front.typed.Expr;
import dtac.front.typed.Target;
import dtac.front.typed.Type;
import dtac.ivl.Term;
import dtac.ivl.TermFactory;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Checks what is assigned to, and stores values there. */
public final class AssignmentTargets {
  /** Something that can be assigned: a variable, or else a field or element of an object. */
  public record Place(
      Expr source,
      Type type,
      Term.@Nullable Variable variable,
      @Nullable Term object,
      @Nullable Term field) {}

  private final Prelude prelude;
  private final Types types;
  private final VariableNames names;
  private final Translator translator;
  private final Conversions conversions;
  private final CodeBuilder code;
  private final LocalVariables locals;
  private final HeapChanges heapChanges;
  private final AccessChecks accesses;

  public AssignmentTargets(
      UnitContext unit,
      Conversions conversions,
      CodeBuilder code,
      LocalVariables locals,
      HeapChanges heapChanges,
      AccessChecks accesses) {
    this.prelude = unit.prelude();
    this.types = unit.prelude().types;
    this.names = unit.names();
    this.translator = unit.translator();
    this.conversions = conversions;
    this.code = code;
    this.locals = locals;
    this.heapChanges = heapChanges;
    this.accesses = accesses;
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
                  code.snapshot(requireNonNull(place.object())),
                  code.snapshot(requireNonNull(place.field())))
              : place);
    }
    return places;
  }

  /** Checks that a target exists and may be written. */
  public Place place(Expr target, CheckScope scope, String what) {
    Type type = scope.env().type(target);
    if (target instanceof Expr.Var use) {
      return new Place(target, use.variable().type(), names.local(use.variable()), null, null);
    }
    if (target instanceof Expr.Field access) {
      Term.Variable unbuilt = scope.env().unbuiltField(access.target());
      if (unbuilt != null) {
        return new Place(target, type, unbuilt, null, null);
      }
      accesses.receiver(
          requireNonNull(access.target().receiver()), target.span(), "target object", scope);
    } else {
      accesses.element((Expr.Index) target, scope);
    }
    Place place = location(target, scope.env());
    Term allowed =
        scope
            .writes()
            .allows(
                prelude.heaps(),
                requireNonNull(place.object()),
                target instanceof Expr.Field ? place.field() : null);
    code.check(allowed, Obligations.about(target, target.span(), ObligationKind.WRITE, what));
    return place;
  }

  /** The object and field that a target in the heap names. */
  public Place location(Expr target, Environment env) {

    HeapTheory heaps = prelude.heaps();
    // Reading the target brings in the axiom that gives the location's type.
    translator.value(target, env);
    if (target instanceof Expr.Index element) {
      Type type = types.element(env.type(element.collection()));
      return new Place(
          target,
          type,
          null,
          translator.value(element.collection(), env),
          heaps.element(conversions.indices(element.indices(), env)));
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

  void checkApart(Place first, Place second, @Nullable Term one, @Nullable Term other) {
    Term same = sameLocation(first, second);
    Span place = second.source().span();
    Object[] names = {place.text(), first.source().span().text()};
    if (one != null && other != null && one.sort().equals(other.sort())) {
      code.check(
          implies(same, eq(one, other)),
          Obligations.at(place, ObligationKind.SAME_TARGET_VALUE, names));
    } else {
      code.check(not(same), Obligations.at(place, ObligationKind.SAME_TARGET, names));
    }
  }

  private static Term sameLocation(Place first, Place second) {
    if (first.variable() != null || second.variable() != null) {
      return TermFactory.bool(Objects.equals(first.variable(), second.variable()));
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

  public void store(Place place, Term value) {
    Term.Variable variable = place.variable();
    if (variable == null) {
      heapChanges.become(
          prelude
              .heaps()
              .write(
                  Environment.HEAP,
                  requireNonNull(place.object()),
                  requireNonNull(place.field()),
                  prelude.literals.shown(value)));
      return;
    }
    locals.assign(variable, value);
    if (!(value instanceof Term.Variable)) {
      code.assume(locals.allocated(variable));
      if (types.base(place.type()) instanceof Type.Arrow) {
        code.assume(prelude.membership.of(place.type(), variable));
      }
    }
  }
}
