package dtac.ivl;

import static dtac.ivl.TermFactory.implies;
import static dtac.ivl.TermFactory.not;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.UnaryOperator;

/** Reads and rewrites whole commands. */
public final class Commands {
  private Commands() {}

  /** The same command with each of its terms replaced, but for the invariants of loops. */
  public static Command mapTerms(Command command, UnaryOperator<Term> change) {
    return mapSimple(
        command,
        simple -> {
          if (simple instanceof Command.Assign c) {
            return new Command.Assign(c.target(), change.apply(c.value()));
          } else if (simple instanceof Command.Assume c) {
            return new Command.Assume(change.apply(c.condition()));
          }
          return simple instanceof Command.Check c
              ? new Command.Check(change.apply(c.condition()), c.origin(), c.assumedAfter())
              : simple;
        });
  }

  /** The variables whose change can be seen after the command. */
  public static Set<Term.Variable> assigned(Command command) {
    Set<Term.Variable> found = new LinkedHashSet<>();
    collectAssigned(command, found);
    return found;
  }

  private static void collectAssigned(Command command, Set<Term.Variable> found) {
    List<Command> inside = List.of();
    if (command instanceof Command.Assign assign) {
      found.add(assign.target());
    } else if (command instanceof Command.Havoc havoc) {
      found.addAll(havoc.targets());
    } else if (command instanceof Command.Sequence sequence) {
      inside = sequence.commands();
    } else if (command instanceof Command.Choice choice) {
      inside = choice.branches();
    } else if (command instanceof Command.Loop loop) {
      inside = List.of(loop.body());
    } else if (command instanceof Command.Block block) {
      inside = List.of(block.body());
    }
    inside.forEach(part -> collectAssigned(part, found));
  }

  /**
   * A command that sets only its own temporaries, made to check and assume only if a guard holds.
   */
  public static Command guarded(Term guard, Command command) {
    if (command instanceof Command.Sequence sequence) {
      return new Command.Sequence(
          sequence.commands().stream().map(part -> guarded(guard, part)).toList());
    }
    if (command instanceof Command.Aside aside) {
      return new Command.Aside(
          new Command.Sequence(List.of(new Command.Assume(guard), aside.body())));
    }
    if (command instanceof Command.Assume || command instanceof Command.Check) {
      return mapTerms(command, condition -> implies(guard, condition));
    }
    if (command instanceof Command.Assign || command instanceof Command.Havoc) {
      return command;
    }
    return new Command.Choice(
        List.of(
            new Command.Sequence(List.of(new Command.Assume(guard), command)),
            new Command.Assume(not(guard))));
  }

  /** The same command with each of its checks replaced. */
  public static Command mapChecks(
      Command command, java.util.function.Function<Command.Check, Command> change) {
    return mapSimple(
        command, simple -> simple instanceof Command.Check check ? change.apply(check) : simple);
  }

  /** A check of another condition, after which what the original left assumed still is. */
  public static Command checkInstead(Command.Check check, Term condition) {
    Command alone = new Command.Check(condition, check.origin(), false);
    return check.assumedAfter()
        ? new Command.Sequence(List.of(alone, new Command.Assume(check.condition())))
        : alone;
  }

  /** Replaces each command that holds no other, in program order. */
  private static Command mapSimple(Command command, UnaryOperator<Command> change) {
    if (command instanceof Command.Sequence c) {
      return new Command.Sequence(mapSimple(c.commands(), change));
    } else if (command instanceof Command.Choice c) {
      return new Command.Choice(mapSimple(c.branches(), change));
    } else if (command instanceof Command.Aside c) {
      return new Command.Aside(mapSimple(c.body(), change));
    } else if (command instanceof Command.Loop c) {
      return new Command.Loop(c.invariants(), mapSimple(c.body(), change));
    }
    return command instanceof Command.Block c
        ? new Command.Block(c.label(), mapSimple(c.body(), change))
        : change.apply(command);
  }

  private static List<Command> mapSimple(List<Command> commands, UnaryOperator<Command> change) {
    List<Command> changed = new ArrayList<>(commands.size());
    for (Command each : commands) {
      changed.add(mapSimple(each, change));
    }
    return changed;
  }
}
