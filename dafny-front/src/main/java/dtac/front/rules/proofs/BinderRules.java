package dtac.front.rules.proofs;

import dtac.front.analysis.Walker;
import dtac.front.analysis.bounds.Bound;
import dtac.front.analysis.bounds.BoundFinder;
import dtac.front.analysis.ghost.RunTimeTests;
import dtac.front.rules.base.Rule;
import dtac.front.rules.base.Subject;
import dtac.front.rules.types.Characteristics;
import dtac.front.source.Span;
import dtac.front.typed.BinaryOp;
import dtac.front.typed.Expr;
import dtac.front.typed.Frame;
import dtac.front.typed.Kinds;
import dtac.front.typed.Member;
import dtac.front.typed.Type;
import dtac.front.typed.TypeDecl;
import dtac.front.typed.Variable;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Comprehensions are finite, and no definition depends on which objects are allocated. */
public final class BinderRules extends Rule {
  /** The definition that must not depend on allocation, as messages call it; null in a method. */
  private @Nullable String definition;

  /** Under {@code old}, the allocated set is that of a state which is already fixed. */
  private boolean inOld;

  public BinderRules(Subject subject) {
    super(subject);
    // A datatype counts, as its default values are expanded inside functions.
    if (!(declaration instanceof Member.Method)) {
      definition = Kinds.of(declaration) + " definition";
    }
  }

  @Override
  public void byMethod(Member.ByMethod method) {
    definition = null;
    super.byMethod(method);
  }

  @Override
  public void expr(Expr e) {
    String outerDefinition = definition;
    boolean outerInOld = inOld;
    if (e instanceof Expr.Lambda) {
      definition = "lambda expression";
      inOld = false;
    } else if (e instanceof Expr.Old) {
      inOld = true;
    } else if (e instanceof Expr.Quantifier quantifier) {
      if (mustBeIndependent(quantifier.variables())) {
        independent(e, quantifier.variables(), BoundFinder.of(program, quantifier));
      }
      testable(e, quantifier.variables());
    } else if (e instanceof Expr.SetComprehension set) {
      comprehension(e, set.variables(), set.range());
    } else if (e instanceof Expr.MapComprehension map) {
      comprehension(e, map.variables(), map.range());
    } else if (e instanceof Expr.Unary unary
        && unary.op() == Expr.UnaryOp.ALLOCATED
        && definition != null
        && !inOld) {
      error(
          e.span(),
          "a " + definition + " is not allowed to depend on the set of allocated references");
    }
    super.expr(e);
    definition = outerDefinition;
    inOld = outerInOld;
  }

  /** A function in a reads clause stands for the union of its results over all arguments. */
  @Override
  public void frame(Frame frame) {
    Expr objects = frame.objects();
    if (definition != null
        && objects != null
        && types.underlying(objects.type()) instanceof Type.Arrow arrow) {
      for (int i = 0; i < arrow.parameters().size(); i++) {
        Type type = arrow.parameters().get(i);
        if (traits.mayShowReferences(type)) {
          dependent(
              frame.span(),
              "set comprehension involved in a "
                  + definition
                  + " (implicitly by using a function in a reads clause)",
              "_x" + i,
              type);
        }
      }
    }
    super.frame(frame);
  }

  private void comprehension(Expr e, List<Variable> variables, Expr range) {
    List<Bound> bounds = BoundFinder.inRange(program, variables, range);
    if (mustBeIndependent(variables)) {
      independent(e, variables, bounds);
    }
    testable(e, variables);
    if (Kinds.isInfinite(e.type()) || hasFewValues(e.type())) {
      return;
    }
    for (int i = 0; i < variables.size(); i++) {
      if (!bounds.get(i).finite()) {
        error(
            e.span(),
            "the result of a "
                + Kinds.ofBinder(e)
                + " must be finite, but Dafny's heuristics can't figure out how to produce a bounded set of values for '"
                + variables.get(i).name()
                + "'");
      }
    }
  }

  /** Whether the elements or keys of a set or map type are finitely many in any one state. */
  private boolean hasFewValues(Type collection) {
    Type element = types.underlying(types.underlying(collection).arguments().get(0));
    return traits.isEnumeration(element)
        || traits.isReference(element)
        || (element instanceof Type.Collection set
            && set.kind() == Type.Collection.Kind.SET
            && hasFewValues(set));
  }

  private boolean mustBeIndependent(List<Variable> variables) {
    if (definition != null) {
      for (Variable variable : variables) {
        if (traits.mayShowReferences(variable.type())) {
          return true;
        }
      }
    }
    return false;
  }

  private void independent(Expr e, List<Variable> variables, List<Bound> bounds) {
    String binder = e instanceof Expr.SetComprehension ? "set comprehension" : Kinds.ofBinder(e);
    for (int i = 0; i < variables.size(); i++) {
      if (!bounds.get(i).independentOfAllocation()) {
        Variable variable = variables.get(i);
        dependent(
            e.span(), binder + " involved in a " + definition, variable.name(), variable.type());
      }
    }
  }

  private void dependent(Span span, String what, String variable, Type type) {
    String hint =
        Characteristics.isOpaque(type) ? " (perhaps declare its type as '" + type + "(!new)')" : "";
    error(
        span,
        "a "
            + what
            + " is not allowed to depend on the set of allocated references, but values of '"
            + variable
            + "' (of type '"
            + type
            + "') may contain references"
            + hint
            + " (see documentation for 'older' parameters)");
  }

  /** Compiled code must test the constraint of a variable's type on each value that it lists. */
  private void testable(Expr binder, List<Variable> variables) {
    if (!ghosts.isCompiled(binder)) {
      return;
    }
    for (Variable variable : variables) {
      for (TypeDecl.Constrained type : traits.constraints(variable.type())) {
        if (!new RunTimeTests(program).hasCompilableConstraint(type)
            && !isDrawnFromItsType(variable, type, binder)) {
          error(
              variable.span(),
              variable.type()
                  + " is a "
                  + Kinds.of(type)
                  + " and its constraint is not compilable, hence it cannot yet be used as the type of a bound variable in "
                  + Kinds.ofBinder(binder)
                  + ".");
        }
      }
    }
  }

  private boolean isDrawnFromItsType(Variable variable, TypeDecl.Constrained type, Expr e) {
    if (e instanceof Expr.Binary test
        && (test.op() == BinaryOp.IN || test.op() == BinaryOp.NOT_IN)
        && test.left() instanceof Expr.Var use
        && use.variable().index() == variable.index()) {
      Type element = types.underlying(test.right().type()).arguments().get(0);
      return traits.constraints(element).stream().anyMatch(known -> known.id().equals(type.id()));
    }
    return Walker.children(e).stream().anyMatch(child -> isDrawnFromItsType(variable, type, child));
  }
}
