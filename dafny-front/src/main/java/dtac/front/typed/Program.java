package dtac.front.typed;

import dtac.front.LanguageOptions;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/**
 * A resolved program. Everything that one declaration learns of another passes through here, so a
 * wrapper can record what a proof depends on.
 */
public interface Program {
  /** Every declared type and member, included files too, in source order. */
  List<Id> declarations();

  /** A declaration of the program, or that of {@code object} or of a tuple. */
  Declaration declaration(Id id);

  /** The attributes of a module, by its dotted path. */
  List<Attribute> moduleAttributes(String module);

  /** The options of a module, by its dotted path: those of its file, and of its attributes. */
  LanguageOptions options(String module);

  /** Whether it is among the {@link #declarations}. */
  default boolean declares(Id id) {
    return declarations().contains(id);
  }

  /** What a module, by its dotted path, sees of a declaration. */
  default Exposure exposure(String module, Id id) {
    return Exposure.REVEALED;
  }

  default TypeDecl type(Id id) {
    return (TypeDecl) declaration(id);
  }

  default Member member(Id id) {
    return (Member) declaration(id);
  }

  /**
   * The type parameters that a use of a declaration gives arguments for: its owner's, then its own.
   */
  default List<TypeParameter> allTypeParameters(Id id) {
    Id owner = id.ownerType();
    List<TypeParameter> all = new ArrayList<>();
    if (owner != null) {
      all.addAll(type(owner).typeParameters());
    }
    all.addAll(declaration(id).typeParameters());
    return all;
  }

  /** What each type parameter of a declaration stands for, given these arguments. */
  default Map<Type.Parameter, Type> instance(Id id, List<Type> arguments) {
    return arguments.isEmpty()
        ? Map.of()
        : TypeParameter.instance(allTypeParameters(id), arguments);
  }

  /** The traits that a type parameter extends. */
  default List<Type> boundsOf(Type.Parameter parameter) {
    for (TypeParameter declared : declaration(parameter.owner()).typeParameters()) {
      if (declared.type().equals(parameter)) {
        return declared.bounds();
      }
    }
    return List.of();
  }
}
