package dtac.ivl.print;

import dtac.ivl.Axiom;
import dtac.ivl.Command;
import dtac.ivl.Procedure;
import dtac.ivl.Provenance;
import dtac.ivl.Term;
import dtac.ivl.Unit;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Prints units as a Boogie program. */
public final class BoogiePrinter {
  private BoogiePrinter() {}

  public static String print(Unit unit) {
    return print(List.of(unit));
  }

  /** Each unit gets types and functions of its own, so that its axioms say nothing to another. */
  public static String print(List<Unit> units) {
    BoogieNames names = new BoogieNames();
    StringBuilder program = new StringBuilder();
    for (Unit unit : units) {
      names.forget();
      BoogieTerms terms = new BoogieTerms(names);
      StringBuilder text = new StringBuilder();
      for (Axiom axiom : unit.axioms()) {
        text.append("axiom ").append(terms.text(axiom.formula()));
        text.append("; // ").append(BoogieNames.plain(axiom.name())).append('\n');
      }
      for (Procedure procedure : unit.procedures()) {
        StringBuilder body = procedure.body().accept(new Statements(names, terms));
        text.append("\nprocedure ").append(names.fresh(procedure.name())).append("()\n{\n");
        for (String local : terms.takeLocals()) {
          text.append("  var ").append(local).append(";\n");
        }
        text.append(body).append("}\n");
      }
      program.append("// ").append(BoogieNames.plain(unit.name())).append('\n');
      program.append(terms.declarations()).append(text).append('\n');
    }
    return program.toString();
  }

  /** One term, for messages. */
  public static String print(Term term) {
    return new BoogieTerms(new BoogieNames()).text(term);
  }

  /** Each method adds to the text, and returns it. */
  private static final class Statements implements Command.Visitor<StringBuilder> {
    private final StringBuilder out = new StringBuilder();
    private final BoogieNames names;
    private final BoogieTerms terms;
    private Map<String, String> labels = Map.of();
    private int depth = 1;

    Statements(BoogieNames names, BoogieTerms terms) {
      this.names = names;
      this.terms = terms;
    }

    private StringBuilder line(String text) {
      return out.append("  ".repeat(depth)).append(text).append('\n');
    }

    private void indented(Command... commands) {
      depth++;
      for (Command command : commands) {
        command.accept(this);
      }
      depth--;
    }

    @Override
    public StringBuilder assign(Command.Assign c) {
      return line(terms.text(c.target()) + " := " + terms.text(c.value()) + ";");
    }

    @Override
    public StringBuilder havoc(Command.Havoc c) {
      for (Term.Variable target : c.targets()) {
        line("havoc " + terms.text(target) + ";");
      }
      return out;
    }

    @Override
    public StringBuilder assume(Command.Assume c) {
      return line("assume " + terms.text(c.condition()) + ";");
    }

    @Override
    public StringBuilder check(Command.Check c) {
      String keyword = c.assumedAfter() ? "assert " : "assert {:subsumption 0} ";
      return line(keyword + terms.text(c.condition()) + ";");
    }

    @Override
    public StringBuilder sequence(Command.Sequence c) {
      for (Command command : c.commands()) {
        command.accept(this);
      }
      return out;
    }

    @Override
    public StringBuilder choice(Command.Choice c) {
      List<Command> branches = c.branches();
      if (branches.size() <= 1) {
        return branches.isEmpty() ? line("assume false;") : branches.get(0).accept(this);
      }
      for (int i = 0; i < branches.size(); i++) {
        line(i == 0 ? "if (*) {" : i < branches.size() - 1 ? "} else if (*) {" : "} else {");
        indented(branches.get(i));
      }
      return line("}");
    }

    @Override
    public StringBuilder aside(Command.Aside c) {
      line("if (*) {");
      indented(c.body(), new Command.Choice(List.of()));
      return line("}");
    }

    /** Boogie would assume a checked invariant, so the checks stand before and in the loop. */
    @Override
    public StringBuilder loop(Command.Loop c) {
      for (Command.Invariant invariant : c.invariants()) {
        establish(invariant, invariant.onEntry());
      }
      line("while (true) {");
      depth++;
      for (Command.Invariant invariant : c.invariants()) {
        establish(invariant, null);
      }
      c.body().accept(this);
      for (Command.Invariant invariant : c.invariants()) {
        establish(invariant, invariant.maintained());
      }
      depth--;
      return line("}");
    }

    private void establish(Command.Invariant invariant, @Nullable Provenance origin) {
      if (origin != null) {
        check(new Command.Check(invariant.condition(), origin, false));
      } else if (invariant.onEntry() == null && invariant.maintained() == null) {
        assume(new Command.Assume(invariant.condition()));
      }
    }

    @Override
    public StringBuilder block(Command.Block c) {
      Map<String, String> outer = labels;
      String label = names.fresh(c.label());
      labels = new HashMap<>(outer);
      labels.put(c.label(), label);
      c.body().accept(this);
      labels = outer;
      return line(label + ":");
    }

    @Override
    public StringBuilder exit(Command.Exit c) {
      return line("goto " + labels.getOrDefault(c.label(), c.label()) + ";");
    }
  }
}
