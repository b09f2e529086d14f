package dtac.front.analysis.types;

import dtac.front.analysis.Walker;
import dtac.front.typed.Expr;
import dtac.front.typed.Id;
import dtac.front.typed.Program;
import dtac.front.typed.Target;
import dtac.front.typed.Type;
import dtac.front.typed.TypeDecl;
import dtac.front.typed.TypeParameter;
import dtac.front.typed.Variable;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/**
 * Whether a constraint inside a type can observe one of its type arguments. Such a type need not
 * vary as declared: the set of all naturals is not a set of all integers. A constraint observes a
 * type by ranging over it, testing for it, or handing it to other code.
 */
public final class ConstraintUses {
  private final Program program;
  private final Set<Type> seen = new HashSet<>();

  private ConstraintUses(Program program) {
    this.program = program;
  }

  public static boolean observe(Program program, Id type, int position) {
    return new ConstraintUses(program).observe(type, position);
  }

  private boolean observe(Id type, int position) {
    TypeDecl declaration = program.type(type);
    TypeParameter declared = declaration.typeParameters().get(position);
    Type parameter = declared.type();
    if (declaration instanceof TypeDecl.AbstractType) {
      return declared.variance().sign() == 0;
    }
    return seen.add(parameter)
        && (TypeTraits.parts(declaration).stream().anyMatch(part -> passes(part, parameter))
            || (declaration instanceof TypeDecl.Constrained constrained
                && observed(constrained).stream().anyMatch(each -> mentions(each, parameter))));
  }

  private boolean passes(Type type, Type parameter) {
    for (int i = 0; i < type.arguments().size(); i++) {
      Type argument = type.arguments().get(i);
      if (mentions(argument, parameter)
          && (passes(argument, parameter)
              || (type instanceof Type.Named named
                  && !named.id().isBuiltIn()
                  && observe(named.id(), i)))) {
        return true;
      }
    }
    return false;
  }

  private static List<Type> observed(TypeDecl.Constrained type) {
    List<Type> found = new ArrayList<>();
    new Walker() {
      @Override
      public void variable(Variable variable) {
        found.add(variable.type());
      }

      @Override
      public void target(Target target) {
        found.addAll(target.typeArguments());
        super.target(target);
      }

      @Override
      public void expr(Expr e) {
        if (e instanceof Expr.TypeTest test) {
          found.add(test.tested());
        } else if (e instanceof Expr.Construct || e.type() instanceof Type.Arrow) {
          found.add(e.type());
        }
        super.expr(e);
      }
    }.optional(type.constraint());
    return found;
  }

  private static boolean mentions(Type type, Type parameter) {
    return type.equals(parameter)
        || type.arguments().stream().anyMatch(part -> mentions(part, parameter));
  }
}
