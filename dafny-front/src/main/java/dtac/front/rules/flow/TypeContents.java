package dtac.front.rules.flow;

import static java.util.Objects.requireNonNull;

import dtac.front.analysis.Components;
import dtac.front.analysis.types.TypeTraits;
import dtac.front.typed.Id;
import dtac.front.typed.Member;
import dtac.front.typed.Program;
import dtac.front.typed.Type;
import dtac.front.typed.TypeDecl;
import dtac.front.typed.TypeRelations;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** What a value of a type may hold, in any instance of the generic code around it. */
final class TypeContents {
  private static final int DEEPEST_INSTANCE = 4;

  private final Program program;
  private final TypeRelations types;
  private final Map<Type, Set<Type>> arguments;
  private final Map<Id, List<Type>> heirs;
  private final Map<Type, List<Type.Arrow>> functions = new HashMap<>();

  private TypeContents(Program program, Map<Type, Set<Type>> arguments, Map<Id, List<Type>> heirs) {
    this.program = program;
    this.types = TypeRelations.of(program);
    this.arguments = arguments;
    this.heirs = heirs;
  }

  TypeContents(Program program, List<Instance> instances) {
    this(program, new HashMap<>(), new HashMap<>());
    for (Instance instance : instances) {
      if (!instance.arguments().isEmpty()) {
        program
            .instance(instance.generic(), instance.arguments())
            .forEach(
                (parameter, given) ->
                    arguments
                        .computeIfAbsent(parameter, unused -> new LinkedHashSet<>())
                        .add(given));
      }
    }
    for (Id id : program.declarations()) {
      if (program.declaration(id) instanceof TypeDecl type && !type.parents().isEmpty()) {
        for (Type ancestor : types.ancestors(type.self())) {
          heirs
              .computeIfAbsent(requireNonNull(ancestor.declaration()), unused -> new ArrayList<>())
              .add(type.self());
        }
      }
    }
  }

  /**
   * The same for a later program with the same types; null if these instances of it add anything.
   */
  @Nullable TypeContents in(Program later, List<Instance> instances) {
    TypeContents next = new TypeContents(later, arguments, heirs);
    for (Instance instance : instances) {
      for (Map.Entry<Type.Parameter, Type> given :
          later.instance(instance.generic(), instance.arguments()).entrySet()) {
        if (!arguments.getOrDefault(given.getKey(), Set.of()).contains(given.getValue())
            && !next.holdsNothing(given.getValue())) {
          return null;
        }
      }
    }
    return next;
  }

  /** The same for a later program with the same types, with these instances of it too. */
  TypeContents with(Program later, List<Instance> instances) {
    Map<Type, Set<Type>> more = new HashMap<>(arguments);
    for (Instance instance : instances) {
      later
          .instance(instance.generic(), instance.arguments())
          .forEach(
              (parameter, given) -> {
                Set<Type> known = more.getOrDefault(parameter, Set.of());
                if (!known.contains(given)) {
                  Set<Type> wider = new LinkedHashSet<>(known);
                  wider.add(given);
                  more.put(parameter, wider);
                }
              });
    }
    return new TypeContents(later, more, heirs);
  }

  /** A parameter or a trait could come to hold something later, so neither counts as empty. */
  private boolean holdsNothing(Type type) {
    return within(List.of(type), true).stream()
        .noneMatch(
            part ->
                part instanceof Type.Arrow
                    || part instanceof Type.Parameter
                    || types.isInHierarchy(part));
  }

  /** The types of the functions in a value, or in their results, but not behind a reference. */
  List<Type.Arrow> functionsIn(Type type) {
    return functions.computeIfAbsent(
        type,
        whole ->
            within(List.of(whole), false).stream()
                .filter(Type.Arrow.class::isInstance)
                .map(Type.Arrow.class::cast)
                .toList());
  }

