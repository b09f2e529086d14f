package dtac.front.rules.flow;

import dtac.front.analysis.types.TypeTraits;
import dtac.front.source.Diagnostic;
import dtac.front.source.Span;
import dtac.front.typed.Id;
import dtac.front.typed.Kinds;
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
import java.util.function.Supplier;

/**
 * No general trait is larger than itself.
 *
 * <p>A datatype or newtype that extends a trait puts all that it stores into that trait. If that
 * includes the functions or infinite sets over a trait, the trait may have more values than it has,
 * and Cantor's argument proves false. So a value heir may not store a trait in an expanding
 * position, be it through its type parameters and those of all that instantiates them. A trait
 * whose value heirs store no trait and no unknown type has a fixed size, and is exempt.
 */
final class HeirSizes {
  /** A type parameter whose values an heir stores. */
  private record Stored(Type parameter, boolean expanding) {}

  /** A declared type that has been searched, in one kind of position. */
  private record Visited(Id id, boolean expanding) {}

  private final Program program;
  private final TypeRelations types;
  private final List<TypeDecl> heirs;
  private final Set<Stored> stored;
  private final Set<Diagnostic> found = new LinkedHashSet<>();

  private HeirSizes(Program program, List<TypeDecl> heirs, Set<Stored> stored) {
    this.program = program;
    this.types = TypeRelations.of(program);
    this.heirs = heirs;
    this.stored = new HashSet<>(stored);
  }

  static HeirSizes check(Program program, Supplier<List<Instance>> instances) {
    HeirSizes sizes = new HeirSizes(program, heirsAmong(program, program.declarations()), Set.of());
    for (TypeDecl heir : sizes.heirs) {
      sizes.store(heir.span(), heir.self(), false, new HashSet<>());
    }
    for (int known = 0; known < sizes.stored.size(); ) {
      known = sizes.stored.size();
      instances.get().forEach(sizes::passOn);
    }
    return sizes;
  }

  private static List<TypeDecl> heirsAmong(Program program, List<Id> declarations) {
    List<TypeDecl> heirs = new ArrayList<>();
    for (Id id : declarations) {
      if (program.declaration(id) instanceof TypeDecl type
          && TypeRelations.of(program).isValueHeir(type.self())) {
        heirs.add(type);
      }
    }
    return heirs;
  }

  List<Diagnostic> errors() {
    return List.copyOf(found);
  }

  /** Whether a later program surely passes too, as this one has. */
  boolean covers(Program later, List<Id> changed, boolean definitionsStay) {
    if (heirs.isEmpty() || !definitionsStay) {
      return heirs.isEmpty() && heirsAmong(later, changed).isEmpty();
    }
    HeirSizes next = new HeirSizes(later, heirs, stored);
    Instance.in(later, changed).forEach(next::passOn);
    return next.found.isEmpty() && next.stored.size() == stored.size();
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

  /** Whether an instance of generic code could make a trait larger. */
  boolean watchesInstances() {
    return !stored.isEmpty();
  }
}
