package dtac.eval.types;

import static java.util.Objects.requireNonNull;

import dtac.front.typed.Id;
import dtac.front.typed.Type;
import dtac.front.typed.TypeDecl;
import dtac.front.typed.TypeRelations;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** The types that a value of a class or trait type may have been made as. */
public final class Heirs {
  private final TypeModel types;
  private final Map<Type, List<Type>> known = new HashMap<>();

  public Heirs(TypeModel types) {
    this.types = types;
  }

  /**
   * A trait that no class extends stands for some class that does. A generic heir gets the trait's
   * type arguments.
   */
  public List<Type> of(Type type) {
    return known.computeIfAbsent(TypeRelations.withNullable(type, false), this::find);
  }

  private List<Type> find(Type type) {
    if (!(types.program.type(requireNonNull(type.declaration()))
            instanceof TypeDecl.ClassType declared)
        || !declared.isTrait()
        || declared.id().equals(Id.OBJECT)) {
      return List.of(type);
    }
    List<Type> found =
        all()
            .filter(
                heir ->
                    heir.arguments().isEmpty()
                        || heir.arguments().size() == type.arguments().size())
            .map(heir -> heir.arguments().isEmpty() ? heir : heir.withArguments(type.arguments()))
            .filter(heir -> types.relations.isSubtype(heir, type))
            .toList();
    return found.isEmpty() && declared.isReference() ? List.of(type) : found;
  }

  /** The classes and datatypes of the program, on their own type parameters. */
  public Stream<Type> all() {
    return types.program.declarations().stream()
        .filter(id -> id.owner().isEmpty())
        .map(types.program::declaration)
        .filter(
            each ->
                each instanceof TypeDecl.Datatype
                    || (each instanceof TypeDecl.ClassType type && !type.isTrait()))
        .map(each -> ((TypeDecl) each).self());
  }
}
