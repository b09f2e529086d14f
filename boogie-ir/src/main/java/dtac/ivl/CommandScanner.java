package dtac.ivl;

/** Goes through commands in program order. Override a form's method to act on it. */
public abstract class CommandScanner implements Command.Visitor<Void> {
  /** Called for each whole term of a command, and for each variable that one sets. */
  protected abstract void term(Term term);

  public final void scan(Command command) {
    command.accept(this);
  }

  @Override
  public Void assign(Command.Assign c) {
    term(c.target());
    term(c.value());
    return null;
  }

  @Override
  public Void havoc(Command.Havoc c) {
    for (Term.Variable target : c.targets()) {
      term(target);
    }
    return null;
  }

  @Override
  public Void assume(Command.Assume c) {
    term(c.condition());
    return null;
  }

  @Override
  public Void check(Command.Check c) {
    term(c.condition());
    return null;
  }

  @Override
  public Void sequence(Command.Sequence c) {
    for (Command command : c.commands()) {
      scan(command);
    }
    return null;
  }

  @Override
  public Void choice(Command.Choice c) {
    for (Command branch : c.branches()) {
      scan(branch);
    }
    return null;
  }

  @Override
  public Void aside(Command.Aside c) {
    scan(c.body());
    return null;
  }

  @Override
  public Void loop(Command.Loop c) {
    for (Command.Invariant invariant : c.invariants()) {
      term(invariant.condition());
    }
    scan(c.body());
    return null;
  }

  @Override
  public Void block(Command.Block c) {
    scan(c.body());
    return null;
  }

  @Override
  public Void exit(Command.Exit c) {
    return null;
  }
}
