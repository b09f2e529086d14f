package dtac.ivl;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** A command of a procedure. */
public sealed interface Command {
  <R> R accept(Visitor<R> visitor);

  record Assign(Term.Variable target, Term value) implements Command {
    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.assign(this);
    }
  }

  record Havoc(List<Term.Variable> targets) implements Command {
    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.havoc(this);
    }
  }

  record Assume(Term condition) implements Command {
    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.assume(this);
    }
  }

  /** A proof obligation. Unless it is assumed afterwards, what follows learns nothing from it. */
  record Check(Term condition, Provenance origin, boolean assumedAfter) implements Command {
    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.check(this);
    }
  }

  record Sequence(List<Command> commands) implements Command {
    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.sequence(this);
    }
  }

  /**
   * Runs any one branch; a branch begins by assuming its guard. Without branches, nothing follows.
   */
  record Choice(List<Command> branches) implements Command {
    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.choice(this);
    }
  }

  /** Checks the body and forgets it: what follows sees the state before. No exit leaves it. */
  record Aside(Command body) implements Command {
    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.aside(this);
    }
  }

  /** Repeats the body until an {@link Exit} leaves it. */
  record Loop(List<Invariant> invariants, Command body) implements Command {
    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.loop(this);
    }
  }

  record Block(String label, Command body) implements Command {
    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.block(this);
    }
  }

  /** Continues after the innermost enclosing block of this label. */
  record Exit(String label) implements Command {
    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.exit(this);
    }
  }

  /**
   * A loop invariant; those of one loop are taken in order. With origins, it is checked on entry
   * and after the body, and is not assumed anywhere. Without, it is free: assumed at those two
   * places and at the loop's head. So what is checked and what is then known can differ in form.
   */
  record Invariant(Term condition, @Nullable Provenance onEntry, @Nullable Provenance maintained) {}

  /** One method for each form, so that a forgotten form does not compile. */
  interface Visitor<R> {
    R assign(Assign c);

    R havoc(Havoc c);

    R assume(Assume c);

    R check(Check c);

    R sequence(Sequence c);

    R choice(Choice c);

    R aside(Aside c);

    R loop(Loop c);

    R block(Block c);

    R exit(Exit c);
  }
}
