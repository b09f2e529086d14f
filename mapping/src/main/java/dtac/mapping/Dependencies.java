package dtac.mapping;

import dtac.front.LanguageOptions;
import dtac.front.analysis.graph.CallGraph;
import dtac.front.compare.Correspondence;
import dtac.front.compare.Outside;
import dtac.front.typed.Attribute;
import dtac.front.typed.Clause;
import dtac.front.typed.Contract;
import dtac.front.typed.Declaration;
import dtac.front.typed.Exposure;
import dtac.front.typed.Id;
import dtac.front.typed.Member;
import dtac.front.typed.Program;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Everything that the lowering of one declaration asked about the program, with the answers. A
 * program that gives the same answers gives the same VCs.
 *
 * @param declarations in the order of asking, the owner's first
 */
record Dependencies(
    Id owner,
    Map<Id, Declaration> declarations,
    Map<Id, Exposure> exposures,
    Map<String, List<Attribute>> moduleAttributes,
    Map<String, LanguageOptions> options,
    Map<Id, Boolean> recursive,
    Map<Pair, Boolean> sameCycle) {
  record Pair(Id first, Id second) {}

  /** The same dependencies in a later program, and what their parts became. */
  record Unchanged(Dependencies now, List<Correspondence> correspondences) {}

  /** Null if the program answers some question differently. */
  @Nullable Unchanged in(Program program, CallGraph callGraph, Comparisons comparisons) {

    List<Correspondence> found = new ArrayList<>();
    Map<Id, Declaration> declarationsNow = new LinkedHashMap<>();
    for (Declaration before : declarations.values()) {
      if (!before.id().isBuiltIn() && !program.declares(before.id())) {
        return null;
      }
      Declaration now = program.declaration(before.id());
      Optional<Correspondence> same =
          before.id().equals(owner)
              ? Correspondence.between(before, now)
              : comparisons.seenFromOutside(before, now, program);
      if (same.isEmpty()) {
        return null;
      }
      found.add(same.get());
      declarationsNow.put(now.id(), now);
    }
    Map<String, List<Attribute>> attributesNow = new HashMap<>();
    moduleAttributes.keySet().forEach(m -> attributesNow.put(m, program.moduleAttributes(m)));
    boolean unchanged =
        attributesNow.entrySet().stream().allMatch(this::hasAttributes)
            && exposures.entrySet().stream()
                .allMatch(e -> program.exposure(owner.module(), e.getKey()) == e.getValue())
            && options.entrySet().stream()
                .allMatch(e -> program.options(e.getKey()).equals(e.getValue()))
            && recursive.entrySet().stream()
                .allMatch(e -> callGraph.isRecursive(e.getKey()) == e.getValue())
            && sameCycle.entrySet().stream()
                .allMatch(
                    e -> callGraph.sameCycle(e.getKey().first, e.getKey().second) == e.getValue());
    Dependencies now =
        new Dependencies(
            owner, declarationsNow, exposures, attributesNow, options, recursive, sameCycle);
    return unchanged ? new Unchanged(now, found) : null;
  }

  /** The declarations, and the nodes of the call graph, that it has asked about. */
  Set<Id> subjects() {
    Set<Id> subjects = new HashSet<>(declarations.keySet());
    subjects.addAll(recursive.keySet());
    sameCycle.keySet().forEach(pair -> subjects.add(pair.first));
    return subjects;
  }

  /**
   * What the parts of its declarations are in a program that answers as before, if any have moved.
   */
  List<Correspondence> moves(Program program) {
    List<Correspondence> found = new ArrayList<>();
    for (Declaration before : declarations.values()) {
      if (program.declares(before.id())
          && !Objects.equals(before, program.declaration(before.id()))) {
        Outside.compare(before, withoutGains(before, program.declaration(before.id())), program)
            .ifPresent(found::add);
      }
    }
    return found;
  }

  private boolean hasAttributes(Map.Entry<String, List<Attribute>> module) {
    List<Attribute> before = moduleAttributes.getOrDefault(module.getKey(), List.of());
    return Correspondence.between(before, module.getValue()).isPresent();
  }

  /** A method as it would be without the postconditions that follow those it had before. */
  private static Declaration withoutGains(Declaration before, Declaration now) {
    if (!(before instanceof Member.Method old && now instanceof Member.Method method)) {
      return now;
    }
    Contract whole = method.contract();
    List<Clause> kept =
        whole
            .ensures()
            .subList(0, Math.min(whole.ensures().size(), old.contract().ensures().size()));
    return Outside.withContract(
        method,
        new Contract(whole.requires(), kept, whole.reads(), whole.modifies(), whole.decreases()));
  }

  /** Compares each old declaration with one program's once, however many depend on it. */
  static final class Comparisons {
    private final Map<Declaration, Optional<Correspondence>> known =
        Collections.synchronizedMap(new IdentityHashMap<>());

    private final boolean allowsGains;

    /** If gains are allowed, a method with further postconditions passes for the same. */
    Comparisons(boolean allowsGains) {
      this.allowsGains = allowsGains;
    }

    private Optional<Correspondence> seenFromOutside(
        Declaration before, Declaration now, Program program) {
      return known.computeIfAbsent(
          before,
          b ->
              Objects.equals(b, now)
                  ? Correspondence.between(b, b)
                  : Outside.compare(b, allowsGains ? withoutGains(b, now) : now, program));
    }
  }

  /** The program as the lowering of one declaration sees it. For one thread. */
  static final class Recorder implements Program, CallGraph {
    private final Id owner;
    private final Program program;
    private final CallGraph callGraph;
    private final Map<Id, Declaration> declarations = new LinkedHashMap<>();
    private final Map<String, List<Attribute>> moduleAttributes = new HashMap<>();
    private final Map<String, LanguageOptions> options = new HashMap<>();
    private final Map<Id, Boolean> recursive = new HashMap<>();
    private final Map<Pair, Boolean> sameCycle = new HashMap<>();
    private final Map<Id, Exposure> exposures = new HashMap<>();

    Recorder(Id owner, Program program, CallGraph callGraph) {
      this.owner = owner;
      this.program = program;
      this.callGraph = callGraph;
      declarations.put(owner, program.declaration(owner));
    }

    Dependencies dependencies() {
      return new Dependencies(
          owner, declarations, exposures, moduleAttributes, options, recursive, sameCycle);
    }

    @Override
    public List<Id> declarations() {
      throw new IllegalStateException("a proof must not depend on all that is declared");
    }

    @Override
    public Exposure exposure(String module, Id id) {
      return exposures.computeIfAbsent(id, key -> program.exposure(owner.module(), key));
    }

    @Override
    public Declaration declaration(Id id) {
      Declaration whole = declarations.computeIfAbsent(id, program::declaration);
      return id.equals(owner) ? whole : Outside.of(whole);
    }

    @Override
    public List<Attribute> moduleAttributes(String module) {
      return moduleAttributes.computeIfAbsent(module, program::moduleAttributes);
    }

    @Override
    public LanguageOptions options(String module) {
      return options.computeIfAbsent(module, program::options);
    }

    @Override
    public boolean isRecursive(Id id) {
      return recursive.computeIfAbsent(id, callGraph::isRecursive);
    }

    @Override
    public boolean sameCycle(Id first, Id second) {
      return sameCycle.computeIfAbsent(
          new Pair(first, second), pair -> callGraph.sameCycle(first, second));
    }
  }
}
