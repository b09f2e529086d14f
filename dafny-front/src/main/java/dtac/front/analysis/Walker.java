package dtac.front.analysis;

import dtac.front.source.Span;
import dtac.front.typed.Attribute;
import dtac.front.typed.Clause;
import dtac.front.typed.Contract;
import dtac.front.typed.Declaration;
import dtac.front.typed.Expr;
import dtac.front.typed.Formal;
import dtac.front.typed.Frame;
import dtac.front.typed.Member;
import dtac.front.typed.Pattern;
import dtac.front.typed.Rhs;
import dtac.front.typed.Stmt;
import dtac.front.typed.Target;
import dtac.front.typed.TypeDecl;
import dtac.front.typed.Variable;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Visits every part of a typed tree, left to right. Override a method to see its kind of node, and
 * call {@code super} to go on into the children.
 */
public class Walker {
  private final ExprChildren exprChildren = new ExprChildren(this);
  private final StmtChildren stmtChildren = new StmtChildren(this);

  /** The expressions directly below this one, those of its attributes and statements included. */
  public static List<Expr> children(Expr parent) {
    List<Expr> children = new ArrayList<>();
    Walker collector =
        new Walker() {
          @Override
          public void expr(Expr e) {
            children.add(e);
          }
        };
    parent.accept(collector.exprChildren);
    return children;
  }

  public void expr(Expr e) {
    e.accept(exprChildren);
  }

  public void stmt(Stmt s) {
    s.accept(stmtChildren);
  }

  /** A variable where it is declared; its uses are expressions. */
  public void variable(Variable variable) {}

  public void attribute(Attribute attribute) {
    exprs(attribute.arguments());
  }

  public void frame(Frame frame) {
    optional(frame.objects());
  }

  public void clause(Clause clause) {
    attributes(clause.attributes());
    expr(clause.condition());
  }

  /** The callee of a function call or a method call. */
  public void call(Span span, Target target) {
    mention(span, target);
  }

  /** A member that is called, read or used as a value. */
  public void mention(Span span, Target target) {
    target(target);
  }

  public void target(Target target) {
    optional(target.receiver());
    optional(target.depth());
  }

  public void formal(Formal formal) {
    variable(formal.variable());
    optional(formal.defaultValue());
  }

  public void pattern(Pattern pattern) {
    if (pattern instanceof Pattern.Bind bind) {
      variable(bind.variable());
    } else if (pattern instanceof Pattern.Value value) {
      expr(value.value());
    } else if (pattern instanceof Pattern.Constructor constructor) {
      constructor.arguments().forEach(this::pattern);
    } else {
      ((Pattern.Or) pattern).alternatives().forEach(this::pattern);
    }
  }

  public void rhs(Rhs rhs) {
    if (rhs instanceof Rhs.Value value) {
      expr(value.value());
    } else if (rhs instanceof Rhs.NewObject object) {
      optional(object.initializer());
    } else if (rhs instanceof Rhs.NewArray array) {
      exprs(array.sizes());
      optional(array.function());
      if (array.display() != null) {
        exprs(array.display());
      }
    }
  }

  public void contract(Contract contract) {
    clauses(contract.requires());
    frames(contract.reads());
    frames(contract.modifies());
    clauses(contract.ensures());
    exprs(contract.decreases().measures());
  }

  /** A member, or a type without its members. */
  public void declaration(Declaration declaration) {
    attributes(declaration.attributes());
    if (declaration instanceof Member.Function function) {
      formals(function.parameters());
      if (function.result() != null) {
        variable(function.result());
      }
      contract(function.contract());
      optional(function.body());
      if (function.byMethod() != null) {
        byMethod(function.byMethod());
      }
    } else if (declaration instanceof Member.Method method) {
      formals(method.parameters());
      variables(method.results());
      contract(method.contract());
      optional(method.body());
    } else if (declaration instanceof Member.Field field) {
      optional(field.value());
    } else if (declaration instanceof TypeDecl.Datatype datatype) {
      for (TypeDecl.Constructor constructor : datatype.constructors()) {
        formals(constructor.fields());
      }
    } else if (declaration instanceof TypeDecl.Constrained constrained) {
      variable(constrained.variable());
      optional(constrained.constraint());
      optional(constrained.witness());
    }
  }

  public void byMethod(Member.ByMethod method) {
    variable(method.result());
    stmt(method.body());
  }

  public final void optional(@Nullable Expr e) {
    if (e != null) {
      expr(e);
    }
  }

  public final void optional(@Nullable Stmt s) {
    if (s != null) {
      stmt(s);
    }
  }

  public final void exprs(List<Expr> all) {
    for (Expr e : all) {
      expr(e);
    }
  }

  public final void stmts(List<Stmt> all) {
    for (Stmt s : all) {
      stmt(s);
    }
  }

  public final void variables(List<Variable> all) {
    for (Variable variable : all) {
      variable(variable);
    }
  }

  public final void attributes(List<Attribute> all) {
    for (Attribute attribute : all) {
      attribute(attribute);
    }
  }

  public final void clauses(List<Clause> all) {
    for (Clause clause : all) {
      clause(clause);
    }
  }

  public final void formals(List<Formal> all) {
    for (Formal formal : all) {
      formal(formal);
    }
  }

  public final void frames(@Nullable List<Frame> all) {
    if (all != null) {
      for (Frame frame : all) {
        frame(frame);
      }
    }
  }
}
