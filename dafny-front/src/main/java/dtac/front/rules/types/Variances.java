package dtac.front.rules.types;

import dtac.front.rules.base.Rule;
import dtac.front.rules.base.Subject;
import dtac.front.source.Span;
import dtac.front.typed.Formal;
import dtac.front.typed.Id;
import dtac.front.typed.Kinds;
import dtac.front.typed.Type;
import dtac.front.typed.TypeDecl;
import dtac.front.typed.TypeParameter;

/** Type parameters are used as their variance says, and no type is larger than itself. */
public final class Variances extends Rule {
  private static final int COVARIANT = 1;

  private static final int INVARIANT = 0;

  public Variances(Subject subject) {
    super(subject);
  }

  @Override
  public void check() {
    if (declaration instanceof TypeDecl.Datatype datatype) {
      for (TypeDecl.Constructor constructor : datatype.constructors()) {
        for (Formal field : constructor.fields()) {
          use(field.variable().span(), field.variable().type(), COVARIANT, false);
        }
      }
    } else if (declaration instanceof TypeDecl.Constrained type) {
      use(type.variable().span(), type.variable().type(), COVARIANT, false);
    } else if (declaration instanceof TypeDecl.ClassType) {
      for (TypeParameter parameter : declaration.typeParameters()) {
        if (sign(parameter) != INVARIANT) {
          error(
              parameter.span(),
              Kinds.of(declaration) + " declarations only support non-variant type parameters");
        }
      }
    }
  }

  /** An expanding position, such as left of an arrow, makes a type of a greater cardinality. */
  private void use(Span span, Type type, int sign, boolean expanding) {
    if (type instanceof Type.Parameter) {
      for (TypeParameter parameter : declaration.typeParameters()) {
        if (parameter.type().equals(type)) {
          parameter(span, parameter, sign, expanding);
        }
      }
    } else if (type instanceof Type.Arrow arrow) {
      for (Type parameter : arrow.parameters()) {
        use(span, parameter, -sign, true);
      }
      use(span, arrow.result(), sign, expanding);
    } else if (type instanceof Type.Array array) {
      use(span, array.element(), INVARIANT, expanding);
    } else if (type instanceof Type.Reference reference) {
      arguments(span, reference.id(), type, sign, expanding);
    } else if (type instanceof Type.Named named) {
      if (expanding && graph.sameCycle(declaration.id(), named.id())) {
        error(
            span,
            "using the type being defined ('"
                + named.id().name()
                + "') here would cause a logical inconsistency by defining a type whose cardinality exceeds itself (like the Continuum Transfunctioner, you might say its power would then be exceeded only by its mystery)");
      }
      arguments(span, named.id(), type, sign, expanding);
    } else {
      for (int i = 0; i < type.arguments().size(); i++) {
        use(span, type.arguments().get(i), sign, expanding || (i == 0 && Kinds.isInfinite(type)));
      }
    }
  }

  private void arguments(Span span, Id generic, Type type, int sign, boolean expanding) {
    for (int i = 0; i < type.arguments().size(); i++) {
      TypeParameter parameter = program.type(generic).typeParameters().get(i);
      use(span, type.arguments().get(i), sign * sign(parameter), expanding || !isStrict(parameter));
    }
  }

  private void parameter(Span span, TypeParameter parameter, int sign, boolean expanding) {
    String name = parameter.type().name();
    String message =
        "formal type parameter '" + name + "' is not used according to its variance specification";
    if (sign(parameter) != INVARIANT && sign(parameter) != sign) {
      error(span, message);
    } else if (expanding && isStrict(parameter)) {
      String hint =
          sign(parameter) == INVARIANT
              ? "declaring '" + name + "' as '-" + name + "' or '!" + name + "'"
              : "changing the declaration from '+" + name + "' to '*" + name + "'";
      error(span, message + " (it is used left of an arrow) (perhaps try " + hint + ")");
    }
  }

  private static int sign(TypeParameter parameter) {
    return parameter.variance().sign();
  }

  private static boolean isStrict(TypeParameter parameter) {
    return !parameter.variance().isPermissive();
  }
}
