package dtac.front.term;

import dtac.front.LanguageOptions;
import dtac.front.analysis.Walker;
import dtac.front.print.Printer;
import dtac.front.resolve.symbols.MemberNames;
import dtac.front.syntax.Expression;
import dtac.front.typed.Expr;
import dtac.front.typed.Id;
import dtac.front.typed.Program;
import dtac.front.typed.Target;
import dtac.front.typed.Type;
import dtac.front.typed.Variable;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;

/**
 * Prints terms for one declaration, on one line: with the names that are valid there, with bound
 * variables renamed where they would hide something, and with the parentheses that are needed.
 *
 * <p>What no import leads to gets its full name, which does not resolve. Proof statements are left
 * out. The types of bound variables and type arguments are written unless they are evident; that of
 * an empty display or a constructor is left to its context.
 */
public final class TermWriter {
  private final Program program;
  private final MemberNames names;
  private final LanguageOptions options;

  /** The names and options are those of the declaration where the text is to stand. */
  public TermWriter(Program program, MemberNames names, LanguageOptions options) {
    this.program = program;
    this.names = names;
    this.options = options;
  }

  /** For a declaration, whose parameters and locals all count as hiding other names. */
  public static TermWriter in(
      Program program, Id declaration, Function<Set<String>, MemberNames> namesWithout) {
    Set<String> variables = new HashSet<>();
    new Walker() {
      @Override
      public void variable(Variable variable) {
        if (variable.kind() != Variable.Kind.BOUND) {
          variables.add(variable.name());
        }
      }
    }.declaration(program.declaration(declaration));
    return new TermWriter(
        program, namesWithout.apply(variables), program.options(declaration.module()));
  }

  /** Text that may stand between parentheses, or after the keyword of a clause or statement. */
  public String print(Expr term) {
    return Printer.printInClause(syntax(term));
  }

  public String print(Type type) {
    return print(type, names);
  }

  public static String print(Type type, MemberNames names) {
    return Printer.print(new TypeSyntax(names).of(type));
  }

  public Expression syntax(Expr term) {
    return unresolver(List.of(term)).of(term);
  }

  /** The call of a method, lemma or function, whose arguments may be left to their defaults. */
  public Expression.Call call(Target callee, List<Expr> arguments) {
    return unresolver(
            Stream.concat(arguments.stream(), Stream.ofNullable(callee.receiver())).toList())
        .call(callee, arguments);
  }

  private Unresolver unresolver(List<Expr> terms) {
    Set<String> free = new HashSet<>();
    terms.forEach(term -> TermParts.free(term).forEach(variable -> free.add(variable.name())));
    return new Unresolver(program, names.without(free), options);
  }
}
