package dtac.eval.compile;

import static java.util.Objects.requireNonNull;

import dtac.eval.state.Activation;
import dtac.eval.state.Evaluable;
import dtac.eval.stop.Undecided;
import dtac.eval.types.SmallValues;
import dtac.eval.types.TypeModel;
import dtac.eval.value.ArrowValue;
import dtac.eval.value.DataValue;
import dtac.eval.value.InfiniteValue;
import dtac.eval.value.Value;
import dtac.eval.value.ValueOrder;
import dtac.front.analysis.graph.CallGraph;
import dtac.front.typed.Expr;
import dtac.front.typed.Id;
import dtac.front.typed.Member;
import dtac.front.typed.Program;
import dtac.front.typed.Type;
import dtac.front.typed.TypeDecl;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** The code of one program, compiled as it is needed. For one thread. */
public final class CodeBase {
  public final Program program;
  public final TypeModel types;
  public final SmallValues smallValues;
  final CallGraph graph;

  /** False if claims, proofs, measures and frames are passed over. */
  final boolean checksClaims;

  private final Map<Id, Compilation> units = new HashMap<>();
  private final Map<Id, CompiledMember> members = new HashMap<>();
  private final Map<Id, Value> constants = new HashMap<>();

  public CodeBase(Program program, CallGraph graph, boolean checksClaims) {
    this.checksClaims = checksClaims;
    this.program = program;
    this.graph = graph;
    this.types = new TypeModel(program, this::meetsConstraint);
    this.smallValues = new SmallValues(types);
  }

  public Compilation unit(Id id) {
    return units.computeIfAbsent(id, unused -> new Compilation(this, program.declaration(id)));
  }

  /** Of a function or method. */
  public CompiledMember member(Id id) {
    return members.computeIfAbsent(
        id,
        unused ->
            program.member(id) instanceof Member.Function function
                ? new CompiledFunction(unit(id), function)
                : new CompiledMethod(unit(id), (Member.Method) program.member(id)));
  }

  private boolean meetsConstraint(Type.Named type, Value value, Activation caller) {
    Compilation unit = unit(type.id());
    TypeDecl.Constrained declared = (TypeDecl.Constrained) unit.declaration;
    if (declared.constraint() == null) {
      return true;
    }
    Evaluable constraint = unit.shared(declared.constraint());
    int slot = unit.slot(declared.variable());
    Activation state =
        caller.call(declared, program.instance(type.id(), type.arguments()), unit.slotCount());
    state.slots[slot] = value;
    return constraint.holds(state);
  }

  /** The value that a constant is declared with. */
  Value constant(
      Member.Field field, Value self, Map<Type.Parameter, Type> instance, Activation caller) {
    boolean isShared = field.receiverType() == null && instance.isEmpty();
    Value value = isShared ? constants.get(field.id()) : null;
    if (value == null) {
      if (field.value() == null) {
        throw new Undecided("the constant " + field.id().name() + ", which has no value");
      }
      Compilation unit = unit(field.id());
      Expr source = field.value();
      Evaluable definition =
          unit.helper(source, Evaluable.class, () -> unit.compile(source, field.type()));
      Activation state = caller.call(field, instance, unit.slotCount());
      state.self = self;
      value = definition.value(state);
      if (isShared && isPlain(value)) {
        constants.put(field.id(), value);
      }
    }
    return value;
  }

  /** Whether it holds on to no run. */
  private static boolean isPlain(Value value) {
    return !(value instanceof ArrowValue
            || value instanceof InfiniteValue
            || (value instanceof DataValue data && data.isLazy()))
        && ValueOrder.held(value).stream().allMatch(CodeBase::isPlain);
  }

  /**
   * The call of the nearest override, if a trait's member is called on a value whose type has one.
   */
  Activation dispatch(Activation call) {
    Member.Callable declared = (Member.Callable) call.declaration;
    for (Type ancestor : types.relations.ancestors(types.typeOf(call.self))) {
      Id owner = requireNonNull(ancestor.declaration());
      Id id = owner.member(declared.id().name());
      if (id.equals(declared.id())) {
        continue;
      }
      if (program.type(owner).members().contains(id)
          && program.member(id) instanceof Member.Callable override
          && member(id).hasBody()) {
        List<Type> arguments = new ArrayList<>(ancestor.arguments());
        declared.typeParameters().forEach(own -> arguments.add(call.actual(own.type())));
        Activation inner =
            call.call(override, program.instance(id, arguments), unit(id).slotCount());
        inner.old = call.old;
        member(id).bind(inner, call.self, member(declared.id()).arguments(call));
        return inner;
      }
    }
    return call;
  }
}
