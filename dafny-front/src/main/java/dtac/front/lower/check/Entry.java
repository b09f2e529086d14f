package dtac.front.lower.check;

import static java.util.Objects.requireNonNull;

import dtac.front.lower.expr.Callee;
import dtac.front.lower.expr.Environment;
import dtac.front.lower.expr.Mentions;
import dtac.front.typed.Declaration;
import dtac.front.typed.Expr;
import dtac.front.typed.Extreme;
import dtac.front.typed.Formal;
import dtac.front.typed.Id;
import dtac.front.typed.Member;
import dtac.front.typed.Program;
import dtac.front.typed.Type;
import dtac.front.typed.Variable;
import dtac.ivl.Term;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** The state in which a member starts: its heaps, its receiver and its parameters. */
final class Entry {
  private Entry() {}

  /** The environment of a declaration, with the fuel settings of its module and its own. */
  static Environment env(Checker checker, Declaration declaration, @Nullable Term self) {
    Program program = checker.translator.program;
    Id owner = declaration.id().ownerType();
    Environment env =
        Environment.ofProcedure(declaration.id(), self)
            .under(program.moduleAttributes(declaration.id().module()));
    return (owner == null ? env : env.under(program.type(owner).attributes()))
        .under(declaration.attributes());
  }

  /** The member applied to its own parameters, each of which is the given term for its variable. */
  static Callee own(Checker checker, Member.Callable member, UnaryOperator<Term> standIn) {
    Type owner = member.receiverType();
    Term self =
        owner == null ? null : standIn.apply(new Term.Variable("$this", checker.types.sort(owner)));
    List<Variable> parameters = Callee.variables(member.parameters());
    List<Term> arguments =
        parameters.stream()
            .map(parameter -> standIn.apply(checker.translator.local(parameter)))
            .toList();
    List<Type> typeArguments = new ArrayList<>();
    checker
        .translator
        .program
        .allTypeParameters(member.id())
        .forEach(parameter -> typeArguments.add(parameter.type()));
    return new Callee(
        member, typeArguments, arguments, env(checker, member, self).bind(parameters, arguments));
  }

  /** Assumes that the heaps are good and that the receiver is a value of its type. */
  static void assumeState(Checker checker, Callee own) {
    Member.Callable member = own.member();
    boolean twoState = member.flavour() == Member.Flavour.TWO_STATE;
    checker.heap.begin(Environment.HEAP);
    if (twoState) {
      checker.heap.begin(Environment.OLD_HEAP);
      checker.code.assume(checker.prelude.heaps().step(Environment.OLD_HEAP, Environment.HEAP));
    } else if (member instanceof Member.Method || ((Member.Function) member).byMethod() != null) {
      checker.code.assign(Environment.OLD_HEAP, Environment.HEAP);
    }
    Term self = own.env().self();
    if (self != null
        && !(member instanceof Member.Method method
            && method.kind() == Member.MethodKind.CONSTRUCTOR)) {
      checker.code.assume(
          checker.prelude.isValue(
              requireNonNull(member.receiverType()),
              self,
              twoState ? Environment.OLD_HEAP : Environment.HEAP));
    }
  }

  static void assumeParameters(Checker checker, Callee own) {
    Member.Callable member = own.member();
    boolean twoState = member.flavour() == Member.Flavour.TWO_STATE;
    Term depth = own.depth();
    if (depth != null) {
      checker.code.assume(checker.prelude.membership.of(Extreme.depthType(member), depth));
    }
    for (int i = 0; i < own.arguments().size(); i++) {
      Formal formal = member.parameters().get(i);
      Type type = formal.variable().type();
      assumeTyped(checker, formal, twoState, own.env());
      if (member instanceof Member.Method && checker.types.isDatatype(type)) {
        checker.code.assume(
            checker.prelude.datatypes(type).hasSomeConstructor(own.arguments().get(i)));
      }
    }
  }

  private static void assumeTyped(
      Checker checker, Formal formal, boolean twoState, Environment env) {
    checker.code.assume(
        checker.prelude.isValue(
            formal.variable().type(),
            checker.translator.variable(formal.variable(), env),
            twoState && !formal.isNew() ? Environment.OLD_HEAP : Environment.HEAP));
  }

  /**
   * Checks default values, which callers use without regard to the precondition. It comes before
   * the parameters are assumed to have their types: a type may be empty, and then a default is
   * wrong.
   */
  static void checkDefaults(
      Checker checker, List<Formal> formals, boolean twoState, CheckScope scope) {
    for (Formal formal : formals) {
      Expr value = formal.defaultValue();
      if (value != null) {
        checker.code.aside(
            () -> {
              Set<Integer> mentioned = Mentions.variables(value);
              for (Formal other : formals) {
                if (other.defaultValue() == null || mentioned.contains(other.variable().index())) {
                  assumeTyped(checker, other, twoState, scope.env());
                }
              }
              Term term =
                  checker.evaluate(
                      value, formal.variable().type(), scope.with(CheckScope.Cycle.NONE));
              if (twoState && !formal.isNew()) {
                checker.accesses.allocatedIn(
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
}
