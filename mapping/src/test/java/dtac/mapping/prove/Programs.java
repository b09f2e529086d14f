package dtac.mapping.prove;

import dtac.ivl.Axiom;
import dtac.ivl.Command;
import dtac.ivl.Procedure;
import dtac.ivl.Provenance;
import dtac.ivl.Sort;
import dtac.ivl.Term;
import dtac.ivl.TermFactory;
import dtac.ivl.Unit;
import java.util.List;

/** Shorthand for writing IVL in tests. */
final class Programs {
  static final Term.Variable X = new Term.Variable("x", Sort.Basic.INT);
  static final Term.Variable Y = new Term.Variable("y", Sort.Basic.INT);

  private Programs() {}

  static Command check(Term condition) {
    return new Command.Check(condition, new Provenance(condition), true);
  }

  static Command assume(Term condition) {
    return new Command.Assume(condition);
  }

  static Command set(Term.Variable target, Term value) {
    return new Command.Assign(target, value);
  }

  static Command all(Command... commands) {
    return new Command.Sequence(List.of(commands));
  }

  static Command branch(Term guard, Command then, Command otherwise) {
    return new Command.Choice(
        List.of(all(assume(guard), then), all(assume(TermFactory.not(guard)), otherwise)));
  }

  static Command loop(Term guard, List<Command.Invariant> invariants, Command body) {
    return new Command.Block(
        "loop", new Command.Loop(invariants, branch(guard, body, new Command.Exit("loop"))));
  }

  static Unit unit(List<Axiom> axioms, Command... commands) {
    return new Unit("unit", axioms, List.of(new Procedure("p", all(commands))));
  }

  static Task task(Unit unit) {
    return Task.of(unit, unit.procedures().get(0));
  }

  static List<Verdict> verdicts(ProverOptions options, Unit unit) {
    return new Prover(options).prove(task(unit)).stream().map(CheckResult::verdict).toList();
  }

  static List<Verdict> verdicts(Command... commands) {
    return verdicts(ProverOptions.DEFAULT, unit(List.of(), commands));
  }
}
