package dtac.front.lower.check.code;

import static dtac.ivl.TermFactory.add;
import static dtac.ivl.TermFactory.isTrue;
import static dtac.ivl.TermFactory.not;

import dtac.front.lower.expr.context.CanCall;
import dtac.front.lower.expr.context.UnitContext;
import dtac.front.lower.expr.context.VariableNames;
import dtac.front.lower.prelude.Prelude;
import dtac.front.lower.theory.LiteralMarks;
import dtac.front.obligation.Obligation;
import dtac.front.obligation.ObligationKind;
import dtac.ivl.Command;
import dtac.ivl.Commands;
import dtac.ivl.Provenance;
import dtac.ivl.Sort;
import dtac.ivl.Subterms;
import dtac.ivl.Term;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** The commands of a procedure, as they are emitted. */
public final class CodeBuilder {
  private final Prelude prelude;
  private final CanCall canCall;
  private final VariableNames names;
  private List<Command> commands = new ArrayList<>();
  private Predicate<ObligationKind> wanted = kind -> true;
  private int checks;
  private int hints;

  public CodeBuilder(UnitContext unit) {
    this.prelude = unit.prelude();
    this.canCall = unit.canCall();
    this.names = unit.names();
  }

  public void add(Command command) {
    commands.add(command);
  }

  public void assume(Term condition) {
    if (!isTrue(condition)) {
      add(new Command.Assume(condition));
    }
  }

  /** Assumes what follows from a term's being well-formed, and returns the term. */
  public Term known(Term term) {
    assume(canCall.of(term));
    return term;
  }

  public void assign(Term.Variable target, Term value) {
    add(
        new Command.Assign(
            target, value.sort() == Sort.Basic.BOOL ? value : prelude.literals.shown(value)));
  }

  public void havoc(Term.Variable target) {
    add(new Command.Havoc(List.of(target)));
  }

  /** A new variable with an arbitrary value. */
  public Term.Variable arbitrary(String hint, Sort sort) {
    Term.Variable variable = names.fresh(hint, sort);
    havoc(variable);
    return variable;
  }

  /** A term that keeps this value whatever is assigned later. */
  public Term snapshot(Term value) {
    if (LiteralMarks.isLiteral(value) && Subterms.freeVariables(value).isEmpty()) {
      return value;
    }
    Term.Variable copy = names.fresh("t", value.sort());
    assign(copy, value);
    return copy;
  }

  /** A plain name for a value, to keep what is built from it small and fit for triggers. */
  public Term named(Term value) {
    return value instanceof Term.Variable ? value : snapshot(value);
  }

  /** Checks a condition, and assumes it afterwards. */
  public void check(Term condition, Obligation obligation) {
    check(condition, obligation, true);
  }

  public void check(Term condition, Obligation obligation, boolean assumedAfter) {
    if (isTrue(condition)) {
      return;
    }
    if (wanted.test(obligation.kind())) {
      checks++;
      add(new Command.Check(condition, new Provenance(obligation), assumedAfter));
    } else if (assumedAfter) {
      assume(condition);
    }
  }

  /** Emits code a second time: the checks that are not wanted were made before, so are assumed. */
  public void again(Predicate<ObligationKind> stillWanted, Runnable body) {
    Predicate<ObligationKind> outer = wanted;
    wanted = outer.and(stillWanted);
    body.run();
    wanted = outer;
  }

  /** The commands that the body emits, kept out of the procedure. */
  public Command capture(Runnable body) {
    List<Command> outer = commands;
    commands = new ArrayList<>();
    body.run();
    Command captured = new Command.Sequence(commands);
    commands = outer;
    return captured;
  }

  /** The commands that the body emits, or null if they check nothing. */
  public @Nullable Command captureChecks(Runnable body) {
    int before = checks;
    Command captured = capture(body);
    return checks == before ? null : captured;
  }

  /** Whether the body has nothing to check. It emits nothing. */
  public boolean isUnchecked(Runnable body) {
    Predicate<ObligationKind> outer = wanted;
    int before = checks;
    wanted = kind -> true;
    boolean unchecked = captureChecks(body) == null;
    wanted = outer;
    checks = before;
    return unchecked;
  }

  /** Checks something on a path that goes no further. */
  public void aside(Runnable body) {
    Command captured = captureChecks(body);
    if (captured != null) {
      add(new Command.Aside(captured));
    }
  }

  public void choice(List<Runnable> branches) {
    List<Command> captured = new ArrayList<>();
    branches.forEach(branch -> captured.add(capture(branch)));
    add(new Command.Choice(captured));
  }

  public void ifElse(Term test, Runnable then, Runnable otherwise) {
    choice(List.of(assuming(test, then), assuming(not(test), otherwise)));
  }

  public Runnable assuming(Term condition, Runnable body) {
    return () -> {
      assume(condition);
      body.run();
    };
  }

  public void block(String label, Runnable body) {
    add(new Command.Block(label, capture(body)));
  }

  /** Ends the path. */
  public void stop() {
    add(new Command.Choice(List.of()));
  }

  /** Notes that an expression holds a statement, whose facts must outlast the expression. */
  public void hint() {
    hints++;
  }

  /** Checks a part of an expression that is evaluated only if a guard holds. */
  public void under(Supplier<Term> guard, Runnable body) {
    int checksBefore = checks;
    int hintsBefore = hints;
    Command captured = capture(body);
    if (checks != checksBefore || hints != hintsBefore) {
      Term condition = known(guard.get());
      // Facts under a quantified guard would make the solver split on it in every later check.
      boolean forget = hints == hintsBefore && Subterms.hasQuantifier(condition);
      add(Commands.guarded(condition, forget ? new Command.Aside(captured) : captured));
    }
  }
}
