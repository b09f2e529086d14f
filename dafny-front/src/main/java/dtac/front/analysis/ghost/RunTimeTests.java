package dtac.front.analysis.ghost;

import dtac.front.analysis.types.TypeTraits;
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
    TypeRelations types = traits.relations();
    Type known = types.shape(from);
    Type wanted = types.shape(to);
    if (types.viewAs(known, wanted) != null && !TypeRelations.sameHead(known, wanted)) {
      return true;
    }
    Id trait = known.declaration();
    Id subtype = wanted.declaration();
    if (trait != null
        && subtype != null
        && types.isInHierarchy(known)
        && types.isInHierarchy(wanted)) {
      return trait.equals(subtype) || determinesArguments(trait, subtype);
    }
    if (source instanceof Type.Arrow given && target instanceof Type.Arrow tested) {
      return given.kind().compareTo(tested.kind()) <= 0
          && given.arguments().equals(tested.arguments());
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
