package dtac.ivl.print;

import dtac.ivl.Function;
import dtac.ivl.Primitive;
import dtac.ivl.Sort;
import dtac.ivl.Term;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;

/** Prints terms as Boogie expressions, and gathers the declarations that they need. */
final class BoogieTerms extends TermPrinter {
  private final StringBuilder declarations = new StringBuilder();
  private final Set<Object> declared = new HashSet<>();
  private final Set<Term.Variable> locals = new LinkedHashSet<>();

  BoogieTerms(BoogieNames names) {
    super(names);
  }

  String text(Term term) {
    out.setLength(0);
    printShared(term);
    return out.toString();
  }

  String declarations() {
    return declarations.toString();
  }

  /** The free variables printed since the last call, each with its type. */
  List<String> takeLocals() {
    List<String> typed = typed(List.copyOf(locals));
    locals.clear();
    return typed;
  }

  private List<String> typed(List<Term.Variable> variables) {
    List<String> typed = new ArrayList<>();
    for (Term.Variable variable : variables) {
      typed.add(name(variable, variable.name()) + ": " + sort(variable.sort()));
    }
    return typed;
  }

  @Override
  protected String quote(String name) {
    return name;
  }

  private String sort(Sort sort) {
    if (sort instanceof Sort.Basic basic) {
      return basic.name().toLowerCase(Locale.ROOT);
    } else if (sort instanceof Sort.Bits bits) {
      return "bv" + bits.width();
    }
    String name = name(sort, ((Sort.Named) sort).name());
    if (declared.add(sort)) {
      declarations.append("type ").append(name).append(";\n");
    }
    return name;
  }

  @Override
  protected void variable(Term.Variable variable, boolean free) {
    if (free) {
      locals.add(variable);
    }
    out.append(name(variable, variable.name()));
  }

  @Override
  protected void number(String magnitude, boolean negative, Sort sort) {
    out.append(negative ? "(-" + magnitude + ")" : magnitude);
    if (sort instanceof Sort.Bits) {
      out.append(sort(sort));
    }
  }

  @Override
  protected void apply(Term.Apply apply) {
    List<Term> arguments = apply.arguments();
    if (apply.operator() instanceof Function function) {
      enclose(declare(function, function.name(), "", apply) + "(", arguments, ", ");
      return;
    }
    switch ((Primitive) apply.operator()) {
      case NOT -> enclose("(!", arguments, "");
      case NEG -> enclose("(-", arguments, "");
      case AND -> enclose("(", arguments, " && ");
      case OR -> enclose("(", arguments, " || ");
      case IMPLIES -> enclose("(", arguments, " ==> ");
      case EQ -> enclose("(", arguments, " == ");
      case LT -> enclose("(", arguments, " < ");
      case LE -> enclose("(", arguments, " <= ");
      case ADD -> enclose("(", arguments, " + ");
      case SUB -> enclose("(", arguments, " - ");
      case MUL -> enclose("(", arguments, " * ");
      case DIV -> enclose("(", arguments, " div ");
      case MOD -> enclose("(", arguments, " mod ");
      case REAL_DIV -> enclose("(", arguments, " / ");
      case TO_REAL -> enclose("real(", arguments, "");
      case FLOOR -> enclose("int(", arguments, "");
      case ITE -> {
        out.append("(if ");
        printAll(arguments.subList(0, 2), " then ");
        enclose(" else ", arguments.subList(2, 3), "");
      }
      default -> {
        String operator = bitsOperator(apply);
        String wish = operator + "#" + sort(arguments.get(0).sort());
        String attribute = "{:bvbuiltin \"" + operator + "\"} ";
        enclose(declare(wish, wish, attribute, apply) + "(", arguments, ", ");
      }
    }
  }

  private String declare(Object function, String wish, String attribute, Term.Apply use) {
    String name = name(function, wish);
    if (declared.add(function)) {
      String domain = String.join(", ", use.arguments().stream().map(a -> sort(a.sort())).toList());
      String range = sort(use.sort());
      declarations.append("function " + attribute + name + "(" + domain + "): " + range + ";\n");
    }
    return name;
  }

  private void enclose(String opening, List<Term> terms, String separator) {
    out.append(opening);
    printAll(terms, separator);
    out.append(')');
  }

  @Override
  protected void quantifier(Term.Quantifier quantifier) {
    out.append(quantifier.universal() ? "(forall " : "(exists ");
    out.append(String.join(", ", typed(quantifier.variables()))).append(" :: ");
    if (quantifier.weight() != 1) {
      out.append("{:weight ").append(quantifier.weight()).append("} ");
    }
    for (List<Term> trigger : quantifier.triggers()) {
      out.append("{ ");
      printAll(trigger, ", ");
      out.append(" } ");
    }
    printShared(quantifier.body());
    out.append(')');
  }

  @Override
  protected void openLet(String name, Term value) {
    out.append("(var ").append(name).append(" := ");
    print(value);
    out.append("; ");
  }
}
