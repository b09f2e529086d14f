package dtac.front.analysis.types;

import dtac.front.typed.Formal;
import dtac.front.typed.Id;
import dtac.front.typed.Program;
import dtac.front.typed.Type;
import dtac.front.typed.TypeDecl;
import dtac.front.typed.TypeParameter;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Whether compiled code can compare the values of a type. */
final class EqualitySupport {
  /** All that matters of a type's arguments is whether each supports equality. */
  private record Instance(Id id, List<Boolean> arguments) {}

  private final Program program;
  private final TypeTraits traits;
  private final Map<Instance, Boolean> answers = new HashMap<>();

  /** The instances taken to support equality, in order: a refutation undoes those after it. */
  private final List<Instance> assumed = new ArrayList<>();

  private int openDatatypes;

  EqualitySupport(Program program, TypeTraits traits) {
    this.program = program;
    this.traits = traits;
  }

  boolean isFull(Type type) {
    return supports(type, Map.of());
  }

  boolean isPartial(Type type) {
    if (!(traits.relations().underlying(type) instanceof Type.Named named)
        || !(program.type(named.id()) instanceof TypeDecl.Datatype datatype)
        || datatype.coinductive()) {
      return isFull(type);
    }
    Map<Type.Parameter, Type> instance = program.instance(named.id(), named.arguments());
    boolean hasCompiledConstructor = false;
    for (TypeDecl.Constructor constructor : datatype.constructors()) {
      if (constructor.ghost()) {
        continue;
      }
      hasCompiledConstructor = true;
      for (Formal field : constructor.fields()) {
        if (field.variable().ghost() || !isFull(field.variable().type().substitute(instance))) {
          return false;
        }
      }
    }
    return hasCompiledConstructor;
  }

  private boolean supports(Type type, Map<Type, Boolean> parameters) {
    if (type instanceof Type.Parameter) {
      Boolean given = parameters.get(type);
      return given != null ? given : traits.declares(type, TypeParameter.Characteristic.EQUALITY);
    }
    if (type instanceof Type.Collection collection) {
      return collection.kind() != Type.Collection.Kind.SEQ
          || supports(collection.element(), parameters);
    }
    if (type instanceof Type.MapOf map) {
      return supports(map.value(), parameters);
    }
    if (!(type instanceof Type.Named named)) {
      return !(type instanceof Type.Arrow);
    }
    if (named.kind() == Type.Named.Kind.TRAIT) {
      // Dafny lets a datatype compare a field of a trait, though not the trait itself.
      return openDatatypes > 0;
    }
    if (named.kind() == Type.Named.Kind.ABSTRACT) {
      return traits.declares(type, TypeParameter.Characteristic.EQUALITY);
    }
    List<Boolean> arguments = new ArrayList<>();
    for (Type argument : named.arguments()) {
      arguments.add(supports(argument, parameters));
    }
    return supports(new Instance(named.id(), arguments));
  }

  private boolean supports(Instance instance) {
    Boolean known = answers.putIfAbsent(instance, true);
    if (known != null) {
      return known;
    }
    int mark = assumed.size();
    assumed.add(instance);
    int step = program.type(instance.id()) instanceof TypeDecl.Datatype ? 1 : 0;
    openDatatypes += step;
    boolean supported = definitionSupports(instance);
    openDatatypes -= step;
    if (supported) {
      return true;
    }
    while (assumed.size() > mark) {
      answers.remove(assumed.remove(assumed.size() - 1));
    }
    answers.put(instance, false);
    return false;
  }

  private boolean definitionSupports(Instance instance) {
    TypeDecl declaration = program.type(instance.id());
    if (declaration instanceof TypeDecl.Datatype datatype
        && (datatype.coinductive() || hasGhostParts(datatype))) {
      return false;
    }
    Map<Type, Boolean> parameters = new HashMap<>();
    for (int i = 0; i < instance.arguments().size(); i++) {
      parameters.put(declaration.typeParameters().get(i).type(), instance.arguments().get(i));
    }
    for (Type part : TypeTraits.parts(declaration)) {
      if (!supports(part, parameters)) {
        return false;
      }
    }
    return true;
  }

  private static boolean hasGhostParts(TypeDecl.Datatype datatype) {
    for (TypeDecl.Constructor constructor : datatype.constructors()) {
      if (constructor.ghost()) {
        return true;
      }
      for (Formal field : constructor.fields()) {
        if (field.variable().ghost()) {
          return true;
        }
      }
    }
    return false;
  }
}
