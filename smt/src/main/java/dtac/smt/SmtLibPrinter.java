package dtac.smt;

import dtac.ivl.Axiom;
import dtac.ivl.Function;
import dtac.ivl.Primitive;
import dtac.ivl.Sort;
import dtac.ivl.Term;
import dtac.ivl.print.BoogieNames;
import dtac.ivl.print.TermPrinter;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** Prints a query as an SMT-LIB script. */
public final class SmtLibPrinter extends TermPrinter {
  private final StringBuilder declarations = new StringBuilder();
  private final Set<Object> declared = new HashSet<>();
  private String quantifierId = "";

  private SmtLibPrinter() {
    super(new BoogieNames());
  }

  /** A script that asks whether the formula is satisfiable together with the axioms. */
  public static String print(SolverSettings settings, List<Axiom> axioms, Term formula) {
    SmtLibPrinter printer = new SmtLibPrinter();
    for (Axiom axiom : axioms) {
      printer.assertion(axiom.name(), axiom.formula());
    }
    printer.assertion("program", formula);
    StringBuilder script = new StringBuilder();
    settings
        .options()
        .forEach((name, value) -> script.append("(set-option :" + name + " " + value + ")\n"));
    // A scope makes Z3 use the solver that runs in process, without its default preprocessing.
    script.append("(push 1)\n");
    return script.append(printer.declarations).append(printer.out) + "(check-sat)\n";
  }

  private void assertion(String name, Term formula) {
    quantifierId = BoogieNames.plain(name);
    out.append("; ").append(quantifierId).append("\n(assert ");
    printShared(formula);
    out.append(")\n");
  }

  @Override
  protected String quote(String name) {
    return "|" + name + "|";
  }

  private String sort(Sort sort) {
    if (sort instanceof Sort.Basic basic) {
      return switch (basic) {
        case BOOL -> "Bool";
        case INT -> "Int";
        case REAL -> "Real";
      };
    } else if (sort instanceof Sort.Bits bits) {
      return "(_ BitVec " + bits.width() + ")";
    }
    String name = name(sort, ((Sort.Named) sort).name());
    if (declared.add(sort)) {
      declarations.append("(declare-sort ").append(name).append(" 0)\n");
    }
    return name;
  }

  private String declare(Object symbol, String wish, List<Sort> parameters, Sort result) {
    String name = name(symbol, wish);
    if (declared.add(symbol)) {
      String domain = String.join(" ", parameters.stream().map(this::sort).toList());
      String range = sort(result);
      declarations.append("(declare-fun " + name + " (" + domain + ") " + range + ")\n");
    }
    return name;
  }

  @Override
  protected void variable(Term.Variable variable, boolean free) {
    out.append(
        free
            ? declare(variable, variable.name(), List.of(), variable.sort())
            : name(variable, variable.name()));
  }

  @Override
  protected void number(String magnitude, boolean negative, Sort sort) {
    if (sort instanceof Sort.Bits bits) {
      out.append("(_ bv").append(magnitude).append(' ').append(bits.width()).append(')');
    } else {
      out.append(negative ? "(- " + magnitude + ")" : magnitude);
    }
  }

  @Override
  protected void apply(Term.Apply apply) {
    String head =
        apply.operator() instanceof Function f
            ? declare(f, f.name(), f.parameters(), f.result())
            : builtin(apply);
    if (apply.arguments().isEmpty()) {
      out.append(head);
    } else {
      out.append('(').append(head).append(' ');
      printAll(apply.arguments(), " ");
      out.append(')');
    }
  }

  private static String builtin(Term.Apply apply) {
    return switch ((Primitive) apply.operator()) {
      case NOT -> "not";
      case AND -> "and";
      case OR -> "or";
      case IMPLIES -> "=>";
      case EQ -> "=";
      case ITE -> "ite";
      case LT -> "<";
      case LE -> "<=";
      case ADD -> "+";
      case SUB, NEG -> "-";
      case MUL -> "*";
      case DIV -> "div";
      case MOD -> "mod";
      case REAL_DIV -> "/";
      case TO_REAL -> "to_real";
      case FLOOR -> "to_int";
      default -> bitsOperator(apply);
    };
  }

  @Override
  protected void quantifier(Term.Quantifier quantifier) {
    out.append(quantifier.universal() ? "(forall (" : "(exists (");
    for (Term.Variable variable : quantifier.variables()) {
      out.append('(').append(name(variable, variable.name())).append(' ');
      out.append(sort(variable.sort())).append(')');
    }
    out.append(") (! ");
    printShared(quantifier.body());
    out.append(" :qid ").append(quote(quantifierId));
    if (quantifier.weight() != 1) {
      out.append(" :weight ").append(quantifier.weight());
    }
    for (List<Term> trigger : quantifier.triggers()) {
      out.append(" :pattern (");
      for (int i = 0; i < trigger.size(); i++) {
        out.append(i == 0 ? "" : " ");
        printShared(trigger.get(i));
      }
      out.append(')');
    }
    out.append("))");
  }

  @Override
  protected void openLet(String name, Term value) {
    out.append("(let ((").append(name).append(' ');
    print(value);
    out.append("))\n  ");
  }
}
