package dtac.mapping.session;

import dtac.ivl.Command;
import dtac.ivl.Commands;
import dtac.ivl.Function;
import dtac.ivl.Procedure;
import dtac.ivl.Sort;
import dtac.ivl.Term;
import dtac.ivl.TermFactory;
import dtac.ivl.Unit;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Turns the branch on a switch into implications. To rule out the other branch a proof would use
 * the switch, and so every switch would be in every core.
 */
final class FlatSwitches {
  private int guards;

  private FlatSwitches() {}

  static Unit of(Unit unit) {
    return new Unit(
        unit.name(),
        unit.axioms(),
        unit.procedures().stream()
            .map(each -> new Procedure(each.name(), new FlatSwitches().flat(each.body())))
            .toList());
  }

  private Command flat(Command command) {
    if (command instanceof Command.Choice choice) {
      Term constant = choice.branches().isEmpty() ? null : switchOf(choice.branches().get(0));
      return constant == null
          ? new Command.Choice(choice.branches().stream().map(this::flat).toList())
          : under(constant, choice.branches().get(0));
    } else if (command instanceof Command.Sequence sequence) {
      return new Command.Sequence(sequence.commands().stream().map(this::flat).toList());
    } else if (command instanceof Command.Aside aside) {
      return new Command.Aside(flat(aside.body()));
    } else if (command instanceof Command.Loop loop) {
      return new Command.Loop(loop.invariants(), flat(loop.body()));
    }
    return command instanceof Command.Block block
        ? new Command.Block(block.label(), flat(block.body()))
        : command;
  }

  /** The switch that a branch begins by assuming; null if it begins otherwise. */
  private static @Nullable Term switchOf(Command branch) {
    List<Command> steps = steps(branch);
    return !steps.isEmpty()
            && steps.get(0) instanceof Command.Assume assume
            && assume.condition() instanceof Term.Apply apply
            && apply.operator() instanceof Function function
            && SwitchedProgram.numberOf(function) >= 0
        ? apply
        : null;
  }

  private static List<Command> steps(Command command) {
    return command instanceof Command.Sequence sequence
        ? sequence.commands().stream().flatMap(each -> steps(each).stream()).toList()
        : List.of(command);
  }

  /**
   * A candidate assigns only its own temporaries. Their values must not feed triggers while it is
   * off.
   */
  private Command under(Term condition, Command command) {
    if (command instanceof Command.Sequence sequence) {
      return new Command.Sequence(
          sequence.commands().stream().map(each -> under(condition, each)).toList());
    } else if (command instanceof Command.Assign assign && assign.value() instanceof Term.Apply) {
      return named(condition, assign.target(), assign.value());
    } else if (command instanceof Command.Choice choice && isGuarded(choice)) {
      List<Command> taken = steps(choice.branches().get(0));
      Term.Variable guard = new Term.Variable("$guard#" + guards++, Sort.Basic.BOOL);
      return new Command.Sequence(
          List.of(
              named(condition, guard, ((Command.Assume) taken.get(0)).condition()),
              under(
                  TermFactory.and(condition, guard),
                  new Command.Sequence(taken.subList(1, taken.size())))));
    } else if (command instanceof Command.Choice choice) {
      return new Command.Choice(
          choice.branches().stream().map(each -> under(condition, each)).toList());
    }
    return Commands.guarded(condition, command);
  }

  /** Whether it is an {@code if} without an {@code else}. */
  private static boolean isGuarded(Command.Choice choice) {
    List<List<Command>> branches = choice.branches().stream().map(FlatSwitches::steps).toList();
    return branches.size() == 2
        && branches.get(1).size() == 1
        && branches.stream()
            .allMatch(steps -> !steps.isEmpty() && steps.get(0) instanceof Command.Assume);
  }

  private static Command named(Term condition, Term.Variable variable, Term value) {
    return new Command.Sequence(
        List.of(
            new Command.Havoc(List.of(variable)),
            new Command.Assume(TermFactory.implies(condition, TermFactory.eq(variable, value)))));
  }
}
