package dtac.ivl.check;

import dtac.ivl.Axiom;
import dtac.ivl.Command;
import dtac.ivl.CommandScanner;
import dtac.ivl.Function;
import dtac.ivl.Procedure;
import dtac.ivl.Sort;
import dtac.ivl.Term;
import dtac.ivl.TermScanner;
import dtac.ivl.Unit;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;

/** Checks a unit's sorts, triggers, scopes and labels. */
public final class SortChecker {
  private static final int DEPTH_SHOWN = 4;

  private final Set<String> complaints = new LinkedHashSet<>();
  private final TermChecker terms = new TermChecker(this::complain);
  private String place = "";

  private SortChecker() {}

  /** What is wrong with the unit, each with the axiom or procedure and the term at fault. */
  public static List<String> check(Unit unit) {
    SortChecker checker = new SortChecker();
    unit.axioms().forEach(checker::checkAxiom);
    unit.procedures().forEach(checker::checkProcedure);
    return List.copyOf(checker.complaints);
  }

  private void checkAxiom(Axiom axiom) {
    place = "axiom " + axiom.name();
    for (Term.Variable variable : terms.check(axiom.formula())) {
      complain("the variable " + variable.name() + " is not bound", axiom.formula());
    }
    terms.expect(Sort.Basic.BOOL, axiom.formula());
  }

  private void checkProcedure(Procedure procedure) {
    place = "procedure " + procedure.name();
    Body body = new Body();
    body.scan(procedure.body());
    for (Term.Quantifier quantifier : body.quantifiers) {
      for (Term.Variable variable : quantifier.variables()) {
        if (body.variables.contains(variable)) {
          complain(variable.name() + " is bound here and free elsewhere", quantifier);
        }
      }
    }
  }

  private void complain(String message, Term term) {
    complaints.add(place + ": " + message + ": " + sketch(term, DEPTH_SHOWN));
  }

  /** The top of a term. The printers will not do, because they rely on its sorts. */
  private static String sketch(Term term, int depth) {
    if (term instanceof Term.Variable variable) {
      return variable.name();
    } else if (term instanceof Term.Bool bool) {
      return Boolean.toString(bool.value());
    } else if (term instanceof Term.Whole whole) {
      return whole.value().toString();
    } else if (term instanceof Term.Real real) {
      return real.value().toPlainString();
    } else if (depth == 0) {
      return "...";
    } else if (term instanceof Term.Apply apply) {
      Object head = apply.operator() instanceof Function f ? f.name() : apply.operator();
      return head + "(" + sketchAll(apply.arguments(), depth - 1) + ")";
    }
    Term.Quantifier quantifier = (Term.Quantifier) term;
    StringBuilder text = new StringBuilder(quantifier.universal() ? "forall " : "exists ");
    text.append(sketchAll(quantifier.variables(), 0)).append(" :: ");
    for (List<Term> trigger : quantifier.triggers()) {
      text.append('{').append(sketchAll(trigger, depth - 1)).append("} ");
    }
    return text + sketch(quantifier.body(), depth - 1);
  }

  private static String sketchAll(List<? extends Term> parts, int depth) {
    return String.join(", ", parts.stream().map(part -> sketch(part, depth)).toList());
  }

  private final class Body extends CommandScanner {
    private final Set<Term.Variable> variables = new HashSet<>();
    private final List<Term.Quantifier> quantifiers = new ArrayList<>();
    private final TermScanner binders =
        new TermScanner(
            part -> {
              if (part instanceof Term.Quantifier quantifier) {
                quantifiers.add(quantifier);
              }
            });
    private List<String> labels = new ArrayList<>();

    @Override
    protected void term(Term term) {
      variables.addAll(terms.check(term));
      binders.scan(term);
    }

    @Override
    public Void assign(Command.Assign c) {
      if (!c.target().sort().equals(c.value().sort())) {
        String outer = place;
        place += ", assigning " + c.target().name();
        terms.expect(c.target().sort(), c.value());
        place = outer;
      }
      return super.assign(c);
    }

    @Override
    public Void assume(Command.Assume c) {
      terms.expect(Sort.Basic.BOOL, c.condition());
      return super.assume(c);
    }

    @Override
    public Void check(Command.Check c) {
      terms.expect(Sort.Basic.BOOL, c.condition());
      return super.check(c);
    }

    @Override
    public Void loop(Command.Loop c) {
      for (Command.Invariant invariant : c.invariants()) {
        terms.expect(Sort.Basic.BOOL, invariant.condition());
        if ((invariant.onEntry() == null) != (invariant.maintained() == null)) {
          complain("an invariant has both origins or neither", invariant.condition());
        }
      }
      return super.loop(c);
    }

    @Override
    public Void aside(Command.Aside c) {
      List<String> outer = labels;
      labels = new ArrayList<>();
      scan(c.body());
      labels = outer;
      return null;
    }

    @Override
    public Void block(Command.Block c) {
      labels.add(c.label());
      scan(c.body());
      labels.remove(labels.size() - 1);
      return null;
    }

    @Override
    public Void exit(Command.Exit c) {
      if (!labels.contains(c.label())) {
        complaints.add(place + ": no block to exit is labelled " + c.label());
      }
      return null;
    }
  }
}
