package dtac.front.analysis;

import dtac.front.typed.Id;
import dtac.front.typed.Program;
import dtac.front.typed.Type;
import dtac.front.typed.TypeDecl;
import dtac.front.typed.TypeParameter;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** The traits that a class or a trait extends. */
public final class Ancestors {
  private Ancestors() {}

  /** The type itself and every trait above it, each once and instantiated, nearest first. */
  public static Map<Id, Type.Reference> of(Program program, Type.Reference type) {
    Map<Id, Type.Reference> found = new LinkedHashMap<>();
    Deque<Type.Reference> queue = new ArrayDeque<>(List.of(type));
    while (!queue.isEmpty()) {
      Type.Reference next = queue.remove();
      if (found.putIfAbsent(next.id(), next) == null
          && program.type(next.id()) instanceof TypeDecl.ClassType declared) {
        Map<Type.Parameter, Type> instance = program.instance(next.id(), next.arguments());
        for (Type.Reference parent : declared.parents()) {
          queue.add((Type.Reference) parent.substitute(instance));
        }
      }
    }
    return found;
  }

  /** The same for a declaration, on its own type parameters. */
  public static Map<Id, Type.Reference> of(Program program, TypeDecl declaration) {
    List<Type> parameters = new ArrayList<>();
    for (TypeParameter parameter : declaration.typeParameters()) {
      parameters.add(parameter.type());
    }
    return of(program, new Type.Reference(declaration.id(), parameters, false));
  }
}
