package dtac.mapping;

import dtac.front.LanguageOptions;
import dtac.front.analysis.CallGraph;
import dtac.front.source.Span;
import dtac.front.typed.Attribute;
import dtac.front.typed.Clause;
import dtac.front.typed.Contract;
import dtac.front.typed.Declaration;
import dtac.front.typed.Id;
import dtac.front.typed.Member;
import dtac.front.typed.Program;
import dtac.front.typed.Stmt;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Everything that the lowering of one declaration asked about the program, with the answers. A
 * program that gives the same answers gives the same VCs.
 *
 * @param all the list of all declarations, if it was asked for
 * @param declarations in the order of asking, the owner's first
 */
record Dependencies(
    Id owner,
    @Nullable List<Id> all,
    Map<Id, Declaration> declarations,
    Map<String, List<Attribute>> moduleAttributes,
    Map<String, LanguageOptions> options,
    Map<Id, Boolean> recursive,
    Map<Pair, Boolean> sameCycle) {
  record Pair(Id first, Id second) {}

  /** The same dependencies in a later program, and what their parts became. */
  record Unchanged(Dependencies now, List<Correspondence> correspondences) {}

  /** Null if the program answers some question differently. */
  @Nullable Unchanged in(Program program, CallGraph callGraph, Comparisons comparisons) {
    if (all != null && !all.equals(program.declarations())) {
      return null;
    }
    // Each name was learnt from an earlier answer, so it still exists if those are unchanged.
    List<Correspondence> found = new ArrayList<>();
    Map<Id, Declaration> declarationsNow = new LinkedHashMap<>();
    for (Declaration before : declarations.values()) {
      Declaration now = program.declaration(before.id());
      Optional<Correspondence> same =
          before.id().equals(owner)
              ? Correspondence.between(before, now)
              : comparisons.seenFromOutside(before, now);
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
            && options.entrySet().stream()
                .allMatch(e -> program.options(e.getKey()).equals(e.getValue()))
            && recursive.entrySet().stream()
                .allMatch(e -> callGraph.isRecursive(e.getKey()) == e.getValue())
            && sameCycle.entrySet().stream()
                .allMatch(
                    e -> callGraph.sameCycle(e.getKey().first, e.getKey().second) == e.getValue());
    Dependencies now =
        new Dependencies(owner, all, declarationsNow, attributesNow, options, recursive, sameCycle);
    return unchanged ? new Unchanged(now, found) : null;
  }

  boolean mentions(Id id) {
    return all != null || declarations.containsKey(id) || recursive.containsKey(id);
  }

  /** Whether other declarations' proofs can tell no difference, positions apart. */
  static boolean looksTheSame(Declaration before, Declaration after) {
    return Correspondence.between(outside(before), outside(after)).isPresent();
  }

  private boolean hasAttributes(Map.Entry<String, List<Attribute>> module) {
    List<Attribute> before = moduleAttributes.getOrDefault(module.getKey(), List.of());
    return Correspondence.between(before, module.getValue()).isPresent();
  }

  /** What the proofs of other declarations may see of one: all but the statements. */
  private static Declaration outside(Declaration declaration) {
    if (declaration instanceof Member.Method m && m.body() != null) {
      return withoutBody(m, m.contract());
    }
    if (declaration instanceof Member.Function f && f.byMethod() != null) {
      return f.withBodies(
          f.body(),
          new Member.ByMethod(f.byMethod().result(), new Stmt.Block(Span.NONE, List.of())));
    }
    return declaration;
  }

  private static Member.Method withoutBody(Member.Method m, Contract contract) {
    return new Member.Method(
        m.span(),
        m.id(),
        m.attributes(),
        m.typeParameters(),
        m.receiverType(),
        m.ghost(),
        m.flavour(),
        m.kind(),
        m.parameters(),
        m.results(),
        contract,
        null,
        m.overrides());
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
    return withoutBody(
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

    private Optional<Correspondence> seenFromOutside(Declaration before, Declaration now) {
      return known.computeIfAbsent(
          before,
          b ->
              Correspondence.between(
                  outside(b), outside(allowsGains ? withoutGains(b, now) : now)));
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
    private @Nullable List<Id> all;

    Recorder(Id owner, Program program, CallGraph callGraph) {
      this.owner = owner;
      this.program = program;
      this.callGraph = callGraph;
      declarations.put(owner, program.declaration(owner));
    }

    Dependencies dependencies() {
      return new Dependencies(
          owner, all, declarations, moduleAttributes, options, recursive, sameCycle);
    }

    @Override
    public List<Id> declarations() {
      all = program.declarations();
      return all;
    }

    @Override
    public Declaration declaration(Id id) {
      Declaration whole = declarations.computeIfAbsent(id, program::declaration);
      return id.equals(owner) ? whole : outside(whole);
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
