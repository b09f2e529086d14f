package dtac.mapping.session;

import dtac.ivl.Command;
import dtac.ivl.Commands;
import dtac.ivl.Function;
import dtac.ivl.Procedure;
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
  private FlatSwitches() {}

  static Unit of(Unit unit) {
    return new Unit(
        unit.name(),
        unit.axioms(),
        unit.procedures().stream()
            .map(each -> new Procedure(each.name(), flat(each.body())))
            .toList());
  }

  private static Command flat(Command command) {
    if (command instanceof Command.Choice choice) {
      Term constant = choice.branches().isEmpty() ? null : switchOf(choice.branches().get(0));
      return constant == null
          ? new Command.Choice(choice.branches().stream().map(FlatSwitches::flat).toList())
          : Commands.mapSimple(choice.branches().get(0), simple -> under(constant, simple));
    } else if (command instanceof Command.Sequence sequence) {
      return new Command.Sequence(sequence.commands().stream().map(FlatSwitches::flat).toList());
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
    if (branch instanceof Command.Sequence sequence) {
      return sequence.commands().isEmpty() ? null : switchOf(sequence.commands().get(0));
    }
    return branch instanceof Command.Assume assume
            && assume.condition() instanceof Term.Apply apply
            && apply.operator() instanceof Function function
            && SwitchedProgram.numberOf(function) >= 0
        ? apply
        : null;
  }

  /**
   * A candidate assigns only its own temporaries. Their values must not feed triggers while it is
   * off.
   */
  private static Command under(Term constant, Command simple) {
    if (simple instanceof Command.Assign assign && assign.value() instanceof Term.Apply) {
      return new Command.Sequence(
          List.of(
              new Command.Havoc(List.of(assign.target())),
              new Command.Assume(
                  TermFactory.implies(constant, TermFactory.eq(assign.target(), assign.value())))));
    }
    return simple instanceof Command.Assume || simple instanceof Command.Check
        ? Commands.mapTerms(simple, condition -> TermFactory.implies(constant, condition))
        : simple;
  }
}
