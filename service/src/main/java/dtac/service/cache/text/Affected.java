package dtac.service.cache.text;

import static java.util.Objects.requireNonNull;

import dtac.front.resolve.written.Declarations;
import dtac.front.typed.Id;
import java.util.ArrayDeque;
import java.util.Collections;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The declarations whose errors, warnings or verdicts some changes may alter. For one thread. */
public final class Affected {
  final NameGraph graph;
  final Set<NameGraph.Entity> entities = new LinkedHashSet<>();
  final Set<NameGraph.Entity> edited = new HashSet<>();

  /** Those whose users are affected too. */
  private final Set<NameGraph.Entity> altered = new HashSet<>();

  private final Deque<Runnable> work = new ArrayDeque<>();
  private final Map<String, List<FileOutline>> readers = new HashMap<>();
  private final TextChanges changes;

  /** The graph is that of the changed program. */
  public Affected(NameGraph graph, TextChanges changes) {
    this.graph = graph;
    this.changes = changes;
    for (TextPart part : changes.inside) {
      NameGraph.Entity entity = requireNonNull(graph.entityOf(part.id));
      edited.add(entity);
      add(entity, entity.hasOpenBody());
    }
    Set<String> rewired = new HashSet<>();
    for (TextPart part : Declarations.concat(changes.outside, changes.former)) {
      if (part.isWiring()) {
        rewired.add(part.id.module());
        continue;
      }
      NameGraph.Entity entity = graph.entityOf(part.id);
      if (entity != null) {
        edited.add(entity);
        add(entity, true);
      }
      if (entity == null || !entity.goesWithOwner()) {
        spread(
            Declarations.concat(List.of(part.id.name()), part.constructors),
            graph.families.of(part.id.module()));
      }
      if (entity != null
          && entity.owner != null
          && (part.kind == TextPart.Kind.VALUE || part.kind == TextPart.Kind.CONSTRUCTOR)) {
        add(entity.owner, true);
      }
    }
    // A nested module has the options of those around it, and can name their imports.
    addReadersOf(
        graph.families.modules().stream()
            .filter(
                path ->
                    rewired.stream()
                        .anyMatch(outer -> outer.isEmpty() || (path + ".").startsWith(outer + ".")))
            .toList());
  }

  /** Adds all that can see a module whose names stand for other modules than they did. */
  public void addRetiedSince(ModuleFamilies earlier) {
    addReadersOf(graph.families.retiedSince(earlier));
  }

  private void addReadersOf(List<String> modules) {
    Set<String> rewired = modules.stream().map(graph.families::of).collect(Collectors.toSet());
    for (String module : rewired.isEmpty() ? Set.<String>of() : graph.families.modules()) {
      String family = graph.families.of(module);
      if (!Collections.disjoint(graph.families.seenBy(family), rewired)) {
        for (NameGraph.Entity entity : graph.in(family).entities().values()) {
          entities.add(entity);
          entities.addAll(entity.members.values());
        }
      }
    }
    settle();
  }

  /** Adds a declaration and, if it looks different to them, its users. */
  public void add(Id id, boolean withUsers) {
    NameGraph.Entity entity = graph.entityOf(id);
    if (entity != null) {
      add(entity, withUsers);
      settle();
    }
  }

  private void settle() {
    while (!work.isEmpty()) {
      work.remove().run();
    }
  }

  private void add(NameGraph.Entity entity, boolean withUsers) {
    entities.add(entity);
    if (withUsers && altered.add(entity)) {
      entities.addAll(entity.members.values());
      if (entity.goesWithOwner()) {
        add(requireNonNull(entity.owner), true);
      } else {
        spread(entity.names(), entity.family);
      }
    }
  }

  private void spread(List<String> names, String family) {
    work.add(
        () -> {
          for (FileOutline file : readers.computeIfAbsent(family, this::filesThatSee)) {
            for (String name : names) {
              for (TextPart part : file.mentioning(name)) {
                if (!part.isWiring() && sees(part.id.module(), family)) {
                  NameGraph.Entity user = requireNonNull(graph.entityOf(part.id));
                  add(user, part.outsideNames().contains(name));
                }
              }
            }
          }
        });
  }

  private List<FileOutline> filesThatSee(String family) {
    return graph.files.stream()
        .filter(file -> file.byModule.keySet().stream().anyMatch(module -> sees(module, family)))
        .toList();
  }

  private boolean sees(String module, String family) {
    return graph.families.seenBy(graph.families.of(module)).contains(family);
  }

  public boolean isEmpty() {
    return entities.isEmpty();
  }

  /** A declaration of unknown origin counts as affected. */
  public boolean contains(Id id) {
    NameGraph.Entity entity = graph.entityOf(id);
    return entity == null || entities.contains(entity);
  }

  /** Whether it is known which text a declaration comes from. */
  public boolean places(Id id) {
    return graph.entityOf(id) != null;
  }

  /** Whether its own text has changed. */
  public boolean isEdited(Id id) {
    return edited.contains(graph.entityOf(id));
  }

  /**
   * Whether the changes may alter other declarations in ways that no name shows: which proofs a
   * refinement takes over, or which preconditions are generated.
   */
  public boolean mayReachFurther() {
    List<NameGraph.Entity> outward = edited.stream().filter(altered::contains).toList();
    return Declarations.concat(changes.inside, changes.outside).stream()
            .anyMatch(part -> graph.families.isBase(part.id.module()))
        || outward.stream().anyMatch(entity -> entity.parts.size() > 1)
        || (!outward.isEmpty() && entities.stream().anyMatch(this::mayHaveAutoRequires));
  }

  /** The attribute may stand on anything around a member. */
  private boolean mayHaveAutoRequires(NameGraph.Entity entity) {
    return Stream.concat(entity.parts.stream(), graph.in(entity.family).wiring().stream())
        .anyMatch(part -> part.source.contains("autoReq") || part.source.contains("AutoReq"));
  }
}
