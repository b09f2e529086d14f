package dtac.front.rules.types;

import dtac.front.rules.base.Rule;
import dtac.front.rules.base.Subject;
import dtac.front.source.Span;
import dtac.front.typed.Attribute;
import dtac.front.typed.Expr;
import dtac.front.typed.Id;
import dtac.front.typed.Member;
import dtac.front.typed.Rhs;
import dtac.front.typed.Stmt;
import dtac.front.typed.Target;
import dtac.front.typed.Type;
import dtac.front.typed.TypeDecl;
import dtac.front.typed.TypeParameter;
import dtac.front.typed.Variable;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/** Each type argument lies within the bounds of its parameter. */
public final class TypeBounds extends Rule {
  private final Set<Type> seen = new HashSet<>();
  private Span place;

  public TypeBounds(Subject subject) {
    super(subject);
    this.place = declaration.span();
  }

  @Override
  public void check() {
    declaration.typeParameters().forEach(parameter -> parameter.bounds().forEach(this::type));
    if (declaration instanceof Member.Function function) {
      type(function.resultType());
    } else if (declaration instanceof Member.Field field) {
      type(field.type());
    } else if (declaration instanceof TypeDecl type) {
      type.parents().forEach(this::type);
    }
    super.check();
  }

  @Override
  public void attribute(Attribute attribute) {}

  @Override
  public void variable(Variable variable) {
    place = variable.span();
    type(variable.type());
  }

  @Override
  public void stmt(Stmt s) {
    place = s.span();
    super.stmt(s);
  }

  @Override
  public void rhs(Rhs rhs) {
    place = rhs.span();
    Optional.ofNullable(rhs.allocated()).ifPresent(this::type);
    super.rhs(rhs);
  }

  @Override
  public void expr(Expr e) {
    place = e.span();
    type(e.type());
    if (e instanceof Expr.TypeTest test) {
      type(test.tested());
    }
    super.expr(e);
  }

  @Override
  public void target(Target target) {
    instance(target.member(), target.typeArguments());
    super.target(target);
  }

  private void type(Type type) {
    if (type.arguments().isEmpty() || !seen.add(type)) {
      return;
    }
    if (type instanceof Type.Named named) {
      instance(named.id(), type.arguments());
    } else if (type instanceof Type.Reference reference) {
      instance(reference.id(), type.arguments());
    } else {
      type.arguments().forEach(this::type);
    }
  }

  private void instance(Id generic, List<Type> arguments) {
    for (int i = 0; i < arguments.size(); i++) {
      Type argument = arguments.get(i);
      TypeParameter parameter = program.allTypeParameters(generic).get(i);
      for (Type written : parameter.bounds()) {
        Type bound = written.substitute(program.instance(generic, arguments));
        if (!types.isSubtype(argument, bound)) {
          error(
              place,
              "type parameter ('%s') passed to '%s' must meet type bound '%s' (got '%s')"
                  .formatted(parameter.type(), generic.name(), bound, argument));
        }
      }
      type(argument);
    }
  }
}
