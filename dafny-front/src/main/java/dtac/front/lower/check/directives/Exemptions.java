package dtac.front.lower.check.directives;

import dtac.front.analysis.Walker;
import dtac.front.lower.check.code.CodeBuilder;
import dtac.front.obligation.Obligation;
import dtac.front.obligation.ObligationKind;
import dtac.front.source.Span;
import dtac.front.typed.Attribute;
import dtac.front.typed.Declaration;
import dtac.front.typed.Expr;
import dtac.front.typed.Member;
import dtac.front.typed.Stmt;
import dtac.ivl.Command;
import dtac.ivl.Sort;
import dtac.ivl.Term;
import dtac.ivl.TermFactory;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/**
 * The checks that a program asks to have assumed while a proof is being written: those outside
 * {@code assert {:only}}, and under {@code {:selective_checking}} those that no {@code
 * {:start_checking_here}} leads to.
 */
public final class Exemptions extends Walker {
  private static final String START = "start_checking_here";

  /** Stands in the commands where checking starts. */
  private static final Command STARTS =
      new Command.Havoc(List.of(new Term.Variable("$" + START, Sort.Basic.BOOL)));

  private record Range(int start, int end) {
    boolean has(int offset) {
      return start <= offset && offset < end;
    }
  }

  private final Declaration declaration;
  private final boolean selective;
  private final List<Range> only = new ArrayList<>();

  /**
   * Whether a start leads to the command being visited, and to the end of which blocks one does.
   */
  private boolean started;

  private final Set<String> startedExits = new HashSet<>();
  private boolean anyStart;

  public Exemptions(Declaration declaration) {
    this.declaration = declaration;
    this.selective = Attribute.isOn(declaration.attributes(), "selective_checking");
    declaration(declaration);
  }

  /** Marks the place of an assertion or assumption, if checking starts there. */
  public static void markStart(CodeBuilder code, List<Attribute> attributes) {
    if (Attribute.isOn(attributes, START)) {
      code.add(STARTS);
    }
  }

  @Override
  public void stmt(Stmt s) {
    Attribute attribute =
        s instanceof Stmt.Assert assertion ? Attribute.find(assertion.attributes(), "only") : null;
    if (attribute != null) {
      select(
          s.span(),
          attribute.arguments().size() == 1
                  && attribute.arguments().get(0) instanceof Expr.StringLiteral side
              ? side.value()
              : "");
    }
    super.stmt(s);
  }

  /** A mark inside the range of an earlier one narrows that. */
  private void select(Span assertion, String side) {
    Range around =
        only.stream().filter(range -> range.has(assertion.start())).findFirst().orElse(null);
    if (around == null && side.equals("before") && !only.isEmpty()) {
      return;
    }
    only.remove(around);
    Range limit = around == null ? new Range(0, Integer.MAX_VALUE) : around;
    only.add(
        new Range(
            side.equals("before") ? limit.start() : assertion.start(),
            side.equals("after") ? limit.end() : assertion.end()));
  }

  public Command applyTo(Command body) {
    started = false;
    anyStart = false;
    startedExits.clear();
    return selective || !only.isEmpty() ? visit(body) : body;
  }

  private Command visit(Command command) {
    boolean before = started;
    if (command instanceof Command.Check check) {
      return isKept((Obligation) check.origin().source())
          ? check
          : new Command.Assume(check.assumedAfter() ? check.condition() : TermFactory.TRUE);
    } else if (command instanceof Command.Sequence c) {
      List<Command> parts = new ArrayList<>();
      c.commands().forEach(part -> parts.add(visit(part)));
      return new Command.Sequence(parts);
    } else if (command instanceof Command.Choice c) {
      List<Command> branches = new ArrayList<>();
      boolean after = false;
      for (Command branch : c.branches()) {
        started = before;
        branches.add(visit(branch));
        after |= started;
      }
      started = after;
      return new Command.Choice(branches);
    } else if (command instanceof Command.Aside c) {
      Command body = visit(c.body());
      started = before;
      return new Command.Aside(body);
    } else if (command instanceof Command.Loop c) {
      Command body = visit(c.body());
      started = false;
      return new Command.Loop(c.invariants(), body);
    } else if (command instanceof Command.Block c) {
      Command body = visit(c.body());
      started |= startedExits.remove(c.label());
      return new Command.Block(c.label(), body);
    } else if (command instanceof Command.Exit c && started) {
      startedExits.add(c.label());
      started = false;
    } else if (command.equals(STARTS)) {
      started = true;
      anyStart = true;
    }
    return command;
  }

  private boolean isKept(Obligation check) {
    // Dafny checks a postcondition at one exit that all paths share.
    boolean atExit = check.kind() == ObligationKind.POSTCONDITION;
    if (selective && !started && !(atExit && anyStart)) {
      return false;
    }
    if (only.isEmpty()) {
      return true;
    }
    return atExit
        ? declaration instanceof Member.Function
        : only.stream().anyMatch(range -> range.has(check.span().centre()));
  }
}
