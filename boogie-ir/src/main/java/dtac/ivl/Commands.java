package dtac.ivl;

import static dtac.ivl.Terms.implies;
import static dtac.ivl.Terms.not;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.function.UnaryOperator;

/** Walks over the commands that the lowering has built. */
public final class Commands {
  private Commands() {}

  /** The same command with each of its terms replaced. */
  public static Command mapTerms(Command command, UnaryOperator<Term> change) {
    return command.accept(
        new Command.Visitor<Command>() {
          @Override
          public Command assign(Command.Assign c) {
            return new Command.Assign(c.target(), change.apply(c.value()));
          }

          @Override
          public Command havoc(Command.Havoc c) {
            return c;
          }

          @Override
          public Command assume(Command.Assume c) {
            return new Command.Assume(change.apply(c.condition()));
          }

          @Override
          public Command check(Command.Check c) {
            return new Command.Check(change.apply(c.condition()), c.origin(), c.assumedAfter());
          }

          @Override
          public Command sequence(Command.Sequence c) {
            return new Command.Sequence(all(c.commands()));
          }

          @Override
          public Command choice(Command.Choice c) {
            return new Command.Choice(all(c.branches()));
          }

          @Override
          public Command aside(Command.Aside c) {
            return new Command.Aside(c.body().accept(this));
          }

          @Override
          public Command loop(Command.Loop c) {
            return new Command.Loop(c.invariants(), c.body().accept(this));
          }

          @Override
          public Command block(Command.Block c) {
            return new Command.Block(c.label(), c.body().accept(this));
          }

          @Override
          public Command exit(Command.Exit c) {
            return c;
          }

          private List<Command> all(List<Command> commands) {
            List<Command> changed = new ArrayList<>(commands.size());
            for (Command each : commands) {
              changed.add(each.accept(this));
            }
            return changed;
          }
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
  public static Command mapChecks(Command command, Function<Command.Check, Command> change) {
    if (command instanceof Command.Check check) {
      return change.apply(check);
    } else if (command instanceof Command.Sequence c) {
      return new Command.Sequence(
          c.commands().stream().map(part -> mapChecks(part, change)).toList());
    } else if (command instanceof Command.Choice c) {
      return new Command.Choice(
          c.branches().stream().map(part -> mapChecks(part, change)).toList());
    } else if (command instanceof Command.Aside c) {
      return new Command.Aside(mapChecks(c.body(), change));
    } else if (command instanceof Command.Loop c) {
      return new Command.Loop(c.invariants(), mapChecks(c.body(), change));
    }
    return command instanceof Command.Block c
        ? new Command.Block(c.label(), mapChecks(c.body(), change))
        : command;
  }
}
