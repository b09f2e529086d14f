package dtac.front.analysis;

import dtac.front.typed.Id;
import dtac.front.typed.Program;
import dtac.front.typed.Type;
import dtac.front.typed.TypeDecl;
import dtac.front.typed.TypeRelations;
import java.util.List;

/** Which type tests compiled code can make. */
public final class RunTimeTests {
  private final Program program;

  public RunTimeTests(Program program) {
    this.program = program;
  }

  /** Whether compiled code can tell if a value of one type is also of another. */
  public boolean canTest(Type from, Type to) {
    if (from.equals(to)) {
      return true;
    }
    TypeTraits traits = new TypeTraits(program);
    List<TypeDecl.Constrained> unknown = traits.constraints(to);
    unknown.removeAll(traits.constraints(from));
    if (!unknown.stream()
        .allMatch(type -> hasCompilableConstraint(type) && showsItsArguments(type))) {
      return false;
    }
    Type source = traits.relations().underlying(from);
    Type target = traits.relations().underlying(to);
    if (source instanceof Type.Reference known && target instanceof Type.Reference wanted) {
      return traits.relations().viewAs(known, wanted) != null
          || determinesArguments(known.id(), wanted.id());
    }
    if (source instanceof Type.Arrow known && target instanceof Type.Arrow wanted) {
      return known.kind().compareTo(wanted.kind()) <= 0
          && known.arguments().equals(wanted.arguments());
    }
    return target instanceof Type.Reference || source.arguments().equals(target.arguments());
  }

  /** Whether its own constraint, if it has one, is free of ghosts. */
  public boolean hasCompilableConstraint(TypeDecl.Constrained type) {
    return !Ghosts.isGhostExpression(program, type.constraint());
  }

  private static boolean showsItsArguments(TypeDecl.Constrained type) {
    return type.typeParameters().stream().allMatch(p -> occurs(p.type(), type.variable().type()));
  }

  /** Type arguments are erased, so those of the subtype must follow from those of the trait. */
  private boolean determinesArguments(Id trait, Id subtype) {
    TypeDecl declaration = program.type(subtype);
    Type seen = TypeRelations.of(program).ancestor(declaration.self(), trait);
    return declaration.typeParameters().stream()
        .allMatch(p -> seen != null && occurs(p.type(), seen));
  }

  private static boolean occurs(Type part, Type whole) {
    return whole.equals(part) || whole.arguments().stream().anyMatch(inner -> occurs(part, inner));
  }
}
