package dtac.service.cache.text;

import dtac.front.analysis.graph.CallGraph;
import dtac.front.resolve.written.Declarations;
import dtac.front.source.Source;
import dtac.front.typed.Id;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;

/**
 * The part of a program that gives some declarations the meaning that they have in the whole: those
 * themselves, the outsides of all that they may use, and the modules around these.
 */
public final class Excerpt {
  private final NameGraph graph;
  private final Set<NameGraph.Entity> affected;

  /** The families in which a new cycle of calls may lie. None leads through two. */
  private final Set<String> edited;

  private final Map<NameGraph.Entity, List<NameGraph.Entity>> inCycleWith = new HashMap<>();
  private final Set<String> families = new HashSet<>();
  private final Map<String, List<NameGraph.Entity>> byName = new HashMap<>();
  private final Set<NameGraph.Entity> taken = new HashSet<>();

  /** Members that some text has named, which are needed once their type is. */
  private final Set<NameGraph.Entity> named = new HashSet<>();

  private final Deque<NameGraph.Entity> work = new ArrayDeque<>();
  private final Map<TextPart, Boolean> kept = new HashMap<>();

  /**
   * @param required declarations that it must have besides
   * @param cycles those of the call graph before the edits
   */
  private Excerpt(Affected affected, Collection<Id> required, Set<Set<Id>> cycles) {
    this.graph = affected.graph;
    this.affected = affected.entities;
    this.edited = affected.edited.stream().map(entity -> entity.family).collect(Collectors.toSet());
    List<NameGraph.Entity> roots = new ArrayList<>(affected.entities);
    required.stream().map(graph::entityOf).filter(Objects::nonNull).forEach(roots::add);
    roots.forEach(entity -> open(entity.family));
    for (Set<Id> cycle : cycles) {
      if (families.contains(graph.families.of(cycle.iterator().next().module()))) {
        List<NameGraph.Entity> entities =
            cycle.stream()
                .map(CallGraph::declarationOf)
                .map(graph::entityOf)
                .filter(Objects::nonNull)
                .toList();
        entities.forEach(entity -> inCycleWith.merge(entity, entities, Declarations::concat));
      }
    }
    roots.forEach(this::take);
    for (String family : families) {
      for (TextPart part : graph.in(family).wiring()) {
        kept.put(part, true);
        if (part.kind != TextPart.Kind.IMPORT) {
          want(part.outsideNames(), Set.of(family));
        }
      }
    }
    while (!work.isEmpty()) {
      follow(work.remove());
    }
  }

  /** The text of each file that has some of it, by the file's name. Lines and columns are kept. */
  public static Map<String, String> of(
      Affected affected, Collection<Id> required, Set<Set<Id>> cycles) {
    Map<TextPart, Boolean> kept = new Excerpt(affected, required, cycles).kept;
    Set<Source> sources =
        kept.keySet().stream().map(part -> part.source).collect(Collectors.toSet());
    Map<String, String> texts = new LinkedHashMap<>();
    for (FileOutline file : affected.graph.files) {
      if (sources.contains(file.source)) {
        texts.put(file.source.name(), file.thinned(kept));
      }
    }
    return texts;
  }

  /** Takes in the modules that a family can see, and those that are written around them. */
  private void open(String first) {
    if (families.contains(first)) {
      return;
    }
    List<String> added = graph.families.seenBy(first).stream().filter(families::add).toList();
    for (String family : added) {
      for (NameGraph.Entity entity : graph.in(family).entities().values()) {
        index(entity);
        entity.members.values().forEach(this::index);
      }
      for (String module : graph.families.modulesOf(family)) {
        for (int dot = module.length(); dot > 0; ) {
          dot = Math.max(0, module.lastIndexOf('.', dot - 1));
          String outer = graph.families.of(module.substring(0, dot));
          if (!graph.in(outer).wiring().isEmpty()) {
            open(outer);
          }
        }
      }
    }
  }

  private void index(NameGraph.Entity entity) {
    entity
        .names()
        .forEach(name -> byName.computeIfAbsent(name, unused -> new ArrayList<>()).add(entity));
  }

  private void take(NameGraph.Entity entity) {
    if (taken.add(entity)) {
      work.add(entity);
    }
  }

  private void want(Set<String> names, Set<String> sight) {
    for (String name : names) {
      for (NameGraph.Entity entity : byName.getOrDefault(name, List.of())) {
        if (sight.contains(entity.family)) {
          named.add(entity);
          if (entity.owner == null || taken.contains(entity.owner)) {
            take(entity);
          }
        }
      }
    }
  }

  /** Others need a method's statements only for its cycles, and to resolve without an error. */
  private boolean needsBody(NameGraph.Entity entity) {
    return affected.contains(entity)
        || edited.contains(entity.family)
        || inCycleWith.containsKey(entity)
        || entity.parts.size() > 1
        || entity.hasOpenBody()
        || entity.parts.get(0).mentions("tailrecursion")
        || entity.parts.get(0).mentions("TailRecursive");
  }

  private void follow(NameGraph.Entity entity) {
    inCycleWith.getOrDefault(entity, List.of()).forEach(this::take);
    if (entity.has(TextPart.Kind.TRAIT_OR_HEIR) && edited.contains(entity.family)) {
      // A call of a trait's member leads to overrides that nothing names.
      graph.in(entity.family).entities().values().stream()
          .filter(type -> type.has(TextPart.Kind.TRAIT_OR_HEIR))
          .forEach(this::take);
    }
    boolean whole = needsBody(entity);
    Set<String> sight = graph.families.seenBy(entity.family);
    for (TextPart part : entity.parts) {
      kept.put(part, whole);
      want(part.outsideNames(), sight);
      if (whole) {
        want(part.bodyNames(), sight);
      }
    }
    if (entity.owner != null) {
      take(entity.owner);
    }
    entity.members.values().stream()
        .filter(member -> named.contains(member) || member.goesWithOwner())
        .forEach(this::take);
  }
}
