package dtac.tactics.infer.view;

import dtac.front.analysis.Walker;
import dtac.front.term.Formula;
import dtac.front.term.Rewriting;
import dtac.front.term.TermParts;
import dtac.front.typed.Expr;
import dtac.front.typed.Rhs;
import dtac.front.typed.Stmt;
import dtac.front.typed.Variable;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Reads the statements of a body. */
public final class Bodies {
  /** An assignment of a term to a variable, field or element, and where its value begins. */
  public record Write(Expr target, Expr value, int offset) {}

  /** An {@code if} statement whose guard is a term. */
  public record Branch(Expr guard, Stmt then, @Nullable Stmt otherwise) {}

  private Bodies() {}

  /** The statements of one form at any depth, but for what a {@code return} assigns. */
  public static <T extends Stmt> List<T> statements(Stmt root, Class<T> form) {
    List<T> found = new ArrayList<>();
    new Walker() {
      @Override
      public void stmt(Stmt s) {
        if (form.isInstance(s)) {
          found.add(form.cast(s));
        }
        if (!(s instanceof Stmt.Return)) {
          super.stmt(s);
        }
      }
    }.stmt(root);
    return found;
  }

  /** The statements directly below one. */
  static List<Stmt> children(Stmt parent) {
    List<Stmt> found = new ArrayList<>();
    new Walker() {
      private boolean isBelow;

      @Override
      public void stmt(Stmt s) {
        if (isBelow) {
          found.add(s);
        } else {
          isBelow = true;
          super.stmt(s);
        }
      }

      @Override
      public void expr(Expr e) {}
    }.stmt(parent);
    return found;
  }

  /** The outermost terms, at any depth of statements. */
  static List<Expr> terms(Consumer<Walker> tree) {
    List<Expr> found = new ArrayList<>();
    tree.accept(
        new Walker() {
          @Override
          public void expr(Expr e) {
            found.add(Rewriting.plain(e));
            TermParts.find(e, Expr.WithStatement.class).forEach(proved -> stmt(proved.statement()));
          }
        });
    return found;
  }

  /** The parts of one form in some terms. */
  public static <T extends Expr> List<T> parts(List<Expr> terms, Class<T> form) {
    return terms.stream().flatMap(term -> TermParts.find(term, form).stream()).toList();
  }

  /** The variables and fields that a term names without an object before them. */
  public static Set<Expr> names(Expr term) {
    Set<Variable> free = TermParts.free(term);
    return TermParts.all(term).stream()
        .filter(part -> part instanceof Expr.Var use ? free.contains(use.variable()) : isName(part))
        .collect(Collectors.toCollection(LinkedHashSet::new));
  }

  public static boolean isName(Expr term) {
    return term instanceof Expr.Var
        || (term instanceof Expr.Field field
            && (field.target().receiver() == null
                || field.target().receiver() instanceof Expr.This));
  }

  public static List<Branch> branches(Stmt root) {
    List<Branch> found = new ArrayList<>();
    for (Stmt.If each : statements(root, Stmt.If.class)) {
      if (each.guard() != null && each.bindings().isEmpty()) {
        found.add(new Branch(Rewriting.plain(each.guard()), each.then(), each.otherwise()));
      }
    }
    return found;
  }

  public static List<Write> writesIn(Stmt root) {
    return statements(root, Stmt.Assign.class).stream()
        .flatMap(each -> writesOf(each).stream())
        .toList();
  }

  /** Those of an assignment, a declaration or a return itself. */
  public static List<Write> writesOf(Stmt s) {
    List<Write> writes = new ArrayList<>();
    if (action(s) instanceof Stmt.Assign assign) {
      for (int i = 0; i < assign.targets().size(); i++) {
        if (assign.values().get(i) instanceof Rhs.Value value) {
          writes.add(
              new Write(
                  Rewriting.plain(assign.targets().get(i)),
                  Rewriting.plain(value.value()),
                  value.span().start()));
        }
      }
    }
    return writes;
  }

  /** What a declaration or a return assigns by; any other statement as it is. */
  static @Nullable Stmt action(Stmt s) {
    return s instanceof Stmt.Declare declare
        ? declare.initializer()
        : s instanceof Stmt.Return exit ? exit.assignment() : s;
  }

  /**
   * The variables and fields that a statement assigns by their bare names, but for its own locals.
   */
  static Set<Expr> assignedIn(Stmt root) {
    Set<Expr> names = new LinkedHashSet<>();
    for (Stmt s : statements(root, Stmt.class)) {
      List<Expr> targets =
          s instanceof Stmt.Assign assign
              ? assign.targets()
              : s instanceof Stmt.Call call
                  ? call.results()
                  : s instanceof Stmt.SuchThat choice ? choice.targets() : List.of();
      targets.stream().map(Rewriting::plain).filter(Bodies::isName).forEach(names::add);
    }
    statements(root, Stmt.Declare.class)
        .forEach(local -> uses(local.variables()).forEach(names::remove));
    statements(root, Stmt.Destructure.class)
        .forEach(local -> uses(TermParts.variables(local.pattern())).forEach(names::remove));
    return names;
  }

  /** Those that a program can name. */
  static List<Expr> uses(List<Variable> variables) {
    return variables.stream()
        .filter(each -> !each.name().startsWith("_"))
        .<Expr>map(Formula::use)
        .toList();
  }
}