  /** Whether a function that reads nothing may find an object of this class in its arguments. */
  boolean canBeGiven(Type.Arrow function, Id owner) {
    return within(function.parameters(), true).stream()
        .anyMatch(
            part ->
                part instanceof Type.Reference reference
                    && (reference.id().equals(Id.OBJECT)
                        || types.ancestor(reference, owner) != null));
  }

  /** The types of all that can be taken out of such values, with or without reading constants. */
  private List<Type> within(List<Type> roots, boolean throughConstants) {
    return Components.<Type>of(roots, type -> parts(type, throughConstants)).stream()
        .flatMap(List::stream)
        .toList();
  }

  private Collection<Type> parts(Type type, boolean throughConstants) {
    if (type instanceof Type.Parameter) {
      return arguments.getOrDefault(type, Set.of());
    } else if (type instanceof Type.Arrow arrow) {
      return List.of(arrow.result());
    } else if (type instanceof Type.Array
        || (type instanceof Type.Reference && !throughConstants)) {
      return List.of();
    }
    List<Type> parts = new ArrayList<>(type.arguments());
    Id id = type.declaration();
    if (id != null && !id.isBuiltIn()) {
      TypeTraits.parts(program.type(id)).forEach(part -> parts.add(instantiate(part, type)));
      parts.addAll(heirs.getOrDefault(id, List.of()));
      if (throughConstants) {
        types.ancestors(type).forEach(ancestor -> addConstants(ancestor, parts));
      }
    }
    return parts;
  }

  /** A definition that grows with each unfolding is followed on its parameters instead. */
  private Type instantiate(Type part, Type whole) {
    return depth(whole) > DEEPEST_INSTANCE
        ? part
        : part.substitute(program.instance(requireNonNull(whole.declaration()), whole.arguments()));
  }

  private static int depth(Type type) {
    return 1 + type.arguments().stream().mapToInt(TypeContents::depth).max().orElse(0);
  }

  private void addConstants(Type owner, List<Type> found) {
    for (Id id : program.type(requireNonNull(owner.declaration())).members()) {
      if (program.member(id) instanceof Member.Field field
          && !field.mutable()
          && field.receiverType() != null) {
        found.add(instantiate(field.type(), owner));
      }
    }
  }

  /** Whether one value may have both types. */
  boolean mayMeet(Type first, Type second) {
    Type a = types.representation(first);
    Type b = types.representation(second);
    if (a instanceof Type.Parameter || b instanceof Type.Parameter) {
      return true;
    } else if (types.isInHierarchy(types.shape(first)) || types.isInHierarchy(a)) {
      return types.isInHierarchy(types.shape(second)) || types.isInHierarchy(b) || a.equals(b);
    }
    return TypeRelations.sameHead(a, b)
        && IntStream.range(0, a.arguments().size())
            .allMatch(i -> mayMeet(a.arguments().get(i), b.arguments().get(i)));
  }

  /** One text for each type that a parameter is given. */
  void describe(Consumer<String> facts) {
    arguments.forEach(
        (parameter, given) -> given.forEach(type -> facts.accept(given(parameter, type))));
  }

  /** Those of the texts that matter to a program with these types. */
  Stream<String> describeUnlessEmpty() {
    return arguments.entrySet().stream()
        .flatMap(
            entry ->
                entry.getValue().stream()
                    .filter(type -> !holdsNothing(type))
                    .map(type -> given(entry.getKey(), type)));
  }

  private static String given(Type parameter, Type argument) {
    return "given " + nameOf(parameter) + " " + nameOf(argument);
  }

  /** A text that no other type has, in any version of a program. */
  static String nameOf(Type type) {
    StringBuilder name = new StringBuilder(type.toString());
    addOrigins(type, name);
    return name.toString();
  }

  private static void addOrigins(Type type, StringBuilder name) {
    name.append(' ')
        .append(type instanceof Type.Parameter parameter ? parameter.owner() : type.declaration());
    type.arguments().forEach(argument -> addOrigins(argument, name));
  }
}
