package dtac.front.lower;

import dtac.front.lower.check.DeclarationChecks;
import dtac.front.lower.check.members.Entry;
import dtac.front.lower.check.members.FunctionChecks;
import dtac.front.lower.expr.calls.Callee;
import dtac.front.lower.expr.heap.Fields;
import dtac.front.lower.prelude.Prelude;
import dtac.front.obligation.Obligation;
import dtac.front.typed.Member;
import dtac.front.typed.Type;
import dtac.front.typed.Variable;
import dtac.ivl.Axiom;
import dtac.ivl.Command;
import dtac.ivl.Commands;
import dtac.ivl.Procedure;
import dtac.ivl.Term;
import dtac.ivl.Unit;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * One procedure of a member, with the means to speak of its inputs. A term that is made later may
 * ask for more axioms. For one thread.
 */
public final class OpenProcedure {
  /** A parameter or {@code this}, with the term for its value on entry. */
  public record Input(String name, Type type, Term term) {}

  private final Member.Callable member;
  private final DeclarationChecks checks;
  private final Procedure procedure;
  private @Nullable Unit unit;
  private int axiomCount;

  private OpenProcedure(Member.Callable member, DeclarationChecks checks, Procedure procedure) {
    this.member = member;
    this.checks = checks;
    this.procedure = procedure;
  }

  static @Nullable OpenProcedure of(
      Member.Callable member, DeclarationChecks checks, Predicate<Obligation> wanted) {
    for (Procedure procedure : checks.unit().procedures()) {
      List<Obligation> made = new ArrayList<>();
      Commands.mapChecks(
          procedure.body(),
          check -> {
            made.add((Obligation) check.origin().source());
            return check;
          });
      if (made.stream().anyMatch(wanted)) {
        return new OpenProcedure(member, checks, procedure);
      }
    }
    return null;
  }

  public Prelude prelude() {
    return checks.values().unit.prelude();
  }

  public Fields fields() {
    return checks.values().fields;
  }

  /** Whether the body of some callee stands in it. */
  public boolean hasInlined() {
    return checks.hasInlined();
  }

  public Command body() {
    return unit().procedures().get(0).body();
  }

  /** Those that the body and the terms made so far have asked for. */
  public List<Axiom> axioms() {
    return unit().axioms();
  }

  private Unit unit() {
    Unit whole = checks.unit();
    if (unit == null || whole.axioms().size() > axiomCount) {
      axiomCount = whole.axioms().size();
      unit = Wrappers.dropIdle(new Unit(whole.name(), whole.axioms(), List.of(procedure)));
    }
    return unit;
  }

  /** The receiver, unless it is yet to be constructed, and the parameters. */
  public List<Input> inputs() {
    List<Input> inputs = new ArrayList<>();
    Type owner = member.receiverType();
    if (owner != null
        && !(member instanceof Member.Method method
            && method.kind() == Member.MethodKind.CONSTRUCTOR)) {
      inputs.add(input("this", owner, Entry.receiver(prelude().types.sort(owner))));
    }
    for (Variable parameter : Callee.variables(member.parameters())) {
      inputs.add(
          input(parameter.name(), parameter.type(), checks.values().unit.names().local(parameter)));
    }
    return inputs;
  }

  private Input input(String name, Type type, Term variable) {
    boolean constant = member instanceof Member.Function && !checks.isByMethod(procedure);
    return new Input(name, type, constant ? FunctionChecks.constant(variable) : variable);
  }
}
