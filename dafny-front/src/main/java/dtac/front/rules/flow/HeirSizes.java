package dtac.front.rules.flow;

import dtac.front.analysis.Kinds;
import dtac.front.analysis.TypeTraits;
import dtac.front.source.Diagnostic;
import dtac.front.source.Span;
import dtac.front.typed.Id;
import dtac.front.typed.Program;
import dtac.front.typed.Type;
import dtac.front.typed.TypeDecl;
import dtac.front.typed.TypeParameter;
import dtac.front.typed.TypeRelations;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;

/**
 * No general trait is larger than itself.
 *
 * <p>A datatype or newtype that extends a trait puts all that it stores into that trait. If that
 * includes the functions or infinite sets over a trait, the trait may have more values than it has,
 * and Cantor's argument proves false. So a value heir may not store a trait in an expanding
 * position, be it through its type parameters and those of all that instantiates them. A trait
 * whose value heirs store no trait and no unknown type has a fixed size, and is exempt.
 */
public final class HeirSizes {
  /** A type parameter whose values an heir stores. */
  private record Stored(Type parameter, boolean expanding) {}

  /** A declared type that has been searched, in one kind of position. */
  private record Visited(Id id, boolean expanding) {}

  private final Program program;
  private final TypeRelations types;
  private final List<TypeDecl> heirs = new ArrayList<>();
  private final Set<Stored> stored = new HashSet<>();
  private final Set<Diagnostic> found = new LinkedHashSet<>();

  private HeirSizes(Program program) {
    this.program = program;
    this.types = TypeRelations.of(program);
    for (Id id : program.declarations()) {
      if (program.declaration(id) instanceof TypeDecl type && types.isValueHeir(type.self())) {
        heirs.add(type);
      }
    }
  }

  public static List<Diagnostic> check(Program program) {
    HeirSizes sizes = new HeirSizes(program);
    for (TypeDecl heir : sizes.heirs) {
      sizes.store(heir.span(), heir.self(), false, new HashSet<>());
    }
    List<Instance> instances = sizes.stored.isEmpty() ? List.of() : Instance.all(program);
    for (int known = 0; known < sizes.stored.size(); ) {
      known = sizes.stored.size();
      instances.forEach(sizes::passOn);
    }
    return List.copyOf(sizes.found);
  }

  /** Whether what one member instantiates can decide the check. */
  public static boolean spansMembers(Program program) {
    return new HeirSizes(program).heirs.stream().anyMatch(heir -> !heir.typeParameters().isEmpty());
  }

  private void passOn(Instance instance) {
    List<TypeParameter> parameters = program.allTypeParameters(instance.generic());
    for (int i = 0; i < instance.arguments().size(); i++) {
      for (boolean expanding : List.of(false, true)) {
        if (stored.contains(new Stored(parameters.get(i).type(), expanding))) {
          store(instance.span(), instance.arguments().get(i), expanding, new HashSet<>());
        }
      }
    }
  }

  private void store(Span span, Type type, boolean expanding, Set<Visited> seen) {
    if (type instanceof Type.Parameter) {
      stored.add(new Stored(type, expanding));
    } else if (type instanceof Type.Arrow arrow) {
      arrow.parameters().forEach(parameter -> store(span, parameter, true, seen));
      store(span, arrow.result(), expanding, seen);
    } else if (type instanceof Type.Named named) {
      storeDeclared(span, named, expanding, seen);
    } else if (!TypeRelations.isReference(type)) {
      for (int i = 0; i < type.arguments().size(); i++) {
        store(span, type.arguments().get(i), expanding || (i == 0 && Kinds.isInfinite(type)), seen);
      }
    }
  }

  private void storeDeclared(Span span, Type.Named type, boolean expanding, Set<Visited> seen) {
    if (type.kind() == Type.Named.Kind.TRAIT) {
      if (expanding && canGrow(type.id())) {
        found.add(
            new Diagnostic(
                Diagnostic.Kind.RESOLUTION,
                span,
                "a type that extends a trait would hold functions or infinite sets over '%s', and so make that trait larger than itself (dtac is stricter than Dafny here; use a class, or declare the trait with 'extends object')"
                    .formatted(type.id().name())));
      }
      return;
    }
    TypeDecl declaration = program.type(type.id());
    for (int i = 0; i < type.arguments().size(); i++) {
      store(
          span,
          type.arguments().get(i),
          expanding || declaration.typeParameters().get(i).variance().isPermissive(),
          seen);
    }
    if (seen.add(new Visited(type.id(), expanding))) {
      TypeTraits.parts(declaration).forEach(part -> store(span, part, expanding, seen));
    }
  }

  private boolean canGrow(Id trait) {
    return heirs.stream()
        .anyMatch(
            heir ->
                types.ancestor(heir.self(), trait) != null && isOpen(heir.self(), new HashSet<>()));
  }

  private boolean isOpen(Type type, Set<Id> seen) {
    if (TypeRelations.isReference(type)) {
      return false;
    }
    return type instanceof Type.Parameter
        || TypeRelations.isNamed(type, Type.Named.Kind.TRAIT)
        || TypeRelations.isNamed(type, Type.Named.Kind.ABSTRACT)
        || type.arguments().stream().anyMatch(argument -> isOpen(argument, seen))
        || (type instanceof Type.Named named
            && !named.id().isBuiltIn()
            && seen.add(named.id())
            && TypeTraits.parts(program.type(named.id())).stream()
                .anyMatch(part -> isOpen(part, seen)));
  }
}
