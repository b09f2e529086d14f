package dtac.front.analysis.types;

import dtac.front.analysis.Components;
import dtac.front.typed.Formal;
import dtac.front.typed.Id;
import dtac.front.typed.Program;
import dtac.front.typed.Type;
import dtac.front.typed.TypeDecl;
import dtac.front.typed.TypeParameter;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Whether a type is known to have a value, and whether compiled code can make one. */
final class Inhabitants {
  enum Known {
    NONE,
    GHOST,
    COMPILED
  }

  /** The constructor of a datatype's default value, and the type parameters that it needs. */
  private record Grounding(TypeDecl.Constructor constructor, Set<Type> needs) {}

  private final Program program;
  private final TypeTraits traits;
  private final Map<Id, Grounding> groundings = new HashMap<>();
  private final Set<Id> searched = new HashSet<>();
  private final List<Type.Named> unfolding = new ArrayList<>();

  Inhabitants(Program program, TypeTraits traits) {
    this.program = program;
    this.traits = traits;
  }

  Known of(Type type) {
    if (type instanceof Type.Reference reference) {
      return reference.nullable() ? Known.COMPILED : Known.NONE;
    }
    if (type instanceof Type.Arrow arrow) {
      return arrow.kind() == Type.Arrow.Kind.TOTAL ? of(arrow.result()) : Known.COMPILED;
    }
    if (type instanceof Type.Parameter) {
      return declared(type);
    }
    if (!(type instanceof Type.Named named)) {
      return Known.COMPILED;
    }
    TypeDecl declaration = program.type(named.id());
    if (declaration instanceof TypeDecl.Constrained constrained) {
      return switch (constrained.witnessKind()) {
        case DEFAULT, COMPILED -> Known.COMPILED;
        case GHOST -> Known.GHOST;
        case NONE -> Known.NONE;
      };
    }
    if (declaration instanceof TypeDecl.Datatype datatype) {
      return datatype.coinductive() ? codatatype(named, datatype) : datatype(named);
    }
    return declared(type);
  }

  private Known of(Type part, Type.Named whole) {
    return of(part.substitute(program.instance(whole.id(), whole.arguments())));
  }

  private Known declared(Type type) {
    if (traits.declares(type, TypeParameter.Characteristic.AUTO_INIT)) {
      return Known.COMPILED;
    }
    return traits.declares(type, TypeParameter.Characteristic.NONEMPTY) ? Known.GHOST : Known.NONE;
  }

  private Known datatype(Type.Named type) {
    ground(type.id());
    Grounding grounding = groundings.get(type.id());
    return grounding == null ? Known.NONE : fields(grounding.constructor(), type);
  }

  boolean isGrounded(Id datatype) {
    ground(datatype);
    return groundings.containsKey(datatype);
  }

  /** A codatatype's default value may contain itself. */
  private Known codatatype(Type.Named type, TypeDecl.Datatype declaration) {
    if (unfolding.contains(type)) {
      return Known.COMPILED;
    }
    for (Type.Named outer : unfolding) {
      if (outer.id().equals(type.id())) {
        return Known.NONE;
      }
    }
    unfolding.add(type);
    Known known = fields(declaration.constructors().get(0), type);
    unfolding.remove(unfolding.size() - 1);
    return known;
  }

  private Known fields(TypeDecl.Constructor constructor, Type.Named type) {
    Known known = Known.COMPILED;
    for (Formal field : constructor.fields()) {
      Known part = of(field.variable().type(), type);
      if (part == Known.NONE) {
        return Known.NONE;
      }
      if (part == Known.GHOST && !field.variable().ghost() && !constructor.ghost()) {
        known = Known.GHOST;
      }
    }
    return known;
  }

  /**
   * Grounds each group of mutually recursive datatypes in turn, by name, so that no position
   * matters.
   */
  private void ground(Id root) {
    if (searched.contains(root)) {
      return;
    }
    for (List<Id> component : Components.of(List.of(root), this::unsearchedParts)) {
      searched.addAll(component);
      List<TypeDecl.Datatype> pending = new ArrayList<>();
      for (Id id : component) {
        pending.add((TypeDecl.Datatype) program.type(id));
      }
      pending.sort(Comparator.comparing(datatype -> datatype.id().name()));
      boolean progress = true;
      while (progress) {
        progress = false;
        for (TypeDecl.Datatype datatype : pending) {
          progress |= !groundings.containsKey(datatype.id()) && chooseConstructor(datatype);
        }
      }
    }
  }

  private List<Id> unsearchedParts(Id datatype) {
    List<Id> found = new ArrayList<>();
    Deque<Type> types = new ArrayDeque<>(TypeTraits.parts(program.type(datatype)));
    while (!types.isEmpty()) {
      Type type = types.remove();
      types.addAll(type.arguments());
      if (type instanceof Type.Named named
          && isInductive(named)
          && !searched.contains(named.id())) {
        found.add(named.id());
      }
    }
    return found;
  }

  private boolean isInductive(Type.Named type) {
    return program.type(type.id()) instanceof TypeDecl.Datatype datatype && !datatype.coinductive();
  }

  /** Prefers a ghost constructor, then one that needs fewer type parameters, then the first. */
  private boolean chooseConstructor(TypeDecl.Datatype datatype) {
    Grounding best = null;
    for (TypeDecl.Constructor constructor : datatype.constructors()) {
      Set<Type> needs = new HashSet<>();
      boolean possible = true;
      for (Formal field : constructor.fields()) {
        possible = possible && canConstruct(field.variable().type(), needs);
      }
      if (possible
          && (best == null
              || (constructor.ghost() == best.constructor().ghost()
                  ? needs.size() < best.needs().size()
                  : constructor.ghost()))) {
        best = new Grounding(constructor, needs);
      }
    }
    if (best != null) {
      groundings.put(datatype.id(), best);
    }
    return best != null;
  }

  private boolean canConstruct(Type type, Set<Type> needs) {
    if (type instanceof Type.Parameter) {
      needs.add(type);
    } else if (type instanceof Type.Arrow arrow && arrow.kind() == Type.Arrow.Kind.TOTAL) {
      return canConstruct(arrow.result(), needs);
    } else if (type instanceof Type.Named named && isInductive(named)) {
      Grounding grounding = groundings.get(named.id());
      if (grounding == null) {
        return false;
      }
      List<TypeParameter> parameters = program.type(named.id()).typeParameters();
      for (int i = 0; i < parameters.size(); i++) {
        if (grounding.needs().contains(parameters.get(i).type())
            && !canConstruct(named.arguments().get(i), needs)) {
          return false;
        }
      }
    }
    return true;
  }
}
