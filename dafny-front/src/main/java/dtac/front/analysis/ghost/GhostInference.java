package dtac.front.analysis.ghost;

import dtac.front.analysis.Walker;
import dtac.front.typed.Declaration;
import dtac.front.typed.Expr;
import dtac.front.typed.Formal;
import dtac.front.typed.Member;
import dtac.front.typed.Program;
import dtac.front.typed.TypeDecl;
import java.util.List;

/** Starts ghost inference at each part of a declaration that is compiled or holds statements. */
final class GhostInference {
  private final Declaration declaration;
  private final Compilability expressions;
  private final GhostStatements statements;

  GhostInference(Program program, Declaration declaration, Ghosts ghosts) {
    this.declaration = declaration;
    this.expressions = new Compilability(program, ghosts);
    this.statements = new GhostStatements(program, declaration, ghosts, expressions);
  }

  void run() {
    boolean ghost = declaration instanceof Member member && Ghosts.isGhostMember(member);
    if (declaration instanceof Member.Callable callable && !ghost) {
      defaultValues(callable.parameters());
    }
    if (declaration instanceof Member.Method method) {
      if (ghost) {
        statements.onlyGhostFields(method.contract().modifies());
      }
      statements.visit(method.body(), ghost);
    } else if (declaration instanceof Member.Function function && !ghost) {
      if (function.byMethod() != null) {
        statements.visit(function.byMethod().body(), false);
      } else if (function.body() != null) {
        expressions.requireBody(function, function.body());
      }
    } else if (declaration instanceof Member.Field field && !ghost) {
      expressions.require(field.value());
    } else if (declaration instanceof TypeDecl.Constrained type
        && type.witnessKind() == TypeDecl.WitnessKind.COMPILED) {
      expressions.require(type.witness());
    } else if (declaration instanceof TypeDecl.Datatype datatype) {
      for (TypeDecl.Constructor constructor : datatype.constructors()) {
        if (!constructor.ghost()) {
          defaultValues(constructor.fields());
        }
      }
    }
    new Walker() {
      @Override
      public void expr(Expr e) {
        if (e instanceof Expr.WithStatement prefixed) {
          statements.visit(prefixed.statement(), true);
        }
        super.expr(e);
      }
    }.declaration(declaration);
  }

  private void defaultValues(List<Formal> formals) {
    for (Formal formal : formals) {
      if (!formal.variable().ghost()) {
        expressions.require(formal.defaultValue());
      }
    }
  }
}
