package dtac.front.lower.expr.functions;

import static dtac.front.lower.theory.Theory.on;
import static dtac.ivl.TermFactory.and;
import static dtac.ivl.TermFactory.eq;
import static dtac.ivl.TermFactory.implies;
import static java.util.Objects.requireNonNull;

import dtac.front.lower.expr.calls.Callee;
import dtac.front.lower.expr.context.Environment;
import dtac.front.lower.expr.context.Fuel;
import dtac.front.lower.prelude.Prelude;
import dtac.front.lower.theory.Theory;
import dtac.front.lower.theory.Types;
import dtac.front.typed.Extreme;
import dtac.front.typed.Id;
import dtac.front.typed.Member;
import dtac.front.typed.Program;
import dtac.front.typed.Type;
import dtac.front.typed.TypeDecl;
import dtac.ivl.Term;
import java.util.ArrayList;
import java.util.List;

/** Ties a trait's function to its overrides, in those classes and traits that the unit mentions. */
public final class Dispatch {
  private final Program program;
  private final Prelude prelude;
  private final Types types;
  private final FunctionFuel fuels;
  private final Functions functions;

  public Dispatch(Program program, Prelude prelude, FunctionFuel fuels, Functions functions) {
    this.program = program;
    this.prelude = prelude;
    this.types = prelude.types;
    this.fuels = fuels;
    this.functions = functions;
  }

  /** Whether types that extend the function's owner may give it a body. */
  static boolean isOpen(Program program, Member.Function function) {
    return function.body() == null
        && function.receiverType() != null
        && program.type(requireNonNull(function.id().ownerType()))
            instanceof TypeDecl.ClassType type
        && type.isTrait();
  }

  /** The same use, of the member that this one overrides. */
  public Callee overridden(Callee use) {
    Member.Callable original =
        (Member.Callable) program.member(requireNonNull(use.member().overrides()));
    return redirect(use, original, asTrait(use.operandTypes().get(0), original));
  }

  /** The instance of the trait that declares a member, as a type extends it. */
  private Type asTrait(Type heir, Member member) {
    return requireNonNull(types.relations.ancestor(heir, requireNonNull(member.id().ownerType())));
  }

  private Callee redirect(Callee use, Member.Callable other, Type owner) {
    List<Type> given = use.typeArguments();
    List<Type> typeArguments = new ArrayList<>(owner.arguments());
    typeArguments.addAll(given.subList(given.size() - other.typeParameters().size(), given.size()));
    Environment env =
        use.env()
            .entering(other.id(), program.instance(other.id(), typeArguments), use.env().self())
            .bind(Callee.variables(other.parameters()), use.arguments());
    Callee whole = new Callee(other, typeArguments, use.arguments(), env);
    Term depth = use.depth();
    return depth == null ? whole : whole.atDepth(depth);
  }

  /** States the ties of a generic use of an open function. */
  void state(Callee general) {
    Type trait = general.operandTypes().get(0);
    prelude.runtimeTypes.forEachHeir(
        heir -> {
          Id owner = requireNonNull(heir.declaration());
          Id id = owner.member(general.member().id().name());
          if (program.type(owner).members().contains(id)
              && program.member(id) instanceof Member.Function override
              && general.member().id().equals(override.overrides())
              && !functions.isUndefined(id)
              && (general.depth() == null
                  || Extreme.depthType(override) == Extreme.depthType(general.member()))
              && asTrait(heir, general.member()).arguments().equals(trait.arguments())) {
            tie(general, redirect(general, override, heir), heir);
          }
        });
  }

  private void tie(Callee general, Callee special, Type heir) {
    Theory theory = prelude.theory;
    String name = special.member().id().name() + ".override";
    Term value = functions.application(general);
    Term ownValue = functions.application(special);
    Term instance = prelude.runtimeTypes.isInstance(heir, requireNonNull(general.env().self()));
    Term available = and(functions.isAvailable(general), functions.isAvailable(special));
    boolean needsHeap =
        Functions.readsHeap(special.member()) && !Functions.readsHeap(general.member());
    Term good = prelude.heaps().good(general.env().heap());
    Term fact =
        implies(
            and(functions.canCall(general), instance, available),
            and(functions.canCall(special), eq(value, ownValue)));
    if (needsHeap) {
      theory.axiom(name, implies(good, fact), on(value, instance, good));
      return;
    }
    theory.axiom(name, fact, on(value, instance));
    // Lets a call of the override stand for the trait's in triggers. With fuel, that could loop.
    if (!fuels.hasFuel((Member.Function) special.member())
        && Functions.readsHeap(special.member()) == Functions.readsHeap(general.member())) {
      Term plain = functions.application(general.in(general.env().withFuel(Fuel.DEFAULT)));
      theory.axiom(
          name,
          implies(and(functions.canCall(special), available), eq(plain, ownValue)),
          on(ownValue));
    }
  }
}
