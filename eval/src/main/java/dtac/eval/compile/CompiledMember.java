package dtac.eval.compile;

import static java.util.Objects.requireNonNull;

import dtac.eval.state.Activation;
import dtac.eval.state.Footprint;
import dtac.eval.state.Violation;
import dtac.eval.stop.Undecided;
import dtac.eval.value.Value;
import dtac.front.obligation.ObligationKind;
import dtac.front.source.Span;
import dtac.front.typed.Expr;
import dtac.front.typed.Id;
import dtac.front.typed.Member;
import dtac.front.typed.TypeDecl;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The code of a function or method. */
public abstract sealed class CompiledMember permits CompiledFunction, CompiledMethod {
  public final Compilation unit;
  final List<CompiledClaim> requires;
  final List<CompiledClaim> ensures;
  final CompiledMeasure measure;

  /** Whether a type that extends its trait may give it a body. */
  final boolean isOpen;

  private final int[] parameters;

  CompiledMember(Compilation unit, Member.Callable member) {
    this.unit = unit;
    this.parameters =
        member.parameters().stream().mapToInt(each -> unit.slot(each.variable())).toArray();
    this.requires = unit.claims(member.contract().requires());
    this.ensures = unit.claims(member.contract().ensures());
    this.measure =
        new CompiledMeasure(
            unit, unit.code.checksClaims ? member.contract().decreases().measures() : List.of());
    Id owner = member.id().ownerType();
    this.isOpen =
        owner != null
            && member.receiverType() != null
            && unit.code.program.type(owner) instanceof TypeDecl.ClassType type
            && type.isTrait();
  }

  public abstract boolean hasBody();

  /** Runs the member itself, once its precondition is known to hold, with all of its own checks. */
  public abstract void start(Activation call);

  public final void bind(Activation call, Value self, Value[] arguments) {
    call.reserve(unit.slotCount());
    call.self = self;
    for (int i = 0; i < parameters.length; i++) {
      call.slots[parameters[i]] = arguments[i];
    }
  }

  public final Value[] arguments(Activation call) {
    Value[] values = new Value[parameters.length];
    for (int i = 0; i < values.length; i++) {
      values[i] = requireNonNull(call.slots[parameters[i]]);
    }
    return values;
  }

  /**
   * The first clause of the precondition that is false; null if all hold. Undecided only if none is
   * false.
   */
  public final @Nullable Expr unmetPrecondition(Activation call) {
    Undecided unknown = null;
    for (CompiledClaim clause : requires) {
      try {
        if (!clause.code().holds(call)) {
          return clause.source();
        }
      } catch (Undecided undecided) {
        call.run.recovered();
        unknown = undecided;
      } catch (Violation undefined) {
        throw unknown == null ? undefined : unknown;
      }
    }
    if (unknown != null) {
      throw unknown;
    }
    return null;
  }

  final void checkPostcondition(Activation call, Span place, Activation blamed) {
    for (int i = 0; unit.code.checksClaims && i < ensures.size(); i++) {
      ensures.get(i).require(call, ObligationKind.POSTCONDITION, place, blamed);
    }
  }

  /** Whether the verifier holds the override against the contract of the member that was called. */
  final boolean answersFor(Activation override, Activation call) {
    return unit.code.checksClaims
        && call.declaration.id().equals(((Member.Callable) override.declaration).overrides());
  }

  /** For an override, once the trait's precondition has held. */
  final void checkInheritedEntry(Activation override) {
    requires.forEach(
        clause ->
            clause.require(override, ObligationKind.PRECONDITION, override.declaration.span()));
  }

  static void checkInheritedFrame(
      @Nullable Footprint allowed, Footprint used, ObligationKind kind, Activation override) {
    if (allowed != null && !allowed.allows(used)) {
      throw override.violation(kind, override.declaration.span(), null);
    }
  }
}
