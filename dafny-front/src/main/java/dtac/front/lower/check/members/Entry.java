package dtac.front.lower.check.members;

import static java.util.Objects.requireNonNull;

import dtac.front.analysis.Mentions;
import dtac.front.lower.check.code.CodeBuilder;
import dtac.front.lower.check.context.CheckScope;
import dtac.front.lower.check.context.ExpressionChecker;
import dtac.front.lower.check.context.WriteFrame;
import dtac.front.lower.check.state.HeapChanges;
import dtac.front.lower.check.wellformed.AccessChecks;
import dtac.front.lower.check.wellformed.Recursion;
import dtac.front.lower.expr.calls.Callee;
import dtac.front.lower.expr.context.Environment;
import dtac.front.lower.expr.context.UnitContext;
import dtac.front.lower.expr.context.VariableNames;
import dtac.front.lower.expr.heap.Frames;
import dtac.front.lower.prelude.Prelude;
import dtac.front.lower.theory.Types;
import dtac.front.typed.Declaration;
import dtac.front.typed.Expr;
import dtac.front.typed.Extreme;
import dtac.front.typed.Formal;
import dtac.front.typed.Id;
import dtac.front.typed.Member;
import dtac.front.typed.Program;
import dtac.front.typed.Type;
import dtac.front.typed.Variable;
import dtac.ivl.Sort;
import dtac.ivl.Term;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** The state in which a member starts: its heaps, its receiver and its parameters. */
public final class Entry {
  private final Program program;
  private final Prelude prelude;
  private final Types types;
  private final VariableNames names;
  private final ExpressionChecker checker;
  private final Frames frameSets;
  private final CodeBuilder code;
  private final HeapChanges heapChanges;
  private final Recursion recursion;
  private final AccessChecks accesses;

  public Entry(
      UnitContext unit,
      ExpressionChecker checker,
      Frames frameSets,
      CodeBuilder code,
      HeapChanges heapChanges,
      Recursion recursion,
      AccessChecks accesses) {
    this.program = unit.program();
    this.prelude = unit.prelude();
    this.types = unit.prelude().types;
    this.names = unit.names();
    this.checker = checker;
    this.frameSets = frameSets;
    this.code = code;
    this.heapChanges = heapChanges;
    this.recursion = recursion;
    this.accesses = accesses;
  }

  /** The environment of a declaration, with the fuel settings of its module and its own. */
  Environment env(Declaration declaration, @Nullable Term self) {
    Id owner = declaration.id().ownerType();
    Environment env =
        Environment.ofProcedure(declaration.id(), self)
            .under(program.moduleAttributes(declaration.id().module()));
    return (owner == null ? env : env.under(program.type(owner).attributes()))
        .under(declaration.attributes());
  }

  /** The member applied to its own parameters, each of which is the given term for its variable. */
  Callee own(Member.Callable member, UnaryOperator<Term> standIn) {
    Type owner = member.receiverType();
    Term self = owner == null ? null : standIn.apply(receiver(types.sort(owner)));
    List<Variable> parameters = Callee.variables(member.parameters());
    List<Term> arguments =
        parameters.stream().map(parameter -> standIn.apply(names.local(parameter))).toList();
    List<Type> typeArguments = new ArrayList<>();
    program
        .allTypeParameters(member.id())
        .forEach(parameter -> typeArguments.add(parameter.type()));
    return new Callee(
        member, typeArguments, arguments, env(member, self).bind(parameters, arguments));
  }

  /** The variable for {@code this}. */
  public static Term.Variable receiver(Sort sort) {
    return new Term.Variable("$this", sort);
  }

  /** Assumes that the heaps are good and that the receiver is a value of its type. */
  void assumeState(Callee own) {
    Member.Callable member = own.member();
    boolean twoState = member.flavour() == Member.Flavour.TWO_STATE;
    heapChanges.begin(Environment.HEAP);
    if (twoState) {
      heapChanges.begin(Environment.OLD_HEAP);
      code.assume(prelude.heaps().step(Environment.OLD_HEAP, Environment.HEAP));
    } else if (member instanceof Member.Method || ((Member.Function) member).byMethod() != null) {
      code.assign(Environment.OLD_HEAP, Environment.HEAP);
    }
    Term self = own.env().self();
    if (self != null
        && !(member instanceof Member.Method method
            && method.kind() == Member.MethodKind.CONSTRUCTOR)) {
      code.assume(
          prelude.isValue(
              requireNonNull(member.receiverType()),
              self,
              twoState ? Environment.OLD_HEAP : Environment.HEAP));
    }
  }

  void assumeParameters(Callee own) {
    Member.Callable member = own.member();
    boolean twoState = member.flavour() == Member.Flavour.TWO_STATE;
    Term depth = own.depth();
    if (depth != null) {
      code.assume(prelude.membership.of(Extreme.depthType(member), depth));
    }
    for (int i = 0; i < own.arguments().size(); i++) {
      Formal formal = member.parameters().get(i);
      Type type = formal.variable().type();
      assumeTyped(formal, twoState, own.env());
      if (member instanceof Member.Method && types.isDatatype(type)) {
        code.assume(prelude.datatypes(type).hasSomeConstructor(own.arguments().get(i)));
      }
    }
  }

  private void assumeTyped(Formal formal, boolean twoState, Environment env) {
    code.assume(
        prelude.isValue(
            formal.variable().type(),
            names.variable(formal.variable(), env),
            twoState && !formal.isNew() ? Environment.OLD_HEAP : Environment.HEAP));
  }

  /**
   * Checks default values, which callers use without regard to the precondition. It comes before
   * the parameters are assumed to have their types: a type may be empty, and then a default is
   * wrong.
   */
  void checkDefaults(List<Formal> formals, boolean twoState, CheckScope scope) {
    for (Formal formal : formals) {
      Expr value = formal.defaultValue();
      if (value != null) {
        code.aside(
            () -> {
              Set<Integer> mentioned = Mentions.variables(value);
              for (Formal other : formals) {
                if (other.defaultValue() == null || mentioned.contains(other.variable().index())) {
                  assumeTyped(other, twoState, scope.env());
                }
              }
              Term term =
                  checker.evaluate(
                      value, formal.variable().type(), scope.with(CheckScope.Cycle.NONE));
              if (twoState && !formal.isNew()) {
                accesses.allocatedIn(
                    Environment.OLD_HEAP,
                    value,
                    term,
                    "default value",
                    " in the previous state",
                    scope);
              }
            });
      }
    }
  }

  /** Begins a procedure of a method. An extreme lemma is proved in its prefix form. */
  public Callee begin(Member.Method method, boolean prefix) {
    Callee whole = own(method, variable -> variable);
    Callee own = prefix ? whole.atDepth(names.local(Extreme.depth(method))) : whole;
    assumeState(own);
    recursion.begin(own.in(own.env().at(heapOnEntry(own))), method.id());
    return own;
  }

  /** What a method may write. */
  WriteFrame frame(Callee own) {
    Term heap = heapOnEntry(own);
    return new WriteFrame(
        frameSets.of(own.member().contract().modifies(), own.env().at(heap)), heap);
  }

  private static Term heapOnEntry(Callee own) {
    return ((Member.Method) own.member()).kind() == Member.MethodKind.LEMMA
        ? Environment.HEAP
        : Environment.OLD_HEAP;
  }
}
