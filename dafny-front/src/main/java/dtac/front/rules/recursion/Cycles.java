package dtac.front.rules.recursion;

import dtac.front.analysis.Components;
import dtac.front.analysis.Walker;
import dtac.front.rules.base.RuleScope;
import dtac.front.source.Diagnostic;
import dtac.front.source.Span;
import dtac.front.typed.Declaration;
import dtac.front.typed.Expr;
import dtac.front.typed.Formal;
import dtac.front.typed.Id;
import dtac.front.typed.Kinds;
import dtac.front.typed.Member;
import dtac.front.typed.Stmt;
import dtac.front.typed.Target;
import dtac.front.typed.Type;
import dtac.front.typed.TypeDecl;
import dtac.front.typed.Variable;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;

/** Constants, constrained types and default values are not defined in terms of themselves. */
public final class Cycles {
  private final RuleScope scope;
  private final List<Diagnostic> found = new ArrayList<>();

  private Cycles(RuleScope scope) {
    this.scope = scope;
  }

  public static List<Diagnostic> check(RuleScope scope, Collection<Id> declarations) {
    Cycles cycles = new Cycles(scope);
    cycles.definitions(declarations);
    cycles.defaultValues(declarations);
    return cycles.found;
  }

  private void definitions(Collection<Id> declarations) {
    Set<Id> reported = new HashSet<>();
    for (Id id : declarations) {
      Declaration declaration = scope.program().declaration(id);
      boolean isConstant = declaration instanceof Member.Field field && !field.mutable();
      if ((isConstant || declaration instanceof TypeDecl.Constrained)
          && scope.graph().isRecursive(id)
          && reported.add(scope.graph().component(id).get(0))) {
        String path =
            scope.graph().cycleThrough(id).stream()
                .map(Id::name)
                .collect(Collectors.joining(" -> "));
        error(
            declaration.span(),
            isConstant
                ? "const definition contains a cycle: " + path
                : "recursive constraint dependency involving a "
                    + Kinds.of(declaration)
                    + ": "
                    + path);
      }
    }
  }

  private void defaultValues(Collection<Id> declarations) {
    List<Formal> roots = new ArrayList<>();
    for (Id id : declarations) {
      for (List<Formal> formals : parameterLists(scope.program().declaration(id))) {
        Map<Variable, List<Variable>> siblings = new LinkedHashMap<>();
        for (Formal formal : formals) {
          if (formal.defaultValue() != null) {
            roots.add(formal);
            siblings.put(formal.variable(), new Uses(formal).mentioned);
          }
        }
        for (List<Variable> cycle :
            cycles(siblings.keySet(), node -> siblings.getOrDefault(node, List.of()))) {
          String names = cycle.stream().map(Variable::name).collect(Collectors.joining(" -> "));
          error(
              cycle.get(0).span(),
              "default-value expressions for parameters contain a cycle: "
                  + names
                  + " -> "
                  + cycle.get(0).name());
        }
      }
    }
    for (List<Formal> cycle : cycles(roots, formal -> new Uses(formal).omitted)) {
      error(
          cycle.get(0).variable().span(),
          "default-valued expressions are cyclicly dependent; this is not allowed, since it would cause infinite expansion");
    }
  }

  private static <T> List<List<T>> cycles(Collection<T> roots, Function<T, List<T>> edges) {
    List<List<T>> cycles = Components.of(roots, edges);
    cycles.removeIf(c -> c.size() == 1 && !edges.apply(c.get(0)).contains(c.get(0)));
    return cycles;
  }

  private static List<List<Formal>> parameterLists(Declaration declaration) {
    List<List<Formal>> lists = new ArrayList<>();
    if (declaration instanceof Member.Callable callable) {
      lists.add(callable.parameters());
    } else if (declaration instanceof TypeDecl.Datatype datatype) {
      for (TypeDecl.Constructor constructor : datatype.constructors()) {
        lists.add(constructor.fields());
      }
    }
    return lists;
  }

  private void error(Span span, String message) {
    found.add(new Diagnostic(Diagnostic.Kind.RESOLUTION, span, message));
  }

  /** The variables that a default value mentions, and the parameters that its calls leave out. */
  private final class Uses extends Walker {
    final List<Variable> mentioned = new ArrayList<>();
    final List<Formal> omitted = new ArrayList<>();

    Uses(Formal formal) {
      optional(formal.defaultValue());
    }

    @Override
    public void expr(Expr e) {
      if (e instanceof Expr.Var use) {
        mentioned.add(use.variable());
      } else if (e instanceof Expr.Call call) {
        call(call.target(), call.arguments());
      } else if (e instanceof Expr.Construct value && value.type() instanceof Type.Named type) {
        for (TypeDecl.Constructor c :
            ((TypeDecl.Datatype) scope.program().type(type.id())).constructors()) {
          if (c.name().equals(value.constructor())) {
            arguments(c.fields(), value.arguments());
          }
        }
      }
      super.expr(e);
    }

    @Override
    public void stmt(Stmt s) {
      if (s instanceof Stmt.Call call) {
        call(call.target(), call.arguments());
      }
      super.stmt(s);
    }

    private void call(Target target, List<Expr> arguments) {
      arguments(
          ((Member.Callable) scope.program().member(target.member())).parameters(), arguments);
    }

    private void arguments(List<Formal> formals, List<Expr> arguments) {
      for (int i = 0; i < arguments.size(); i++) {
        if (arguments.get(i) instanceof Expr.DefaultArgument) {
          omitted.add(formals.get(i));
        }
      }
    }
  }
}
