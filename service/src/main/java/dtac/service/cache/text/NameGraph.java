package dtac.service.cache.text;

import dtac.front.resolve.written.Declarations;
import dtac.front.typed.Id;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * The declarations of a program, joined by the names that they mention. For one thread.
 *
 * <p>Whatever a declaration depends on is named in its text, or in the outside of something that it
 * depends on. The exceptions are members that the language uses unnamed, such as overrides and
 * constructors. Those are taken as part of the outside of their type.
 */
public final class NameGraph {
  private static final Set<String> USED_UNNAMED =
      Set.of("IsFailure", "PropagateFailure", "Extract");

  /** The parts that have one name in a family of modules. */
  static final class Entity {
    final String family;
    final String name;
    final @Nullable Entity owner;
    final List<TextPart> parts = new ArrayList<>();
    final Map<String, Entity> members = new LinkedHashMap<>();

    Entity(String family, String name, @Nullable Entity owner) {
      this.family = family;
      this.name = name;
      this.owner = owner;
    }

    /** Whether it is part of the outside of its type. */
    boolean goesWithOwner() {
      return owner != null
          && (USED_UNNAMED.contains(name)
              || hasOpenBody()
              || owner.has(TextPart.Kind.TRAIT_OR_HEIR)
              || has(TextPart.Kind.VALUE)
              || has(TextPart.Kind.CONSTRUCTOR));
    }

    /** An automatic contract depends on the statements of its method. */
    boolean hasOpenBody() {
      return owner != null && owner.parts.stream().anyMatch(part -> part.mentions("autocontracts"));
    }

    boolean has(TextPart.Kind kind) {
      return parts.stream().anyMatch(part -> part.kind == kind);
    }

    /** Those by which a text can mean it. */
    List<String> names() {
      List<String> names = new ArrayList<>(List.of(name));
      parts.forEach(part -> names.addAll(part.constructors));
      return names;
    }
  }

  /** What the modules of one family have. */
  record Contents(List<TextPart> wiring, Map<String, Entity> entities) {}

  final List<FileOutline> files;
  final ModuleFamilies families;
  private final Map<String, List<TextPart>> byModule = new HashMap<>();
  private final Map<String, Contents> contents = new HashMap<>();

  public NameGraph(List<FileOutline> files, ModuleFamilies families) {
    this.files = files;
    this.families = families;
    for (FileOutline file : files) {
      file.byModule.forEach((module, parts) -> byModule.merge(module, parts, Declarations::concat));
    }
  }

  Contents in(String family) {
    return contents.computeIfAbsent(family, this::gather);
  }

  private Contents gather(String family) {
    Contents found = new Contents(new ArrayList<>(), new LinkedHashMap<>());
    for (String module : families.modulesOf(family)) {
      for (TextPart part : byModule.getOrDefault(module, List.of())) {
        if (part.isWiring()) {
          found.wiring.add(part);
        } else {
          Entity owner = part.id.owner().isEmpty() ? null : found.entities.get(part.id.owner());
          (owner == null ? found.entities : owner.members)
              .computeIfAbsent(part.id.name(), name -> new Entity(family, name, owner))
              .parts
              .add(part);
        }
      }
    }
    return found;
  }

  /** That of a declaration or, for a member without a text or name of its own, that of its type. */
  @Nullable Entity entityOf(Id id) {
    Map<String, Entity> entities = in(families.of(id.module())).entities;
    if (id.owner().isEmpty()) {
      return entities.get(TextPart.bare(id.name()));
    }
    Entity owner = entities.get(TextPart.bare(id.owner()));
    return owner == null ? null : owner.members.getOrDefault(TextPart.bare(id.name()), owner);
  }
}
