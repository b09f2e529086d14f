package dtac.front.lower.expr.heap;

import static dtac.front.lower.theory.Theory.on;
import static dtac.ivl.TermFactory.TRUE;
import static dtac.ivl.TermFactory.and;
import static dtac.ivl.TermFactory.eq;
import static dtac.ivl.TermFactory.implies;
import static java.util.Objects.requireNonNull;

import dtac.front.analysis.constants.SharedConstants;
import dtac.front.lower.expr.context.CanCall;
import dtac.front.lower.expr.context.DefinitionVisibility;
import dtac.front.lower.expr.context.Environment;
import dtac.front.lower.expr.context.Translator;
import dtac.front.lower.expr.context.UnitContext;
import dtac.front.lower.prelude.HeapTheory;
import dtac.front.lower.prelude.Prelude;
import dtac.front.lower.theory.Types;
import dtac.front.typed.Expr;
import dtac.front.typed.Member;
import dtac.front.typed.Program;
import dtac.front.typed.Target;
import dtac.front.typed.Type;
import dtac.ivl.Function;
import dtac.ivl.Term;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The values of fields, constants and array elements, with the axioms that give their types. */
public final class Fields {
  private final Program program;
  private final Prelude prelude;
  private final Types types;
  private final CanCall canCall;
  private final Translator translator;

  public Fields(UnitContext unit) {
    this.program = unit.program();
    this.prelude = unit.prelude();
    this.types = unit.prelude().types;
    this.canCall = unit.canCall();
    this.translator = unit.translator();
  }

  public Term value(Target target, Environment env) {
    Term local = env.unbuiltField(target);
    if (local != null) {
      return local;
    }
    Term receiver = target.receiver() == null ? null : translator.value(target.receiver(), env);
    return value(
        (Member.Field) program.member(target.member()),
        env.types(target.typeArguments()),
        env.heap(),
        receiver);
  }

  public Term value(
      Member.Field field, List<Type> typeArguments, Term heap, @Nullable Term receiver) {
    Map<Type.Parameter, Type> instance = program.instance(field.id(), typeArguments);
    Type type = field.type().substitute(instance);
    String name = "Value#" + Types.key(field.id()) + Types.key(typeArguments);
    if (!field.mutable()) {
      Function constant =
          new Function(
              name, receiver == null ? List.of() : List.of(receiver.sort()), types.sort(type));
      prelude.theory.onceForInstance(
          name, typeArguments, () -> stateConstant(field, instance, constant));
      return receiver == null ? constant.of() : constant.of(receiver);
    }
    Term slot = prelude.heaps().field(field.id());
    prelude.theory.once(
        name,
        () -> {
          Term o = new Term.Variable("o", Types.REFERENCE);
          Term belongs =
              prelude.runtimeTypes.isInstance(
                  requireNonNull(field.receiverType()).substitute(instance), o);
          prelude.membership.stateCell(
              new Term.Variable("h", HeapTheory.HEAP), o, slot, belongs, type);
        });
    return prelude.heaps().read(heap, requireNonNull(receiver), slot, types.sort(type));
  }

  public Term element(Type.Array type, Term heap, Term array, List<? extends Term> indices) {
    stateElements(type);
    HeapTheory heaps = prelude.heaps();
    return heaps.read(heap, array, heaps.element(indices), types.sort(type.element()));
  }

  /** {@code array[..]}. */
  public Term contents(Type.Array type, Term heap, Term array) {
    stateElements(type);
    return prelude
        .seqs(new Type.Collection(Type.Collection.Kind.SEQ, type.element()))
        .ofArray(prelude.heaps(), heap, array);
  }

  private void stateElements(Type.Array type) {
    prelude.theory.once(
        "Elements#" + type.rank() + Types.key(type.element()),
        () -> {
          Term o = new Term.Variable("o", Types.REFERENCE);
          List<Term.Variable> indices = HeapTheory.indexVariables(type.rank());
          Term belongs =
              and(prelude.runtimeTypes.isInstance(type, o), prelude.heaps().inBounds(o, indices));
          prelude.membership.stateCell(
              new Term.Variable("h", HeapTheory.HEAP),
              o,
              prelude.heaps().element(indices),
              belongs,
              type.element());
        });
  }

  private void stateConstant(
      Member.Field field, Map<Type.Parameter, Type> instance, Function constant) {
    Type owner = field.receiverType() == null ? null : field.receiverType().substitute(instance);
    Term self = owner == null ? null : new Term.Variable("this", types.sort(owner));
    Term value = self == null ? constant.of() : constant.of(self);
    Term belongs = owner == null || self == null ? TRUE : prelude.membership.of(owner, self);
    Type type = field.type().substitute(instance);
    Expr definition = field.value();
    if (definition != null) {
      // A constructor may read such a constant while `this` is not yet an object of its class.
      if (owner instanceof Type.Reference && SharedConstants.isShared(program, field)) {
        belongs = TRUE;
      }
      Term defined =
          translator.value(
              definition,
              Environment.ofAxiom(field.id(), instance, self, HeapTheory.ANY, HeapTheory.ANY));
      Term visible = field.opaque() ? DefinitionVisibility.revealed(field.id()) : TRUE;
      prelude.theory.axiom(
          "const." + field.id().name(),
          implies(
              visible,
              and(
                  implies(belongs, canCall.of(defined)),
                  eq(value, prelude.literals.shown(defined)))),
          on(value));
    }
    prelude.theory.axiom(
        "const.type", implies(belongs, prelude.membership.of(type, value)), on(value));
    Term h = new Term.Variable("h", HeapTheory.HEAP);
    Term given = owner == null || self == null ? TRUE : prelude.isValue(owner, self, h);
    if (prelude.allocation.matters(type)) {
      Term good = prelude.heaps().good(h);
      prelude.theory.axiom(
          "const.allocated",
          implies(and(good, given), prelude.allocation.of(type, value, h)),
          self == null ? on(good) : on(value, good));
    }
  }
}
