package dtac.vcgen;

import dtac.ivl.Command;
import dtac.ivl.Function;
import dtac.ivl.Provenance;
import dtac.ivl.Term;
import dtac.vcgen.interval.IntervalInference;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** Replaces each loop by one arbitrary iteration, after which nothing follows. */
final class LoopCutter implements Command.Visitor<Command> {
  private final Command body;
  private final Predicate<Function> isIdentity;
  private final LoopTargets targets = new LoopTargets();
  private @Nullable IntervalInference intervals;

  private LoopCutter(Command body, Predicate<Function> isIdentity) {
    this.body = body;
    this.isIdentity = isIdentity;
  }

  static Command cut(Command body, Predicate<Function> isIdentity) {
    return body.accept(new LoopCutter(body, isIdentity));
  }

  @Override
  public Command loop(Command.Loop c) {
    if (intervals == null) {
      intervals = new IntervalInference(body, isIdentity);
    }
    List<Command> commands = new ArrayList<>();
    for (Command.Invariant invariant : c.invariants()) {
      establish(invariant, invariant.onEntry(), commands);
    }
    commands.add(new Command.Havoc(targets.of(c)));
    for (Term.Variable target : targets.of(c)) {
      commands.add(new Command.Assume(intervals.bound(c, target)));
    }
    for (Command.Invariant invariant : c.invariants()) {
      establish(invariant, null, commands);
    }
    commands.add(c.body().accept(this));
    for (Command.Invariant invariant : c.invariants()) {
      establish(invariant, invariant.maintained(), commands);
    }
    commands.add(new Command.Choice(List.of()));
    return new Command.Sequence(commands);
  }

  private static void establish(
      Command.Invariant invariant, @Nullable Provenance origin, List<Command> commands) {
    if (origin != null) {
      commands.add(new Command.Check(invariant.condition(), origin, false));
    } else if (invariant.onEntry() == null && invariant.maintained() == null) {
      commands.add(new Command.Assume(invariant.condition()));
    }
  }

  @Override
  public Command sequence(Command.Sequence c) {
    return new Command.Sequence(cutAll(c.commands()));
  }

  @Override
  public Command choice(Command.Choice c) {
    return new Command.Choice(cutAll(c.branches()));
  }

  private List<Command> cutAll(List<Command> commands) {
    List<Command> results = new ArrayList<>(commands.size());
    for (Command command : commands) {
      results.add(command.accept(this));
    }
    return results;
  }

  @Override
  public Command aside(Command.Aside c) {
    return new Command.Aside(c.body().accept(this));
  }

  @Override
  public Command block(Command.Block c) {
    return new Command.Block(c.label(), c.body().accept(this));
  }

  @Override
  public Command assign(Command.Assign c) {
    return c;
  }

  @Override
  public Command havoc(Command.Havoc c) {
    return c;
  }

  @Override
  public Command assume(Command.Assume c) {
    return c;
  }

  @Override
  public Command check(Command.Check c) {
    return c;
  }

  @Override
  public Command exit(Command.Exit c) {
    return c;
  }
}
