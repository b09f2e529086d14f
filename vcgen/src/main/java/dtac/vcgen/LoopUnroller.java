package dtac.vcgen;

import dtac.ivl.Command;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;

/**
 * Replaces each loop by its first rounds, and drops the runs that need more. So what fails in the
 * result fails in the original, but a proof of the result shows nothing.
 */
public final class LoopUnroller {
  private LoopUnroller() {}

  /** The command in which each loop begins its body at most so many times. */
  public static Command unroll(Command command, int rounds) {
    if (command instanceof Command.Loop loop) {
      List<Command> copies =
          new ArrayList<>(Collections.nCopies(rounds, unroll(loop.body(), rounds)));
      copies.add(new Command.Choice(List.of()));
      return new Command.Sequence(copies);
    }
    List<Command> parts = parts(command).stream().map(part -> unroll(part, rounds)).toList();
    if (command instanceof Command.Sequence) {
      return new Command.Sequence(parts);
    } else if (command instanceof Command.Choice) {
      return new Command.Choice(parts);
    } else if (command instanceof Command.Aside) {
      return new Command.Aside(parts.get(0));
    }
    return command instanceof Command.Block block
        ? new Command.Block(block.label(), parts.get(0))
        : command;
  }

  /** How many simple commands that gives. A double, as deep nests overflow any whole number. */
  public static double size(Command command, int rounds) {
    if (command instanceof Command.Loop loop) {
      return rounds * size(loop.body(), rounds);
    }
    return Math.max(1, parts(command).stream().mapToDouble(part -> size(part, rounds)).sum());
  }

  private static List<Command> parts(Command command) {
    if (command instanceof Command.Sequence sequence) {
      return sequence.commands();
    } else if (command instanceof Command.Choice choice) {
      return choice.branches();
    } else if (command instanceof Command.Aside aside) {
      return List.of(aside.body());
    }
    return command instanceof Command.Block block ? List.of(block.body()) : List.of();
  }
}
