package dtac.front.analysis.graph;

import dtac.front.analysis.Walker;
import dtac.front.analysis.ghost.Ghosts;
import dtac.front.typed.Attribute;
import dtac.front.typed.Contract;
import dtac.front.typed.Declaration;
import dtac.front.typed.Expr;
import dtac.front.typed.Id;
import dtac.front.typed.Member;
import dtac.front.typed.Pattern;
import dtac.front.typed.Program;
import dtac.front.typed.Rhs;
import dtac.front.typed.Target;
import dtac.front.typed.Tuples;
import dtac.front.typed.Type;
import dtac.front.typed.Variable;
import java.util.LinkedHashSet;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Finds the declarations that the meaning or the proof of one declaration rests on. */
final class DirectDependencies extends Walker {
  private final Program program;
  private final Declaration declaration;
  private final Map<Id, Set<Id>> edges;
  private Set<Id> found;
  private boolean inEnsures;
  private @Nullable Ghosts ghosts;

  private DirectDependencies(Program program, Declaration declaration, Map<Id, Set<Id>> edges) {
    this.program = program;
    this.declaration = declaration;
    this.edges = edges;
    this.found = from(declaration.id());
  }

  /** Adds the edges that arise from this declaration. */
  static void add(Program program, Declaration declaration, Map<Id, Set<Id>> edges) {
    new DirectDependencies(program, declaration, edges).collect();
  }

  private Set<Id> from(Id id) {
    return edges.computeIfAbsent(id, unused -> new LinkedHashSet<>());
  }

  private void collect() {
    if (declaration instanceof Member member && member.receiverType() != null) {
      type(member.receiverType());
    }
    if (declaration instanceof Member.Function function) {
      type(function.resultType());
    } else if (declaration instanceof Member.Field field) {
      type(field.type());
    }
    if (declaration instanceof Member.Callable callable && callable.overrides() != null) {
      dispatch(callable, callable.overrides());
    }
    declaration(declaration);
  }

  /** Extending a trait of another module takes an attribute that assumes termination. */
  private void dispatch(Member.Callable override, Id overridden) {
    if (overridden.module().equals(override.id().module())) {
      from(overridden).add(override.id());
      if (override instanceof Member.Function function && function.byMethod() != null) {
        from(overridden).add(CallGraph.byMethod(override.id()));
      }
    }
  }

  @Override
  public void byMethod(Member.ByMethod method) {
    found = from(CallGraph.byMethod(declaration.id()));
    found.add(declaration.id());
    super.byMethod(method);
  }

  @Override
  public void contract(Contract contract) {
    clauses(contract.requires());
    frames(contract.reads());
    frames(contract.modifies());
    exprs(contract.decreases().measures());
    inEnsures = true;
    clauses(contract.ensures());
    inEnsures = false;
  }

  @Override
  public void attribute(Attribute attribute) {
    if (attribute.isTrigger()) {
      super.attribute(attribute);
    }
  }

  @Override
  public void variable(Variable variable) {
    type(variable.type());
  }

  @Override
  public void target(Target target) {
    found.add(target.member());
    for (Type argument : target.typeArguments()) {
      type(argument);
    }
    super.target(target);
  }

  @Override
  public void pattern(Pattern pattern) {
    if (pattern instanceof Pattern.Constructor constructor) {
      type(constructor.type());
    }
    super.pattern(pattern);
  }

  @Override
  public void rhs(Rhs rhs) {
    Optional.ofNullable(rhs.allocated()).ifPresent(this::type);
    super.rhs(rhs);
  }

  @Override
  public void expr(Expr e) {
    type(e.type());
    if (e instanceof Expr.Call call) {
      if (inEnsures && isOwnResult(call)) {
        return;
      }
      compiledUse(e, call.target().member());
    } else if (e instanceof Expr.FunctionValue value) {
      compiledUse(e, value.target().member());
    } else if (e instanceof Expr.TypeTest test) {
      type(test.tested());
    }
    super.expr(e);
  }

  private void compiledUse(Expr use, Id callee) {
    if (program.declaration(callee) instanceof Member.Function function
        && function.byMethod() != null) {
      if (ghosts == null) {
        ghosts = Ghosts.of(program, declaration);
      }
      if (ghosts.isCompiled(use)) {
        found.add(CallGraph.byMethod(callee));
      }
    }
  }

  /** Whether the call is the function itself on its own parameters. */
  private boolean isOwnResult(Expr.Call call) {
    Target target = call.target();
    if (!(declaration instanceof Member.Function function)
        || !target.member().equals(function.id())
        || target.depth() != null
        || !(target.receiver() == null || target.receiver() instanceof Expr.This)) {
      return false;
    }
    for (int i = 0; i < call.arguments().size(); i++) {
      if (!(call.arguments().get(i) instanceof Expr.Var argument)
          || argument.variable().index() != function.parameters().get(i).variable().index()) {
        return false;
      }
    }
    for (Type argument : target.typeArguments()) {
      type(argument);
    }
    return true;
  }

  private void type(Type type) {
    if (type instanceof Type.Named named && !Tuples.isTuple(named.id())) {
      found.add(named.id());
    }
    if (!(type instanceof Type.Leaf)) {
      for (Type argument : type.arguments()) {
        type(argument);
      }
    }
  }
}
